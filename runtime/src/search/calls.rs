//! The searches as calls of a typed kernel.

use super::super::error::PathError;
use super::super::inverse::Line;
use super::super::kernel::{Kernel, Start, paired};
use super::medium::{Medium, Point};
use super::{Search, padded};

/// A kind of ray whose surface can be searched.
pub trait Searched<M>: Start<M> {
    type Point: Copy + AsRef<[f64]>;

    fn medium(model: &M) -> Medium<'_>;
}

impl<M, R: Searched<M>> Kernel<M, R> {
    /// The same kernel, whose searches use rays `resolution` times as dense. It is 1 at first, and at most 64.
    pub fn with_resolution(mut self, resolution: u32) -> Self {
        self.1 = resolution;
        self
    }

    /// The shortest geodesic inside the domain from `start` to `end`, or to a point that is a whole number
    /// of periods from it.
    pub fn shortest(&self, start: R::Point, end: R::Point) -> Result<Line<R>, PathError> {
        self.search(&[start], &[end], None).remove(0).map(|lines| lines[0])
    }

    /// [`Self::shortest`] for many rows. Those with the same start share one search, which allocates.
    pub fn shortest_batch(
        &self,
        starts: &[R::Point],
        ends: &[R::Point],
        lines: &mut Vec<Result<Line<R>, PathError>>,
    ) {
        let rows = paired(lines, &[starts.len(), ends.len()]).iter_mut();
        rows.zip(self.search(starts, ends, None)).for_each(|(row, found)| *row = found.map(|lines| lines[0]));
    }

    /// Every geodesic that [`Self::shortest`] chooses from, up to `length`, shortest first.
    pub fn all_lines(&self, start: R::Point, end: R::Point, length: f64) -> Result<Vec<Line<R>>, PathError> {
        self.search(&[start], &[end], Some(length)).remove(0)
    }

    /// [`Self::all_lines`] for many rows. Those with the same start share one search.
    pub fn all_lines_batch(
        &self,
        starts: &[R::Point],
        ends: &[R::Point],
        length: f64,
        lines: &mut Vec<Result<Vec<Line<R>>, PathError>>,
    ) {
        let rows = paired(lines, &[starts.len(), ends.len()]).iter_mut();
        rows.zip(self.search(starts, ends, Some(length))).for_each(|(row, found)| *row = found);
    }

    fn search(
        &self,
        starts: &[R::Point],
        ends: &[R::Point],
        limit: Option<f64>,
    ) -> Vec<Result<Vec<Line<R>>, PathError>> {
        let search = Search::new(R::medium(&self.0), self.1);
        let pairs: Vec<[Point; 2]> = starts
            .iter()
            .zip(ends)
            .map(|(start, end)| [padded(start.as_ref()), padded(end.as_ref())])
            .collect();
        let typed = |line: Line<_>| line.map(|mark| R::read(&search.medium.state(&mark)));
        search
            .lines(&pairs, limit)
            .into_iter()
            .map(|lines| Ok(lines?.into_iter().map(typed).collect()))
            .collect()
    }
}
