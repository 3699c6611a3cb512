//! How far the truncated Maclaurin series miss.

use std::f64::consts::FRAC_PI_2;

use boaga_runtime::chart::Ray;
use boaga_runtime::error::PathError;
use boaga_runtime::implicit::{SpaceRay, add_scaled, norm};
use boaga_runtime::table::array;

use super::{Interpreter, Kernel, evaluate, numbers};
use crate::Error;

/// No one step comes near the end of a path that needs more.
const MOST_STEPS: usize = 1000;

impl Interpreter {
    /// For a row of [`Self::direct`], the distance from the true end to that of one Maclaurin step of
    /// each of the `orders`. It is infinite where the step overflows.
    ///
    /// In a chart the distance is taken with the metric at the true end, so it holds while it is small.
    #[doc(hidden)] // For `boaga plot`; no part of the API.
    pub fn step_errors(&self, row: &[f64], orders: &[usize]) -> Result<Vec<f64>, Error> {
        let end = self.direct_within(row, MOST_STEPS)?;
        let error = |&order: &usize| {
            let distance = match &self.kernel {
                Kernel::Chart(kernel) => {
                    let [start @ .., length] = numbers::<4>(row)?;
                    kernel
                        .step(Ray::from(start), length, order)
                        .map(|ray| self.apart(array(&end, 0), ray.point))
                }
                Kernel::Implicit(kernel) => {
                    let [start @ .., length] = numbers::<7>(row)?;
                    let ray = kernel.step(SpaceRay::from(start), length, order);
                    ray.map(|ray| norm(add_scaled(ray.point, -1.0, array(&end, 0))))
                }
            };
            if distance == Err(PathError::Overflow) { Ok(f64::INFINITY) } else { Ok(distance?) }
        };
        orders.iter().map(error).collect()
    }

    /// The length of the step to a near point. The velocities at θ = 0 and θ = π/2 are an orthonormal frame.
    fn apart(&self, [u, v]: [f64; 2], near: [f64; 2]) -> f64 {
        let velocity = |theta| evaluate(&self.tables.geodesic.rates, &self.tables.constants, &[u, v, theta]);
        let (along, across, step) = (velocity(0.0), velocity(FRAC_PI_2), [near[0] - u, near[1] - v]);
        let area = |a: &[f64], b: &[f64]| a[0] * b[1] - a[1] * b[0];
        area(&step, &across).hypot(area(&along, &step)) / area(&along, &across).abs()
    }
}
