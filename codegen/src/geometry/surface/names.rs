//! The names that a file declares, and the resolution of its definitions.

use std::collections::{BTreeMap, HashMap};

use crate::Error;
use crate::math::expr::{Expr, Node};
use crate::math::input::{Ast, AstKind, Lowering, Scope, Source, Table, Text, is_name, parse};

/// What each name stands for. Partial derivatives such as `m_uv` need no declaration.
#[derive(Clone, Debug, Default)]
pub struct Names {
    values: BTreeMap<String, Expr>,
    functions: Vec<Expr>,
}

impl Names {
    pub fn declare(&mut self, name: &Text, value: Expr, source: &Source) -> Result<(), Error> {
        self.check_free(name, source)?;
        self.insert(&name.value, value);
        Ok(())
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
        match self.name(&name.value) {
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

    /// Declares every entry of `table`, and returns them so that each follows those that it uses.
    pub fn define(&mut self, table: &Table) -> Result<Vec<(String, Expr)>, Error> {
        let source = table.source();
        let mut lowering = Lowering::new(source);
        let mut written = Vec::new();
        for (name, value) in table.entries() {
            self.check_free(name, source)?;
            written.push((name.value.as_str(), parse(&value.formula()?, source)?));
        }
        let mut definitions = Vec::new();
        for index in in_order_of_use(&written, source)? {
            let (name, ast) = &written[index];
            let value = lowering.lower(ast, self)?;
            self.insert(name, value.clone());
            definitions.push((name.to_string(), value));
        }
        lowering.finish()?;
        Ok(definitions)
    }

    /// The partial derivative that `name` spells, such as `m_uv`.
    fn partial(&self, name: &str) -> Option<Expr> {
        self.functions.iter().find_map(|function| {
            let Node::Partial(partial) = function.node() else { return None };
            let mut partial = partial.clone();
            let mut indices =
                name.strip_prefix(&partial.function)?.strip_prefix('_').filter(|x| !x.is_empty())?;
            while !indices.is_empty() {
                let matching = partial.orders.iter_mut().filter(|(x, _)| indices.starts_with(x));
                let (x, order) = matching.max_by_key(|(x, _)| x.len())?;
                indices = &indices[x.len()..];
                *order += 1;
            }
            Some(partial.into())
        })
    }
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
        let is_written = |x: &&str| arguments.iter().any(|a| matches!(&a.kind, AstKind::Name(n) if n == x));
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
}

/// The indices of the definitions, each after those that it uses: a depth-first search.
fn in_order_of_use(written: &[(&str, Ast)], source: &Source) -> Result<Vec<usize>, Error> {
    let index: HashMap<&str, usize> = written.iter().enumerate().map(|(i, (name, _))| (*name, i)).collect();
    let visit = |i: usize| (i, written[i].1.names().into_iter());
    let (mut entered, mut done) = (vec![false; written.len()], vec![false; written.len()]);
    let mut order = Vec::new();
    for first in 0..written.len() {
        if std::mem::replace(&mut entered[first], true) {
            continue;
        }
        let mut path = vec![visit(first)];
        while let Some((current, uses)) = path.last_mut() {
            let Some((name, span)) = uses.next() else {
                done[*current] = true;
                order.push(*current);
                path.pop();
                continue;
            };
            let Some(&used) = index.get(name).filter(|&&used| !done[used]) else { continue };
            if std::mem::replace(&mut entered[used], true) {
                let cycle = path.iter().map(|(i, _)| written[*i].0).skip_while(|&other| other != name);
                let hint = cycle.chain([name]).collect::<Vec<_>>().join(" → ");
                return Err(source.error(
                    span.clone(),
                    format!("a cycle of definitions: `{name}` uses itself"),
                    hint,
                ));
            }
            path.push(visit(used));
        }
    }
    Ok(order)
}
