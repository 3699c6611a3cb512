//! The direct problem.

use boaga_runtime::error::PathError;
use boaga_runtime::implicit::SpaceRay;
use boaga_runtime::path::{End, Paths};
use boaga_runtime::simd;

use super::Triaxial;
use crate::angle::Degrees;
use crate::{Destination, Error, Position};

impl Triaxial {
    /// Follows the geodesic that leaves `start` at `azimuth` for `distance`, which may be negative
    /// or go round many times. On a pole, azimuths are those just off it on the given meridian.
    ///
    /// # Errors
    /// A latitude beyond ±90°, a value that is not finite, or a line that needs over a million steps.
    pub fn direct(&self, start: Position, azimuth: f64, distance: f64) -> Result<Destination, Error> {
        let mut results = [Err(Error::Unpaired)];
        let (starts, azimuths, distances) = (&[start], &[azimuth], &[distance]);
        let paths = &mut Rows { body: self, starts, azimuths, distances, results: &mut results };
        self.sorted.geodesic().follow(paths);
        results[0]
    }

    /// [`Self::direct`] for each row, with the same bits and several times faster.
    ///
    /// It replaces the contents of `results`, and allocates nothing if that has the room. A row that
    /// fails does so alone; one that is missing from an input is [`Error::Unpaired`].
    pub fn direct_batch(
        &self,
        starts: &[Position],
        azimuths: &[f64],
        distances: &[f64],
        results: &mut Vec<Result<Destination, Error>>,
    ) {
        results.clear();
        results.resize(starts.len().max(azimuths.len()).max(distances.len()), Err(Error::Unpaired));
        let results = &mut results[..starts.len().min(azimuths.len()).min(distances.len())];
        let paths = &mut Rows { body: self, starts, azimuths, distances, results };
        self.sorted.geodesic().follow(paths);
    }
}

struct Rows<'a> {
    body: &'a Triaxial,
    starts: &'a [Position],
    azimuths: &'a [f64],
    distances: &'a [f64],
    results: &'a mut [Result<Destination, Error>],
}

impl Rows<'_> {
    fn check(&self, row: usize) -> Result<(), Error> {
        self.starts[row].check()?;
        Error::require_finite("azimuth", self.azimuths[row])?;
        Error::require_finite("distance", self.distances[row])
    }

    fn destination(&self, row: usize, end: SpaceRay) -> Destination {
        let (body, start) = (self.body, self.starts[row]);
        let mut position = body.position(body.sorted.unsort(end.point));
        if position.latitude.abs() == 90.0 {
            position.longitude = simd::plain(start.longitude).wrap_degrees().get();
        }
        Destination { position, azimuth: body.horizon(position).azimuth(body.sorted.unsort(end.direction)) }
    }
}

impl Paths for Rows<'_> {
    fn count(&self) -> usize {
        self.results.len()
    }

    fn start(&mut self, row: usize, state: &mut [f64]) -> Result<f64, PathError> {
        // `finish` finds the cause again.
        self.check(row).map_err(|_| PathError::OutsideChart)?;
        let (horizon, sorted) = (self.body.horizon(self.starts[row]), &self.body.sorted);
        let (point, direction) =
            (sorted.sort(horizon.point), sorted.sort(horizon.direction(self.azimuths[row])));
        state.copy_from_slice([point, direction].as_flattened());
        Ok((self.distances[row] / self.body.unit).clamp(f64::MIN, f64::MAX))
    }

    fn finish(&mut self, row: usize, end: End) {
        self.results[row] = match end.array::<6>() {
            Ok(end) => Ok(self.destination(row, end.into())),
            Err(PathError::TooLong { reached }) => {
                Err(PathError::TooLong { reached: reached * self.body.unit }.into())
            }
            Err(error) => self.check(row).and(Err(error.into())),
        };
    }
}
