//! From a surface to its closed forms, with the metric substituted.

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

/// Operations on terms for the metric's own algebra, for all the derivatives, and for writing them.
pub const METRIC_WORK: usize = 300_000;
const DERIVATION_WORK: usize = 1_000_000;
pub const WRITING_WORK: usize = 20_000_000;

/// A surface, prepared for the algebra.
pub struct Problem<'a> {
    pub surface: &'a Surface,
    order: usize,
    pub direction: Expr,
    /// The surface with a symbol for each constant that it defines, such as e² = f(2 − f).
    pub plain: Surface,
    pub constants: Glossary,
    point: Option<Point>,
}

/// The derivatives as polynomials, before the slow work of writing them shortly.
pub struct Draft<'a> {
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

impl<'a> Problem<'a> {
    pub fn new(surface: &'a Surface, order: usize) -> Result<Self, Error> {
        surface.require_directions()?;
        let (plain, constants) = with_named_constants(surface);
        let expand = constants.expander();
        let with_constant = |point: Point, (name, _): &(Expr, Expr)| {
            let value = point.value_of(&expand(name));
            point.with(name, value)
        };
        let point =
            Point::on(surface, &[]).map(|point| constants.entries().iter().fold(point, with_constant));
        Ok(Self {
            surface,
            order,
            direction: Expr::symbol(&direction_name(surface)),
            plain,
            constants,
            point,
        })
    }

    /// The flow of the surface itself, and the notation for its results.
    pub fn substituted(&self) -> (Flow, Notation<'a>) {
        let domain = self.point.as_ref().map_or_else(Domain::everywhere, Point::domain).keeping_angles();
        let mut notation = Notation::new(self.surface, domain, self.constants.clone());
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
    pub fn direct(&self) -> Result<Draft<'a>, Stop> {
        let (flow, notation) = within(METRIC_WORK, || self.substituted())?;
        self.draft(flow, notation, &self.plain.coordinates)
    }

    /// `moving` is the surface's coordinates, as `flow` knows them.
    pub fn draft(&self, flow: Flow, notation: Notation<'a>, moving: &[Expr]) -> Result<Draft<'a>, Stop> {
        Ok(Draft { derivatives: self.derivatives(&flow, moving)?, flow, notation })
    }

    pub fn write(&self, Draft { flow, mut notation, derivatives }: Draft) -> Result<ClosedForms, Stop> {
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
                order: self.order,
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

    fn derivatives(&self, flow: &Flow, moving: &[Expr]) -> Result<Vec<Vec<Poly>>, Stop> {
        let mut state: Vec<Poly> = moving.iter().chain([&self.direction]).map(Poly::from).collect();
        let (mut all, mut reached) = (Vec::new(), 0);
        let outcome = within(DERIVATION_WORK, || {
            for n in 1..=self.order {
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
