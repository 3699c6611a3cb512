//! What the words of the vocabulary derive from: a surface and a typical point.
//!
//! Each quantity is first tried in exact algebra, with a small budget. Where that swells, the quantity is
//! an unsimplified expression instead, which numbers can still judge.

use std::cell::{Cell, OnceCell};
use std::collections::HashSet;

use crate::Surface;
use crate::geometry::closed_forms::flow::{Flow, direction_name};
use crate::geometry::closed_forms::point::Point;
use crate::geometry::derive::frame::Chart;
use crate::geometry::tensors::arithmetic::{Exact, Unsimplified};
use crate::geometry::tensors::component::Component;
use crate::geometry::tensors::space::Space;
use crate::math::algebra::{Poly, within};
use crate::math::expr::{Expr, Node, post_order};

/// Operations on terms for one quantity, in the algebra of the closed forms and in the faster one of the
/// tensors. Each takes a few tenths of a second.
const FLOW_WORK: usize = 200_000;
const TENSOR_WORK: usize = 3_000_000;

/// A surface whose functions have this many more different arguments than it has coordinates is a fit,
/// such as a sum of hills. Its formulas hardly ever collapse, so the algebra gets a twentieth of the work.
const FITTED: usize = 4;

fn is_fitted(surface: &Surface) -> bool {
    let calls =
        post_order(surface.form.parts()).into_iter().filter(|part| matches!(part.node(), Node::Call(..)));
    calls.flat_map(|call| call.node().operands()).collect::<HashSet<_>>().len()
        >= surface.coordinates.len() + FITTED
}

#[derive(Default)]
pub struct Setting {
    pub surface: Option<Surface>,
    pub point: Point,
    has_directions: bool,
    is_fitted: bool,
    flow: OnceCell<Option<Flow>>,
    exact: OnceCell<Option<Space<Exact>>>,
    /// Once its work has run out, `exact` holds wrong values.
    is_exact_spent: Cell<bool>,
    unsimplified: OnceCell<Option<Space<Unsimplified>>>,
}

impl Setting {
    pub fn new(surface: Option<Surface>, point: Point) -> Self {
        let has_directions = surface.as_ref().is_some_and(|surface| surface.require_directions().is_ok());
        let is_fitted = surface.as_ref().is_some_and(is_fitted);
        Self { surface, point, has_directions, is_fitted, ..Self::default() }
    }

    /// The part of `work` that the algebra may spend on this surface.
    pub fn allowance(&self, work: usize) -> usize {
        if self.is_fitted { work / 20 } else { work }
    }

    /// The surface, if one angle gives a direction on it.
    pub fn with_directions(&self) -> Option<&Surface> {
        self.surface.as_ref().filter(|_| self.has_directions)
    }

    /// The symbol of a geodesic's direction, if the surface has one.
    pub fn direction(&self) -> Option<Expr> {
        self.with_directions().map(|surface| Expr::symbol(&direction_name(surface)))
    }

    /// A quantity of a surface with directions, unless the algebra is too slow for it.
    pub fn on_flow(&self, derive: impl FnOnce(&Flow) -> Poly) -> Option<Expr> {
        let flow = self.flow.get_or_init(|| {
            let (surface, direction) = (self.surface.as_ref()?, self.direction()?);
            let mut domain = self.point.domain().keeping_angles();
            within(self.allowance(FLOW_WORK), || {
                Flow::new(&Chart::of(surface), &surface.coordinates, &direction, &mut domain)
            })
            .ok()
        });
        let flow = flow.as_ref()?;
        within(self.allowance(FLOW_WORK), || derive(flow)).ok().as_ref().map(Poly::to_plain_expr)
    }

    /// A component of a tensor, or `None` if there is no metric with an inverse.
    pub fn component(&self, component: Component) -> Option<Expr> {
        self.exact_component(component.clone()).or_else(|| self.unsimplified_component(component))
    }

    fn exact_component(&self, component: Component) -> Option<Expr> {
        let surface = self.surface.as_ref().filter(|_| !self.is_exact_spent.get())?;
        let value = within(self.allowance(TENSOR_WORK), || {
            let space =
                self.exact.get_or_init(|| Space::exact(&surface.metric()?, &surface.coordinates).ok());
            space.as_ref().map(|space| space.expr(component))
        });
        self.is_exact_spent.set(value.is_err());
        value.ok()?
    }

    /// The same with no algebra. An implicit surface is the graph of its third coordinate.
    pub fn unsimplified_component(&self, component: Component) -> Option<Expr> {
        let surface = self.surface.as_ref()?;
        let space = self.unsimplified.get_or_init(|| {
            let x = &surface.coordinates;
            let space = match surface.metric() {
                Some(metric) => {
                    Space::unsimplified(&metric, x.iter().map(|x| vec![(x.clone(), 1.into())]).collect())
                }
                None => {
                    let chart = Chart::of(surface);
                    let motion = |i: usize| x.iter().map(|x| (x.clone(), chart.partial(x, i))).collect();
                    let (motions, g) = (vec![motion(0), motion(1)], chart.metric);
                    Space::unsimplified(&[vec![g.e, g.f.clone()], vec![g.f, g.g]], motions)
                }
            };
            space.ok()
        });
        space.as_ref().map(|space| space.expr(component))
    }
}
