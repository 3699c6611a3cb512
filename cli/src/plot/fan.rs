//! A fan of geodesics from one point, in space or in the surface's chart.

use std::f64::consts::{PI, TAU};

use super::colour::{self, INK};
use super::frame::{Frame, check_extent};
use super::level_set;
use super::mesh::{self, Mesh};
use super::numbers::{self, label, multiples, round_step};
use super::scene::Scene;
use super::start::{self, Start};
use super::svg::{shortened, stroke};
use super::trace::{BUDGET, trace};
use super::vector::{Point, Range, Vector, bounds, is_finite, length, minus, padded};
use crate::failure::Failure;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    pub start: start::Arguments,

    /// The number of geodesics
    #[arg(long, value_name = "N", default_value_t = 36, value_parser = clap::value_parser!(u16).range(1..=360))]
    count: u16,

    /// The first and the last direction θ, in radians [default: all round]
    #[arg(long, value_name = "FIRST,LAST", allow_hyphen_values = true, value_parser = numbers::pair)]
    directions: Option<[f64; 2]>,

    /// The part of the surface to show; give it once for each coordinate [default: all, or about the fan]
    #[arg(long, value_name = "LOW,HIGH", allow_hyphen_values = true, value_parser = numbers::range)]
    window: Vec<Range>,

    /// The viewer's longitude and latitude about the z axis, in degrees [default: above the start's side]
    #[arg(long, value_name = "LON,LAT", allow_hyphen_values = true, value_parser = numbers::pair)]
    view: Option<[f64; 2]>,

    /// Draw in the chart even if there is an embedding
    #[arg(long, conflicts_with = "view")]
    chart: bool,
}

struct Fan<'a> {
    arguments: &'a Arguments,
    start: Start,
    /// The rays along each geodesic.
    paths: Vec<Vec<Vec<f64>>>,
}

pub fn draw(arguments: &Arguments) -> Result<String, Failure> {
    let start = arguments.start.start()?;
    let is_in_space = start.kernel.position(&start.point).is_some() && !arguments.chart;
    if !arguments.window.is_empty() && arguments.window.len() != start.point.len() {
        return Err(Failure::new(format!(
            "give --window once for each of {}",
            start.surface.coordinates().join(", ")
        )));
    } else if arguments.chart && start.point.len() == 3 {
        return Err(Failure::new("--chart: an implicit surface has no chart"));
    } else if arguments.view.is_some() && !is_in_space {
        return Err(Failure::new("--view: a surface with no embedding is drawn flat, in its chart"));
    }
    let place =
        |ray: &[f64]| start.kernel.position(ray).filter(|_| is_in_space).unwrap_or([ray[0], ray[1], 0.0]);
    let budget = &mut { BUDGET };
    let paths =
        arguments.thetas().map(|theta| trace(&start, theta, place, budget)).collect::<Result<_, _>>()?;
    let fan = Fan { arguments, start, paths };
    if is_in_space { fan.in_space() } else { fan.in_chart() }
}

impl Arguments {
    fn thetas(&self) -> impl Iterator<Item = f64> {
        let count = f64::from(self.count);
        // Half a step aside, since a geodesic along a coordinate line often runs into a pole of the chart.
        let [first, last] = self.directions.unwrap_or([PI / count, TAU - PI / count]);
        (0..self.count).map(move |i| first + (last - first) * f64::from(i) / (count - 1.0).max(1.0))
    }
}

