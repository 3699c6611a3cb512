//! From a surface to its closed forms, with the metric substituted.

use std::rc::Rc;

use super::flow::{Flow, direction_name};
use super::notation::{Glossary, Notation};
use super::point::Point;
use super::{ClosedForms, Derivative};
use crate::geometry::derive::frame::Chart;
use crate::geometry::surface::Form;
use crate::math::algebra::{Domain, Fault, Poly, size, within};
use crate::math::expr::{Expr, Node, post_order, substitute};
use crate::{Error, Surface};

/// Terms in the derivatives of one order.
const TERMS: usize = 20_000;

/// Terms beyond which it is worth trying to leave the metric unsubstituted.
const MANY_TERMS: usize = 200;

/// Operations on terms for the metric's own algebra, for all the derivatives, and for writing them.
pub const METRIC_WORK: usize = 300_000;
const DERIVATION_WORK: usize = 1_000_000;
pub const WRITING_WORK: usize = 20_000_000;

/// The value of each symbol and unspecified function at one point.
type Values = Rc<dyn Fn(&Expr) -> f64>;

/// A surface, prepared for the algebra.
pub struct Problem {
    pub surface: Surface,
    pub direction: Expr,
    /// The surface with a symbol for each constant that it defines, such as e² = f(2 − f).
    pub plain: Surface,
    pub constants: Glossary,
    /// At a typical point, if one was found.
    typical: Option<Values>,
}

/// The derivatives as polynomials, before the slow work of writing them shortly.
pub struct Draft<'a> {
    order: usize,
    flow: Flow,
    notation: Notation<'a>,
    /// The coefficients of each, in the order of [`ClosedForms::derivatives`].
    derivatives: Vec<Vec<Poly>>,
}

impl Draft<'_> {
    pub fn terms(&self) -> usize {
        self.derivatives.iter().flatten().map(Poly::len).sum()
    }
}

/// Why a derivation was given up.
pub struct Stop {
    /// The highest order that was within the limits.
    pub reached: usize,
    pub fault: Fault,
}

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Self {
        Self { reached: 0, fault }
    }
}

impl Stop {
    /// Whichever of two attempts came further.
    pub fn or_further(self, other: Self) -> Self {
        if other.reached > self.reached { other } else { self }
    }

    pub fn error(&self, surface: &Surface) -> Error {
        match self.reached {
            0 => surface.error("this surface has no closed forms within the limits", self.fault.to_string()),
            n => surface.error(
                format!("the closed forms of order {} are too large", n + 1),
                format!("order {n} is the highest for this surface; a kernel has no such limit"),
            ),
        }
    }
}

impl Problem {
    /// The surface with its definitions written out.
    pub fn new(surface: &Surface) -> Self {
        let (plain, constants) = with_named_constants(surface);
        let named = Self::outlined(surface, surface.clone(), constants.expander());
        Self { plain, constants, ..named }
    }

    /// `outline` is `surface` with names for some parts, and `meaning` writes out each of those.
    pub fn outlined(surface: &Surface, outline: Surface, meaning: impl Fn(&Expr) -> Expr + 'static) -> Self {
        let typical = Point::on(surface, &[])
            .map(|point| -> Values { Rc::new(move |leaf| point.value_of(&meaning(leaf))) });
        let direction = Expr::symbol(&direction_name(surface));
        Self { plain: outline.clone(), surface: outline, direction, constants: Glossary::default(), typical }
    }

    /// The forms with the metric substituted, or in E, F and G where that is much shorter.
    pub fn solve(&self, order: usize) -> Result<ClosedForms, Stop> {
        let direct = self.direct(order);
        let terms = direct.as_ref().map_or(usize::MAX, |draft| draft.terms());
        // The glossary of the generic forms has its length too.
        let generic = (terms > MANY_TERMS && self.has_formula()).then(|| self.generic(order, terms / 2));
        match (direct, generic) {
            (_, Some(Ok(forms))) => Ok(forms),
            (Ok(draft), _) => self.write(draft),
            (Err(stop), Some(Err(other))) => Err(stop.or_further(other)),
            (Err(stop), None) => Err(stop),
        }
    }

    /// The flow of the surface itself, and the notation for its results.
    pub fn substituted(&self) -> (Flow, Notation<'_>) {
        let around = |typical: Values| Domain::around(move |leaf| typical(leaf));
        let domain = self.typical.clone().map_or_else(Domain::everywhere, around).keeping_angles();
        let mut notation = Notation::new(&self.surface, domain, self.constants.clone());
        self.plain.definitions.iter().for_each(|(name, value)| notation.define(name, value));
        let chart = Chart::of(&self.plain);
        notation.domain.learn_factors(&chart.metric.e);
        notation.domain.learn_factors(&chart.metric.g);
        if let Form::Implicit(level) = &self.plain.form {
            notation.level = Some(notation.domain.poly(level));
        }
        let flow = Flow::new(&chart, &self.plain.coordinates, &self.direction, &mut notation.domain);
        (flow, notation)
    }

