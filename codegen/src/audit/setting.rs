//! What the words of the vocabulary derive from: a surface and a typical point.

use std::cell::OnceCell;

use crate::Surface;
use crate::geometry::closed_forms::flow::{Flow, direction_name};
use crate::geometry::closed_forms::point::Point;
use crate::geometry::derive::frame::Chart;
use crate::math::expr::Expr;

pub struct Setting {
    pub surface: Option<Surface>,
    pub point: Point,
    flow: OnceCell<Flow>,
}

impl Setting {
    pub fn new(surface: Option<Surface>, point: Point) -> Self {
        Self { surface, point, flow: OnceCell::new() }
    }

    /// The symbol of a geodesic's direction, if there is a surface.
    pub fn direction(&self) -> Option<Expr> {
        self.surface.as_ref().map(|surface| Expr::symbol(&direction_name(surface)))
    }

    /// The derivatives on the surface, if there is one.
    pub fn flow(&self) -> Option<&Flow> {
        let (surface, direction) = (self.surface.as_ref()?, self.direction()?);
        Some(self.flow.get_or_init(|| {
            let mut domain = self.point.domain().keeping_angles();
            Flow::new(&Chart::of(surface), &surface.coordinates, &direction, &mut domain)
        }))
    }
}
