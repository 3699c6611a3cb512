//! A geodesic of the geoid against the spheroid's geodesic under its ends.

use boaga_runtime::simd::{Lanes, Plain, plain};

use super::{Deflection, SECONDS_PER_DEGREE, Station};
use crate::angle::{DEGREES_PER_RADIAN, Degrees};
use crate::generated::geoid::{Constants, Distortion};
use crate::{Error, Line, Position, Spheroid};

/// The astronomical azimuth of a side on the geoid less its azimuth on the spheroid, term by term, in arc
/// seconds (eq. 48).
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct AzimuthCorrection {
    /// Laplace's term, which is the same in every direction. It is η tan φ to the first order, and is
    /// taken to all orders, so that it holds near the poles.
    pub laplace: f64,
    /// The term in the geoid's height, about −e²·(h/a)·cos²φ·sin α·cos α (eq. 24bis).
    pub skew: f64,
    /// The term in the side's length, about ∓(s/2a)·(ξ sin α − η cos α) at its start and its end: the
    /// geoid's geodesic does not lie above the spheroid's (eq. 47).
    pub bend: f64,
}

impl AzimuthCorrection {
    /// The sum of the three terms.
    pub fn total(&self) -> f64 {
        self.laplace + self.skew + self.bend
    }
}

/// A side between two stations, on the spheroid and on the geoid.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Side {
    /// The geodesic of the spheroid.
    pub line: Line,
    /// The far station, with the geoid's height by levelling along the side (eq. 49).
    pub end: Station,
    /// What turns the line's azimuth at the start into the astronomical one.
    pub start_correction: AzimuthCorrection,
    /// The same for the forward azimuth at the end.
    pub end_correction: AzimuthCorrection,
    /// The length on the geoid less that on the spheroid, about mean(h)·s/a (eq. 28).
    pub reduction: f64,
}

impl Side {
    /// The side from `start` to the ellipsoidal position `end`, where the vertical has this deflection.
    ///
    /// ```
    /// use boaga::geoid::{Deflection, Side, Station};
    /// use boaga::{Position, Spheroid};
    ///
    /// let deflection = Deflection::new(10.0, 5.0);
    /// let start = Station { position: Position::new(45.0, 9.0), deflection, height: 45.0 };
    /// let side = Side::new(&Spheroid::WGS84, start, Position::new(45.0, 9.6), deflection)?;
    /// let correction = side.start_correction;
    /// assert_eq!(format!("{:.3} {:.3}", correction.laplace, correction.bend), "5.000 -0.037");
    /// # Ok::<(), boaga::Error>(())
    /// ```
    pub fn new(
        spheroid: &Spheroid,
        start: Station,
        end: Position,
        deflection: Deflection,
    ) -> Result<Self, Error> {
        let kernels = Constants::new(spheroid.semi_major_axis(), spheroid.flattening());
        let line = spheroid.inverse(start.position, end)?;
        let first = End::new(&kernels, &start, line.start_azimuth)?;
        let finish = |height: f64| {
            let last = End::new(&kernels, &Station { position: end, deflection, height }, line.end_azimuth)?;
            let [a, b] = [first.distortion, last.distortion];
            let (slopes, curvatures, bends) =
                ([a.slope, b.slope], [a.curvature, b.curvature], [a.bend, b.bend]);
            Ok::<_, Error>((
                last,
                kernels.side(plain(line.distance), plain(start.height), slopes, curvatures, bends),
            ))
        };
        // The rise does not depend on the far height, but the corrections do.
        let height = start.height + finish(start.height)?.1.rise.get();
        let (last, side) = finish(height)?;
        let [start_correction, end_correction] =
            [first.correction(side.deviations[0]), last.correction(side.deviations[1])];
        let (end, reduction) = (Station { position: end, deflection, height }, side.excess.get());
        if !(start_correction.total() + end_correction.total() + reduction).is_finite() {
            return Err(Error::NoSolution {
                cause: "the geoid is far too high or too tilted for a reduction",
            });
        }
        Ok(Self { line, end, start_correction, end_correction, reduction })
    }

    /// The angle on the geoid less that on the spheroid, where `next` follows this side, in arc seconds.
    /// Both count clockwise from the way back (eq. 54). Laplace's term has no part in it.
    pub fn angle_correction(&self, next: &Self) -> f64 {
        next.start_correction.total() - self.end_correction.total()
    }
}

/// One end of a side.
struct End {
    /// In degrees.
    laplace: f64,
    distortion: Distortion<Plain>,
}

impl End {
    fn new(kernels: &Constants, station: &Station, azimuth: f64) -> Result<Self, Error> {
        let [latitude, offset] = station.vertical()?;
        let [(sin_phi, cos_phi), l, offset, alpha] = [station.position.latitude, latitude, offset, azimuth]
            .map(|angle| plain(angle).sin_cos_degrees());
        let tilt = kernels.tilt(sin_phi, cos_phi, l.0, l.1, offset.0, offset.1);
        let ([xi, eta], [north, east]) = (tilt.deflection, tilt.north);
        let distortion =
            kernels.distortion(sin_phi, cos_phi, alpha.0, alpha.1, xi, eta, plain(station.height));
        Ok(Self { laplace: east.atan2_degrees(north).get(), distortion })
    }

    fn correction(&self, deviation: Lanes<Plain>) -> AzimuthCorrection {
        let [skew, bend] = [self.distortion.skew, deviation].map(|angle| angle.get() * DEGREES_PER_RADIAN);
        let [laplace, skew, bend] = [self.laplace, skew, bend].map(|degrees| degrees * SECONDS_PER_DEGREE);
        AzimuthCorrection { laplace, skew, bend }
    }
}
