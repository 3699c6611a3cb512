//! Words for north and east on a triaxial ellipsoid.

use super::Word;

pub const WORDS: &[Word] = &[];
