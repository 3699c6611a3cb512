//! Words for curved arcs and their chords.

use super::Word;

pub const WORDS: &[Word] = &[];
