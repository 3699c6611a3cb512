//! What the generator refuses. Each limit is far above real use; `docs/surface-files.md` lists them.

/// Bytes in a surface or audit file.
pub const FILE_BYTES: usize = 256 * 1024;

/// The coordinates of a space.
pub const DIMENSIONS: std::ops::RangeInclusive<usize> = 2..=12;

/// Brackets, signs and powers inside one another, as written.
pub const NESTING: usize = 100;

/// Levels of brackets and operators through all the definitions that are being expanded at once.
pub const OPEN_LEVELS: usize = 300;

/// The algebra's budget for expanding the calls and the derivatives of one file: about a second.
pub const READING_WORK: usize = 10_000_000;

/// The count after a symbol in `diff`, and the order of `polygamma`.
pub const DERIVATIVES: i64 = 30;

/// Operations on the longest path through an expression, with its definitions written out.
pub const DEPTH: u32 = 500;

/// Different names, numbers and operations in a surface. Its kernel then takes seconds to derive.
pub const NODES: usize = 10_000;

/// Bits in the numerator or the denominator of an exact number: about 1,200 digits.
pub const NUMBER_BITS: usize = 4096;

/// The numerator and the denominator of a constant exponent.
pub const EXPONENT: usize = 10_000;

/// The order of a kernel's Taylor steps. A lower one would need too many steps for full accuracy.
pub const STEP_ORDERS: std::ops::RangeInclusive<usize> = 10..=boaga_runtime::program::MAX_ORDER;

/// The same for a surface with `lgamma` or its derivatives. Each order takes one more of those, and
/// the high ones overflow or underflow.
pub const GAMMA_STEP_ORDER: usize = 40;

/// The order of the closed forms that a kernel evaluates.
pub const COEFFICIENT_ORDERS: std::ops::RangeInclusive<usize> = 1..=12;
