//! The direct problem on the plane: from a point, an azimuth and a length to the far point.

use super::reduction::{ROWS, or_default};
use super::{Formulas, Grid, GridPoint, MappedPoint};
use crate::Error;

/// The far end of a geodesic, on the grid.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct GridDestination {
    /// Where it ends.
    pub point: GridPoint,
    /// Its forward direction there, in degrees clockwise from true north.
    pub azimuth: f64,
}

impl Grid {
    /// The end of the geodesic that leaves `start` at `azimuth`, clockwise from true north, and has the
    /// length `distance` on the spheroid.
    ///
    /// # Errors
    /// If a value is not finite, an end is off the map, or the start is a cone's apex.
    pub fn direct(&self, start: GridPoint, azimuth: f64, distance: f64) -> Result<GridDestination, Error> {
        let start = departure(self.reverse_with_factors(start))?;
        if self.formulas == Formulas::FirstOrder {
            return self.first_order_direct(start, azimuth, distance);
        }
        let end = self.spheroid.direct(start.position, azimuth, distance)?;
        Ok(GridDestination { point: self.forward(end.position)?, azimuth: end.azimuth })
    }

    /// [`Self::direct`] for each start, azimuth and distance.
    pub fn direct_batch(
        &self,
        starts: &[GridPoint],
        azimuths: &[f64],
        distances: &[f64],
        results: &mut Vec<Result<GridDestination, Error>>,
    ) {
        results.clear();
        let (mut mapped, mut ends, mut points) = (Vec::new(), Vec::new(), Vec::new());
        for ((starts, azimuths), distances) in
            starts.chunks(ROWS).zip(azimuths.chunks(ROWS)).zip(distances.chunks(ROWS))
        {
            self.reverse_with_factors_batch(starts, &mut mapped);
            let rows = 0..starts.len().min(azimuths.len()).min(distances.len());
            if self.formulas == Formulas::FirstOrder {
                results.extend(
                    rows.map(|i| self.first_order_direct(departure(mapped[i])?, azimuths[i], distances[i])),
                );
                continue;
            }
            self.spheroid.direct_batch(
                &or_default(&mapped, |start| start.position),
                azimuths,
                distances,
                &mut ends,
            );
            self.forward_batch(&or_default(&ends, |end| end.position), &mut points);
            results.extend(rows.map(|i| {
                let azimuth = departure(mapped[i]).and(ends[i])?.azimuth;
                Ok(GridDestination { point: points[i]?, azimuth })
            }));
        }
        results.resize(starts.len().max(azimuths.len()).max(distances.len()), Err(Error::Unpaired));
    }
}

fn departure(start: Result<MappedPoint, Error>) -> Result<MappedPoint, Error> {
    start?.check_conformal().and(start)
}
