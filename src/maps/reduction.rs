//! From a straight side on the grid to the geodesic between its ends.

use boaga_runtime::simd::plain;

use super::{Grid, GridPoint, MappedPoint};
use crate::angle::Degrees;
use crate::{Error, Line};

pub(super) const SECONDS_PER_DEGREE: f64 = 3600.0;

/// A batch goes through its stages this many rows at a time, which stay in the cache.
pub(super) const ROWS: usize = 256;

/// How a [`Grid`] passes between its plane and the spheroid's geodesics.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Formulas {
    /// To the precision of the projection and of the geodesics.
    #[default]
    Exact,
    /// Those of Boaga 1957 (eq. 10 and 14), of the first order in the Earth's curvature. The ordinate y
    /// counts from the line of least scale: the central meridian, or a cone's central parallel.
    FirstOrder,
}

/// A straight side on the grid, the *chord*, against the geodesic between its ends.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Reduction {
    /// The length of the geodesic.
    pub distance: f64,
    /// The length of the chord.
    pub chord: f64,
    /// The chord over the geodesic.
    pub line_scale: f64,
    /// The chord's direction, in degrees clockwise from grid north.
    pub bearing: f64,
    /// δ₁: the geodesic's grid bearing at the start minus the chord's, in arc seconds.
    pub start_correction: f64,
    /// δ₂: the same at the end, still looking forward.
    pub end_correction: f64,
    /// The geodesic's direction at the start, in degrees clockwise from true north.
    pub start_azimuth: f64,
    /// The same at the end, still looking forward.
    pub end_azimuth: f64,
}

/// A chord, whose ends are on the map.
pub(super) struct Side {
    pub ends: [MappedPoint; 2],
    pub length: f64,
    /// In degrees.
    pub bearing: f64,
}

/// What each way of reducing a side finds.
pub(super) struct Corrections {
    pub line_scale: f64,
    /// δ₁ and δ₂, in degrees.
    pub angles: [f64; 2],
}

impl Grid {
    /// The geodesic's length, the line scale and the arc-to-chord corrections of a side.
    ///
    /// ```
    /// use boaga::Spheroid;
    /// use boaga::maps::{Grid, GridPoint, Hemisphere};
    ///
    /// let zone = Grid::utm(Spheroid::WGS84, 32, Hemisphere::North)?;
    /// let side = zone.reduce(GridPoint::new(500_000.0, 5_000_000.0), GridPoint::new(500_000.0, 5_009_996.0))?;
    /// assert!((side.distance - 10_000.0).abs() < 1e-8);
    /// # Ok::<(), boaga::Error>(())
    /// ```
    ///
    /// # Errors
    /// If an end is off the map or at a cone's apex, the ends are the same, or the geodesic crosses
    /// the line along which the map is cut.
    pub fn reduce(&self, start: GridPoint, end: GridPoint) -> Result<Reduction, Error> {
        let ends = [self.reverse_with_factors(start)?, self.reverse_with_factors(end)?];
        self.reduce_side(ends, || self.spheroid.inverse(ends[0].position, ends[1].position))
    }

    /// [`Self::reduce`] for each pair of a start and an end.
    pub fn reduce_batch(
        &self,
        starts: &[GridPoint],
        ends: &[GridPoint],
        results: &mut Vec<Result<Reduction, Error>>,
    ) {
        results.clear();
        let (mut first, mut second, mut lines) = (Vec::new(), Vec::new(), Vec::new());
        for (starts, ends) in starts.chunks(ROWS).zip(ends.chunks(ROWS)) {
            self.reverse_with_factors_batch(starts, &mut first);
            self.reverse_with_factors_batch(ends, &mut second);
            if self.formulas == Formulas::Exact {
                let [starts, ends] =
                    [&first, &second].map(|mapped| or_default(mapped, |mapped| mapped.position));
                self.spheroid.inverse_batch(&starts, &ends, &mut lines);
            }
            let pairs = first.iter().zip(&second).enumerate();
            results.extend(pairs.map(|(i, (&start, &end))| self.reduce_side([start?, end?], || lines[i])));
        }
        results.resize(starts.len().max(ends.len()), Err(Error::Unpaired));
    }

    /// `geodesic` is called only for the exact formulas.
    fn reduce_side(
        &self,
        ends: [MappedPoint; 2],
        geodesic: impl FnOnce() -> Result<Line, Error>,
    ) -> Result<Reduction, Error> {
        let side = self.side(ends)?;
        if side.length == 0.0 {
            return Err(Error::NoSolution { cause: "the side has zero length, so it has no direction" });
        }
        let Corrections { line_scale, angles } = match self.formulas {
            Formulas::FirstOrder => self.first_order(&side)?,
            Formulas::Exact => {
                self.of_short_side(&side).map_or_else(|| Ok(side.against(geodesic()?)), Ok::<_, Error>)?
            }
        };
        let [start_azimuth, end_azimuth] =
            [0, 1].map(|i| wrapped(side.bearing + angles[i] + ends[i].convergence));
        Ok(Reduction {
            distance: side.length / line_scale,
            chord: side.length,
            line_scale,
            bearing: side.bearing,
            start_correction: angles[0] * SECONDS_PER_DEGREE,
            end_correction: angles[1] * SECONDS_PER_DEGREE,
            start_azimuth,
            end_azimuth,
        })
    }

    pub(super) fn side(&self, ends: [MappedPoint; 2]) -> Result<Side, Error> {
        ends.iter().try_for_each(MappedPoint::check_conformal)?;
        if self.crosses_cut(&ends) {
            let cause = "the geodesic between the ends leaves the map where it is cut, so it has no chord";
            return Err(Error::NoSolution { cause });
        }
        let [east, north] = ends[0].point.to(ends[1].point);
        Ok(Side { ends, length: east.hypot(north), bearing: plain(east).atan2_degrees(plain(north)).get() })
    }
}

impl Side {
    fn against(&self, geodesic: Line) -> Corrections {
        let azimuths = [geodesic.start_azimuth, geodesic.end_azimuth];
        Corrections {
            line_scale: self.length / geodesic.distance,
            angles: [0, 1].map(|i| wrapped(azimuths[i] - self.bearing - self.ends[i].convergence)),
        }
    }
}

/// The same angle within ±180°.
pub(super) fn wrapped(degrees: f64) -> f64 {
    plain(degrees).wrap_degrees().get()
}

/// The input of a batch's next stage. A row that has failed gets a default, whose answer is not read.
pub(super) fn or_default<T, Part: Default>(
    rows: &[Result<T, Error>],
    part: impl Fn(&T) -> Part,
) -> Vec<Part> {
    rows.iter().map(|row| row.as_ref().map(&part).unwrap_or_default()).collect()
}
