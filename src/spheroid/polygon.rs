//! The length of a chain of geodesics, and the area of a ring of them.

use super::chains::{Chains, Polygon};
use super::shape::Spheroid;
use crate::batch::Columns;
use crate::{BadRow, Error, Position};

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
        self.one_chain(vertices, true)
    }

    /// [`Self::polygon`] for many rings, with the same bits. Ring i has the vertices from `offsets[i]` up to
    /// `offsets[i + 1]`. Small rings share vectors, so this is several times faster than a call for each.
    ///
    /// Replaces the contents of `results`, and allocates only if it lacks room. A bad ring fails alone.
    pub fn polygon_batch(
        &self,
        vertices: &[Position],
        offsets: &[usize],
        results: &mut Vec<Result<Polygon, Error>>,
    ) {
        results.clear();
        self.listed_chains(vertices, offsets, true, &mut |result| results.push(result));
    }

    /// [`Self::polygon_batch`] on columns. It reads the vertices' latitudes and longitudes, and writes each
    /// ring's perimeter and area.
    ///
    /// # Errors
    /// The first ring that has no answer, as in [`Self::direct_columns`].
    pub fn polygon_columns(
        &self,
        vertices: [&[f64]; 2],
        offsets: &[usize],
        outputs: [&mut [f64]; 2],
    ) -> Result<(), BadRow> {
        let mut table = Columns::new([], outputs, |polygon: Polygon| [polygon.perimeter, polygon.area]);
        let offsets = table.pair_with_offsets(offsets);
        self.column_chains(vertices, offsets, true, &mut |result| table.push(result));
        table.finish()
    }

    /// The length of the open chain of shortest lines through `vertices`.
    ///
    /// # Errors
    /// A latitude beyond ±90°, or a value that is not finite.
    pub fn polyline_length(&self, vertices: &[Position]) -> Result<f64, Error> {
        Ok(self.one_chain(vertices, false)?.perimeter)
    }

    /// [`Self::polyline_length`] for many chains, in the manner of [`Self::polygon_batch`].
    pub fn polyline_length_batch(
        &self,
        vertices: &[Position],
        offsets: &[usize],
        results: &mut Vec<Result<f64, Error>>,
    ) {
        results.clear();
        let put = &mut |result: Result<Polygon, Error>| results.push(result.map(|chain| chain.perimeter));
        self.listed_chains(vertices, offsets, false, put);
    }

    /// [`Self::polyline_length`] for many chains, in the manner of [`Self::polygon_columns`].
    ///
    /// # Errors
    /// The first chain that has no answer.
    pub fn polyline_length_columns(
        &self,
        vertices: [&[f64]; 2],
        offsets: &[usize],
        lengths: &mut [f64],
    ) -> Result<(), BadRow> {
        let mut table = Columns::new([], [lengths], |chain: Polygon| [chain.perimeter]);
        let offsets = table.pair_with_offsets(offsets);
        self.column_chains(vertices, offsets, false, &mut |result| table.push(result));
        table.finish()
    }

    fn one_chain(&self, vertices: &[Position], is_closed: bool) -> Result<Polygon, Error> {
        let mut answer = Err(Error::Unpaired);
        self.listed_chains(vertices, &[0, vertices.len()], is_closed, &mut |result| answer = result);
        answer
    }

    fn listed_chains(&self, vertices: &[Position], offsets: &[usize], is_closed: bool, put: Put) {
        Chains { vertex: |at: usize| vertices[at], count: vertices.len(), offsets, is_closed }
            .measure(self, put);
    }

    fn column_chains(
        &self,
        [latitudes, longitudes]: [&[f64]; 2],
        offsets: &[usize],
        is_closed: bool,
        put: Put,
    ) {
        let vertex = |at: usize| Position::new(latitudes[at], longitudes[at]);
        Chains { vertex, count: latitudes.len().min(longitudes.len()), offsets, is_closed }
            .measure(self, put);
    }
}

type Put<'a> = &'a mut dyn FnMut(Result<Polygon, Error>);
