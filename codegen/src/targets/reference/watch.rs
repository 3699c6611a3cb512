//! Ends the reference's paths at events and at the edge of the domain.
//!
//! Rows are given in `f64`, so a start that is within their rounding of a zero is taken to be on it.

use boaga_runtime::error::PathError;
use boaga_runtime::program::{Signal, Watch};
use rug::Float;

use super::polynomial::Polynomial;
use super::precise::float;
use super::series::{Exact, Series, at_most};

/// The share of a signal's size that the rounding of a row leaves uncertain.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// A signal's series shorten the step to no less than this share. Nearer to a singular point of the
/// signal, its sign at the next step is all that is looked at.
const LEAST_SHARE: f64 = 1e-20;

/// The index of the event that ends a path, or its fault.
pub type Ending = Result<usize, PathError>;

/// The watches of one path.
pub struct Lookout<'a> {
    events: &'a [Exact<Watch>],
    domain: Option<&'a Exact<Watch>>,
    /// The sign of each event, or 0 while it has been zero since the start.
    sides: Vec<i32>,
}

impl<'a> Lookout<'a> {
    pub fn new(events: &'a [Exact<Watch>], domain: Option<&'a Exact<Watch>>) -> Self {
        Self { events, domain, sides: vec![0; events.len()] }
    }

    /// As much of the step `h` as the watches allow, and how the path ends there, if it does.
    pub fn examine(&mut self, path: &Series, covered: &Float, mut h: Float) -> (Float, Option<Ending>) {
        let (least, mut signals) = (float(&h * LEAST_SHARE), Vec::new());
        // The domain is last, so that an event on its very edge is met first.
        for (index, watch) in self.events.iter().chain(self.domain).enumerate() {
            let series = path.along(&watch.tables.expansion, &watch.start);
            let trusted = series.trusted(&watch.tables.signals, h.clone());
            let is_seen = *trusted.as_abs() >= *least.as_abs();
            h = match is_seen {
                true => series.to_crease(&trusted).unwrap_or(trusted),
                false => at_most(h, &least.as_abs()),
            };
            let polynomial = |signal: &Signal| match is_seen {
                true => series.signal(signal),
                false => Polynomial(vec![series.value(signal.value).clone()]),
            };
            signals.extend(
                watch.tables.signals.iter().map(|x| (index, polynomial(x), series.blur(x, ROUNDING))),
            );
        }
        for (index, signal, blur) in signals.iter().filter(|(index, ..)| *index < self.events.len()) {
            if self.sides[*index] == 0 && *signal.0[0].as_abs() > *blur {
                self.sides[*index] = if signal.0[0] > 0 { 1 } else { -1 };
            }
            if self.sides[*index] == 0 && signal.0[0].is_finite() {
                // The step ends once the signal has clearly left zero, and the next one takes its sign.
                for side in [1, -1] {
                    h *= signal.first_zero((&float(blur * 2u32), side), &h, &float(0)).unwrap_or(float(1));
                }
            }
        }
        let ends = signals.iter().filter_map(|(index, signal, blur)| {
            let share = match self.sides.get(*index) {
                _ if !signal.0[0].is_finite() => float(0),
                Some(0) => return None,
                Some(&side) => signal.first_zero((&float(0), side), &h, blur)?,
                None => signal.first_zero((blur, 1), &h, &float(0))?,
            };
            Some((share * &h, *index, signal.0[0].is_finite()))
        });
        // Of two that end a path at the same place, the earlier in the list counts.
        let Some((length, index, is_defined)) =
            ends.min_by(|a, b| a.0.to_f64().abs().total_cmp(&b.0.to_f64().abs()))
        else {
            return (h, None);
        };
        let reached = float(covered + &length).to_f64();
        let ending = match index < self.events.len() {
            true if is_defined => Ok(index),
            true => Err(PathError::UndefinedEvent { reached }),
            false if reached == 0.0 => Err(PathError::OutsideDomain),
            false => Err(PathError::LeftDomain { reached }),
        };
        (length, Some(ending))
    }
}
