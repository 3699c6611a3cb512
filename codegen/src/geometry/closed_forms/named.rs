//! Closed forms in the file's definitions and their derivatives, which the glossary then gives.
//!
//! The algebra sees each definition as an unspecified function, so its work and the length of its
//! results do not depend on how long the definition is.

use std::collections::HashSet;

use super::derivation::{Problem, Stop, WRITING_WORK};
use super::{ClosedForms, listing};
use crate::Surface;
use crate::geometry::surface::{Form, Outline, variables_of};
use crate::math::algebra::{size, within};
use crate::math::expr::{Expr, ExprMap, Node, post_order, substitute};

/// Names and numbers in the shortest part of a form that is given a name, if the file gives it none.
const WORTH_A_NAME: usize = 7;

/// The outline of a surface, with names for its long parts too.
pub struct Named<'a> {
    surface: &'a Surface,
    outline: Outline,
}

impl<'a> Named<'a> {
    /// `None` if no part of the form that depends on the point has a name.
    pub fn of(surface: &'a Surface) -> Option<Self> {
        let mut outline = surface.outline.clone();
        let moves = |x: &Expr| variables_of(x).iter().any(|name| surface.coordinates().contains(name));
        let mut functions = ExprMap::default();
        for factor in factors(&surface.outline.form) {
            if moves(factor) && (size(factor) >= WORTH_A_NAME || factor.has_crease()) {
                let name = outline.names.fresh(wishes(&surface.outline.form, factor), "U");
                functions.insert(factor.clone(), outline.add(&name, factor.clone()));
            }
        }
        let named = |x: &Expr| substitute(std::slice::from_ref(x), |x| functions.get(x).cloned()).remove(0);
        outline.form = outline.form.map(named);
        outline.parts.iter().any(|(function, _)| moves(function)).then_some(Self { surface, outline })
    }

    pub fn solve(&self, order: usize) -> Result<ClosedForms, Stop> {
        let parts = self.outline.parts.clone();
        let mut outlined = self.surface.clone();
        (outlined.form, outlined.definitions) = (self.outline.form.clone(), Vec::new());
        outlined.names = self.outline.names.clone();
        let mut forms =
            Problem::outlined(self.surface, outlined, move |x| written_out(x, &parts)).solve(order)?;

        let mut outline = Outline { names: forms.surface.names.clone(), ..self.outline.clone() };
        for name in forms.glossary.entries().iter().map(|(name, _)| name).chain([&forms.direction]) {
            outline.names.take(name);
        }
        let used = forms.formulas().chain(forms.glossary.entries().iter().map(|(_, meaning)| meaning));
        let used: Vec<Expr> = used.cloned().collect();
        let coordinates = &self.surface.coordinates;
        let mut glossary = within(WRITING_WORK, || listing::list(&mut outline, coordinates, &used))??;
        forms
            .glossary
            .entries()
            .iter()
            .for_each(|(name, meaning)| glossary.push(name.clone(), meaning.clone()));
        forms.glossary = glossary;
        forms.surface = self.surface.clone();
        forms.surface.names = outline.names;
        Ok(forms)
    }
}

/// The factors of the expressions of `form` that are neither products nor powers, or that have a crease.
fn factors(form: &Form) -> Vec<&Expr> {
    let (mut factors, mut seen) = (Vec::new(), HashSet::new());
    let mut open: Vec<&Expr> = form.parts().into_iter().rev().collect();
    while let Some(part) = open.pop() {
        match part.node() {
            _ if !seen.insert(part) => {}
            Node::Product(..) | Node::Power(..) if !part.is_crease() => open.extend(part.node().operands()),
            _ => factors.push(part),
        }
    }
    factors
}

/// The names to try for `factor`: X, Y or Z if it is a whole component of a point in space.
fn wishes(form: &Form, factor: &Expr) -> &'static [&'static str] {
    let axes: &[&str] = &["X", "Y", "Z"];
    match form {
        Form::Embedding(position) if position.len() <= axes.len() => {
            position.iter().position(|x| x == factor).map_or(&["U", "V", "W"], |i| &axes[i..=i])
        }
        _ => &["U", "V", "W"],
    }
}

/// `expr` with the formulas of the `parts` in place of their functions and derivatives.
pub fn written_out(expr: &Expr, parts: &[(Expr, Expr)]) -> Expr {
    parts.iter().rev().fold(expr.clone(), |expr, part| listing::inlined(&expr, part))
}

/// Whether the form of `surface` has an `abs`, a `min`, a `max` or a `sign`.
pub fn has_crease(surface: &Surface) -> bool {
    post_order(surface.form.parts()).iter().any(|part| part.as_sign().is_some())
}
