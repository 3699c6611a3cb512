//! The value of a formula in a context: definitions, indices and the vocabulary.
//!
//! A definition is evaluated when it is first used, so one at the top of a file can serve
//! contexts with different surfaces.

use std::collections::BTreeSet;

use super::context::Context;
use crate::Error;
use crate::audit::vocabulary::{self, Call, Word};
use crate::math::algebra::{spend, within};
use crate::math::expr::{Expr, as_integer};
use crate::math::input::{
    Ast, AstKind, Bindings, Definition, Head, Lowering, Role, Scope, Text, USE_WORK, parse_with,
};

/// Operations on terms for the derivations of one formula: a few seconds.
const FORMULA_WORK: usize = 10_000_000;

/// Terms of a `sum`.
const TERMS: i64 = 100;

impl Context {
    /// Adds the definition `name` or `name(x, y)`.
    pub(super) fn define(&mut self, head: &Text, body: &Text) -> Result<(), Error> {
        let head = Head::read(head, &self.source)?;
        let name = head.name.value.clone();
        if self.names.role(&name).is_some() {
            let message = format!("`{name}` already has a meaning");
            return Err(self.source.error(head.name.span, message, "choose another name"));
        }
        let definition = Definition::new(head, body, &self.source, &|name| self.role(name))?;
        self.definitions.insert(name, definition);
        Ok(())
    }

    fn role(&self, name: &str) -> Option<Role> {
        let defined = self.definitions.get(name).map(|definition| definition.head.role());
        let is_called = name == "sum" || vocabulary::find(name).is_some_and(Word::is_called);
        match defined.or(is_called.then_some(Role::Function)).or_else(|| self.names.role(name)) {
            // Here a differential is a symbol like any other, and may be a divisor.
            Some(Role::Differential) => Some(Role::Symbol),
            role => role,
        }
    }

    fn parse(&self, text: &Text) -> Result<Ast, Error> {
        parse_with(text, &self.source, &|name| self.role(name))
    }

    pub fn evaluate(&self, text: &Text, bindings: &Bindings) -> Result<Expr, Error> {
        let ast = self.parse(text)?;
        let mut lowering = Lowering::new(&self.source);
        let value = within(FORMULA_WORK, || self.lower(&ast, bindings, &mut lowering))
            .map_err(|fault| lowering.error(&ast, "this cannot be derived", fault.to_string()))??;
        lowering.finish()?;
        Ok(value)
    }

    /// The definitions without parameters that `text` names, once it has been evaluated.
    pub fn definitions_in(&self, text: &Text) -> Vec<(String, Expr)> {
        let Ok(ast) = self.parse(text) else { return Vec::new() };
        let names: BTreeSet<&str> = ast.names().into_iter().map(|(name, _)| name).collect();
        let scope = Bound { context: self, bindings: &[] };
        let is_defined = |name: &&str| {
            let of_surface = self.setting.surface.iter().flat_map(|surface| &surface.definitions);
            self.definitions.keys().chain(of_surface.map(|(name, _)| name)).any(|other| other == name)
        };
        names
            .into_iter()
            .filter(is_defined)
            .filter_map(|name| Some((name.into(), scope.name(name)?)))
            .collect()
    }

    pub fn has_symbol(&self, name: &str) -> bool {
        self.names.name(name).is_some_and(|value| value.as_symbol().is_some())
    }

    fn lower(&self, ast: &Ast, bindings: &Bindings, lowering: &mut Lowering) -> Result<Expr, Error> {
        // Looking a name up cannot fail with an error, so the names are evaluated first.
        let scope = Bound { context: self, bindings };
        for (name, span) in ast.names() {
            if scope.name(name).is_none() {
                let place = Ast { kind: AstKind::Name(name.into()), span: span.clone() };
                scope.apply(name, &[], &place, lowering)?;
            }
        }
        lowering.lower(ast, &scope)
    }
}

