//! The ellipsoid with its axes sorted, a ≥ b ≥ c, as its lines of curvature are defined.

use boaga_runtime::model::{Directions, Model};
use boaga_runtime::path::Course;
use boaga_runtime::simd::{Lanes, plain};
use boaga_runtime::vector::unit;

use super::Vector;
use crate::Error;
use crate::generated::confocal::{Constants, Roots};
use crate::generated::surface_triaxial::{Equations, Parameters};

#[derive(Clone)]
pub struct Sorted {
    pub axes: Vector,
    equations: Equations,
    /// Which of the given axes each one is.
    order: [usize; 3],
    k2: f64,
    kp2: f64,
    confocal: Constants,
}

/// The ellipsoidal coordinates of a point, each as its sine and cosine.
pub struct Angles {
    pub beta: [f64; 2],
    pub omega: [f64; 2],
    /// The change of sin β, which unlike β is smooth between the umbilics, times √(k² + k′² sin² ω).
    pub rise: f64,
}

impl Sorted {
    pub fn new(given: Vector) -> Result<Self, Error> {
        let mut order = [0, 1, 2];
        order.sort_by(|&i, &j| given[j].total_cmp(&given[i]));
        let axes @ [a, b, c] = order.map(|i| given[i]);
        let share = |long: f64, short: f64| (long - short) * (long + short) / ((a - c) * (a + c));
        // On a sphere any k serves, and this one gives the usual latitude and longitude.
        let [k2, kp2] = if a == c { [1.0, 0.0] } else { [share(b, c), share(a, b)] };
        let equations = Equations::new(Parameters { a, b, c })?;
        Ok(Self { axes, equations, order, k2, kp2, confocal: Constants::new(k2, kp2) })
    }

    /// The flow of a point and a direction.
    pub fn geodesic(&self) -> Course<'_> {
        self.equations.geodesic().into()
    }

    /// The same, and then of m and dm/ds.
    pub fn jacobi(&self) -> Course<'_> {
        self.equations.jacobi().into()
    }

    pub fn sort(&self, given: Vector) -> Vector {
        self.order.map(|i| given[i])
    }

    pub fn unsort(&self, sorted: Vector) -> Vector {
        let mut given = sorted;
        (0..3).for_each(|i| given[self.order[i]] = sorted[i]);
        given
    }

    /// The map that takes the ellipsoid to the unit sphere.
    pub fn shrink(&self, vector: Vector) -> Vector {
        std::array::from_fn(|i| vector[i] / self.axes[i])
    }

    pub fn stretch(&self, vector: Vector) -> Vector {
        std::array::from_fn(|i| vector[i] * self.axes[i])
    }

    pub fn normal(&self, point: Vector) -> Vector {
        unit(self.shrink(self.shrink(point)))
    }

    pub fn point(&self, beta: [f64; 2], omega: [f64; 2]) -> Vector {
        let [[sin_beta, cos_beta], [sin_omega, cos_omega]] = [beta, omega].map(|pair| pair.map(plain));
        self.stretch(self.confocal.point(sin_beta, cos_beta, sin_omega, cos_omega).map(Lanes::get))
    }

    /// β and ω at `point`, and the rise in `direction`. Each is taken from what does not cancel.
    pub fn angles(&self, point: Vector, direction: Vector) -> Angles {
        let ([x, y, z], motion) = (self.shrink(point), self.shrink(direction));
        let Roots { sum, product } = self.confocal.roots([x, y, z].map(plain), motion.map(plain));
        let [[sum, sum_change], [product, product_change]] = [sum, product].map(|pair| pair.map(Lanes::get));
        // The roots are p = k² cos² β and −q = −k′² sin² ω.
        let gap = (sum * sum - 4.0 * product).sqrt();
        let larger = (gap + sum.abs()) / 2.0;
        if larger == 0.0 {
            return Angles { beta: [1f64.copysign(z), 0.0], omega: [0.0, 1f64.copysign(x)], rise: 0.0 };
        }
        let (p, q, cos_beta, sin_omega);
        if sum > 0.0 {
            (p, q, cos_beta) = (larger, -product / larger, (larger / self.k2).sqrt());
            sin_omega = y / cos_beta;
        } else {
            (p, q, sin_omega) = (-product / larger, larger, (larger / self.kp2).sqrt().copysign(y + 0.0));
            cos_beta = y / sin_omega;
        }
        let q_change = -(product_change + q * sum_change) / gap;
        let rise = if sum < 0.0 && 2.0 * cos_beta * cos_beta < 1.0 {
            -cos_beta * (motion[1] - y * q_change / (2.0 * q)) / sin_omega * (self.k2 + q) / z
        } else {
            motion[2] - z * q_change / (2.0 * (self.k2 + q))
        };
        Angles {
            beta: [z / (self.k2 + q).sqrt(), cos_beta],
            omega: [sin_omega, x / (self.kp2 + p).sqrt()],
            rise,
        }
    }
}

impl Angles {
    /// β, in radians.
    pub fn latitude(&self) -> f64 {
        self.beta[0].atan2(self.beta[1])
    }

    /// ω, in radians.
    pub fn longitude(&self) -> f64 {
        self.omega[0].atan2(self.omega[1])
    }
}
