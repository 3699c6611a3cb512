//! The inverse problem on rows.

use boaga_runtime::chart::{Charted, Ray};
use boaga_runtime::implicit::{SpaceRay, Spatial};
use boaga_runtime::inverse::Line;
use boaga_runtime::manifold::Moving;
use boaga_runtime::search::{Point, Search, Searched, padded};

use super::{Interpreter, require_count};
use crate::Error;
use crate::program::Rays;

type RowLine = Line<Vec<f64>>;

/// Points along a curve.
type Run = Vec<Vec<f64>>;

fn ends<const N: usize>(row: &[f64]) -> [[f64; N]; 2] {
    [0, N].map(|first| std::array::from_fn(|i| row[first + i]))
}

fn as_rows<R: Into<[f64; N]>, const N: usize>(line: Line<R>) -> RowLine {
    line.map(|ray| ray.into().to_vec())
}

impl Interpreter {
    /// From two points, a geodesic between them. It need not be the shortest.
    ///
    /// With velocities it is the one near the chord, for a parameter from 0 to 1.
    pub fn inverse(&self, row: &[f64]) -> Result<RowLine, Error> {
        require_count(row, 2 * self.dimension())?;
        match self.rays {
            Rays::Angle => {
                let [start, end] = ends(row);
                Ok(as_rows::<_, 3>(Charted::new(&self.loaded).inverse(start, end)?))
            }
            Rays::Tangent => {
                let [start, end] = ends(row);
                Ok(as_rows::<_, 6>(Spatial::new(&self.loaded).inverse(start, end)?))
            }
            Rays::Velocity => {
                let (start, end) = row.split_at(self.dimension());
                Ok(Moving::new(&self.loaded).inverse(start, end)?)
            }
        }
    }

    /// [`Self::inverse`] for many rows.
    pub fn inverse_batch(&self, rows: &[impl AsRef<[f64]>]) -> Vec<Result<RowLine, Error>> {
        rows.iter().map(|row| self.inverse(row.as_ref())).collect()
    }

    /// `count` rays at equal steps along a line that this kernel has found, both ends included.
    pub fn line_points(&self, line: &RowLine, count: usize) -> Result<Vec<Vec<f64>>, Error> {
        if count < 2 {
            return Err(Error::new("the number of points must be at least 2"));
        }
        let length = if self.has_velocities() { 1.0 } else { line.distance };
        self.points_between([&line.start, &line.end], length, count)
    }

    /// The same kernel, whose searches use rays `resolution` times as dense. It is 1 at first, and at most 64.
    pub fn with_resolution(self, resolution: u32) -> Self {
        Self { resolution, ..self }
    }

    /// From two points, the shortest geodesic between them inside the domain. It may end a whole number of
    /// periods from the second.
    pub fn shortest(&self, row: &[f64]) -> Result<RowLine, Error> {
        self.shortest_batch(&[row]).remove(0)
    }

    /// [`Self::shortest`] for many rows. Those with the same first point share one search.
    pub fn shortest_batch(&self, rows: &[impl AsRef<[f64]>]) -> Vec<Result<RowLine, Error>> {
        let rows: Vec<&[f64]> = rows.iter().map(AsRef::as_ref).collect();
        self.lines(&rows, None).into_iter().map(|lines| Ok(lines?.remove(0))).collect()
    }

    /// Every geodesic that [`Self::shortest`] chooses from, up to `length`, shortest first.
    pub fn all_lines(&self, row: &[f64], length: f64) -> Result<Vec<RowLine>, Error> {
        self.lines(&[row], Some(length)).remove(0)
    }

    /// [`Self::all_lines`] for many rows. Those with the same first point share one search.
    pub fn all_lines_batch(
        &self,
        rows: &[impl AsRef<[f64]>],
        length: f64,
    ) -> Vec<Result<Vec<RowLine>, Error>> {
        self.lines(&rows.iter().map(AsRef::as_ref).collect::<Vec<_>>(), Some(length))
    }

    /// The wavefront from `point` at each of the growing `lengths`, as unbroken runs of points in the order
    /// of their rays' directions. They are as dense as a search needs them.
    #[doc(hidden)]
    pub fn wavefronts(&self, point: &[f64], lengths: &[f64]) -> Result<Vec<Vec<Run>>, Error> {
        require_count(point, self.dimension())?;
        let run = |tips: &Vec<Point>| tips.iter().map(|tip| tip[..point.len()].to_vec()).collect();
        let fronts = self.search()?.wavefronts(padded(point), lengths)?;
        Ok(fronts.iter().map(|runs| runs.iter().map(run).collect()).collect())
    }

    fn search(&self) -> Result<Search<'_>, Error> {
        let medium = match self.rays {
            Rays::Angle => Ray::medium(&self.loaded),
            Rays::Tangent => SpaceRay::medium(&self.loaded),
            Rays::Velocity => {
                return Err(Error::new(
                    "the search for lines needs a surface of two dimensions, and no velocities",
                ));
            }
        };
        Ok(Search::new(medium, self.resolution))
    }

    fn lines(&self, rows: &[&[f64]], limit: Option<f64>) -> Vec<Result<Vec<RowLine>, Error>> {
        let (search, n) = match self.search() {
            Ok(search) => (search, self.dimension()),
            Err(error) => return vec![Err(error); rows.len()],
        };
        let whole = rows.iter().filter(|row| row.len() == 2 * n);
        let pairs: Vec<[Point; 2]> = whole.map(|row| [padded(&row[..n]), padded(&row[n..])]).collect();
        let mut answers = search.lines(&pairs, limit).into_iter();
        let as_rows = |line: Line<_>| line.map(|mark| search.medium.state(&mark)[..self.width()].to_vec());
        let answer = |row: &&[f64]| {
            require_count(row, 2 * n)?;
            Ok(answers.next().unwrap_or(Ok(Vec::new()))?.into_iter().map(as_rows).collect())
        };
        rows.iter().map(answer).collect()
    }
}
