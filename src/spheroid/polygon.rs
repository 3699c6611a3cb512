//! The length of a chain of geodesics, and the area of a ring of them.

use super::measures::Edge;
use super::shape::Spheroid;
use super::wanted::Wanted;
use crate::{Error, Position};

/// Edges are solved this many at a time, so that a large polygon needs little memory.
const EDGES: usize = 512;

/// The size of a polygon whose sides are shortest geodesics.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Polygon {
    /// The length of its boundary.
    pub perimeter: f64,
    /// The area of the smaller of the two parts into which it divides the surface: positive if the
    /// vertices run anticlockwise about that part, and negative if they run clockwise.
    pub area: f64,
}

impl Spheroid {
    /// The perimeter and the area of the ring through `vertices`, whose first need not be repeated.
    ///
    /// It may cross the antimeridian, and enclose or touch a pole. If it crosses itself, each loop
    /// counts with its own sign. For the area on its left, whatever the size, take
    /// `area.rem_euclid(spheroid.surface_area())`.
    ///
    /// # Errors
    /// A latitude beyond ±90°, or a value that is not finite.
    pub fn polygon(&self, vertices: &[Position]) -> Result<Polygon, Error> {
        let (mut perimeter, mut area, mut winding) = (Sum::default(), Sum::default(), 0.0);
        let mut add = |start, end, answer: [f64; 3]| {
            let edge = Edge::new(self, start, end, answer);
            perimeter.add(answer[0]);
            area.add(-edge.area(self));
            winding += edge.ends.lambda.get() / 360.0;
        };
        self.each_edge(vertices, &mut add)?;
        if let (Some(&first), Some(&last)) = (vertices.first(), vertices.last()) {
            self.each_edge(&[last, first], &mut add)?;
        }
        // The edges measure from the equator, so a ring about the axis lacks a hemisphere.
        let whole = self.surface_area();
        area.add((winding.round() % 2.0).abs() * whole / 2.0);
        area.add(-whole * (area.value() / whole).round_ties_even());
        Ok(Polygon { perimeter: perimeter.value(), area: area.value() })
    }

    /// The length of the open chain of shortest lines through `vertices`.
    ///
    /// # Errors
    /// A latitude beyond ±90°, or a value that is not finite.
    pub fn polyline_length(&self, vertices: &[Position]) -> Result<f64, Error> {
        let mut length = Sum::default();
        vertices.first().map_or(Ok(()), |vertex| vertex.check())?;
        self.each_edge(vertices, &mut |_, _, [distance, ..]| length.add(distance))?;
        Ok(length.value())
    }

    fn each_edge(
        &self,
        vertices: &[Position],
        visit: &mut dyn FnMut(Position, Position, [f64; 3]),
    ) -> Result<(), Error> {
        let (ends, mut answers) = (vertices.get(1..).unwrap_or_default(), Vec::new());
        for (starts, ends) in vertices.chunks(EDGES).zip(ends.chunks(EDGES)) {
            self.solve_inverses(Wanted::HalfOmega, &starts[..ends.len()], ends, &mut answers, |answer| {
                answer
            });
            for ((&start, &end), &answer) in starts.iter().zip(ends).zip(&answers) {
                visit(start, end, answer?);
            }
        }
        Ok(())
    }
}

/// A sum that keeps what rounding drops (Neumaier): the areas under a polygon's edges nearly cancel.
#[derive(Default)]
struct Sum {
    rounded: f64,
    dropped: f64,
}

impl Sum {
    fn add(&mut self, term: f64) {
        let (large, small) =
            if self.rounded.abs() < term.abs() { (term, self.rounded) } else { (self.rounded, term) };
        self.rounded = large + small;
        self.dropped += small - (self.rounded - large);
    }

    fn value(&self) -> f64 {
        self.rounded + self.dropped
    }
}
