//! Seeded property tests: nothing panics, and what is printed reads back.

mod filters;
#[path = "../../../../tests/common/mutation.rs"]
mod mutation;
mod numbers;
mod positions;
mod records;

use fastrand::Rng;

/// What rows are made of, and what is most likely to upset their reader.
const PIECES: [&str; 52] = [
    "0",
    "1",
    "9",
    "45",
    "60",
    "500",
    "123456789",
    "1e308",
    ".",
    ".",
    ",",
    ",",
    " ",
    " ",
    "\t",
    ";",
    "|",
    "-",
    "+",
    "−",
    "e",
    "E",
    "N",
    "s",
    "W",
    "d",
    "m",
    "g",
    "gon",
    "°",
    "'",
    "\"",
    "\"",
    "″",
    "’",
    ":",
    "#",
    "=",
    "@",
    "nan",
    "inf",
    "lat",
    "lon",
    "(",
    "sep=",
    "é",
    "İ",
    "\u{a0}",
    "\u{feff}",
    "\u{200b}",
    "\0",
    "😀",
];

fn jumble(random: &mut Rng, longest: usize) -> String {
    (0..random.usize(..=longest)).map(|_| PIECES[random.usize(..PIECES.len())]).collect()
}

fn printed(print: impl FnOnce(&mut Vec<u8>)) -> String {
    let mut out = Vec::new();
    print(&mut out);
    String::from_utf8(out).unwrap()
}
