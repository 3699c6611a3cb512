//! The papers' formulas for the spheroid.

use boaga_runtime::simd::plain;

use crate::angle::{DEGREES_PER_RADIAN, Degrees};
use crate::generated::isometric::Constants;
use crate::{Destination, Error, Position, Spheroid};

/// The longest step, as a part of the parallel's radius. The series diverge at the distance of the pole,
/// which is about 1; this lets 200 km start from as far as 82°.
const REACH: f64 = 0.25;

/// What [`transport`] does with the eccentricity in its terms of the highest order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Eccentricity {
    /// As in the paper's final formulas (eq. 63 and 64).
    Dropped,
    /// The exact Maclaurin series, to the same order (eq. 58 and 62).
    Kept,
}

/// Follows a short geodesic by one step of the third order in the isometric coordinates, and of the
/// second in the azimuth (Boaga, *Sul trasporto delle coordinate curvilinee…*, eq. 64).
///
/// Angles are in degrees, as for [`Spheroid::direct`]. The distance may be up to a quarter of the radius
/// of the start's parallel. The error grows with its fourth power, and toward the poles.
///
/// ```
/// use boaga::classical::{Eccentricity, transport};
/// use boaga::{Position, Spheroid};
///
/// let (earth, start) = (Spheroid::WGS84, Position::new(45.0, 9.0));
/// let end = transport(&earth, start, 30.0, 50e3, Eccentricity::Dropped)?;
/// let exact = earth.direct(start, 30.0, 50e3)?;
/// assert!(earth.inverse(end.position, exact.position)?.distance < 0.02);
/// # Ok::<(), boaga::Error>(())
/// ```
pub fn transport(
    spheroid: &Spheroid,
    start: Position,
    azimuth: f64,
    distance: f64,
    eccentricity: Eccentricity,
) -> Result<Destination, Error> {
    start.check()?;
    Error::require_finite("azimuth", azimuth)?;
    let kernels = kernels(spheroid);
    let (sin_phi, cos_phi) = plain(start.latitude).sin_cos_degrees();
    let (sin_theta, cos_theta) = plain(azimuth).sin_cos_degrees();
    let step = distance / kernels.parallel(sin_phi, cos_phi);
    let expected = "within a quarter of the radius of the start's parallel, where the series holds";
    Error::require(step.get().abs() <= REACH, "distance", distance, expected)?;
    let [isometric, eastward, turn] = match eccentricity {
        Eccentricity::Dropped => kernels.without_eccentricity(sin_phi, cos_phi, sin_theta, cos_theta, step),
        Eccentricity::Kept => kernels.with_eccentricity(sin_phi, cos_phi, sin_theta, cos_theta, step),
    };
    let northward = kernels.latitude_change(sin_phi, cos_phi, isometric);
    let [latitude, longitude, azimuth] =
        [(start.latitude, northward), (start.longitude, eastward), (azimuth, turn)].map(|(angle, change)| {
            (plain(angle).wrap_degrees() + change * DEGREES_PER_RADIAN).wrap_degrees().get()
        });
    Ok(Destination { position: Position::new(latitude, longitude), azimuth })
}

/// The radius of the *local sphere*, which is as curved as the spheroid is at `latitude`, in degrees.
pub fn local_radius(spheroid: &Spheroid, latitude: f64) -> Result<f64, Error> {
    Position::new(latitude, 0.0).check()?;
    let (sin, cos) = plain(latitude).sin_cos_degrees();
    Ok(kernels(spheroid).local_radius(sin, cos).get())
}

fn kernels(spheroid: &Spheroid) -> Constants {
    Constants::new(spheroid.semi_major_axis(), spheroid.flattening())
}
