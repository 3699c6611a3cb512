//! What the generator refuses. Each limit is far above real use; `docs/surface-files.md` lists them.

/// Bytes in a surface or audit file.
pub const FILE_BYTES: usize = 256 * 1024;

/// Brackets, signs and powers inside one another, as written.
pub const NESTING: usize = 100;

/// Operations on the longest path through an expression, with its definitions written out.
pub const DEPTH: u32 = 500;

/// Bits in the numerator or the denominator of an exact number: about 1,200 digits.
pub const NUMBER_BITS: usize = 4096;

/// The numerator and the denominator of a constant exponent.
pub const EXPONENT: usize = 10_000;
