//! A surface: the one description from which everything else is derived.

mod definitions;
mod extent;
mod file;
mod form;
mod metric;
mod names;
mod outline;
mod reader;

use std::path::Path;

use crate::Error;
use crate::math::expr::{Expr, Function, Node, post_order};
use crate::math::input::{Scope, Source, Span};
pub(crate) use metric::Metric;
pub(crate) use names::Names;
pub(crate) use outline::{Outline, variables_of};
use reader::{Reader, bounded};

/// A surface, or a space of more dimensions, read from a surface file.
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
    /// Two to twelve symbols; three for an implicit surface.
    pub(crate) coordinates: Vec<Expr>,
    /// In the order of the file.
    pub(crate) parameters: Vec<Parameter>,
    /// Written out in coordinates and parameters, each after those that it uses.
    pub(crate) definitions: Vec<(String, Expr)>,
    pub(crate) form: Form,
    /// The same form in the names of the definitions.
    pub(crate) outline: Outline,
    /// The `ds2` as it was written, in the symbols of [`Self::differentials`].
    pub(crate) line_element: Option<Expr>,
    /// For each coordinate, the constant after which the points repeat. It may use parameters.
    pub(crate) periods: Vec<Option<Expr>>,
    /// Each inequality's text, and an expression that is positive where it holds.
    pub(crate) domain: Vec<(String, Expr)>,
    /// If not, the domain only guides pictures and the search for shortest lines.
    pub(crate) enforces_domain: bool,
    /// Named expressions at whose zeros a path can be stopped, in the order of the file.
    pub(crate) events: Vec<(String, Expr)>,
    /// The two or three expressions that place a point in a picture, or none.
    pub(crate) view: Vec<Expr>,
    /// The meaning of every name in the file.
    pub(crate) names: Names,
    source: Source,
    form_span: Span,
    period_spans: Vec<Span>,
}

#[derive(Clone, Debug)]
pub(crate) struct Parameter {
    pub name: String,
    pub default: f64,
}

#[derive(Clone, Debug)]
pub(crate) enum Form {
    /// A symmetric matrix, in which an entry that vanishes is the literal 0.
    Metric(Vec<Vec<Expr>>),
    /// At least as many expressions as coordinates.
    Embedding(Vec<Expr>),
    Implicit(Expr),
}

impl Form {
    /// Every expression in it.
    pub fn parts(&self) -> Vec<&Expr> {
        match self {
            Self::Metric(matrix) => matrix.iter().flatten().collect(),
            Self::Embedding(position) => position.iter().collect(),
            Self::Implicit(level) => vec![level],
        }
    }

    /// The same kind of form, with each expression changed.
    pub fn map(&self, change: impl Fn(&Expr) -> Expr) -> Self {
        let all = |list: &Vec<Expr>| list.iter().map(&change).collect();
        match self {
            Self::Metric(matrix) => Self::Metric(matrix.iter().map(all).collect()),
            Self::Embedding(position) => Self::Embedding(all(position)),
            Self::Implicit(level) => Self::Implicit(change(level)),
        }
    }
}

/// The symbol `du`, for the coordinate `u`.
fn differential(coordinate: &Expr) -> Expr {
    Expr::symbol(&format!("d{}", coordinate.as_symbol().unwrap_or_default()))
}

