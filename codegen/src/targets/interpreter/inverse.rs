//! The inverse problem on rows.

use boaga_runtime::chart::Charted;
use boaga_runtime::implicit::Spatial;
use boaga_runtime::inverse::Line;

use super::{Interpreter, require_count};
use crate::Error;
use crate::program::Rays;

fn ends<const N: usize>(row: &[f64]) -> [[f64; N]; 2] {
    [0, N].map(|first| std::array::from_fn(|i| row[first + i]))
}

fn as_rows<R: Into<[f64; N]>, const N: usize>(line: Line<R>) -> Line<Vec<f64>> {
    line.map(|ray| ray.into().to_vec())
}

impl Interpreter {
    /// From two points, a geodesic between them. It need not be the shortest.
    pub fn inverse(&self, row: &[f64]) -> Result<Line<Vec<f64>>, Error> {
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
            Rays::Velocity => Err(Error::new("the inverse problem needs rays with a direction")),
        }
    }
}
