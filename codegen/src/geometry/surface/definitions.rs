//! The section `[definitions]`, whose entries may use one another in any order.

use std::collections::HashMap;

use super::Names;
use crate::Error;
use crate::math::expr::Expr;
use crate::math::input::{AstKind, Definition, Head, Lowering, Role, Source, Span, Table, is_elementary};

/// Declares the names of `table`, and returns its entries so that each follows those that it uses.
pub fn read(table: &Table, names: &mut Names) -> Result<Vec<Definition>, Error> {
    let source = table.source();
    let mut heads = Vec::new();
    for (key, _) in table.entries() {
        let head = Head::read(key, source)?;
        names.reserve(&head.name, head.role(), source)?;
        heads.push(head);
    }
    let mut definitions = Vec::new();
    for (head, (_, body)) in heads.into_iter().zip(table.entries()) {
        definitions.push(Definition::new(head, &body.formula()?, source, &|name| names.role(name))?);
    }
    Ok(in_order_of_use(&definitions, source)?.into_iter().map(|i| definitions[i].clone()).collect())
}

/// Gives each definition its meaning in `names`, and returns the values of those without arguments.
pub fn evaluate(
    definitions: &[Definition],
    names: &mut Names,
    source: &Source,
) -> Result<Vec<(String, Expr)>, Error> {
    let (mut lowering, mut values) = (Lowering::new(source), Vec::new());
    for definition in definitions {
        if definition.head.role() == Role::Function {
            // It may never be called, but a misspelled name in it is a fault all the same.
            let is_free = |name: &str| name != "e" && !definition.head.binds(name);
            for part in definition.body.parts().into_iter().filter(|x| x.as_name().is_some_and(is_free)) {
                lowering.lower(part, names)?;
            }
            names.insert_function(definition);
        } else {
            let value = lowering.lower(&definition.body, names)?;
            names.insert(definition.name(), value.clone());
            values.push((definition.name().into(), value));
        }
    }
    lowering.finish()?;
    Ok(values)
}

/// The indices of the definitions, each after those that it uses: a depth-first search.
fn in_order_of_use(definitions: &[Definition], source: &Source) -> Result<Vec<usize>, Error> {
    let index: HashMap<&str, usize> = definitions.iter().enumerate().map(|(i, x)| (x.name(), i)).collect();
    let visit = |i: usize| (i, uses(&definitions[i], definitions, &index).into_iter());
    let (mut entered, mut done) = (vec![false; definitions.len()], vec![false; definitions.len()]);
    let mut order = Vec::new();
    for first in 0..definitions.len() {
        if std::mem::replace(&mut entered[first], true) {
            continue;
        }
        let mut path = vec![visit(first)];
        while let Some((current, uses)) = path.last_mut() {
            let Some((used, span)) = uses.find(|(used, _)| !done[*used]) else {
                done[*current] = true;
                order.push(*current);
                path.pop();
                continue;
            };
            if std::mem::replace(&mut entered[used], true) {
                let cycle = path.iter().map(|(i, _)| *i).skip_while(|&i| i != used).chain([used]);
                let cycle: Vec<&str> = cycle.map(|i| definitions[i].name()).collect();
                let message = format!("a cycle of definitions: `{}` uses itself", cycle[0]);
                return Err(source.error(span, message, cycle.join(" → ")));
            }
            path.push(visit(used));
        }
    }
    Ok(order)
}

/// The index of each of `all` that `definition` uses, with the place of the use.
fn uses(definition: &Definition, all: &[Definition], index: &HashMap<&str, usize>) -> Vec<(usize, Span)> {
    let used = |kind: &AstKind| match kind {
        AstKind::Name(name) if !definition.head.binds(name) => index.get(name.as_str()).copied(),
        // A value may be named `sin`, and still call the sine.
        AstKind::Call(name, _) => index
            .get(name.as_str())
            .copied()
            .filter(|&i| all[i].head.role() == Role::Function || !is_elementary(name)),
        _ => None,
    };
    definition
        .body
        .parts()
        .into_iter()
        .filter_map(|part| Some((used(&part.kind)?, part.span.clone())))
        .collect()
}
