//! The list of a surface's named parts and of their derivatives, each in terms of those before it.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::notation::Glossary;
use crate::geometry::surface::{Outline, variables_of};
use crate::math::algebra::{Domain, Fault, Poly, size, spend, within};
use crate::math::expr::{Expr, ExprMap, Node, Partial, Rational, post_order, substitute};
use crate::math::print::{as_decimal_divisor, has_decimals, text, with_decimals};

/// Operations on terms for one way of writing the derivatives of one part.
const PART_WORK: usize = 1_000_000;

/// Names and numbers in a list that fills about a page. Only a longer one is rearranged.
const PAGE: usize = 600;

/// Names and numbers in the longest list.
const LONGEST: usize = 1_000_000;

/// A bracket or a value of a function is named if it has this many names and numbers, and is in
/// this many entries.
const RECURRING_SIZE: usize = 5;
const RECURRING_COUNT: usize = 3;

/// A name or a derivative, and its formula.
type Entry = (Expr, Expr);

/// The derivatives of each function that some formula uses.
type Wanted = BTreeMap<String, BTreeSet<Partial>>;

/// The parts of `outline` that the `formulas` need, with the derivatives that they need.
pub fn list(outline: &mut Outline, coordinates: &[Expr], formulas: &[Expr]) -> Result<Glossary, Fault> {
    let divisors = name_divisors(outline);
    let mut other = outline.clone();
    let mut entries = entries(outline, coordinates, formulas);
    // Dozens of short definitions, each with all its derivatives, are longer than their sum.
    let kept = entries.as_deref().map_or(usize::MAX, length);
    if kept > 3 * PAGE && inline_inner_parts(&mut other, coordinates, formulas) {
        let inlined = self::entries(&mut other, coordinates, formulas);
        if inlined.as_deref().is_ok_and(|inlined| length(inlined) < kept / 3 * 2) {
            (entries, *outline) = (inlined, other);
        }
    }
    let entries = entries?;
    let mut glossary = divisors.used_by(entries.iter().map(|(_, formula)| formula));
    entries.into_iter().for_each(|(name, formula)| glossary.push(name, formula));
    Ok(glossary)
}

/// Gives a name to each number such as 1/0.73, whose powers in the derivatives would be long fractions.
fn name_divisors(Outline { parts, names, .. }: &mut Outline) -> Glossary {
    let (mut glossary, mut symbols) = (Glossary::default(), ExprMap::<Expr>::default());
    let mut named = |part: &Expr| {
        let symbol = symbols.entry(as_decimal_divisor(part)?).or_insert_with_key(|value| {
            let symbol = Expr::symbol(&names.fresh(&[], "k"));
            glossary.push(symbol.clone(), value.clone());
            symbol
        });
        Some(if *part.as_number()? < Rational::ZERO { -&*symbol } else { symbol.clone() })
    };
    for (_, formula) in parts {
        *formula = substitute(std::slice::from_ref(formula), &mut named).remove(0);
    }
    glossary
}

fn entries(outline: &mut Outline, coordinates: &[Expr], formulas: &[Expr]) -> Result<Vec<Entry>, Fault> {
    let (mut wanted, mut blocks) = (Wanted::new(), Vec::new());
    note(&mut wanted, formulas);
    let is_measured = outline.parts.iter().any(|(_, formula)| has_decimals(formula));
    for part in outline.parts.clone().iter().rev() {
        let Some(derivatives) = wanted.remove(name_of(&part.0)) else { continue };
        let mut block = shortest_block(part, &derivatives)?;
        if length(&block) > PAGE {
            let separate = |x: &Expr| {
                let mut outline = outline.clone();
                let block = within(PART_WORK, || separated_block(part, &derivatives, x, &mut outline));
                Some((block.ok()?.ok()?, outline))
            };
            let best = coordinates.iter().filter_map(separate).min_by_key(|(block, _)| length(block));
            if let Some(best) = best.filter(|(other, _)| length(other) < length(&block) / 3 * 2) {
                (block, *outline) = best;
            }
        }
        note(&mut wanted, block.iter().map(|(_, formula)| formula));
        blocks.push(with_recurring_parts_named(block, outline));
    }
    let entries: Vec<Entry> = blocks.into_iter().rev().flatten().collect();
    let spelled =
        |(name, formula): Entry| (name, if is_measured { with_decimals(&formula) } else { formula });
    if length(&entries) > LONGEST {
        Err(Fault::TooLarge)
    } else {
        Ok(entries.into_iter().map(spelled).collect())
    }
}

