//! One ray of a front, and the test of whether two neighbours need more rays between them.

use super::medium::{Fate, Mark, Point, Ruler, Source, share_of_period};

/// Each of two neighbours predicts where the other is, and may miss by this share of their gap.
const MAX_MISS: f64 = 0.4;

/// Neighbours may be this many Taylor steps apart. No feature of the metric is much smaller than a step.
const MAX_WIDTH: f64 = 1.5;

/// That holds only until they are this close, as a share of their distance from the source on the chart.
/// Without such a floor, a front in the hyperbolic plane would need exponentially many rays.
const FINE_ENOUGH: f64 = 1.0 / 48.0;

/// Neighbours may be this share of a period apart.
const MAX_SHARE_OF_PERIOD: f64 = 0.25;

/// Beside a ray that has ended, the front is this much denser, to find those that just get by.
const AT_EDGE: f64 = 8.0;

/// Neighbours that should be this close, as a share of their length, and are not, have passed on either
/// side of a singular point. The front is torn there.
const TEAR: f64 = 1e-5;

/// On a ray that is lost, a step below this share of the longest is taken to be near the singular point.
const SHRUNKEN: f64 = 1.0 / 16.0;

#[derive(Clone, Default)]
pub struct Ray {
    /// Its direction at the source.
    pub angle: f64,
    /// Its *leg*: the ends of its steps in the front's last stage. Empty if it ended before that.
    pub marks: Vec<Mark>,
    /// `None` while it goes on.
    pub fate: Option<Fate>,
    /// At its last mark.
    pub ruler: Ruler,
    /// The mean length of its leg's steps.
    pub step: f64,
    /// The largest reduced length on its leg.
    pub spread: f64,
    /// The end of the step in which it passed its first conjugate point.
    pub conjugate: Option<f64>,
    /// Whether it is known to be no shortest line from here on.
    pub is_beaten: bool,
    /// Whether the front goes on from this ray to the next.
    pub is_joined: bool,
    /// Whether the gap to the next ray has passed its test in this stage.
    pub is_tested: bool,
}

impl Ray {
    /// Its mark on the front, unless it has ended.
    pub fn tip(&self) -> Option<&Mark> {
        self.marks.last().filter(|_| self.fate.is_none())
    }

    /// Takes the end of a step, in a stage that began at the length `from`.
    pub fn record(&mut self, mark: &Mark, from: f64) {
        if mark.s <= from {
            self.marks.clear();
        }
        self.marks.push(*mark);
        if mark.field[0] < 0.0 {
            self.conjugate.get_or_insert(mark.s);
        }
    }

    /// Ends its leg in the stage of the lengths `from` and `to`.
    pub fn finish(&mut self, source: &Source, fate: Fate, [from, to]: [f64; 2]) {
        let (first, last) = (self.marks[0], self.marks[self.marks.len() - 1]);
        self.spread = self.marks.iter().fold(0.0, |spread, mark| mark.field[0].abs().max(spread));
        if fate == Fate::Arrived {
            self.step = (last.s - first.s) / (self.marks.len() - 1).max(1) as f64;
            self.ruler = source.medium.shape.ruler(&last);
            return;
        }
        // Toward a singular point the steps shrink and the field may grow, both without bound.
        if fate == Fate::Lost {
            let steps = || self.marks.windows(2).map(|ends| (ends[1].s - ends[0].s, ends[1].field[0].abs()));
            let least = steps().fold(0.0, |longest, (step, _)| step.max(longest)) * SHRUNKEN;
            let foreseen = first.field[0].abs() + first.field[1].abs() * (to - first.s);
            let seen = steps().filter(|&(step, _)| step >= least).fold(foreseen, |most, (_, m)| m.max(most));
            self.spread = self.spread.min(seen);
        }
        (self.fate, self.step) = (Some(fate), (to - from) / 4.0);
        if last.s < from {
            self.marks.clear();
        }
    }

    /// By what factor the gap to `next` is too wide at the resolution 1, on a front at the length `s`.
    pub fn excess(&self, next: &Self, source: &Source, periods: Point, s: f64) -> f64 {
        let angle = next.angle - self.angle;
        let (tip, other) = match (self.tip(), next.tip()) {
            (Some(tip), Some(other)) => (tip, other),
            (Some(tip), None) => {
                return AT_EDGE * self.sparseness(tip, angle * self.spread, self.step, source);
            }
            (None, Some(tip)) => {
                return AT_EDGE * next.sparseness(tip, angle * next.spread, next.step, source);
            }
            (None, None) => return self.excess_at_edge(next),
        };
        let (step, width) = (self.step.min(next.step), angle * self.spread.max(next.spread));
        // A shift and a turn are weighed alike by what the turn comes to in one step.
        let [own, others] = [tip, other].map(|mark| [angle * mark.field[0], angle * mark.field[1] * step]);
        let size = (own[0].abs() + own[1].abs()).max(others[0].abs() + others[1].abs());
        if size.max(width) <= TEAR * s.min(self.ruler.distance(tip.point, source.origin.point)) {
            return 0.0;
        }
        let [along, across, off] = self.ruler.parts(tip.point, other.point);
        let turn = source.medium.shape.angle(tip, other) * step;
        let miss = |[shift, swing]: [f64; 2]| (across - shift).abs() + (turn - swing).abs();
        let bend = miss(own).max(miss(others)).max(along.abs()).max(off.abs()) / (MAX_MISS * size);
        let winding = share_of_period(tip.point, other.point, periods) / MAX_SHARE_OF_PERIOD;
        bend.max(winding).max(self.sparseness(tip, width, step, source))
    }

    /// By what factor a gap of `width` at `tip` could hide a feature of the surface.
    fn sparseness(&self, tip: &Mark, width: f64, step: f64, source: &Source) -> f64 {
        let floor = FINE_ENOUGH * self.ruler.distance(tip.point, source.origin.point);
        width / (MAX_WIDTH * step.min(tip.s / 4.0)).max(floor)
    }

    /// As [`Self::excess`], for two rays that have ended. If they did so far apart, others may get through.
    fn excess_at_edge(&self, next: &Self) -> f64 {
        let (Some(end), Some(other)) = (self.marks.last(), next.marks.last()) else { return 0.0 };
        let widest = MAX_WIDTH * self.step;
        let density = if (end.s - other.s).abs() > widest { AT_EDGE } else { 1.0 };
        density * (next.angle - self.angle) * self.spread.max(next.spread) / widest
    }
}
