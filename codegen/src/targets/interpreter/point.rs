//! What a surface has at one point.

use boaga_runtime::manifold::{at_point, first_component};

use super::{Interpreter, require_count};
use crate::Error;
use crate::program::{FormulaName, Rays};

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
