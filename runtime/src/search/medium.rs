//! What the search needs of a surface, in a form that is the same for a chart and an implicit surface.

use std::ops::ControlFlow;

use super::super::error::{PathError, require_finite};
use super::super::inverse::{self, Geometry, Line};
use super::super::path::{Course, End, Paths, Piece, Stop};
use super::super::program::{Formula, Part, Watch};
use super::super::vector::{dot, norm};

/// Coordinates, or a change of them. In a chart the third is zero.
pub type Point = [f64; 3];

/// A place on a geodesic from the source.
#[derive(Clone, Copy, Debug, Default)]
pub struct Mark {
    /// The length from the source.
    pub s: f64,
    pub point: Point,
    /// θ and two zeros, or a unit vector.
    pub direction: [f64; 3],
    /// The reduced length m, by which a turn at the source moves this place across, and dm/ds.
    pub field: [f64; 2],
}

/// The metric at one place, for measuring changes of the coordinates.
#[derive(Clone, Copy, Debug, Default)]
pub struct Ruler {
    /// They give a change's parts along a ray, across it, and off the surface.
    pub rows: [Point; 3],
    /// The most that each coordinate changes in a unit of length.
    pub rates: Point,
}

impl Ruler {
    #[inline]
    pub fn parts(&self, from: Point, to: Point) -> [f64; 3] {
        let change = [to[0] - from[0], to[1] - from[1], to[2] - from[2]];
        [dot(self.rows[0], change), dot(self.rows[1], change), dot(self.rows[2], change)]
    }

    pub fn distance(&self, from: Point, to: Point) -> f64 {
        norm(self.parts(from, to))
    }

    /// The length that one rounding of `point` may amount to.
    pub fn grain(&self, point: Point) -> f64 {
        f64::EPSILON * self.rows.iter().map(|row| dot(row.map(f64::abs), point.map(f64::abs))).sum::<f64>()
    }
}

/// A [`Geometry`] whose rays can be kept as marks.
pub trait Marked: Geometry {
    fn ray(mark: &Mark) -> Self::Ray;

    /// A mark with no length and no field.
    fn mark(ray: Self::Ray) -> Mark;

    fn ruler_at(&self, ray: Self::Ray) -> Ruler;
}

/// A [`Marked`] geometry with its types hidden, so that the search is compiled once.
pub trait Shape {
    /// The mark from which directions at `point` are counted.
    fn origin(&self, point: Point) -> Result<Mark, PathError>;

    fn ruler(&self, mark: &Mark) -> Ruler;

    /// The angle from the direction of `mark`, carried parallel to itself, to that of the nearby `other`.
    fn angle(&self, mark: &Mark, other: &Mark) -> f64;

    /// `mark` carried `across` and turned.
    fn shifted(&self, mark: &Mark, across: f64, turn: f64) -> Option<Mark>;

    /// The line to `target` near the one of `length` from `start`, by multiple shooting.
    fn polish(&self, start: &Mark, length: f64, target: Point) -> Option<Line<Mark>>;
}

fn point_of<G: Marked>(point: Point) -> G::Point {
    G::point(G::ray(&Mark { point, ..Mark::default() }))
}

impl<G: Marked> Shape for G {
    fn origin(&self, point: Point) -> Result<Mark, PathError> {
        self.any_ray(point_of::<G>(point)).map(G::mark)
    }

    fn ruler(&self, mark: &Mark) -> Ruler {
        self.ruler_at(G::ray(mark))
    }

    fn angle(&self, mark: &Mark, other: &Mark) -> f64 {
        self.turn(G::ray(mark), G::ray(other))
    }

    fn shifted(&self, mark: &Mark, across: f64, turn: f64) -> Option<Mark> {
        let (ray, _) = self.moved(G::ray(mark), across, turn)?;
        Some(Mark { s: mark.s, field: mark.field, ..G::mark(ray) })
    }

    fn polish(&self, start: &Mark, length: f64, target: Point) -> Option<Line<Mark>> {
        inverse::polish(self, G::ray(start), length, point_of::<G>(target)).map(|line| line.map(G::mark))
    }
}

/// A geodesic to follow from a mark, until its length from the source is `to`.
#[derive(Clone, Copy)]
pub struct Trip {
    pub from: Mark,
    pub to: f64,
}

/// How a trip ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fate {
    Arrived,
    LeftDomain,
    /// At a singular point or the edge of the chart, or because it was stopped.
    Lost,
}

/// Whether a trip ends at the edge of the surface's domain.
#[derive(Clone, Copy, PartialEq)]
pub enum Edge {
    Stops,
    Ignored,
}

/// A surface to search.
pub struct Medium<'a> {
    pub shape: Box<dyn Shape + 'a>,
    /// The flow of a ray with its Jacobi field, within the domain.
    pub course: Course<'a>,
    /// For each coordinate its period, or zero.
    pub periods: Point,
}

