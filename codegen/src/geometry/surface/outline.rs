//! A surface in the names of its definitions, for formulas that a person can read.

use std::cell::RefCell;
use std::collections::HashMap;

use super::reader::Reader;
use super::{Form, Names, Surface, form};
use crate::Error;
use crate::math::expr::{Expr, Node, post_order};
use crate::math::input::{Ast, Definition, Lowering, Role, Scope, Value};

/// A formula of no more operations, names and numbers is as short as a name with its derivatives.
const TRIVIAL: usize = 3;

/// The form with an unspecified function in place of each definition and of each call to one.
#[derive(Clone, Debug)]
pub(crate) struct Outline {
    pub form: Form,
    /// Each function with its formula, which uses only those before it.
    pub parts: Vec<(Expr, Expr)>,
    /// The file's names, and those that the calls were given.
    pub names: Names,
    /// The coordinates and then the parameters.
    pub variables: Vec<String>,
}

impl Outline {
    /// The outline in which nothing has a name.
    pub fn new(form: &Form, names: &Names, variables: Vec<String>) -> Self {
        Self { form: form.clone(), parts: Vec::new(), names: names.clone(), variables }
    }

    /// Adds the function `name` of those variables that `formula` has, and returns it.
    pub fn add(&mut self, name: &str, formula: Expr) -> Expr {
        let function = self.function(name, &formula);
        self.parts.push((function.clone(), formula));
        function
    }

    /// The unspecified function `name` of those variables that `formula` has.
    pub fn function(&self, name: &str, formula: &Expr) -> Expr {
        let used = variables_of(formula);
        let arguments = self.variables.iter().map(String::as_str).filter(|x| used.contains(x));
        Expr::unspecified(name, &arguments.collect::<Vec<_>>())
    }
}

/// The names of the symbols on which `formula` depends, itself or through an unspecified function.
pub(crate) fn variables_of(formula: &Expr) -> Vec<&str> {
    let mut names = Vec::new();
    for part in post_order([formula]) {
        match part.node() {
            Node::Symbol(name) => names.push(name.as_str()),
            Node::Partial(partial) => names.extend(partial.orders.iter().map(|(x, _)| x.as_str())),
            _ => {}
        }
    }
    names
}

/// Reads the form `written` under the key `kind` once more, and keeps the names of the `definitions`.
pub(super) fn read(
    surface: &Surface,
    definitions: &[Definition],
    (kind, written): (&str, &Value),
    reader: &Reader,
) -> Result<Outline, Error> {
    let outline = RefCell::new(surface.outline.clone());
    let mut scope = Keeper { names: &surface.names, values: HashMap::new(), outline };
    for definition in definitions.iter().filter(|definition| definition.head.role() == Role::Formula) {
        let formula = Lowering::new(reader.source).lower(&definition.body, &scope)?;
        let value = scope.keep(definition.name(), formula);
        scope.values.insert(definition.name().into(), value);
    }
    let (form, _) = form::read(kind, written, &Reader { scope: &scope, ..*reader })?;
    Ok(Outline { form, ..scope.outline.into_inner() })
}

/// The file's names, where a definition stands for an unspecified function.
struct Keeper<'a> {
    names: &'a Names,
    values: HashMap<String, Expr>,
    outline: RefCell<Outline>,
}

impl Keeper<'_> {
    /// The function `name` for `formula`, or the formula itself if it is better without a name.
    fn keep(&self, name: &str, formula: Expr) -> Expr {
        let function = self.outline.borrow().function(name, &formula);
        if self.is_worth_a_name(&formula) && !self.names.hides_a_derivative(&function) {
            self.outline.borrow_mut().add(name, formula)
        } else {
            formula
        }
    }

    fn is_worth_a_name(&self, formula: &Expr) -> bool {
        let is_differential = |name: &&str| self.names.role(name) == Some(Role::Differential);
        post_order([formula]).len() > TRIVIAL && !variables_of(formula).iter().any(is_differential)
    }
}

impl Scope for Keeper<'_> {
    fn name(&self, name: &str) -> Option<Expr> {
        self.values.get(name).cloned().or_else(|| self.names.name(name))
    }

    fn hint(&self) -> &str {
        self.names.hint()
    }

    fn call(&self, name: &str, arguments: &[Ast], lowering: &mut Lowering) -> Result<Option<Expr>, Error> {
        self.names.call(name, arguments, lowering)
    }

    fn definition(&self, name: &str) -> Option<(&Definition, &dyn Scope)> {
        Some((self.names.definition(name)?.0, self))
    }

    /// The first call with plain symbols, such as f(r), is named `f`. The others are `f1`, `f2` and so on.
    fn called(&self, name: &str, arguments: &[Expr], value: Expr) -> Expr {
        let mut outline = self.outline.borrow_mut();
        if let Some((function, _)) = outline.parts.iter().find(|(_, formula)| *formula == value) {
            return function.clone();
        }
        if !self.is_worth_a_name(&value) {
            return value;
        }
        let is_this = |part: &Expr| matches!(part.node(), Node::Partial(other) if other.function == name);
        let is_plain = arguments.iter().all(|x| x.as_symbol().is_some())
            && !outline.parts.iter().any(|(function, _)| is_this(function))
            && !self.names.hides_a_derivative(&outline.function(name, &value));
        let name = if is_plain { name.into() } else { outline.names.fresh(&[], name) };
        outline.add(&name, value)
    }
}
