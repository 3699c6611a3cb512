//! A space as the ground of a picture: where its points are drawn, and how much of it is shown.

use std::f64::consts::TAU;

use boaga_codegen::Events;

use super::boundary;
use super::colour::{FAINT_INK, INK};
use super::extent::{self, Window};
use super::frame::check_extent;
use super::numbers;
use super::seams::Seams;
use super::start::Start;
use super::svg::stroke;
use super::vector::{Point, Range, Vector, bounds, is_finite, length, minus, padded, spaced};
use crate::failure::Failure;

/// A surface is not shown whole if it is this many times as large as the lines on it.
const MAX_DWARFING: f64 = 25.0;

/// How many times the lines' width away an edge is looked for: that of a domain, and that of a formula
/// with no value beyond it, which further out would only be an overflow.
const DOMAIN_REACH: f64 = 1e4;
const FORMULA_REACH: f64 = 4.0;

#[derive(clap::Args)]
#[group(id = "stage")]
pub struct Arguments {
    /// What to show; once for each axis of a flat picture, or for each coordinate of a shaded surface
    /// [default: all, or about the lines]
    #[arg(long, value_name = "LOW,HIGH", allow_hyphen_values = true, value_parser = numbers::range)]
    pub window: Vec<Range>,

    /// The viewer's longitude and latitude about the z axis, in degrees [default: facing the start]
    #[arg(long, value_name = "LON,LAT", allow_hyphen_values = true, value_parser = numbers::pair)]
    pub view: Option<[f64; 2]>,

    /// Draw in the chart even if there is an embedding or a view
    #[arg(long, conflicts_with = "view")]
    chart: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// Two of the coordinates are the axes.
    Chart,
    /// The file's view has two expressions.
    Plane,
    /// It has three, for more than two coordinates: the lines are seen from one side, with no surface.
    Space,
    Shaded,
}

pub struct Stage<'a> {
    pub start: &'a Start,
    pub arguments: &'a Arguments,
    pub kind: Kind,
    pub seams: Seams,
}

/// What is drawn on a stage. Its points are given by their coordinates.
pub struct Drawing<'a> {
    pub title: String,
    pub caption: String,
    /// Each with its colour.
    pub lines: Vec<(Vec<Vec<f64>>, String)>,
    pub dots: Vec<Vec<f64>>,
    pub events: &'a Events,
}

/// Curves of one style.
pub type Landmark = (Vec<Vec<Vector>>, String);

impl<'a> Stage<'a> {
    pub fn new(start: &'a Start, arguments: &'a Arguments) -> Result<Self, Failure> {
        let (n, names) = (start.point.len(), start.surface.coordinates());
        let position = || start.kernel.position(&start.point).map(Vec::from);
        let kind = match start.kernel.view(&start.point).or_else(position).map(|place| place.len()) {
            _ if start.is_implicit() && arguments.chart => {
                return Err(Failure::new("--chart: an implicit surface has no chart"));
            }
            _ if start.is_implicit() => Kind::Shaded,
            Some(2) if !arguments.chart => Kind::Plane,
            Some(_) if !arguments.chart && n == 2 => Kind::Shaded,
            Some(_) if !arguments.chart => Kind::Space,
            _ => Kind::Chart,
        };
        let axes = match kind {
            Kind::Chart => start.plane().map(|i| names[i]).into(),
            Kind::Plane | Kind::Space => vec!["the picture's width", "its height"],
            Kind::Shaded => names,
        };
        if !arguments.window.is_empty() && arguments.window.len() != axes.len() {
            return Err(Failure::new(format!("give --window once for each of {}", axes.join(", "))));
        } else if arguments.view.is_some() && matches!(kind, Kind::Chart | Kind::Plane) {
            return Err(Failure::new("--view: with no embedding or view in space, a surface is drawn flat"));
        }
        let mut stage = Self { start, arguments, kind, seams: Seams(Vec::new()) };
        let declared = start.kernel.periods().into_iter().enumerate();
        stage.seams = Seams(declared.map(|(i, period)| stage.turn(i, stage.period(i, period)?)).collect());
        Ok(stage)
    }

    pub fn draw(&self, mut drawing: Drawing) -> Result<String, Failure> {
        for (line, _) in &mut drawing.lines {
            *line = self.seams.wrapped(line)?;
        }
        for dot in &mut drawing.dots {
            *dot = self.seams.wrapped(std::slice::from_ref(dot))?.remove(0);
        }
        if self.kind == Kind::Shaded { self.shaded(&drawing) } else { self.flat(&drawing) }
    }

    /// Where `point` is drawn. In a flat picture the third part is 0.
    pub fn place(&self, point: &[f64]) -> Vector {
        let ([a, b], kernel) = (self.start.plane(), &self.start.kernel);
        if self.kind == Kind::Chart {
            return [point[a], point[b], 0.0];
        }
        let in_view = kernel.view(point).map(|view| [view[0], view[1], view.get(2).copied().unwrap_or(0.0)]);
        in_view.or_else(|| kernel.position(point)).unwrap_or([f64::NAN; 3])
    }

