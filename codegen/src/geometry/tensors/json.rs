//! Tensors for programs.

use serde_json::{Value, json};

use super::component::Component;
use super::derivation::Tensors;
use super::part::Part;
use crate::math::expr::Expr;
use crate::math::print::text;

impl Tensors {
    /// The tensors as JSON, with a key for each part. Each expression is written out in the
    /// coordinates and the parameters, and the components that are zero are left out.
    pub fn to_json(&self) -> String {
        let expand = self.kept.expander();
        let mut page = json!({ "surface": self.surface.name(), "coordinates": self.surface.coordinates() });
        for (part, entries) in &self.parts {
            if *part == Part::Coefficients {
                page["order"] = self.order.into();
            }
            page[part.name()] = match part {
                Part::Scalar | Part::Kretschmann => {
                    entries.first().map_or("0".into(), |(_, x)| text(&expand(x))).into()
                }
                _ => entries.iter().map(|(component, value)| self.entry(component, &expand(value))).collect(),
            };
        }
        format!("{page:#}\n")
    }

    fn entry(&self, component: &Component, value: &Expr) -> Value {
        let names = self.surface.coordinates();
        let named = |indices: &[usize]| Vec::from_iter(indices.iter().map(|&i| names[i]));
        let mut entry = match (component, component.indices()) {
            (Component::Coefficient(x, velocities), _) => {
                let powers = (0..names.len()).map(|i| velocities.iter().filter(|&&j| j == i).count());
                json!({ "of": names[*x], "derivative": velocities.len(), "powers": Vec::from_iter(powers) })
            }
            (_, (Some(upper), lower)) => json!({ "upper": names[upper], "lower": named(lower) }),
            (_, (None, lower)) => json!({ "lower": named(lower) }),
        };
        entry["expression"] = text(value).into();
        entry
    }
}