struct Bound<'a> {
    context: &'a Context,
    bindings: &'a Bindings,
}

impl Scope for Bound<'_> {
    fn name(&self, name: &str) -> Option<Expr> {
        let bound = self.bindings.iter().rfind(|(other, _)| other == name).map(|(_, value)| value.clone());
        let remembered = || self.context.memory.borrow().get(&(name.into(), Vec::new())).cloned();
        bound.or_else(|| self.context.names.name(name)).or_else(remembered)
    }

    fn hint(&self) -> &str {
        "declare it under `symbols` or [definitions], or in the surface"
    }

    fn call(&self, name: &str, arguments: &[Ast], lowering: &mut Lowering) -> Result<Option<Expr>, Error> {
        if let Some(function) = self.context.names.call(name, arguments, lowering)? {
            return Ok(Some(function));
        }
        if self.definition(name).is_some() {
            return Ok(None);
        }
        if name == "sum" && !self.context.definitions.contains_key(name) {
            return self.sum(arguments, lowering).map(Some);
        }
        let mut place = arguments[0].clone();
        place.span.end = arguments[arguments.len() - 1].span.end;
        self.apply(name, arguments, &place, lowering)
    }

    fn definition(&self, name: &str) -> Option<(&Definition, &dyn Scope)> {
        self.context.names.definition(name)
    }
}

enum Meaning<'a> {
    Defined(&'a Definition),
    Word(&'a Word),
}

impl Bound<'_> {
    /// The value of a definition or a word, if `name` is one.
    fn apply(
        &self,
        name: &str,
        written: &[Ast],
        place: &Ast,
        lowering: &mut Lowering,
    ) -> Result<Option<Expr>, Error> {
        let context = self.context;
        let defined = context.definitions.get(name).map(Meaning::Defined);
        let word = || vocabulary::find(name).filter(|word| word.is_called() || written.is_empty());
        let Some(meaning) = defined.or_else(|| word().map(Meaning::Word)) else { return Ok(None) };
        let arguments = written.iter().map(|x| lowering.lower(x, self)).collect::<Result<Vec<_>, _>>()?;
        let key = (name.to_string(), arguments);
        if let Some(value) = context.memory.borrow().get(&key) {
            return Ok(Some(value.clone()));
        }
        let value = match meaning {
            Meaning::Defined(definition) => {
                lowering.expand(definition, &key.1, place, |lowering, bindings| {
                    context.lower(&definition.body, bindings, lowering)
                })?
            }
            Meaning::Word(word) => {
                let Context { source, setting, .. } = context;
                Call { word, source, setting, arguments: &key.1, written, place }.derive()?
            }
        };
        context.memory.borrow_mut().insert(key, value.clone());
        Ok(Some(value))
    }

    /// `sum(f, i, first, last)`, in which the name `i` is bound.
    fn sum(&self, arguments: &[Ast], lowering: &mut Lowering) -> Result<Expr, Error> {
        let hint = format!("write sum(f, i, first, last), with at most {TERMS} terms");
        let [term, Ast { kind: AstKind::Name(index), .. }, first, last] = arguments else {
            return Err(lowering.error(&arguments[0], "a sum has a term, an index and two limits", hint));
        };
        let limits = [lowering.lower(first, self)?, lowering.lower(last, self)?];
        let (first, last) = match limits.map(|limit| limit.as_number().and_then(as_integer)) {
            [Some(a), Some(b)] if b.saturating_sub(a) < TERMS && spend(USE_WORK * TERMS as usize) => (a, b),
            _ => return Err(lowering.error(last, "expected two whole numbers as limits", hint)),
        };
        let term = |i: i64| {
            let bindings = [self.bindings, &[(index.clone(), i.into())]].concat();
            lowering.lower(term, &Bound { context: self.context, bindings: &bindings })
        };
        (first..=last).map(term).sum()
    }
}
