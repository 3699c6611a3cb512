//! The rows of `evaluate`.

use boaga_codegen::Error;

use super::{Rows, cause, columns};
use crate::failure::Outcome;

/// What a surface has at a point.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Quantity {
    /// g_ab, row by row
    Metric,
    /// Γ^a_bc, with c changing fastest and a slowest
    Christoffel,
    /// For each variable, its first four derivatives along a geodesic, term by term
    Coefficients,
}

impl Rows<'_> {
    pub fn evaluate(&self, parts: &[Quantity]) -> Outcome {
        let output: Vec<String> = parts.iter().flat_map(|&part| self.names(part)).collect();
        let values = |point: &[f64]| {
            let each = parts.iter().map(|part| match part {
                Quantity::Metric => self.kernel.metric(point),
                Quantity::Christoffel => self.kernel.christoffel(point),
                Quantity::Coefficients => self.kernel.coefficients(point),
            });
            // Adding zero takes the sign from −0.
            Ok(each.collect::<Result<Vec<_>, Error>>()?.iter().flatten().map(|x| x + 0.0).collect::<Vec<_>>())
        };
        self.filter(&self.point).in_batches(&columns(&output), output.len(), &|rows, replies| {
            replies.extend(rows.rows().map(|point| values(point).map_err(cause)));
        })
    }

    /// `g_t_r`, `Gamma_r_t_t`, and `d3r_0_1_2_0` for the term of d³r/ds³ that has those powers.
    fn names(&self, part: Quantity) -> Vec<String> {
        let indexed = |names: Vec<String>| -> Vec<String> {
            names.iter().flat_map(|name| self.point.iter().map(move |x| format!("{name}_{x}"))).collect()
        };
        match part {
            Quantity::Metric => indexed(indexed(vec!["g".into()])),
            Quantity::Christoffel => indexed(indexed(indexed(vec!["Gamma".into()]))),
            Quantity::Coefficients => {
                let theta = (!self.kernel.has_velocities()).then(|| self.unused("theta", "direction"));
                let (terms, mut names) = (self.kernel.coefficient_powers(), Vec::new());
                for x in self.point.iter().chain(&theta) {
                    names.extend(terms.iter().map(|powers| {
                        let derivative = format!("d{}{x}", powers.iter().sum::<usize>());
                        powers.iter().fold(derivative, |name, power| format!("{name}_{power}"))
                    }));
                }
                names
            }
        }
    }
}
