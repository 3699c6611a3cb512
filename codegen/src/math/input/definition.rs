//! A named formula, which may take arguments. Surface files and audit files share it.

use super::{Ast, AstKind, Lowering, Role, Roles, Scope, Source, Text, parse, parse_with};
use crate::math::algebra::spend;
use crate::math::expr::Expr;
use crate::{Error, limits};

/// What the use of a definition costs for each name in it, so that definitions that double at each
/// level come to an end.
pub const USE_WORK: usize = 100;

/// Names that stand for values in one formula: indices, or the parameters of a definition.
pub type Bindings = [(String, Expr)];

/// The left side of a definition: `w`, or `g(x, y)`.
#[derive(Clone, Debug)]
pub struct Head {
    pub name: Text,
    pub parameters: Vec<String>,
}

impl Head {
    pub fn read(text: &Text, source: &Source) -> Result<Self, Error> {
        let refuse = || {
            let message = "expected a name, with or without different parameters";
            source.error(text.span.clone(), message, "as in w or \"g(x, y)\"")
        };
        let (name, written) = match parse(text, source).map_err(|_| refuse())?.kind {
            AstKind::Name(name) => (name, Vec::new()),
            AstKind::Call(name, parameters) => (name, parameters),
            _ => return Err(refuse()),
        };
        let mut head = Self { name: text.clone(), parameters: Vec::new() };
        head.name.value = name;
        for parameter in &written {
            let is_new = |name: &&str| !head.parameters.iter().any(|other| other == name);
            head.parameters.push(parameter.as_name().filter(is_new).ok_or_else(refuse)?.into());
        }
        Ok(head)
    }

    pub fn role(&self) -> Role {
        if self.parameters.is_empty() { Role::Formula } else { Role::Function }
    }

    /// As it is written when it is used.
    pub fn usage(&self) -> String {
        let name = &self.name.value;
        if self.parameters.is_empty() {
            name.clone()
        } else {
            format!("{name}({})", self.parameters.join(", "))
        }
    }

    pub fn binds(&self, name: &str) -> bool {
        self.parameters.iter().any(|parameter| parameter == name)
    }
}

#[derive(Clone, Debug)]
pub struct Definition {
    pub head: Head,
    pub body: Ast,
    /// The file of the body, which may not be that of a formula that uses it.
    source: Source,
}

impl Definition {
    pub fn new(head: Head, body: &Text, source: &Source, roles: Roles) -> Result<Self, Error> {
        // A parameter hides the file's name for a value, and may itself stand for any formula.
        let role = |name: &str| match roles(name) {
            Some(Role::Function) => Some(Role::Function),
            _ if head.binds(name) => Some(Role::Symbol),
            role => role,
        };
        Ok(Self { body: parse_with(body, source, &role)?, head, source: source.clone() })
    }

    pub fn name(&self) -> &str {
        &self.head.name.value
    }
}

impl Lowering {
    /// The value of `definition` for the `arguments` that are written at `place`.
    ///
    /// `lower_body` is given the parameters with their values.
    pub fn expand(
        &mut self,
        definition: &Definition,
        arguments: &[Expr],
        place: &Ast,
        lower_body: impl FnOnce(&mut Self, &Bindings) -> Result<Expr, Error>,
    ) -> Result<Expr, Error> {
        let (Definition { head, body, source }, name) = (definition, definition.name());
        if head.parameters.len() != arguments.len() {
            return Err(self.error(
                place,
                "the wrong number of arguments",
                format!("write {}", head.usage()),
            ));
        }
        let is_same = |(other, file, _): &(String, String, usize)| other == name && file == source.name();
        if let Some(start) = self.open.iter().position(is_same) {
            let cycle: Vec<&str> = self.open[start..].iter().map(|open| &*open.0).chain([name]).collect();
            let message = format!("a cycle of definitions: `{name}` uses itself");
            return Err(self.error(place, message, cycle.join(" → ")));
        }
        let depth = self.open.last().map_or(0, |open| open.2) + body.depth();
        if depth > limits::OPEN_LEVELS {
            let hint = format!("the limit is {} levels", limits::OPEN_LEVELS);
            return Err(self.error(place, "the definitions are nested too deeply", hint));
        }
        if !spend(USE_WORK * body.names().len().max(1)) {
            return Err(self.too_much_work(place));
        }
        let bindings: Vec<_> = head.parameters.iter().cloned().zip(arguments.iter().cloned()).collect();
        self.open.push((name.into(), source.name().into(), depth));
        let caller = std::mem::replace(&mut self.source, source.clone());
        let value = lower_body(self, &bindings);
        self.source = caller;
        self.open.pop();
        value
    }

    /// The value of the call `ast` to a `definition` whose other names are those of `home`.
    pub(super) fn call_definition(
        &mut self,
        ast: &Ast,
        (definition, home): (&Definition, &dyn Scope),
        arguments: Vec<Expr>,
    ) -> Result<Expr, Error> {
        let key = (definition.name().to_owned(), arguments);
        if let Some(value) = self.calls.get(&key) {
            return Ok(value.clone());
        }
        let value = self.expand(definition, &key.1, ast, |lowering, bindings| {
            lowering.lower(&definition.body, &Bound { home, bindings })
        })?;
        let value = home.called(definition.name(), &key.1, value);
        self.calls.insert(key, value.clone());
        Ok(value)
    }
}

/// The names inside a definition: its parameters, and then those of its file.
struct Bound<'a> {
    home: &'a dyn Scope,
    bindings: &'a Bindings,
}

impl Scope for Bound<'_> {
    fn name(&self, name: &str) -> Option<Expr> {
        let bound = self.bindings.iter().find(|(other, _)| other == name);
        bound.map(|(_, value)| value.clone()).or_else(|| self.home.name(name))
    }

    fn hint(&self) -> &str {
        self.home.hint()
    }

    fn call(&self, name: &str, arguments: &[Ast], lowering: &mut Lowering) -> Result<Option<Expr>, Error> {
        let value = self.home.call(name, arguments, lowering)?;
        // An unspecified function is known at its own point alone, which a parameter must not move.
        let is_moved = |x: &&Ast| x.as_name().is_some_and(|x| self.name(x) != self.home.name(x));
        match arguments.iter().find(is_moved).filter(|_| value.is_some()) {
            Some(moved) => {
                let message = "an unspecified function keeps its declared arguments";
                Err(lowering.error(moved, message, "this is given another value"))
            }
            None => Ok(value),
        }
    }

    fn definition(&self, name: &str) -> Option<(&Definition, &dyn Scope)> {
        self.home.definition(name)
    }
}
