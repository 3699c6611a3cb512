//! A surface: the one description from which everything else is derived.

mod file;
mod names;
mod quadratic;

use std::path::Path;

use crate::Error;
use crate::math::expr::{Expr, Node, post_order};
use crate::math::input::{Source, Span, Table};
pub(crate) use names::Names;

/// A surface, read from a surface file.
///
/// ```
/// let text = r#"
///     coordinates = ["x", "y"]
///     ds2 = "(dx^2 + dy^2)/y^2"
/// "#;
/// let surface = boaga_codegen::Surface::parse("half_plane.toml", text)?;
/// assert_eq!(surface.name(), "half_plane");
/// # Ok::<(), boaga_codegen::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Surface {
    pub(crate) name: String,
    /// Two symbols, or three for an implicit surface.
    pub(crate) coordinates: Vec<Expr>,
    /// In the order of the file.
    pub(crate) parameters: Vec<Parameter>,
    /// Written out in coordinates and parameters, each after those that it uses.
    pub(crate) definitions: Vec<(String, Expr)>,
    pub(crate) form: Form,
    /// The meaning of every name in the file.
    pub(crate) names: Names,
    source: Source,
    form_span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Parameter {
    pub name: String,
    pub default: f64,
}

#[derive(Clone, Debug)]
pub(crate) enum Form {
    Metric(Metric),
    Embedding([Expr; 3]),
    Implicit(Expr),
}

/// The first fundamental form, ds² = e du² + 2 f du dv + g dv².
#[derive(Clone, Debug)]
pub(crate) struct Metric {
    pub e: Expr,
    pub f: Expr,
    pub g: Expr,
}

impl Metric {
    /// The metric of the embedding `position` (Boaga, *Sul trasporto…*, eq. 12).
    pub fn induced(position: &[Expr; 3], u: &Expr, v: &Expr) -> Self {
        let [along_u, along_v] = [u, v].map(|x| position.each_ref().map(|y| y.diff(x)));
        Self { e: dot(&along_u, &along_u), f: dot(&along_u, &along_v), g: dot(&along_v, &along_v) }
    }

    pub fn determinant(&self) -> Expr {
        &self.e * &self.g - self.f.square()
    }
}

pub(crate) fn dot(a: &[Expr], b: &[Expr]) -> Expr {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

impl Surface {
    /// Reads the surface file at `path`.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::from_table(&Table::parse(&Source::read(path.as_ref())?)?)
    }

    /// Reads the text of a surface file; `file_name` is for messages, and for a missing `name`.
    pub fn parse(file_name: &str, text: &str) -> Result<Self, Error> {
        Self::from_table(&Table::parse(&Source::new(file_name, text)?)?)
    }

    /// The surface's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The names of the coordinates: two, or three for an implicit surface.
    pub fn coordinates(&self) -> Vec<&str> {
        self.coordinates.iter().filter_map(Expr::as_symbol).collect()
    }

    /// Gives the parameter `name` another default: a number, or a constant expression such as `1/297`.
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), Error> {
        let known: Vec<&str> = self.parameters.iter().map(|p| p.name.as_str()).collect();
        let Some(index) = known.iter().position(|&other| other == name) else {
            let known = if known.is_empty() { "none".into() } else { known.join(", ") };
            return Err(Error::new(format!("`{}` has no parameter `{name}`; it has {known}", self.name)));
        };
        let source = Source::new(&format!("the value of `{name}`"), value)?;
        self.parameters[index].default = file::constant(&source.whole(), &source)?;
        Ok(())
    }

    /// An error that points at the surface's `ds2`, `embedding` or `implicit`.
    pub(crate) fn error(&self, message: impl Into<String>, hint: impl Into<String>) -> Error {
        self.source.error(self.form_span.clone(), message, hint)
    }

    /// Refuses a surface that has closed forms but no numbers.
    pub(crate) fn require_specified(&self) -> Result<(), Error> {
        let parts = match &self.form {
            Form::Metric(Metric { e, f, g }) => vec![e, f, g],
            Form::Embedding(position) => position.iter().collect(),
            Form::Implicit(level) => vec![level],
        };
        for expr in post_order(parts) {
            if let Node::Partial(partial) = expr.node() {
                let message =
                    format!("a kernel cannot evaluate the unspecified function `{}`", partial.function);
                return Err(
                    self.error(message, "give it a formula under [definitions], or use `boaga derive`")
                );
            }
        }
        Ok(())
    }
}
