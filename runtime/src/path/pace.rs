//! The bound on the work of one path, and the early refusal of a path that would exceed it.

use super::super::error::PathError;

/// The most steps on one path: tens of thousands of turns round a closed surface.
const MAX_STEPS: f64 = 1e6;

/// A path's pace is judged each time that it has taken this many more steps.
pub const ROUND: u32 = 256;

/// After `TRIAL_STEPS`, a path is refused if its pace so far would need `HOPELESS` times `MAX_STEPS`.
const TRIAL_STEPS: f64 = 1e4;
const HOPELESS: f64 = 100.0;

/// A path that would need this many times `MAX_STEPS` is refused sooner, once its step length has settled.
const ABSURD: f64 = 1e12;

/// A path is stuck if, in this many rounds on end, it has gained less than `CRAWL` of its length so
/// far, at a pace that would never take it to its end. Passing close to a pole takes fewer.
const CRAWLING_ROUNDS: u32 = 3;
const CRAWL: f64 = 1e-5;

/// What is known of a path's progress.
#[derive(Clone, Copy, Default)]
pub struct Pace {
    rounds: u32,
    crawling_rounds: u32,
    /// The length covered when the last round ended.
    covered: f64,
}

impl Pace {
    /// Ends a round, on a path of the signed `length`. With events it may end long before that.
    pub fn judge(&mut self, covered: f64, length: f64, has_events: bool) -> Result<(), PathError> {
        let (gained, reached) = (covered - self.covered, covered.copysign(length));
        let is_endless = (length.abs() - covered) * f64::from(ROUND) > gained * MAX_STEPS;
        self.crawling_rounds =
            if gained <= CRAWL * covered && is_endless { self.crawling_rounds + 1 } else { 0 };
        (self.rounds, self.covered) = (self.rounds + 1, covered);
        if self.crawling_rounds >= CRAWLING_ROUNDS {
            return Err(PathError::Singular { reached });
        }
        let steps = f64::from(self.rounds * ROUND);
        let excess = if has_events { 0.0 } else { length.abs() / covered * steps / MAX_STEPS };
        let is_steady = self.rounds > 1 && gained * f64::from(self.rounds) < 1.5 * covered;
        if steps >= MAX_STEPS || (steps > TRIAL_STEPS && excess > HOPELESS) || (is_steady && excess > ABSURD)
        {
            return Err(PathError::TooLong { reached });
        }
        Ok(())
    }
}
