//! Words for the Gauss projection.

use super::Word;

pub const WORDS: &[Word] = &[];
