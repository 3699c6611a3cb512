//! Finds where an angle ends, in text that has been split into words.

use super::sexagesimal::SYMBOLS;

const LETTERS: [char; 4] = ['N', 'S', 'E', 'W'];

/// How many of `words` make up the angle that they start with: 4 of `45°`, `30'`, `15"`, `N`, `9°`.
///
/// A hemisphere letter belongs to the angle if it comes first. Otherwise one that follows does, unless the
/// angle has one already. A quadrant bearing such as `N 45° W` has both, if `is_azimuth`.
pub fn angle_length(words: &[&str], is_azimuth: bool) -> usize {
    let word = |at: usize| words.get(at).copied().unwrap_or("");
    let is_letter = |at: usize| word(at).len() == 1 && word(at).starts_with(LETTERS);
    let ends_as = |word: &str, place: usize| SYMBOLS[place].iter().any(|symbol| word.ends_with(symbol));
    let mut last = usize::from(is_letter(0));
    if !word(last).contains(|c: char| c.is_ascii_digit()) {
        return words.len().min(1);
    }
    let continues = |last: usize, place: usize| {
        ends_as(word(last), place) && ends_as(word(last + 1).trim_end_matches(LETTERS), place + 1)
    };
    while (0..2).any(|place| continues(last, place)) {
        last += 1;
    }
    // A capital S is the symbol of seconds in `45D30M15S`.
    let ends_in_letter =
        word(last).ends_with(LETTERS) && !words[..=last].iter().any(|word| word.contains('M'));
    let takes_letter = !ends_in_letter && word(0).starts_with(LETTERS) == is_azimuth;
    last + 1 + usize::from(takes_letter && is_letter(last + 1))
}
