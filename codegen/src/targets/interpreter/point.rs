//! What a surface has at one point.

use boaga_runtime::coefficients::evaluate;
use boaga_runtime::error::PathError;
use boaga_runtime::level::settle;
use boaga_runtime::manifold::{VelocityCoefficients, at_point, coefficients_at, first_component};
use boaga_runtime::model::{Directions, Implicit, Velocities};

use super::{Interpreter, require_count};
use crate::Error;
use crate::program::{COEFFICIENT_ORDER, FormulaName, Rays};

/// The coefficients of one variable of a surface with directions: n + 1 for each order n.
const PER_VARIABLE: usize = COEFFICIENT_ORDER * (COEFFICIENT_ORDER + 3) / 2;

impl Interpreter {
    /// The outputs of a formula at the point that `row` starts with, if it has any.
    fn outputs(&self, name: FormulaName, row: &[f64]) -> Option<Vec<f64>> {
        let (formula, point) = (self.loaded.formula(name), row.get(..self.dimension())?);
        let mut outputs = vec![0.0; formula.program.outputs];
        formula.evaluate(point, &mut outputs);
        (!outputs.is_empty()).then_some(outputs)
    }

    /// Where the point that `row` starts with lies in space; `None` unless the surface lies in three
    /// dimensions.
    pub fn position(&self, row: &[f64]) -> Option<[f64; 3]> {
        self.outputs(FormulaName::Position, row)?.try_into().ok()
    }

    /// Where the file's `view` places the point that `row` starts with; `None` if it has no view.
    pub fn view(&self, row: &[f64]) -> Option<Vec<f64>> {
        self.outputs(FormulaName::View, row)
    }

    /// The gradient and then the value of an implicit surface's function, at the point that `row` starts
    /// with; `None` for any other surface.
    pub fn level(&self, row: &[f64]) -> Option<[f64; 4]> {
        self.outputs(FormulaName::Level, row)?.try_into().ok()
    }

    fn tensor(&self, name: FormulaName, point: &[f64]) -> Result<Vec<f64>, Error> {
        Rays::velocities(self.surface())?;
        require_count(point, self.dimension())?;
        let formula = self.loaded.formula(name);
        let mut values = vec![0.0; formula.program.outputs];
        at_point(formula, point, &mut values)?;
        Ok(values)
    }

    /// The metric at `point`, by rows. An implicit surface has no chart, and so has none.
    pub fn metric(&self, point: &[f64]) -> Result<Vec<f64>, Error> {
        self.tensor(FormulaName::Metric, point)
    }

    /// The Christoffel symbols at `point`, with Γ^a_bc at (a·n + b)·n + c for n coordinates.
    pub fn christoffel(&self, point: &[f64]) -> Result<Vec<f64>, Error> {
        self.tensor(FormulaName::Christoffel, point)
    }

    /// The coefficients of the series at `point`, up to the fourth derivative.
    ///
    /// Each coordinate, and then θ if the rays have a direction, has one coefficient for each entry of
    /// [`Self::coefficient_powers`].
    pub fn coefficients(&self, point: &[f64]) -> Result<Vec<f64>, Error> {
        require_count(point, self.dimension())?;
        let on_surface = |point| settle(self.loaded.level(), point).map(|(point, _)| point);
        Ok(match self.rays {
            Rays::Angle => self.closed_forms::<2, { 3 * PER_VARIABLE }>(point, &Ok)?,
            Rays::Tangent => self.closed_forms::<3, { 4 * PER_VARIABLE }>(point, &on_surface)?,
            Rays::Velocity => {
                let (all, terms) =
                    (coefficients_at(self.loaded.connection(), point)?, self.coefficient_powers());
                let of_coordinate = |i| Vec::from_iter(terms.iter().filter_map(|powers| all.get(i, powers)));
                (0..point.len()).flat_map(of_coordinate).collect()
            }
        })
    }

    /// The powers of the velocity's components, or else of cos θ and sin θ, that each coefficient of a
    /// variable multiplies. Their sum is the order of the derivative that it stands in.
    pub fn coefficient_powers(&self) -> Vec<Vec<usize>> {
        let components = if self.has_velocities() { self.dimension() } else { 2 };
        (1..=COEFFICIENT_ORDER).flat_map(|n| VelocityCoefficients::powers(components, n)).collect()
    }

    fn closed_forms<const D: usize, const C: usize>(
        &self,
        point: &[f64],
        place: &dyn Fn([f64; D]) -> Result<[f64; D], PathError>,
    ) -> Result<Vec<f64>, PathError> {
        let mut result = [Err(PathError::Unpaired)];
        evaluate::<D, C>(
            self.loaded.closed_forms(),
            place,
            &[std::array::from_fn(|i| point[i])],
            &mut result,
        );
        let all = result[0]?;
        let forms = (0..=D).flat_map(|i| (1..=COEFFICIENT_ORDER).map(move |n| (i, n)));
        Ok(forms.filter_map(|(i, n)| all.coordinate(i, n).or(all.theta(n))).flatten().copied().collect())
    }

    /// `row` with the first component of its velocity put in, which it must lack: the greater one for
    /// which g(v, v) is `norm`.
    pub fn with_norm(&self, row: &[f64], norm: f64) -> Result<Vec<f64>, Error> {
        if !self.has_velocities() {
            return Err(Error::new("a norm needs rays with a velocity"));
        }
        let n = self.dimension();
        require_count(row, row.len().max(2 * n - 1))?;
        let mut whole = row.to_vec();
        whole.insert(n, 0.0);
        whole[n] =
            first_component(self.loaded.formula(FormulaName::Metric), &row[..n], &whole[n..2 * n], norm)?;
        Ok(whole)
    }
}