    /// [`Self::place`], or NaN outside the domain.
    pub fn place_inside(&self, point: &[f64]) -> Vector {
        if self.start.margin(point) > 0.0 { self.place(point) } else { [f64::NAN; 3] }
    }

    /// The start, with these values for the two coordinates of its plane.
    pub fn in_slice(&self, values: Point) -> Vec<f64> {
        let mut point = self.start.point.clone();
        self.start.plane().into_iter().zip(values).for_each(|(i, x)| point[i] = x);
        point
    }

    /// The `declared` period. But one or two of that, or of 2π, come first if the picture closes after them.
    fn period(&self, coordinate: usize, declared: Option<f64>) -> Option<f64> {
        let moved = |aside: f64, shift: f64| {
            let mut point: Vec<f64> = self.start.point.iter().map(|x| x + aside).collect();
            point[coordinate] += shift;
            self.place(&point)
        };
        let closes = |period: f64, aside: f64| {
            let away = |shift: f64| length(minus(moved(aside, shift), moved(aside, 0.0)));
            away(period) < 1e-9 * away(period / TAU)
        };
        let mut periods = declared.into_iter().chain([TAU]).flat_map(|period| [period, 2.0 * period]);
        periods.find(|&period| closes(period, 0.0) && closes(period, 0.01)).or(declared)
    }

    /// The one period of a coordinate to show, unless more was asked for.
    fn turn(&self, coordinate: usize, period: f64) -> Option<Range> {
        let axis = match self.kind {
            Kind::Chart => self.start.plane().iter().position(|&i| i == coordinate),
            Kind::Plane | Kind::Space => None,
            Kind::Shaded => Some(coordinate),
        };
        let middle = match axis.and_then(|axis| self.arguments.window.get(axis)) {
            Some([low, high]) if high - low > period => return None,
            Some([low, high]) => (low + high) / 2.0,
            None => (2.0 * self.start.point[coordinate] / period).round() * period / 2.0,
        };
        Some([middle - period / 2.0, middle + period / 2.0])
    }

    /// The part of the start's plane to show: all that is closed or bounded, and else what the lines cover.
    pub fn window(&self, drawing: &Drawing) -> Result<Window, Failure> {
        let (plane, open) = (self.start.plane(), [[false; 2]; 2]);
        if let (Ok(ranges), Kind::Chart | Kind::Shaded) = (self.arguments.window[..].try_into(), self.kind) {
            return check_extent(&self.arguments.window).map(|()| Window { ranges, is_closed: open });
        }
        let inner = padded(bounds(drawing.points().map(|point| plane.map(|i| point[i]))), 0.05);
        check_extent(&inner)?;
        let has_domain = self.start.margin(&self.start.point).is_finite();
        let whole = extent::whole(
            |values| is_finite(&self.place_inside(&self.in_slice(values))),
            (plane.map(|i| self.start.point[i]), inner),
            plane.map(|i| self.seams.0[i]),
            if has_domain { DOMAIN_REACH } else { FORMULA_REACH },
        );
        let size = |ranges: [Range; 2]| length(self.reach(ranges).map(|[low, high]| high - low));
        let is_dwarfing = size(whole.ranges) > MAX_DWARFING * size(inner) && self.kind != Kind::Space;
        Ok(if is_dwarfing { Window { ranges: inner, is_closed: open } } else { whole })
    }

    /// The bounds of the places of a rectangle of the start's plane.
    pub fn reach(&self, [first, second]: [Range; 2]) -> [Range; 3] {
        let lattice = spaced(first, 72).flat_map(|x| spaced(second, 72).map(move |y| [x, y]));
        bounds(lattice.map(|values| self.place_inside(&self.in_slice(values))))
    }

    /// The curves within `window` on which `function` changes its sign.
    pub fn curves(&self, function: impl Fn(&[f64]) -> f64, window: [Range; 2]) -> Vec<Vec<Vector>> {
        let curves = boundary::curves(|values| function(&self.in_slice(values)), window);
        let placed = |values: Point| self.place(&self.in_slice(values));
        curves.into_iter().map(|curve| curve.into_iter().map(placed).collect()).collect()
    }

    /// Where the metric's creases and the drawing's events cross `window`.
    pub fn landmarks(&self, drawing: &Drawing, window: [Range; 2]) -> Result<Vec<Landmark>, Failure> {
        let (kernel, mut landmarks) = (&self.start.kernel, Vec::new());
        for (events, style) in
            [(&kernel.creases(), stroke(FAINT_INK, 1.25)), (drawing.events, stroke(INK, 2.5))]
        {
            for signal in kernel.signals(events)? {
                let inside =
                    |point: &[f64]| if self.start.margin(point) > 0.0 { signal(point) } else { f64::NAN };
                landmarks.push((self.curves(inside, window), style.clone()));
            }
        }
        Ok(landmarks)
    }
}

impl Drawing<'_> {
    pub fn points(&self) -> impl Iterator<Item = &Vec<f64>> {
        self.lines.iter().flat_map(|(line, _)| line).chain(&self.dots)
    }
}

pub fn dot_style() -> String {
    format!("fill=\"#fff\" {}", stroke(INK, 1.5))
}
