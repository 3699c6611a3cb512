//! The moving frame of a chart, from which the geodesic equations follow in one line each.

use crate::geometry::surface::{Form, Metric, Surface};
use crate::math::expr::Expr;
use crate::math::vector::dot;

/// Two orthonormal tangent fields, and how they turn.
///
/// A geodesic in the direction θ has the velocity `along·cos θ + across·sin θ`
/// (Boaga, *Sul trasporto…*, eq. 16), and dθ/ds = `turning`·velocity (eq. 11).
pub struct Frame {
    /// The unit tangent of the first coordinate's line, by coordinate.
    pub along: Vec<Expr>,
    /// The unit tangent at a right angle to it, toward increasing second coordinate.
    pub across: Vec<Expr>,
    /// dθ/du and dθ/dv on any geodesic.
    pub turning: [Expr; 2],
}

/// A surface as a metric in its first two coordinates.
///
/// An implicit surface is the graph of its third coordinate over the other two.
pub struct Chart {
    pub metric: Metric,
    /// For each of the two, every coordinate that moves with it, and at what rate.
    motions: [Vec<(Expr, Expr)>; 2],
}

impl Chart {
    pub fn of(surface: &Surface) -> Self {
        let (u, v) = (&surface.coordinates[0], &surface.coordinates[1]);
        match &surface.form {
            Form::Metric(metric) => Self::plain(Metric::of(metric), u, v),
            Form::Embedding(position) => Self::plain(Metric::induced(position, u, v), u, v),
            Form::Implicit(level) => {
                let z = &surface.coordinates[2];
                let [p, q] = [u, v].map(|x| -level.diff(x) / level.diff(z));
                let metric = Metric { e: 1 + p.square(), f: &p * &q, g: 1 + q.square() };
                let motions =
                    [(u, p), (v, q)].map(|(x, slope)| vec![(x.clone(), 1.into()), (z.clone(), slope)]);
                Self { metric, motions }
            }
        }
    }

    pub fn plain(metric: Metric, u: &Expr, v: &Expr) -> Self {
        Self { metric, motions: [u, v].map(|x| vec![(x.clone(), 1.into())]) }
    }

    /// The derivative of `f` on the surface with respect to coordinate `i`, 0 or 1.
    pub fn partial(&self, f: &Expr, i: usize) -> Expr {
        f.derivative_along(&self.motions[i])
    }

    /// The Christoffel symbol of the first kind, Γ(ij, k) (eq. 7).
    pub fn christoffel_first(&self, i: usize, j: usize, k: usize) -> Expr {
        let Metric { e, f, g } = &self.metric;
        let a = |r: usize, s: usize| [e, f, g][r + s];
        (self.partial(a(i, k), j) + self.partial(a(j, k), i) - self.partial(a(i, j), k)) / 2
    }

    /// The frame, given √E and the area element √(EG − F²) in whatever form suits the caller.
    pub fn frame(&self, root_e: &Expr, area: &Expr) -> Frame {
        let Metric { e, f, .. } = &self.metric;
        let along = [root_e.recip(), 0.into()];
        let across = [-f / root_e / area, root_e / area];
        // The first coordinate's line turns by its covariant derivative, taken across it.
        let turning = [0, 1]
            .map(|j| (f / e * self.christoffel_first(0, j, 0) - self.christoffel_first(0, j, 1)) / area);
        Frame { along: self.lifted(along), across: self.lifted(across), turning }
    }

    /// A tangent vector in all the surface's coordinates.
    fn lifted(&self, vector: [Expr; 2]) -> Vec<Expr> {
        let slopes: Option<Vec<Expr>> =
            self.motions.iter().map(|motion| Some(motion.get(1)?.1.clone())).collect();
        let third = slopes.map(|slopes| dot(&slopes, &vector));
        vector.into_iter().chain(third).collect()
    }
}
