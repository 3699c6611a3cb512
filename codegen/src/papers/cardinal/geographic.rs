//! Any convex surface, by the latitude and the longitude of its normal.

use crate::math::expr::Expr;
use crate::math::vector::dot;
use crate::papers::common::horizon::{Horizon, Vector};

/// The changes of the latitude and of the longitude along a line, up to a common factor.
pub type Direction = [Expr; 2];

pub struct Geographic {
    pub coordinates: [Expr; 2],
    pub horizon: Horizon<Expr>,
    pub position: Vector<Expr>,
}

impl Geographic {
    /// The envelope of the planes that lie at the distance `support` from the origin.
    pub fn new(support: &Expr, coordinates: [Expr; 2]) -> Self {
        let horizon = Horizon::at(&coordinates[0], &coordinates[1]);
        // The plane is up·P = support, and its derivatives by each coordinate hold P too.
        let part = |x: &Expr, axis: &Vector<Expr>| support.diff(x) / dot(&diff(&horizon.up, x), axis);
        let (north, east) = (part(&coordinates[0], &horizon.north), part(&coordinates[1], &horizon.east));
        let position = std::array::from_fn(|i| {
            support * &horizon.up[i] + &north * &horizon.north[i] + &east * &horizon.east[i]
        });
        Self { coordinates, horizon, position }
    }

    /// D, D′ or D″: a coefficient of dP·d(up), which is positive on a convex surface.
    pub fn second_form(&self, r: usize, s: usize) -> Expr {
        dot(&diff(&self.position, &self.coordinates[r]), &diff(&self.horizon.up, &self.coordinates[s]))
    }

    /// The normal turns eastward as the longitude grows, so north is conjugate to that change (eq. 4).
    pub fn north(&self) -> Direction {
        [self.second_form(1, 1), -self.second_form(0, 1)]
    }

    /// Likewise, east is conjugate to a change of the latitude (eq. 5).
    pub fn east(&self) -> Direction {
        [-self.second_form(1, 0), self.second_form(0, 0)]
    }

    /// The direction whose tangent is perpendicular to `vector`. It needs no second form.
    pub fn across(&self, vector: &Vector<Expr>) -> Direction {
        let [first, second] = self.coordinates.each_ref().map(|x| dot(&diff(&self.position, x), vector));
        [second, -first]
    }

    /// The change of `f` in `direction`.
    pub fn change(&self, f: &Expr, direction: &Direction) -> Expr {
        f.derivative_along(&[0, 1].map(|i| (self.coordinates[i].clone(), direction[i].clone())))
    }
}

fn diff(vector: &Vector<Expr>, x: &Expr) -> Vector<Expr> {
    vector.each_ref().map(|component| component.diff(x))
}

/// The distance from an ellipsoid's centre to the tangent plane with the unit normal `up`.
///
/// Shrunk by the axes, the ellipsoid is the unit sphere, and `up` becomes `up` times the axes.
pub fn ellipsoid_support(axes: &Vector<Expr>, up: &Vector<Expr>) -> Expr {
    (0..3).map(|i| axes[i].square() * up[i].square()).sum::<Expr>().sqrt()
}