impl<'a> Medium<'a> {
    /// The same surface with a file's domain and periods.
    pub fn within(mut self, domain: Option<Part<'a, Watch>>, periods: Part<Formula>) -> Self {
        let [count, _] = self.sizes();
        periods.evaluate(&[], &mut self.periods[..count]);
        Self { course: Course { domain, ..self.course }, periods: self.periods.map(f64::abs), ..self }
    }

    /// The numbers in a point, and in a direction.
    fn sizes(&self) -> [usize; 2] {
        if self.course.flow.program.positions == 2 { [2, 1] } else { [3, 3] }
    }

    /// The state of the flow at `mark`. It starts with the ray as a user has it.
    pub fn state(&self, mark: &Mark) -> [f64; 8] {
        let (Mark { point: [x, y, z], direction: [a, b, c], field: [m, slope], .. }, sizes) =
            (*mark, self.sizes());
        if sizes[0] == 2 { [x, y, a, m, slope, 0.0, 0.0, 0.0] } else { [x, y, z, a, b, c, m, slope] }
    }

    /// The mark from which directions at `point` are counted, if that is a valid point of the domain.
    pub fn place(&self, point: Point) -> Result<Mark, PathError> {
        require_finite("a coordinate", &point)?;
        let from = self.shape.origin(point)?;
        let is_outside = self.course.domain.is_some() && self.leaves_domain(Trip { from, to: 0.0 });
        if is_outside { Err(PathError::OutsideDomain) } else { Ok(from) }
    }

    pub fn leaves_domain(&self, trip: Trip) -> bool {
        self.follow(&[trip], Edge::Stops, &mut |_, _| true)[0] == Fate::LeftDomain
    }

    /// Follows all of `trips`. `see` gets the end of each step of each, and stops that trip by `false`.
    pub fn follow(&self, trips: &[Trip], edge: Edge, see: &mut dyn FnMut(usize, &Mark) -> bool) -> Vec<Fate> {
        let mut journey = Journey { medium: self, trips, see, fates: vec![Fate::Lost; trips.len()] };
        let domain = self.course.domain.filter(|_| edge == Edge::Stops);
        Course { domain, ..self.course }.follow(&mut journey);
        journey.fates
    }
}

/// Trips, as paths of the flow.
struct Journey<'a> {
    medium: &'a Medium<'a>,
    trips: &'a [Trip],
    see: &'a mut dyn FnMut(usize, &Mark) -> bool,
    fates: Vec<Fate>,
}

impl Paths for Journey<'_> {
    fn count(&self) -> usize {
        self.trips.len()
    }

    fn start(&mut self, row: usize, state: &mut [f64]) -> Result<f64, PathError> {
        let Trip { from, to } = &self.trips[row];
        let given = self.medium.state(from);
        state.iter_mut().enumerate().for_each(|(i, x)| *x = given.get(i).copied().unwrap_or(0.0));
        Ok(to - from.s)
    }

    fn finish(&mut self, row: usize, end: End) {
        self.fates[row] = match end.outcome {
            Ok(Stop::Arrived) => Fate::Arrived,
            Err(PathError::OutsideDomain | PathError::LeftDomain { .. }) => Fate::LeftDomain,
            _ => Fate::Lost,
        };
    }

    fn is_watching(&self) -> bool {
        true
    }

    fn watch(&mut self, row: usize, piece: &Piece) -> ControlFlow<()> {
        let (Trip { from, to }, [n, d]) = (&self.trips[row], self.medium.sizes());
        let mark = Mark {
            s: if piece.to == to - from.s { *to } else { from.s + piece.to },
            point: std::array::from_fn(|i| if i < n { piece.end(i) } else { 0.0 }),
            direction: std::array::from_fn(|i| if i < d { piece.end(n + i) } else { 0.0 }),
            field: [piece.end(n + d), piece.end(n + d + 1)],
        };
        if (self.see)(row, &mark) { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }
}

/// The point from which a search starts.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub medium: &'a Medium<'a>,
    pub origin: Mark,
}

impl Source<'_> {
    /// The start of the ray that leaves at `angle`.
    pub fn ray(&self, angle: f64) -> Mark {
        let turned = self.medium.shape.shifted(&self.origin, 0.0, angle).unwrap_or(self.origin);
        Mark { s: 0.0, field: [0.0, 1.0], ..turned }
    }
}

/// `point`, moved by whole periods to where it is nearest to `near`.
pub fn nearest_image(point: Point, near: Point, periods: Point) -> Point {
    std::array::from_fn(|i| match periods[i] {
        period if period > 0.0 => point[i] + ((near[i] - point[i]) / period).round() * period,
        _ => point[i],
    })
}

/// The largest share of its period by which a coordinate differs between two points.
pub fn share_of_period(from: Point, to: Point, periods: Point) -> f64 {
    (0..3).filter(|&i| periods[i] > 0.0).map(|i| (to[i] - from[i]).abs() / periods[i]).fold(0.0, f64::max)
}