/// A part and its `derivatives`, with its brackets kept or multiplied out, whichever is shorter.
fn shortest_block(part: &Entry, derivatives: &BTreeSet<Partial>) -> Result<Vec<Entry>, Fault> {
    let kept = within(PART_WORK, || block(part, derivatives, Poly::verbatim(&part.1), Poly::verbatim_diff));
    let expanded = || {
        // To multiply out cannot be worth much more work than the other way's result has names.
        let work = kept.as_deref().map_or(PART_WORK, |kept| length(kept).saturating_mul(50).min(PART_WORK));
        within(work, || {
            block(part, derivatives, multiplied_out(&part.1), |f, x| f.diff(x).with_fewest_terms())
        })
    };
    match (if part.1.has_crease() { Err(Fault::TooLarge) } else { expanded() }, kept) {
        (Ok(expanded), kept) if !kept.as_deref().is_ok_and(|kept| length(kept) <= length(&expanded)) => {
            Ok(expanded)
        }
        (_, kept) => kept,
    }
}

fn multiplied_out(formula: &Expr) -> Poly {
    Domain::everywhere().keeping_angles().poly(formula)
}

/// The part itself, then its `derivatives` from the lowest up, taken from `terms` by `diff`.
fn block(
    part: &Entry,
    derivatives: &BTreeSet<Partial>,
    terms: Poly,
    diff: fn(&Poly, &Expr) -> Poly,
) -> Vec<Entry> {
    let mut derivatives: Vec<&Partial> = derivatives.iter().filter(|x| !x.variables().is_empty()).collect();
    derivatives.sort_by_key(|partial| (partial.variables().len(), Reverse(*partial)));
    let mut known = BTreeMap::from([(Vec::new(), terms)]);
    let mut entries = vec![part.clone()];
    for partial in derivatives {
        let steps = partial.variables();
        for n in 1..=steps.len() {
            if !known.contains_key(&steps[..n]) {
                known.insert(steps[..n].to_vec(), diff(&known[&steps[..n - 1]], &steps[n - 1]));
            }
        }
        entries.push((partial.clone().into(), in_own_terms(&known[&steps].to_grouped_expr(), part)));
    }
    entries
}

/// Writes a derivative with its own function: 1 − h² for h = tanh x, and x/ρ for ρ = √(x² + y²).
fn in_own_terms(derivative: &Expr, (function, formula): &Entry) -> Expr {
    let (factor, rest) = formula.split_factor();
    let (base, n) = rest.split_power();
    let as_power = |part: &Expr| {
        let (other, k) = part.split_power();
        let power = k / &n;
        (other == base && power.is_int()).then(|| (function / Expr::from(factor.clone())).pow(&power))
    };
    substitute(std::slice::from_ref(derivative), as_power).remove(0)
}

/// The part as a sum of functions of `x`, whose coefficients are new parts that do not depend on it.
///
/// A sum of spherical harmonics becomes a Fourier series in the longitude.
fn separated_block(
    (function, formula): &Entry,
    derivatives: &BTreeSet<Partial>,
    x: &Expr,
    outline: &mut Outline,
) -> Result<Vec<Entry>, Fault> {
    let mut pairs = multiplied_out(formula).separated(|atom| !atom.diff(x).is_zero());
    if pairs.len() < 2 || pairs.iter().any(|(outer, _)| size(outer) > PAGE) {
        return Err(Fault::TooLarge);
    }
    pairs.sort_by_cached_key(|(outer, _)| (size(outer), text(outer)));
    let (mut coefficients, mut terms) = (Vec::new(), Vec::new());
    for (outer, coefficient) in pairs {
        let mut factor = coefficient.with_fewest_terms().to_grouped_expr();
        if size(&factor) >= RECURRING_SIZE {
            let name = outline.names.fresh(&[], name_of(function));
            coefficients.push((outline.function(&name, &factor), factor.clone()));
            factor = outline.function(&name, &factor);
        }
        terms.push(outer * factor);
    }
    let whole = shortest_block(&(function.clone(), terms.into_iter().sum()), derivatives)?;
    let (mut wanted, mut entries) = (Wanted::new(), Vec::new());
    note(&mut wanted, whole.iter().map(|(_, formula)| formula));
    for part in &coefficients {
        entries.extend(shortest_block(part, &wanted.remove(name_of(&part.0)).unwrap_or_default())?);
    }
    Ok([entries, whole].concat())
}

