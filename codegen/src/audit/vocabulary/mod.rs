//! The words in which an audit file names a derived quantity.
//!
//! # Adding a derivation
//!
//! Add a [`Word`] to the `WORDS` of the file for its subject; every audit file can then use it.
//!
//! ```text
//! pub const WORDS: &[Word] = &[Word {
//!     usage: "map_term(n)",
//!     meaning: "the coefficient of λⁿ in the Gauss projection of the surface",
//!     derive: |call| {
//!         let (surface, n) = (call.surface()?, call.whole(0, 0..=12)?);
//!         Ok(gauss::series(surface, n).coefficient(n).to_plain_expr())
//!     },
//! }];
//! ```
//!
//! - `usage` fixes the name and the number of arguments. A word without brackets is used as a
//!   name, and a last argument `…` stands for any number more.
//! - A word returns an expression. Take the symbols that it is written in as arguments, or from the
//!   surface, so that it does not depend on a file's choice of names.
//! - It runs inside a budget of the algebra, and once for the same arguments in one context.
//! - It derives: a formula of a paper never stands in a word. What the general words can already
//!   say belongs under `[definitions]` in the audit file.

mod calculus;
mod cardinal;
mod geodesics;
mod geoid;
mod geometry;
mod sphere;
mod tensors;
mod triangles;
mod word;

pub use word::{Call, Word};

const SUBJECTS: [&[Word]; 8] = [
    calculus::WORDS,
    tensors::WORDS,
    geometry::WORDS,
    geodesics::WORDS,
    sphere::WORDS,
    triangles::WORDS,
    cardinal::WORDS,
    geoid::WORDS,
];

fn words() -> impl Iterator<Item = &'static Word> {
    SUBJECTS.into_iter().flatten()
}

pub(super) fn find(name: &str) -> Option<&'static Word> {
    words().find(|word| word.name() == name)
}

/// The usage and the meaning of every word that an audit file can use.
pub fn vocabulary() -> Vec<(&'static str, &'static str)> {
    // The reader of the file binds a sum's index, so that is no `Word`.
    let sum = ("sum(f, i, first, last)", "the sum of f over the whole numbers i");
    [sum].into_iter().chain(words().map(|word| (word.usage, word.meaning))).collect()
}

#[test]
fn no_two_words_have_one_name() {
    for word in words() {
        assert_eq!(find(word.name()).map(|first| first.meaning), Some(word.meaning), "{}", word.usage);
    }
}
