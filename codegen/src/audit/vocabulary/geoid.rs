//! Words for a surface close to an ellipsoid.

use super::Word;

pub const WORDS: &[Word] = &[];
