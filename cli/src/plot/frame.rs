//! A rectangle of the page with two labelled axes.

use super::colour::{FAINT_INK, INK, RULE};
use super::numbers::{label, multiples, round_step};
use super::svg::{HEAD, Svg, WIDTH, stroke};
use super::vector::{Point, Range};
use crate::failure::Failure;

const LEFT: f64 = 84.0;
const LARGEST: Point = [WIDTH - LEFT - 36.0, 600.0];

/// The room under the frame.
const FOOT: f64 = 60.0;

/// Viewers go wrong on coordinates that are far off the page.
const FARTHEST: f64 = 1e6;

pub struct Frame {
    ranges: [Range; 2],
    /// From left to right, and from top to bottom.
    pub edges: [Range; 2],
}

/// The values at which an axis is ruled, with their labels.
pub type Ticks = Vec<(f64, String)>;

impl Frame {
    pub fn new(ranges: [Range; 2], [width, height]: Point) -> Result<Self, Failure> {
        check_extent(&ranges)?;
        Ok(Self { ranges, edges: [[LEFT, LEFT + width], [HEAD, HEAD + height]] })
    }

    /// With one scale on both axes. It shows more than `ranges` if they are tall, or very flat.
    pub fn true_to_shape(ranges: [Range; 2]) -> Result<Self, Failure> {
        let [width, height] = ranges.map(|[low, high]| high - low);
        let scale = (LARGEST[0] / width).min(LARGEST[1] / height);
        let size = [LARGEST[0], (scale * height).max(LARGEST[1] / 3.0)];
        let widened =
            |i: usize| [-0.5, 0.5].map(|side| (ranges[i][0] + ranges[i][1]) / 2.0 + side * size[i] / scale);
        check_extent(&ranges)?;
        Self::new([0, 1].map(widened), size)
    }

    /// Exactly `ranges`, with one scale on both axes unless that would make a sliver.
    pub fn around(ranges: [Range; 2]) -> Result<Self, Failure> {
        let shape = (ranges[1][1] - ranges[1][0]) / (ranges[0][1] - ranges[0][0]);
        let shape = if (0.25..=2.0).contains(&shape) { shape } else { 0.7 };
        let width = LARGEST[0].min(LARGEST[1] / shape);
        Self::new(ranges, [width, width * shape])
    }

    pub fn page(&self, title: &str, caption: &str) -> Svg {
        Svg::new(self.edges[1][1] + FOOT, title, caption)
    }

    pub fn place(&self, point: Point) -> Point {
        let share = |i: usize| (point[i] - self.ranges[i][0]) / (self.ranges[i][1] - self.ranges[i][0]);
        let [[left, right], [top, bottom]] = self.edges;
        let placed = [left + share(0) * (right - left), bottom + share(1) * (top - bottom)];
        placed.map(|x| if x.abs() < FARTHEST { x } else { f64::NAN })
    }

    pub fn line(&self, points: impl IntoIterator<Item = Point>) -> Vec<Point> {
        points.into_iter().map(|point| self.place(point)).collect()
    }

    /// At round values, at least 55 pixels apart.
    pub fn round_ticks(&self) -> [Ticks; 2] {
        [0, 1].map(|i| {
            let step = round_step(self.ranges[i], (self.edges[i][1] - self.edges[i][0]) / 55.0);
            multiples(self.ranges[i], step).map(|value| (value, label(value, 13))).collect()
        })
    }

    pub fn draw(&self, svg: &mut Svg, names: [&str; 2], [across, up]: [Ticks; 2]) {
        let [[left, right], [top, bottom]] = self.edges;
        let text = |anchor: &str, colour: &str| format!("text-anchor=\"{anchor}\" fill=\"{colour}\"");
        let mut rules = Vec::new();
        for (value, label) in across {
            let [x, _] = self.place([value, 0.0]);
            rules.push(vec![[x, top], [x, bottom]]);
            svg.text([x, bottom + 18.0], &label, &text("middle", FAINT_INK));
        }
        for (value, label) in up {
            let [_, y] = self.place([0.0, value]);
            rules.push(vec![[left, y], [right, y]]);
            svg.text([left - 8.0, y + 4.0], &label, &text("end", FAINT_INK));
        }
        svg.lines(&rules, &stroke(RULE, 1.0));
        let border = vec![[left, top], [right, top], [right, bottom], [left, bottom], [left, top]];
        svg.lines(&[border], &stroke(FAINT_INK, 1.0));
        let name = text("middle", INK) + " font-size=\"14\"";
        svg.text([(left + right) / 2.0, bottom + 42.0], names[0], &name);
        svg.text([-(top + bottom) / 2.0, 24.0], names[1], &(name + " transform=\"rotate(-90)\""));
    }
}

/// Refuses ranges that are empty, not finite, or so narrow that rounding would show.
pub fn check_extent(ranges: &[Range]) -> Result<(), Failure> {
    let is_drawable = |[low, high]: &Range| (1e-11 * low.abs().max(1e-130)..1e140).contains(&(high - low));
    if ranges.iter().all(is_drawable) {
        return Ok(());
    }
    Err(Failure::new("what is to be drawn is too small or too large for the precision of its coordinates"))
}
