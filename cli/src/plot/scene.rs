//! A shaded surface in parallel projection, and the lines that it hides.

use super::frame::check_extent;
use super::mesh::{Mesh, Vertex};
use super::svg::{HEAD, Svg, WIDTH, stroke};
use super::vector::{Point, Vector, between, bounds, cross, dot, is_finite, length, minus, unit};
use super::{colour, contour};
use crate::failure::Failure;

/// Samples of the raster to a pixel of the page.
const FINE: f64 = 3.0;

const MARGIN: f64 = 36.0;
const TALLEST: f64 = 580.0;

/// So many that the steps between them hardly show.
const SHADES: usize = 44;

/// From above the viewer's left shoulder: right, up, and toward the viewer.
const LIGHT: Vector = [-0.42, 0.58, 0.70];

/// How far behind the mesh a line may lie and still be on it, in samples.
const SKIN: f32 = 3.0;

pub struct Scene {
    /// The directions right, up and toward the viewer.
    basis: [Vector; 3],
    /// The point, in that basis, that is in the middle of the raster.
    centre: Vector,
    /// Samples to a unit of space.
    scale: f64,
    size: [usize; 2],
    /// How near the viewer the surface comes at each sample.
    depths: Vec<f32>,
    /// From 0 to [`SHADES`], and negative off the surface.
    shades: Vec<f32>,
}

/// A line's parts that are in sight, and those that are hidden.
#[derive(Default)]
pub struct Parts {
    pub seen: Vec<Vec<Point>>,
    pub hidden: Vec<Vec<Point>>,
}

impl Scene {
    /// `view` is the longitude and the latitude of the viewer, in degrees.
    pub fn new(mesh: &Mesh, view: [f64; 2]) -> Result<Self, Failure> {
        let basis = basis(view);
        let triangles =
            || mesh.iter().filter(|triangle| triangle.iter().all(|vertex| is_finite(&vertex.position)));
        if triangles().next().is_none() {
            return Err(Failure::new("no part of the surface is in the window: give another --window"));
        }
        let ranges = bounds(triangles().flatten().map(|vertex| basis.map(|axis| dot(axis, vertex.position))));
        let [width, height, _] = ranges.map(|[low, high]| high - low);
        check_extent(&[ranges[usize::from(height > width)]])?;
        let scale = FINE * ((WIDTH - 2.0 * MARGIN) / width).min(TALLEST / height);
        let size = [FINE * WIDTH, scale * height + FINE * MARGIN].map(|samples| samples as usize);
        let mut scene = Self {
            basis,
            centre: ranges.map(|[low, high]| (low + high) / 2.0),
            scale,
            size,
            depths: vec![f32::NEG_INFINITY; size[0] * size[1]],
            shades: vec![-9.0; size[0] * size[1]],
        };
        triangles().for_each(|triangle| scene.paint(triangle));
        Ok(scene)
    }

    /// Where on the page the room under the surface begins.
    pub fn bottom(&self) -> f64 {
        HEAD + self.size[1] as f64 / FINE
    }

    /// A page with the shaded surface, and `foot` pixels of room under it.
    pub fn page(&self, title: &str, caption: &str, foot: f64) -> Svg {
        let mut svg = Svg::new(self.bottom() + foot, title, caption);
        let mut levels = contour::rings(&self.shades, self.size[0], SHADES);
        for (level, rings) in levels.iter_mut().enumerate() {
            // A speck of a few samples would not show.
            rings.retain(|ring| ring.len() > 12);
            rings.iter_mut().flatten().for_each(|point| *point = on_page(*point));
            svg.area(
                rings,
                1.0 / FINE,
                &format!("fill=\"{}\"", colour::surface(level as f64 / (SHADES - 1) as f64)),
            );
        }
        svg.area(&levels[0], 1.0 / FINE, &format!("fill=\"none\" {}", stroke(&colour::surface(0.0), 1.0)));
        svg
    }

