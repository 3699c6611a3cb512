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
//! - A word returns an [`Expr`]. Take the symbols that it is written in as arguments, or from the
//!   surface, so that it does not depend on a file's choice of names.
//! - It runs inside a budget of the algebra, and once for the same arguments in one context.
//! - It derives: a formula of a paper never stands in a word. What the general words can already
//!   say belongs under `[definitions]` in the audit file.

mod calculus;
mod cardinal;
mod geoid;
mod geometry;
mod sphere;
mod triangles;

use std::ops::RangeInclusive;

use super::file::Context;
use crate::geometry::closed_forms::flow::Flow;
use crate::math::algebra::{Domain, Poly};
use crate::math::expr::{Expr, as_integer};
use crate::math::input::Ast;
use crate::{Error, Surface};

const SUBJECTS: [&[Word]; 6] =
    [calculus::WORDS, geometry::WORDS, sphere::WORDS, triangles::WORDS, cardinal::WORDS, geoid::WORDS];

/// A derivation that an audit file can name.
pub struct Word {
    /// As in `christoffel(i, r, s)`.
    pub usage: &'static str,
    /// One line, for `boaga audit --vocabulary`.
    pub meaning: &'static str,
    pub derive: fn(&Call) -> Result<Expr, Error>,
}

impl Word {
    fn name(&self) -> &str {
        self.usage.split('(').next().unwrap_or_default()
    }

    pub(super) fn is_called(&self) -> bool {
        self.usage.contains('(')
    }

    fn takes(&self, count: usize) -> bool {
        let named = if self.is_called() { self.usage.split(',').count() } else { 0 };
        if self.usage.ends_with("…)") { count + 1 >= named } else { count == named }
    }
}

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

/// One use of a word. Its methods check the arguments, with errors that point at them.
pub struct Call<'a> {
    pub arguments: &'a [Expr],
    pub(super) word: &'a Word,
    pub(super) context: &'a Context,
    pub(super) written: &'a [Ast],
    pub(super) place: &'a Ast,
}

impl Call<'_> {
    pub(super) fn derive(&self) -> Result<Expr, Error> {
        if !self.word.takes(self.arguments.len()) {
            return Err(self.error(usize::MAX, "the wrong number of arguments"));
        }
        (self.word.derive)(self)
    }

    /// An error at argument `i`, or at the whole if there is no such argument.
    pub fn error(&self, i: usize, message: impl Into<String>) -> Error {
        let span = self.written.get(i).unwrap_or(self.place).span.clone();
        self.context.source.error(span, message, format!("{} is {}", self.word.usage, self.word.meaning))
    }

    /// Argument `i`, which must be a whole number in `range`.
    pub fn whole(&self, i: usize, range: RangeInclusive<usize>) -> Result<usize, Error> {
        let number = self.arguments[i].as_number().and_then(as_integer).and_then(|n| usize::try_from(n).ok());
        let message = format!("expected a whole number from {} to {}", range.start(), range.end());
        number.filter(|n| range.contains(n)).ok_or_else(|| self.error(i, message))
    }

    /// Argument `i`, which must be a symbol.
    pub fn symbol(&self, i: usize) -> Result<&Expr, Error> {
        let symbol = Some(&self.arguments[i]).filter(|x| x.as_symbol().is_some());
        symbol.ok_or_else(|| self.error(i, "expected a coordinate, a parameter or one of `symbols`"))
    }

    /// Argument `i` in the algebra, with the signs of the typical point.
    pub fn poly(&self, i: usize) -> Poly {
        self.domain().keeping_angles().poly(&self.arguments[i])
    }

    /// The algebra around the context's typical point.
    pub fn domain(&self) -> Domain {
        self.context.point.domain()
    }

    pub fn surface(&self) -> Result<&Surface, Error> {
        self.context.surface.as_ref().ok_or_else(|| self.no_surface())
    }

    /// The derivatives on the surface.
    pub fn flow(&self) -> Result<&Flow, Error> {
        self.context.flow().ok_or_else(|| self.no_surface())
    }

    fn no_surface(&self) -> Error {
        self.error(usize::MAX, format!("`{}` needs a `surface`", self.word.name()))
    }
}

#[test]
fn no_two_words_have_one_name() {
    for word in words() {
        assert_eq!(find(word.name()).map(|first| first.meaning), Some(word.meaning), "{}", word.usage);
    }
}
