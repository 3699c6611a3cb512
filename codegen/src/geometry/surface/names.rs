//! The names that a file declares.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::Error;
use crate::math::expr::{Expr, Node, Partial};
use crate::math::input::{Ast, AstKind, Definition, Lowering, Role, Scope, Source, Text, is_name, parse};

/// What each name stands for. Partial derivatives such as `m_uv` need no declaration.
#[derive(Clone, Debug, Default)]
pub struct Names {
    values: BTreeMap<String, Expr>,
    /// Those that are unspecified.
    functions: Vec<Expr>,
    /// Those that take arguments.
    definitions: BTreeMap<String, Arc<Definition>>,
    /// The roles of names, which a definition has before it has a value.
    roles: BTreeMap<String, Role>,
}

impl Names {
    pub fn declare(&mut self, name: &Text, value: Expr, source: &Source) -> Result<(), Error> {
        self.check_free(name, source)?;
        self.insert(&name.value, value);
        Ok(())
    }

    /// Takes `name` for something whose meaning comes later.
    pub fn reserve(&mut self, name: &Text, role: Role, source: &Source) -> Result<(), Error> {
        self.check_free(name, source)?;
        self.roles.insert(name.value.clone(), role);
        Ok(())
    }

    /// What `name` is, or `None` if it is free.
    pub fn role(&self, name: &str) -> Option<Role> {
        let of_value = |value: Expr| if value.as_symbol().is_some() { Role::Symbol } else { Role::Formula };
        self.roles.get(name).copied().or_else(|| self.name(name).map(of_value))
    }

    pub fn insert_function(&mut self, definition: &Definition) {
        self.definitions.insert(definition.name().into(), Arc::new(definition.clone()));
    }

    /// Gives `name` a meaning, or a new one.
    pub fn insert(&mut self, name: &str, value: Expr) {
        if matches!(value.node(), Node::Partial(partial) if partial.name() == name) {
            self.functions.push(value.clone());
        }
        self.values.insert(name.into(), value);
    }

    fn check_free(&self, name: &Text, source: &Source) -> Result<(), Error> {
        let refuse = |message: String, hint| Err(source.error(name.span.clone(), message, hint));
        if !is_name(&name.value) {
            return refuse(
                format!("`{}` is not a name", name.value),
                "use letters, digits and `_`, with no digit first",
            );
        }
        match self.role(&name.value) {
            Some(_) => refuse(format!("`{}` already has a meaning", name.value), "choose another name"),
            None => Ok(()),
        }
    }

    /// Declares the unspecified function that `text` writes as `m(u, v)`.
    pub fn declare_function(
        &mut self,
        text: &Text,
        coordinates: &[&str],
        source: &Source,
    ) -> Result<(), Error> {
        let ast = parse(text, source)?;
        let AstKind::Call(name, arguments) = &ast.kind else {
            return Err(source.error(ast.span, "expected a function and its arguments", "as in m(u, v)"));
        };
        let mut used = Vec::new();
        for argument in arguments {
            match &argument.kind {
                AstKind::Name(x) if coordinates.contains(&x.as_str()) && !used.contains(&x.as_str()) => {
                    used.push(x)
                }
                _ => {
                    let hint = format!("use each of {} at most once", coordinates.join(", "));
                    return Err(source.error(
                        argument.span.clone(),
                        "an argument must be a coordinate",
                        hint,
                    ));
                }
            }
        }
        let in_order: Vec<&str> = coordinates.iter().copied().filter(|x| used.contains(x)).collect();
        let mut declared = text.clone();
        declared.value = name.clone();
        self.declare(&declared, Expr::unspecified(name, &in_order), source)
    }

    /// The partial derivative that `name` spells, such as `m_uv`.
    fn partial(&self, name: &str) -> Option<Expr> {
        self.functions.iter().find_map(|function| spelled_derivative(function, name).map(Expr::from))
    }

    /// The first of `wishes` that is free, or else `stem` with a number. It is then no longer free.
    pub fn fresh(&mut self, wishes: &[&str], stem: &str) -> String {
        let joint = if stem.ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
        let numbered = (1..).map(|n| format!("{stem}{joint}{n}"));
        let is_free =
            |name: &String| self.role(name).is_none() && self.with_subscripts(name).next().is_none();
        let name =
            wishes.iter().map(|wish| wish.to_string()).chain(numbered).find(is_free).unwrap_or_default();
        self.roles.insert(name.clone(), Role::Formula);
        name
    }

    /// Notes that the name of a symbol or of an unspecified function is in use.
    pub fn take(&mut self, leaf: &Expr) {
        let name = if let Node::Partial(partial) = leaf.node() {
            Some(&*partial.function)
        } else {
            leaf.as_symbol()
        };
        self.roles.extend(name.map(|name| (name.into(), Role::Formula)));
    }

    /// Whether a name such as `h_x` means anything but that derivative of the unspecified `function`.
    pub fn hides_a_derivative(&self, function: &Expr) -> bool {
        let Node::Partial(Partial { function: stem, .. }) = function.node() else { return false };
        self.with_subscripts(stem).any(|name| {
            let Some(partial) = spelled_derivative(function, name) else { return false };
            self.name(stem).map(|value| partial.of(&value)).is_none_or(|x| self.name(name) != Some(x))
        })
    }

    /// The declared names that begin with `stem` and `_`.
    fn with_subscripts(&self, stem: &str) -> impl Iterator<Item = &String> {
        // The character after `_` is the backquote.
        let range = || format!("{stem}_")..format!("{stem}`");
        self.values
            .range(range())
            .map(|(name, _)| name)
            .chain(self.roles.range(range()).map(|(name, _)| name))
    }
}

/// The derivative of the unspecified `function` that `name` spells.
fn spelled_derivative(function: &Expr, name: &str) -> Option<Partial> {
    let Node::Partial(partial) = function.node() else { return None };
    let mut partial = partial.clone();
    let mut indices = name.strip_prefix(&partial.function)?.strip_prefix('_').filter(|x| !x.is_empty())?;
    while !indices.is_empty() {
        let matching = partial.orders.iter_mut().filter(|(x, _)| indices.starts_with(x));
        let (x, order) = matching.max_by_key(|(x, _)| x.len())?;
        indices = &indices[x.len()..];
        *order += 1;
    }
    Some(partial)
}

impl Scope for Names {
    fn name(&self, name: &str) -> Option<Expr> {
        self.values.get(name).cloned().or_else(|| self.partial(name))
    }

    fn hint(&self) -> &str {
        "declare it under [parameters] or [definitions]"
    }

    /// An unspecified function may be written with its arguments, as it was declared.
    fn call(&self, name: &str, arguments: &[Ast], lowering: &mut Lowering) -> Result<Option<Expr>, Error> {
        let Some(value) = self.name(name) else { return Ok(None) };
        let Node::Partial(partial) = value.node() else { return Ok(None) };
        let declared: Vec<&str> = partial.orders.iter().map(|(x, _)| x.as_str()).collect();
        let is_written = |x: &&str| arguments.iter().any(|a| a.as_name() == Some(x));
        if arguments.len() != declared.len() || !declared.iter().all(is_written) {
            let hint = format!("write `{name}` or `{name}({})`", declared.join(", "));
            return Err(lowering.error(
                &arguments[0],
                "an unspecified function keeps its declared arguments",
                hint,
            ));
        }
        Ok(Some(value))
    }

    fn definition(&self, name: &str) -> Option<(&Definition, &dyn Scope)> {
        Some((self.definitions.get(name)?, self))
    }
}
