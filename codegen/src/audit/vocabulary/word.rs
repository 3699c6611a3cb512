//! A word, and one use of it in a file.

use std::ops::RangeInclusive;

use crate::audit::setting::Setting;
use crate::geometry::surface::Form;
use crate::math::algebra::{Domain, Poly};
use crate::math::expr::{Expr, as_integer};
use crate::math::input::{Ast, Source};
use crate::{Error, Surface};

/// A derivation that an audit file can name.
pub struct Word {
    /// As in `christoffel(i, r, s)`.
    pub usage: &'static str,
    /// One line, for `boaga audit --vocabulary`.
    pub meaning: &'static str,
    pub derive: fn(&Call) -> Result<Expr, Error>,
}

impl Word {
    pub fn name(&self) -> &str {
        self.usage.split('(').next().unwrap_or_default()
    }

    pub fn is_called(&self) -> bool {
        self.usage.contains('(')
    }

    fn takes(&self, count: usize) -> bool {
        let named = if self.is_called() { self.usage.split(',').count() } else { 0 };
        if self.usage.ends_with("…)") { count + 1 >= named } else { count == named }
    }
}

/// One use of a word. Its methods check the arguments, with errors that point at them.
pub struct Call<'a> {
    pub arguments: &'a [Expr],
    pub word: &'a Word,
    pub source: &'a Source,
    pub setting: &'a Setting,
    pub written: &'a [Ast],
    pub place: &'a Ast,
}

impl Call<'_> {
    pub fn derive(&self) -> Result<Expr, Error> {
        if !self.word.takes(self.arguments.len()) {
            return Err(self.error(usize::MAX, "the wrong number of arguments"));
        }
        (self.word.derive)(self)
    }

    /// An error at argument `i`, or at the whole if there is no such argument.
    pub fn error(&self, i: usize, message: impl Into<String>) -> Error {
        let span = self.written.get(i).unwrap_or(self.place).span.clone();
        self.source.error(span, message, format!("{} is {}", self.word.usage, self.word.meaning))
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
        self.setting.point.domain()
    }

    pub fn surface(&self) -> Result<&Surface, Error> {
        self.setting.surface.as_ref().ok_or_else(|| self.no_surface())
    }

    /// The surface, which must have two dimensions and a positive metric.
    pub fn two_dimensional(&self) -> Result<&Surface, Error> {
        self.surface()?;
        let message = || format!("`{}` needs two dimensions and a positive metric", self.word.name());
        self.setting.with_directions().ok_or_else(|| self.error(usize::MAX, message()))
    }

    /// The coordinates that a tensor's indices run over: not the third of an implicit surface.
    pub fn chart(&self) -> Result<&[Expr], Error> {
        let surface = self.surface()?;
        Ok(if let Form::Implicit(_) = surface.form {
            &surface.coordinates[..2]
        } else {
            &surface.coordinates
        })
    }

    /// Argument `i`, which is the name of one of `coordinates` or its number from 1, counted from 0.
    pub fn index(&self, i: usize, coordinates: &[Expr]) -> Result<usize, Error> {
        let named = coordinates.iter().position(|x| *x == self.arguments[i]);
        named.or_else(|| Some(self.whole(i, 1..=coordinates.len()).ok()? - 1)).ok_or_else(|| {
            let (n, names) =
                (coordinates.len(), Vec::from_iter(coordinates.iter().filter_map(Expr::as_symbol)));
            self.error(i, format!("expected a whole number from 1 to {n}, or one of {}", names.join(", ")))
        })
    }

    /// All the arguments, as indices of the chart.
    pub fn indices<const N: usize>(&self) -> Result<[usize; N], Error> {
        let mut indices = [0; N];
        for (i, index) in indices.iter_mut().enumerate() {
            *index = self.index(i, self.chart()?)?;
        }
        Ok(indices)
    }

    fn no_surface(&self) -> Error {
        self.error(usize::MAX, format!("`{}` needs a `surface`", self.word.name()))
    }
}
