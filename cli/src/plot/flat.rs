//! Lines in a frame with two axes: in a chart, or through a view.

use super::colour::INK;
use super::extent::Window;
use super::frame::Frame;
use super::scene;
use super::stage::{Drawing, Kind, Stage, dot_style};
use super::svg::{shortened, stroke};
use super::vector::{Point, Range, Vector, bounds, cross, dot, is_finite, length, minus, padded, unit};
use crate::failure::Failure;

/// A view may send a point to infinity. So no line counts for the frame beyond this many times the
/// reach of three quarters of them.
const MAX_REACH: f64 = 3.0;

impl Stage<'_> {
    pub(super) fn flat(&self, drawing: &Drawing) -> Result<String, Failure> {
        let (window, axes) = (self.window(drawing)?, self.axes());
        let seen = |place: Vector| axes.map(|axis| dot(axis, place));
        let (frame, names, ground) = if self.kind == Kind::Chart {
            let names = self.start.plane().map(|i| shortened(self.start.surface.coordinates()[i]));
            (Frame::around(window.ranges)?, names, window.ranges)
        } else {
            let asked = self.arguments.window[..].try_into();
            let ranges = asked.unwrap_or_else(|_| self.framed(drawing, &window, seen));
            (Frame::true_to_shape(ranges)?, axes.map(|axis| self.axis_name(axis)), widened(&window))
        };
        // Where an inequality has no value, it does not hold.
        let margin = |point: &[f64]| self.start.margin(point).max(-1.0);
        let mut landmarks = self.landmarks(drawing, ground)?;
        landmarks.push((self.curves(margin, ground), stroke(INK, 1.25)));

        let mut svg = frame.page(&drawing.title, &drawing.caption);
        frame.draw(&mut svg, [&names[0], &names[1]], frame.round_ticks());
        svg.clipped(frame.edges, |svg| {
            for (line, colour) in &drawing.lines {
                svg.lines(
                    &[frame.line(line.iter().map(|point| seen(self.place(point))))],
                    &stroke(colour, 1.5),
                );
            }
            for (curves, style) in &landmarks {
                let curves = curves.iter().map(|curve| frame.line(curve.iter().copied().map(seen)));
                svg.lines(&curves.collect::<Vec<_>>(), style);
            }
            for dot in drawing.dots.iter().map(|dot| frame.place(seen(self.place(dot)))).filter(is_finite) {
                svg.circle(dot, 4.0, &dot_style());
            }
        });
        Ok(svg.finish())
    }

    /// The directions right and up. In space the viewer faces the start's plane, unless told otherwise.
    fn axes(&self) -> [Vector; 2] {
        const ABOVE: [f64; 2] = [-90.0, 90.0];
        let at = self.start.plane().map(|i| self.start.point[i]);
        let [a, b] = [0, 1].map(|i| {
            let moved = |by: f64| {
                let mut values = at;
                values[i] += by * (1.0 + at[i].abs());
                self.place(&self.in_slice(values))
            };
            minus(moved(1e-6), moved(-1e-6))
        });
        let normal = unit(cross(a, b));
        let [x, y, z] = normal.map(|part| part * dot(normal, [1e-3, -1e-2, 1.0]).signum());
        let facing = if z.abs() < 0.9999 { [y.atan2(x), z.asin()].map(f64::to_degrees) } else { ABOVE };
        let [right, up, _] = scene::basis(self.arguments.view.unwrap_or(facing));
        if self.kind == Kind::Space { [right, up] } else { [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0]] }
    }

    /// x, y or z for an axis of the view, unless the name is a coordinate's.
    fn axis_name(&self, axis: Vector) -> String {
        let name = ["x", "y", "z"].into_iter().zip(axis).find(|(_, part)| *part > 0.9999).map_or("", |x| x.0);
        if self.start.surface.coordinates().contains(&name) { "" } else { name }.into()
    }

    /// The ranges that hold the lines, and the whole surface if it is bounded and not far larger.
    fn framed(&self, drawing: &Drawing, window: &Window, seen: impl Fn(Vector) -> Point) -> [Range; 2] {
        let origin = self.place(&self.start.point);
        let distance = |point: &Vec<f64>| length(minus(self.place(point), origin));
        let mut reaches = Vec::from_iter(
            drawing.lines.iter().map(|(line, _)| line.iter().map(distance).fold(0.0, f64::max)),
        );
        reaches.sort_by(f64::total_cmp);
        let farthest = MAX_REACH * reaches.get(reaches.len() * 3 / 4).unwrap_or(&f64::INFINITY);
        let near = drawing.points().filter(|point| distance(point) <= farthest);
        let mut places: Vec<Point> = near.map(|point| seen(self.place(point))).collect();
        if self.kind == Kind::Plane && window.is_closed == [[true; 2]; 2] {
            let [across, up, _] = self.reach(window.ranges);
            places.extend([0, 1].map(|side| [across[side], up[side]]));
        }
        padded(bounds(places), 0.05)
    }
}

/// The window with its open sides moved out, so that its places fill the corners of a frame too.
fn widened(Window { ranges, is_closed }: &Window) -> [Range; 2] {
    [0, 1].map(|i| {
        let [low, high] = ranges[i];
        let [below, above] = is_closed[i].map(|is_closed| if is_closed { 0.0 } else { high - low });
        [low - below, high + above]
    })
}
