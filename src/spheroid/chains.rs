//! Sums over the edges of many chains of vertices, open or closed.
//!
//! The edges of all the chains are solved a block at a time, so that small chains share vectors and a large
//! one needs no memory.

use std::mem;
use std::ops::Range;

use boaga_runtime::error::PathError;
use boaga_runtime::simd::plain;

use super::inverse::row;
use super::shape::Spheroid;
use super::wanted::Wanted;
use crate::angle::two_sum;
use crate::batch::BLOCK;
use crate::{Error, Position};

/// The size of a polygon whose sides are shortest geodesics.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Polygon {
    /// The length of its boundary.
    pub perimeter: f64,
    /// The area of the smaller of the two parts into which it divides the surface: positive if the
    /// vertices run anticlockwise about that part, and negative if they run clockwise.
    pub area: f64,
}

/// Chain i has the vertices from `offsets[i]` up to `offsets[i + 1]`.
pub struct Chains<'a, Vertex> {
    /// Gives the vertex with an index below `count`.
    pub vertex: Vertex,
    pub count: usize,
    pub offsets: &'a [usize],
    /// Whether an edge leads back from the last vertex to the first. An open chain has the area 0.
    pub is_closed: bool,
}

impl<Vertex: Fn(usize) -> Position> Chains<'_, Vertex> {
    /// Gives `put` the result of each chain in turn.
    pub fn measure(&self, spheroid: &Spheroid, put: &mut dyn FnMut(Result<Polygon, Error>)) {
        let (whole, mut done) = (spheroid.surface_area(), 0);
        let mut finish = |totals: Totals| {
            let area = if self.is_closed { totals.enclosed(whole) } else { 0.0 };
            put(self.checked(done, Polygon { perimeter: totals.length.value(), area }));
            done += 1;
        };
        let wanted = if self.is_closed { Wanted::Area } else { Wanted::Nothing };
        let mut edges = Edges::new(spheroid, wanted, &mut finish);
        for chain in 1..self.offsets.len() {
            let mut range = self.range(chain - 1).unwrap_or(0..0);
            // Every chain gets an edge, if only one of no length, so that its vertex is checked and its end marked.
            let returns = self.is_closed || range.len() < 2;
            let first = range.next().map_or(Position::default(), &self.vertex);
            let last = range.map(&self.vertex).fold(first, |start, end| edges.push(start, end));
            if returns {
                edges.push(last, first);
            }
            edges.ends_chain[edges.count - 1] = true;
        }
        edges.solve();
    }

    fn range(&self, chain: usize) -> Result<Range<usize>, Error> {
        let (start, end) = (self.offsets[chain], self.offsets[chain + 1]);
        Error::require(start <= end, "offset", end as f64, "at least the one before it")?;
        Error::require(end <= self.count, "offset", end as f64, "within the vertices")?;
        Ok(start..end)
    }

    /// An edge that fails is NaN, and so is the length of its chain.
    fn checked(&self, chain: usize, size: Polygon) -> Result<Polygon, Error> {
        let range = self.range(chain)?;
        if size.perimeter.is_finite() {
            return Ok(size);
        }
        range.map(&self.vertex).try_for_each(Position::check)?;
        Err(PathError::NoConvergence.into())
    }
}

/// The edges that wait for a block to be full.
struct Edges<'a> {
    spheroid: &'a Spheroid,
    wanted: Wanted,
    columns: [[f64; BLOCK]; 4],
    ends_chain: [bool; BLOCK],
    count: usize,
    /// Of the chain that the last block left unfinished.
    totals: Totals,
    finish: &'a mut dyn FnMut(Totals),
}

impl<'a> Edges<'a> {
    fn new(spheroid: &'a Spheroid, wanted: Wanted, finish: &'a mut dyn FnMut(Totals)) -> Self {
        let (columns, ends_chain) = ([[0.0; BLOCK]; 4], [false; BLOCK]);
        Self { spheroid, wanted, columns, ends_chain, count: 0, totals: Totals::default(), finish }
    }

    /// Adds an edge, and returns its end.
    #[inline]
    fn push(&mut self, start: Position, end: Position) -> Position {
        if self.count >= BLOCK {
            self.solve();
        }
        let at = self.count;
        self.columns.iter_mut().zip(row(start, end)).for_each(|(column, value)| column[at] = value);
        self.count += 1;
        end
    }

    fn solve(&mut self) {
        let (count, mut answers) = (mem::take(&mut self.count), [[0.0; BLOCK]; 3]);
        let inputs = self.columns.each_ref().map(|column| &column[..count]);
        let outputs = answers.each_mut().map(|column| &mut column[..count]);
        // Each chain finds the cause of its own NaN.
        let _ = self.spheroid.solve_columns(self.wanted, inputs, outputs);
        let ([lengths, areas, longitudes], mut totals) = (&answers, self.totals);
        for (at, ends_chain) in self.ends_chain[..count].iter_mut().enumerate() {
            totals.length.add(lengths[at]);
            totals.area.add(-areas[at]);
            totals.winding += longitudes[at];
            if mem::take(ends_chain) {
                (self.finish)(mem::take(&mut totals));
            }
        }
        self.totals = totals;
    }
}

/// The sums over a chain's edges. The area and the winding mean something only if it is closed.
#[derive(Clone, Copy, Default)]
struct Totals {
    length: Sum,
    area: Sum,
    /// The change of longitude, in degrees.
    winding: f64,
}

impl Totals {
    /// The area of the smaller part of a surface whose area is `whole`.
    fn enclosed(mut self, whole: f64) -> f64 {
        // The edges measure from the equator, so a ring about the axis lacks a hemisphere.
        if (self.winding.abs() * (1.0 / 360.0) + 0.5) as i64 % 2 == 1 {
            self.area.add(whole / 2.0);
        }
        if self.area.value().abs() > whole / 2.0 {
            self.area.add(-whole * (self.area.value() / whole).round_ties_even());
        }
        self.area.value()
    }
}

/// A sum that keeps what rounding drops: the areas under a polygon's edges nearly cancel.
#[derive(Clone, Copy, Default)]
struct Sum {
    rounded: f64,
    dropped: f64,
}

impl Sum {
    #[inline]
    fn add(&mut self, term: f64) {
        let (rounded, dropped) = two_sum(plain(self.rounded), plain(term));
        (self.rounded, self.dropped) = (rounded.get(), self.dropped + dropped.get());
    }

    fn value(&self) -> f64 {
        self.rounded + self.dropped
    }
}