    /// Where a point is on the page, and whether it is in sight.
    pub fn look(&self, point: Vector) -> (Point, bool) {
        let [x, y, depth] = self.project(point);
        // Near an outline the surface is steep, so the samples all around are asked.
        let is_clear = |(dx, dy): (f64, f64)| {
            let is_within = (0.0..self.size[0] as f64).contains(&(x + dx))
                && (0.0..self.size[1] as f64).contains(&(y + dy));
            !is_within
                || self.depths[(y + dy) as usize * self.size[0] + (x + dx) as usize] <= depth as f32 + SKIN
        };
        (on_page([x, y]), [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (1.0, 1.0)].into_iter().any(is_clear))
    }

    /// The parts of lines on the surface. Each breaks off at a point that is not finite.
    pub fn parts(&self, lines: &[Vec<Vector>]) -> Parts {
        let mut parts = Parts::default();
        for line in lines.iter().flat_map(|line| line.split(|point| !is_finite(point))) {
            // A line goes behind an outline between two of its points, so it is looked at every pixel.
            let points = line.windows(2).flat_map(|ends| {
                let steps = (length(minus(ends[1], ends[0])) * self.scale / FINE).clamp(1.0, WIDTH) as usize;
                (0..=steps).map(move |i| between(ends[0], ends[1], i as f64 / steps as f64))
            });
            let looks: Vec<_> = points.map(|point| self.look(point)).collect();
            for run in looks.chunk_by(|one, next| one.1 == next.1) {
                let side = if run[0].1 { &mut parts.seen } else { &mut parts.hidden };
                side.push(run.iter().map(|look| look.0).collect());
            }
        }
        parts
    }

    /// In samples: rightward, downward and toward the viewer.
    fn project(&self, point: Vector) -> Vector {
        let [x, y, z] = minus(self.basis.map(|axis| dot(axis, point)), self.centre).map(|x| x * self.scale);
        [self.size[0] as f64 / 2.0 + x, self.size[1] as f64 / 2.0 - y, z]
    }

    fn paint(&mut self, triangle: &[Vertex; 3]) {
        let corners @ [a, b, c] = triangle.map(|vertex| self.project(vertex.position));
        let [x, y, z] = unit(cross(minus(b, a), minus(c, a)));
        // Both sides of the surface are lit alike, so each normal is turned to the side that is seen.
        let face = [x, -y, z].map(|part| part * z.signum());
        let shades = triangle.map(|vertex| {
            let normal = self.basis.map(|axis| dot(axis, vertex.normal));
            shade(if is_finite(&normal) {
                normal.map(|part| part * dot(normal, face).signum())
            } else {
                face
            })
        });
        let area = |p: Vector, q: Vector, x: f64, y: f64| (p[0] - x) * (q[1] - y) - (p[1] - y) * (q[0] - x);
        let whole = area(a, b, c[0], c[1]);
        let [columns, rows, _] = bounds(corners).map(|[low, high]| low.ceil() as usize..=high as usize);
        for (row, column) in rows.flat_map(|row| columns.clone().map(move |column| (row, column))) {
            let weights =
                [(b, c), (c, a), (a, b)].map(|(p, q)| area(p, q, column as f64, row as f64) / whole);
            let (depth, i) = (dot(weights, [a[2], b[2], c[2]]) as f32, row * self.size[0] + column);
            if weights.iter().all(|weight| (-1e-9..=1.0 + 1e-9).contains(weight)) && depth > self.depths[i] {
                (self.depths[i], self.shades[i]) = (depth, dot(weights, shades).max(0.0) as f32);
            }
        }
    }
}

/// The directions right, up and toward a viewer at this longitude and latitude, in degrees.
pub fn basis(view: [f64; 2]) -> [Vector; 3] {
    let [(sin, cos), (rise, run)] = view.map(|angle| angle.to_radians().sin_cos());
    let (right, toward) = ([-sin, cos, 0.0], [run * cos, run * sin, rise]);
    [right, cross(toward, right), toward]
}

/// Light that wraps round into the shadow, and fades toward an outline so that the outline shows.
fn shade(normal: Vector) -> f64 {
    let lit = (0.5 + 0.5 * dot(normal, LIGHT)).powi(2);
    SHADES as f64 * (0.75 * lit + 0.27 * normal[2].max(0.0))
}

fn on_page([x, y]: Point) -> Point {
    [x / FINE, HEAD + y / FINE]
}