/// `block`, after an entry for each long bracket or value of a function that recurs in it.
fn with_recurring_parts_named(block: Vec<Entry>, outline: &mut Outline) -> Vec<Entry> {
    let (names, formulas): (Vec<Expr>, Vec<Expr>) = block.into_iter().unzip();
    let mut counts = ExprMap::<usize>::default();
    for formula in &formulas {
        let parts = post_order([formula]);
        let bases =
            parts.iter().map(|part| part.split_power()).filter(|(_, n)| !n.is_one()).map(|(base, _)| base);
        let calls =
            parts.iter().filter(|part| matches!(part.node(), Node::Call(..))).map(|&part| part.clone());
        bases
            .chain(calls)
            .collect::<BTreeSet<_>>()
            .into_iter()
            .for_each(|x| *counts.entry(x).or_default() += 1);
    }
    let (mut entries, mut written) = (Vec::new(), ExprMap::<Expr>::default());
    for part in post_order(&formulas) {
        let mut new = part.with_operands(|x| written[x].clone());
        let recurs = counts.get(part).is_some_and(|count| *count >= RECURRING_COUNT);
        if recurs && size(&new) >= RECURRING_SIZE && !part.has_crease() {
            let stem = if let Node::Call(function, _) = part.node() { &function.name()[..1] } else { "b" };
            let name = Expr::symbol(&outline.names.fresh(&[], stem));
            entries.push((name.clone(), std::mem::replace(&mut new, name)));
        }
        written.insert(part.clone(), new);
    }
    entries.extend(names.into_iter().zip(formulas.iter().map(|formula| written[formula].clone())));
    entries
}

/// Writes out the parts that vary and that the `formulas` do not name, and says whether there were any.
fn inline_inner_parts(outline: &mut Outline, coordinates: &[Expr], formulas: &[Expr]) -> bool {
    let mut outer = Wanted::new();
    note(&mut outer, formulas);
    let count = outline.parts.len();
    for i in (0..count).rev() {
        let function = &outline.parts[i].0;
        let moves = variables_of(function).iter().any(|x| coordinates.contains(&Expr::symbol(x)));
        if moves && !outer.contains_key(name_of(function)) {
            let part = outline.parts.remove(i);
            for (_, formula) in &mut outline.parts[i..] {
                if !spend(post_order([&*formula]).len()) || formula.depth() > crate::limits::DEPTH {
                    return false;
                }
                *formula = inlined(formula, &part);
            }
        }
    }
    outline.parts.len() < count
}

/// `expr` with the formula of one part in place of its function, and likewise for its derivatives.
pub fn inlined(expr: &Expr, (function, formula): &Entry) -> Expr {
    let derivative = |leaf: &Expr| match leaf.node() {
        Node::Partial(partial) if partial.function == name_of(function) => Some(partial.of(formula)),
        _ => None,
    };
    substitute(std::slice::from_ref(expr), derivative).remove(0)
}

/// Adds the derivatives that occur in `formulas`.
fn note<'a>(wanted: &mut Wanted, formulas: impl IntoIterator<Item = &'a Expr>) {
    for part in post_order(formulas) {
        if let Node::Partial(partial) = part.node() {
            wanted.entry(partial.function.clone()).or_default().insert(partial.clone());
        }
    }
}

fn name_of(function: &Expr) -> &str {
    if let Node::Partial(partial) = function.node() { &partial.function } else { "" }
}

fn length(entries: &[Entry]) -> usize {
    entries.iter().map(|(_, formula)| size(formula).saturating_add(1)).fold(0, usize::saturating_add)
}