impl Surface {
    /// Reads the surface file at `path`.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::from_source(&Source::read(path.as_ref())?)
    }

    /// Reads the text of a surface file; `file_name` is for messages, and for a missing `name`.
    pub fn parse(file_name: &str, text: &str) -> Result<Self, Error> {
        Self::from_source(&Source::new(file_name, text)?)
    }

    /// The surface's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The names of the coordinates. An implicit surface has three.
    pub fn coordinates(&self) -> Vec<&str> {
        self.coordinates.iter().filter_map(Expr::as_symbol).collect()
    }

    /// The name and the value of each parameter, in the order of the file.
    pub fn parameters(&self) -> Vec<(&str, f64)> {
        self.parameters.iter().map(|parameter| (parameter.name.as_str(), parameter.default)).collect()
    }

    /// The text of the file that it was read from.
    pub fn text(&self) -> &str {
        self.source.text()
    }

    /// Whether the file gives `name` a meaning.
    #[doc(hidden)]
    pub fn declares(&self, name: &str) -> bool {
        self.names.role(name).is_some()
    }

    /// The unspecified function that a name such as `m_uv` means, with the order in each argument.
    #[doc(hidden)]
    pub fn partial(&self, name: &str) -> Option<(String, Vec<(String, u32)>)> {
        match self.names.name(name)?.node() {
            Node::Partial(partial) => Some((partial.function.clone(), partial.orders.clone())),
            _ => None,
        }
    }

    /// Gives the parameter `name` another default: a number, or a constant expression such as `1/297`.
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), Error> {
        let known: Vec<&str> = self.parameters.iter().map(|p| p.name.as_str()).collect();
        let Some(index) = known.iter().position(|&other| other == name) else {
            let known = if known.is_empty() { "none".into() } else { known.join(", ") };
            return Err(Error::new(format!("`{}` has no parameter `{name}`; it has {known}", self.name)));
        };
        let source = Source::new(&format!("the value of `{name}`"), value)?;
        let value = file::constant(&source.whole(), &source)?;
        let old = std::mem::replace(&mut self.parameters[index].default, value);
        self.check_periods().inspect_err(|_| self.parameters[index].default = old)
    }

    /// The symbols of [`Self::line_element`], one for each coordinate.
    pub(crate) fn differentials(&self) -> Vec<Expr> {
        self.coordinates.iter().map(differential).collect()
    }

    /// Reads a function of the point in the file's names; `label` stands for a file's name in messages.
    pub(crate) fn expression(&self, label: &str, text: &str) -> Result<Expr, Error> {
        let source = &Source::new(label, text)?;
        let has_differentials = self.line_element.is_some();
        let (names, coordinates) = (&self.names, &self.coordinates);
        let reader = Reader { source, names, scope: names, coordinates, has_differentials };
        let expr = bounded(|| reader.equation(&source.whole()))?;
        refuse_unspecified([&expr], |message, hint| source.error(source.whole().span, message, hint))?;
        Ok(expr)
    }

    /// The file's event of the name `text`, or else `text` as an expression.
    pub(crate) fn event(&self, text: &str) -> Result<Expr, Error> {
        let named = self.events.iter().find(|(name, _)| name == text.trim());
        named.map_or_else(|| self.expression("the event", text), |(_, signal)| Ok(signal.clone()))
    }

    /// An error that points at the surface's `ds2`, `metric`, `embedding` or `implicit`.
    pub(crate) fn error(&self, message: impl Into<String>, hint: impl Into<String>) -> Error {
        self.source.error(self.form_span.clone(), message, hint)
    }

    /// Refuses a surface that has closed forms but no numbers.
    pub(crate) fn require_specified(&self) -> Result<(), Error> {
        refuse_unspecified(self.formulas(), |message, hint| self.error(message, hint))
    }

    /// The functions that its formulas call, with repeats.
    pub(crate) fn calls(&self) -> impl Iterator<Item = Function> {
        let call =
            |part: &Expr| if let Node::Call(function, _) = part.node() { Some(*function) } else { None };
        post_order(self.formulas()).into_iter().filter_map(call)
    }

    /// All that a kernel may have to evaluate.
    fn formulas(&self) -> impl Iterator<Item = &Expr> {
        let named = self.domain.iter().chain(&self.events).map(|(_, expr)| expr);
        self.form.parts().into_iter().chain(named).chain(&self.view).chain(self.periods.iter().flatten())
    }
}

fn refuse_unspecified<'a>(
    parts: impl IntoIterator<Item = &'a Expr>,
    error: impl Fn(String, &str) -> Error,
) -> Result<(), Error> {
    for expr in post_order(parts) {
        if let Node::Partial(partial) = expr.node() {
            let message = format!("a kernel cannot evaluate the unspecified function `{}`", partial.function);
            return Err(error(message, "give it a formula under [definitions], or use `boaga derive`"));
        }
    }
    Ok(())
}
