//! Lines on a shaded surface in space.

use super::colour::INK;
use super::frame::check_extent;
use super::level_set;
use super::mesh::{self, Mesh, Vertex};
use super::numbers::{multiples, round_step};
use super::scene::Scene;
use super::stage::{Drawing, Landmark, Stage, dot_style};
use super::svg::stroke;
use super::vector::{Point, Range, Vector, bounds, minus, padded, unit};
use crate::failure::Failure;

impl Stage<'_> {
    pub(super) fn shaded(&self, drawing: &Drawing) -> Result<String, Failure> {
        let (mesh, landmarks) = if self.start.is_implicit() {
            (self.implicit(drawing)?, Vec::new())
        } else {
            self.patch(drawing)?
        };
        let centre =
            bounds(mesh.iter().map(|triangle| triangle[0].position)).map(|[low, high]| (low + high) / 2.0);
        let [x, y, _] = minus(self.place(&self.start.point), centre);
        let scene = Scene::new(&mesh, self.arguments.view.unwrap_or([y.atan2(x).to_degrees() + 25.0, 32.0]))?;
        let mut svg = scene.page(&drawing.title, &drawing.caption, 8.0);
        for (curves, style) in &landmarks {
            svg.lines(&scene.parts(curves).seen, style);
        }
        let shown =
            |point: &Vec<f64>| if self.is_in_window(point) { self.place(point) } else { [f64::NAN; 3] };
        let parts = drawing
            .lines
            .iter()
            .map(|(line, colour)| (scene.parts(&[line.iter().map(shown).collect()]), colour));
        let parts: Vec<_> = parts.collect();
        for (parts, colour) in &parts {
            svg.lines(&parts.hidden, &(stroke(colour, 0.8) + " opacity=\".14\""));
        }
        for (parts, colour) in &parts {
            svg.lines(&parts.seen, &stroke(colour, 1.5));
        }
        for dot in drawing.dots.iter().filter(|dot| self.is_in_window(dot)) {
            if let (point, true) = scene.look(self.place(dot)) {
                svg.circle(point, 4.0, &dot_style());
            }
        }
        Ok(svg.finish())
    }

    fn is_in_window(&self, point: &[f64]) -> bool {
        self.arguments.window.iter().zip(point).all(|([low, high], x)| (low..=high).contains(&x))
    }

    fn implicit(&self, drawing: &Drawing) -> Result<Mesh, Failure> {
        let kernel = &self.start.kernel;
        let level = |point: Vector| kernel.level(&point).unwrap_or([f64::NAN; 4]);
        let window = self.arguments.window[..].try_into().unwrap_or_else(|_| {
            let inner =
                padded(bounds(drawing.points().filter_map(|point| point.first_chunk().copied())), 0.05);
            let whole = level_set::enclosure(&level, |point| self.start.margin(&point) > 0.0, inner);
            [0, 1, 2].map(|i| self.seams.0[i].unwrap_or(whole[i]))
        });
        check_extent(&window)?;
        let (mesh, has_view) = (level_set::mesh(&level, window), kernel.view(&self.start.point).is_some());
        if !has_view && self.start.margin(&self.start.point).is_infinite() {
            return Ok(mesh);
        }
        let vertex = |point: Vector| {
            let [gradient @ .., _] = level(point);
            Vertex {
                position: self.place_inside(&point),
                normal: if has_view { [f64::NAN; 3] } else { unit(gradient) },
            }
        };
        let corners =
            mesh.iter().map(|triangle| triangle.map(|corner| (corner.position, vertex(corner.position))));
        Ok(mesh::trimmed(corners, vertex))
    }

    /// The mesh of a chart, with its coordinate lines and its other curves.
    fn patch(&self, drawing: &Drawing) -> Result<(Mesh, Vec<Landmark>), Failure> {
        let window: [Range; 2] = self.window(drawing)?.ranges;
        let position = |values: Point| self.place_inside(&self.in_slice(values));
        let values = [0, 1].map(|i| {
            let period = self.seams.0[self.start.plane()[i]].map(|[low, high]| high - low);
            let step = round_step(window[i], 20.0);
            multiples(
                window[i],
                period.map(|period| period / 24.0).filter(|part| *part < 4.0 * step).unwrap_or(step),
            )
        });
        let lines = mesh::coordinate_lines(position, window, values.map(Iterator::collect));
        let mut landmarks = vec![(lines, stroke(INK, 0.5) + " opacity=\".16\"")];
        landmarks.extend(self.landmarks(drawing, window)?);
        Ok((mesh::patch(position, window), landmarks))
    }
}
