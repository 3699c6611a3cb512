//! Closed forms in the file's definitions and their derivatives, which the glossary then gives.
//!
//! The algebra sees each definition as an unspecified function, so its work and the length of its
//! results do not depend on how long the definition is.

use std::collections::HashSet;

use super::derivation::{Problem, Stop, WRITING_WORK};
use super::notation::Glossary;
use super::{ClosedForms, listing};
use crate::Surface;
use crate::geometry::surface::{Form, Names, Outline, variables_of};
use crate::math::algebra::{Fault, size, within};
use crate::math::expr::{Expr, ExprMap, Node, post_order, substitute};

/// Names and numbers in the shortest part of a form that is given a name, if the file gives it none.
const WORTH_A_NAME: usize = 7;

/// Operations, names and numbers in a definition that is too long for its parts to cancel.
const UNWIELDY: usize = 100;

/// The outline of a surface, with names for its long parts too.
pub struct Named<'a> {
    surface: &'a Surface,
    outline: Outline,
}

impl<'a> Named<'a> {
    /// `None` if no part of the form that depends on the point has a name.
    pub fn of(surface: &'a Surface) -> Option<Self> {
        let mut outline = surface.outline.clone();
        let mut functions = ExprMap::default();
        for factor in factors(&surface.outline.form) {
            if moves(factor, surface) && (size(factor) >= WORTH_A_NAME || factor.has_crease()) {
                let name = outline.names.fresh(wishes(&surface.outline.form, factor), "U");
                functions.insert(factor.clone(), outline.add(&name, factor.clone()));
            }
        }
        let named = |x: &Expr| substitute(std::slice::from_ref(x), |x| functions.get(x).cloned()).remove(0);
        outline.form = outline.form.map(named);
        outline
            .parts
            .iter()
            .any(|(function, _)| moves(function, surface))
            .then_some(Self { surface, outline })
    }

    /// Whether a definition would swamp the formulas if it were written out: it has a crease, is very
    /// long, or is made of several waves, hills or layers. Those of an exact solution are none of these.
    pub fn is_unwieldy(&self) -> bool {
        let is_unwieldy = |(function, _): &(Expr, Expr)| {
            let formula = written_out(function, &self.outline.parts);
            let parts = post_order([&formula]);
            let arguments = parts.iter().filter_map(|part| match part.node() {
                Node::Call(_, x) if x.as_symbol().is_none() && moves(x, self.surface) => Some(x),
                _ => None,
            });
            parts.len() > UNWIELDY || HashSet::<&Expr>::from_iter(arguments).len() > 1
        };
        has_crease(self.surface) || self.surface.outline.parts.iter().any(is_unwieldy)
    }

    /// The surface in which each named part is an unspecified function.
    pub fn outlined(&self) -> Surface {
        let mut outlined = self.surface.clone();
        (outlined.form, outlined.definitions) = (self.outline.form.clone(), Vec::new());
        outlined.names = self.outline.names.clone();
        outlined
    }

    /// The list of the parts and the derivatives that `formulas` use. Its new names are added to `names`.
    pub fn list(&self, formulas: &[Expr], names: &mut Names) -> Result<Glossary, Fault> {
        let mut outline = Outline { names: names.clone(), ..self.outline.clone() };
        let list = within(WRITING_WORK, || listing::list(&mut outline, &self.surface.coordinates, formulas))?;
        *names = outline.names;
        list
    }

    pub fn solve(&self, order: usize) -> Result<ClosedForms, Stop> {
        let parts = self.outline.parts.clone();
        let problem = Problem::outlined(self.surface, self.outlined(), move |x| written_out(x, &parts));
        let mut forms = problem.solve(order)?;

        let (own, mut names) = (std::mem::take(&mut forms.glossary), forms.surface.names.clone());
        own.entries()
            .iter()
            .map(|(name, _)| name)
            .chain([&forms.direction])
            .for_each(|name| names.take(name));
        let used = forms.formulas().chain(own.entries().iter().map(|(_, meaning)| meaning));
        forms.glossary = self.list(&Vec::from_iter(used.cloned()), &mut names)?;
        own.entries().iter().for_each(|(name, meaning)| forms.glossary.push(name.clone(), meaning.clone()));
        forms.surface = self.surface.clone();
        forms.surface.names = names;
        Ok(forms)
    }
}

fn moves(formula: &Expr, surface: &Surface) -> bool {
    variables_of(formula).iter().any(|name| surface.coordinates().contains(name))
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