    /// The derivatives with the metric substituted.
    fn direct(&self, order: usize) -> Result<Draft<'_>, Stop> {
        let (flow, notation) = within(METRIC_WORK, || self.substituted())?;
        self.draft(order, flow, notation, &self.plain.coordinates)
    }

    /// `moving` is the surface's coordinates, as `flow` knows them.
    pub fn draft<'a>(
        &self,
        order: usize,
        flow: Flow,
        notation: Notation<'a>,
        moving: &[Expr],
    ) -> Result<Draft<'a>, Stop> {
        Ok(Draft { derivatives: self.derivatives(order, &flow, moving)?, order, flow, notation })
    }

    pub fn write(
        &self,
        Draft { order, flow, mut notation, derivatives }: Draft,
    ) -> Result<ClosedForms, Stop> {
        Ok(within(WRITING_WORK, || {
            notation.name_sums(flow.metric(0, 0));
            notation.name_sums(&flow.area);
            let names = self.surface.coordinates.iter().chain([&self.direction]).cycle();
            let derivative = |(of, coefficients): (&Expr, &Vec<Poly>)| Derivative {
                of: of.clone(),
                coefficients: coefficients.iter().map(|poly| notation.write(poly)).collect(),
            };
            let indices = [0, 1].into_iter().flat_map(|i| [[i, 0, 0], [i, 0, 1], [i, 1, 1]]);
            let mut forms = ClosedForms {
                surface: self.surface.clone(),
                order,
                direction: self.direction.clone(),
                christoffel: indices
                    .map(|[i, r, s]| ([i, r, s], notation.write(&flow.christoffel(i, r, s))))
                    .collect(),
                gauss_curvature: notation.write(&flow.gauss_curvature()),
                derivatives: names.zip(&derivatives).map(derivative).collect(),
                glossary: Glossary::default(),
                positive: notation.positive(),
                is_isothermal: self.surface.coordinates.len() == 2
                    && flow.metric(0, 1).is_zero()
                    && flow.metric(0, 0) == flow.metric(1, 1),
            };
            forms.glossary = notation.glossary.used_by(forms.formulas());
            forms
        })?)
    }

    fn derivatives(&self, order: usize, flow: &Flow, moving: &[Expr]) -> Result<Vec<Vec<Poly>>, Stop> {
        let mut state: Vec<Poly> = moving.iter().chain([&self.direction]).map(Poly::from).collect();
        let (mut all, mut reached) = (Vec::new(), 0);
        let outcome = within(DERIVATION_WORK, || {
            for n in 1..=order {
                state = within(usize::MAX, || state.iter().map(|f| flow.along_geodesic(f)).collect())?;
                if state.iter().map(Poly::len).sum::<usize>() > TERMS {
                    return Err(Fault::TooLarge);
                }
                all.extend(within(usize::MAX, || {
                    Vec::from_iter(state.iter().map(|f| flow.coefficients(f, n)))
                })?);
                reached = n;
            }
            Ok(all)
        });
        outcome.flatten().map_err(|fault| Stop { reached, fault })
    }
}

/// `surface` with a symbol in place of each definition that is a constant of some length.
fn with_named_constants(surface: &Surface) -> (Surface, Glossary) {
    let is_constant = |value: &Expr| {
        let moves =
            |part: &&Expr| surface.coordinates.contains(part) || matches!(part.node(), Node::Partial(_));
        let is_differential = |part: &&Expr| {
            let variable = part.as_symbol().and_then(|name| name.strip_prefix('d'));
            variable.is_some_and(|x| surface.coordinates().contains(&x))
        };
        size(value) > 2 && !post_order([value]).iter().any(|part| moves(part) || is_differential(part))
    };
    let (constants, others): (Vec<_>, Vec<_>) = surface.definitions.iter().partition(|(_, x)| is_constant(x));
    let mut symbols = crate::math::expr::ExprMap::default();
    let mut glossary = Glossary::default();
    let named = |symbols: &crate::math::expr::ExprMap<Expr>, x: &Expr| {
        substitute(std::slice::from_ref(x), |part| symbols.get(part).cloned()).remove(0)
    };
    for (name, value) in constants {
        glossary.push(Expr::symbol(name), named(&symbols, value));
        symbols.entry(value.clone()).or_insert(Expr::symbol(name));
    }
    let named = |x: &Expr| named(&symbols, x);
    let mut plain = surface.clone();
    plain.definitions = others.into_iter().map(|(name, value)| (name.clone(), named(value))).collect();
    plain.form = surface.form.map(named);
    (plain, glossary)
}