impl Fan<'_> {
    fn heading(&self) -> [String; 2] {
        let (count, length, place) = (self.paths.len(), label(self.start.length, 6), self.start.place());
        let geodesics = if count == 1 { "1 geodesic".into() } else { format!("{count} geodesics") };
        [
            format!("Geodesics on {}", self.start.name()),
            format!("{geodesics} of length {length} from {place}"),
        ]
    }

    fn stroke(&self, path: usize, width: f64) -> String {
        let share = (path as f64 + 0.5) / self.paths.len() as f64;
        // A whole turn ends in the colour with which it began.
        let share = if self.arguments.directions.is_some() { share } else { 1.0 - (2.0 * share - 1.0).abs() };
        stroke(&colour::line(share), width)
    }

    /// The window that was asked for, or else the one that `choose` makes of the fan's own extent.
    fn window<const N: usize>(
        &self,
        choose: impl FnOnce([Range; N]) -> [Range; N],
    ) -> Result<[Range; N], Failure> {
        let points = self.paths.iter().flatten().filter_map(|ray| ray.first_chunk().copied());
        let window =
            self.arguments.window[..].try_into().unwrap_or_else(|_| choose(padded(bounds(points), 0.05)));
        check_extent(&window).map(|()| window)
    }

    fn in_chart(&self) -> Result<String, Failure> {
        let (frame, [title, caption]) = (Frame::around(self.window(|extent| extent)?)?, self.heading());
        let mut svg = frame.page(&title, &caption);
        let [first, second] = [0, 1].map(|i| shortened(self.start.surface.coordinates()[i]));
        frame.draw(&mut svg, [&first, &second], frame.round_ticks());
        svg.clipped(frame.edges, |svg| {
            for (i, path) in self.paths.iter().enumerate() {
                svg.lines(&[frame.line(path.iter().map(|ray| [ray[0], ray[1]]))], &self.stroke(i, 1.5));
            }
            let origin = frame.place([self.start.point[0], self.start.point[1]]);
            if is_finite(&origin) {
                svg.circle(origin, 4.0, &marker());
            }
        });
        Ok(svg.finish())
    }

    fn in_space(&self) -> Result<String, Failure> {
        let (mesh, grid) =
            if self.start.point.len() == 3 { (self.implicit()?, Vec::new()) } else { self.embedded()? };
        let origin = self.position(&self.start.point);
        let centre =
            bounds(mesh.iter().map(|triangle| triangle[0].position)).map(|[low, high]| (low + high) / 2.0);
        let [x, y, _] = minus(origin, centre);
        let scene = Scene::new(&mesh, self.arguments.view.unwrap_or([y.atan2(x).to_degrees() + 25.0, 32.0]))?;
        let [title, caption] = self.heading();
        let mut svg = scene.page(&title, &caption, 8.0);
        svg.lines(&scene.parts(&grid).seen, &(stroke(INK, 0.5) + " opacity=\".16\""));
        let shown = |ray: &Vec<f64>| if self.is_in_window(ray) { self.position(ray) } else { [f64::NAN; 3] };
        let parts: Vec<_> =
            self.paths.iter().map(|path| scene.parts(&[path.iter().map(shown).collect()])).collect();
        for (i, parts) in parts.iter().enumerate() {
            svg.lines(&parts.hidden, &(self.stroke(i, 0.8) + " opacity=\".14\""));
        }
        for (i, parts) in parts.iter().enumerate() {
            svg.lines(&parts.seen, &self.stroke(i, 1.5));
        }
        if let (point, true) = scene.look(shown(&self.start.point))
            && self.is_in_window(&self.start.point)
        {
            svg.circle(point, 4.0, &marker());
        }
        Ok(svg.finish())
    }

    fn position(&self, ray: &[f64]) -> Vector {
        self.start.kernel.position(ray).unwrap_or([f64::NAN; 3])
    }

    fn is_in_window(&self, ray: &[f64]) -> bool {
        self.arguments.window.iter().zip(ray).all(|([low, high], x)| (low..=high).contains(&x))
    }

    fn implicit(&self) -> Result<Mesh, Failure> {
        let level = |point: Vector| self.start.kernel.level(&point).unwrap_or([f64::NAN; 4]);
        Ok(level_set::mesh(&level, self.window(|extent| level_set::enclosure(&level, extent))?))
    }

    /// The mesh, and its coordinate lines.
    fn embedded(&self) -> Result<(Mesh, Vec<Vec<Vector>>), Failure> {
        let position = |point: Point| self.position(&point);
        let periods = [0, 1].map(|i| self.period(i));
        let window =
            self.window(|extent| [0, 1].map(|i| periods[i].map_or(extent[i], |period| [0.0, period])))?;
        let lines =
            [0, 1].map(|i| match periods[i].filter(|period| window[i][1] - window[i][0] <= *period) {
                Some(_) => multiples(window[i], TAU / 24.0).collect(),
                None => multiples(window[i], round_step(window[i], 20.0)).collect(),
            });
        Ok((mesh::patch(position, window), mesh::coordinate_lines(position, window, lines)))
    }

    /// After one turn or two of a coordinate that is an angle, the surface closes.
    fn period(&self, coordinate: usize) -> Option<f64> {
        let moved = |aside: f64, shift: f64| {
            self.position(
                &[0, 1].map(|i| self.start.point[i] + aside + if i == coordinate { shift } else { 0.0 }),
            )
        };
        let closes = |period: f64, aside: f64| {
            let from = moved(aside, 0.0);
            length(minus(moved(aside, period), from)) < 1e-9 * length(minus(moved(aside, 1.0), from))
        };
        [TAU, 2.0 * TAU].into_iter().find(|&period| closes(period, 0.0) && closes(period, 0.01))
    }
}

fn marker() -> String {
    format!("fill=\"#fff\" {}", stroke(INK, 1.5))
}
