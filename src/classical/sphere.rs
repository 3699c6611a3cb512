//! Gauss's projection of the sphere, by series in the longitude.

use boaga_runtime::simd::{Lanes, Plain, plain};

use crate::angle::{DEGREES_PER_RADIAN, Degrees, RADIANS_PER_DEGREE};
use crate::generated::gauss::Constants;
use crate::maps::{GridPoint, MappedPoint};
use crate::{Error, Position};

/// In degrees from the central meridian. The paper's zones are 3° to 6° wide; here its series are off by
/// a metre or two on the Earth.
const REACH: f64 = 10.0;
/// What the error of the reverse series can add to a longitude within reach, in degrees.
const REVERSE_SLACK: f64 = 1e-3;

/// The transverse Mercator map of a sphere, to the sixth power of the longitude (Boaga, *Sulla
/// rappresentazione della sfera sul piano secondo i principii gaussiani*).
///
/// The central meridian is longitude 0, its scale is 1, and the origin is on the equator. Lengths are in
/// the unit of the radius. The paper's x is the northing, and its y the easting.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GaussSphere {
    radius: f64,
    pub(super) kernels: Constants,
}

/// A great circle's arc against the chord of its image.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct GaussLine {
    /// The chord ÷ the arc on the sphere (eq. 33).
    pub scale: f64,
    /// The mean scale of areas along the line (eq. 36).
    pub area_scale: f64,
    /// The arc's grid bearing less the chord's, at the start, in arc seconds (eq. 40).
    ///
    /// The azimuth is the chord's bearing plus the convergence *plus* this; eq. 39 has the other sign.
    pub start_reduction: f64,
    /// The same at the end, for the forward bearing.
    pub end_reduction: f64,
}

impl GaussSphere {
    /// The map of the sphere of this radius.
    pub fn new(radius: f64) -> Result<Self, Error> {
        Error::require(radius > 0.0, "radius", radius, "positive")?;
        // Its square must neither overflow nor vanish.
        Error::require((1e-100..=1e100).contains(&radius), "radius", radius, "from 1e-100 to 1e100")?;
        Ok(Self { radius, kernels: Constants::new(radius) })
    }

    /// Maps a point within 10° of the central meridian (eq. 8), with its convergence (eq. 14) and its scale
    /// (eq. 24). The scale of areas is the square of that.
    ///
    /// On the Earth the error is under 0.1 mm up to 3° and 0.4 m at 10°; it goes with λ⁷.
    pub fn forward(&self, position: Position) -> Result<MappedPoint, Error> {
        position.check()?;
        let longitude = plain(position.longitude).wrap_degrees().get();
        let expected = "within 10° of the central meridian, where the series holds";
        Error::require(longitude.abs() <= REACH, "longitude", position.longitude, expected)?;
        Ok(self.image(Position { longitude, ..position }))
    }

    /// Finds the point with these coordinates, by a series in the easting (section 4).
    ///
    /// On the Earth the error is under 0.4 mm up to 3° and 2 m at 10°.
    pub fn reverse(&self, point: GridPoint) -> Result<MappedPoint, Error> {
        let GridPoint { easting, northing } = point;
        Error::require_finite("easting", easting)?;
        let footpoint = northing / self.radius * DEGREES_PER_RADIAN;
        // The pole's own northing has been rounded.
        let is_on_map = footpoint.abs() <= 90.0 * (1.0 + 4.0 * f64::EPSILON);
        Error::require(is_on_map, "northing", northing, "between those of the poles")?;
        let footpoint = footpoint.clamp(-90.0, 90.0);
        let latitude @ [_, cos, _] = functions_of(footpoint);
        let spread = if easting == 0.0 { 0.0 } else { easting / (self.radius * cos.get()) };
        let change = self.kernels.reverse(latitude, plain(spread));
        let longitude = change.longitude.get() * DEGREES_PER_RADIAN;
        let expected = "that of a point within 10° of the central meridian, where the series holds";
        Error::require(longitude.abs() <= REACH + REVERSE_SLACK, "easting", easting, expected)?;
        let position =
            Position::new(footpoint + change.latitude_change.get() * DEGREES_PER_RADIAN, longitude);
        Ok(MappedPoint { point, ..self.image(position) })
    }

    /// The scales and the angular reductions of the line between two points.
    ///
    /// The formulas are of the second order in the coordinates. On the Earth, for a 50 km line within
    /// 160 km of the central meridian, the scale is right to 7·10⁻⁹ and the reductions to 0.002″.
    pub fn line(&self, start: GridPoint, end: GridPoint) -> Result<GaussLine, Error> {
        let northward = end.northing - start.northing;
        for (name, value) in
            [("easting", start.easting), ("easting", end.easting), ("difference of northing", northward)]
        {
            let is_near = value.abs() <= self.radius * REACH * RADIANS_PER_DEGREE * 1.01;
            Error::require(is_near, name, value, "within about 10° of arc, where the series holds")?;
        }
        let line = self.kernels.line(plain(northward), [start.easting, end.easting].map(plain));
        let [start_reduction, end_reduction] =
            line.reductions.map(|angle| angle.get() * DEGREES_PER_RADIAN * 3600.0);
        Ok(GaussLine {
            scale: line.scale.get(),
            area_scale: line.area_scale.get(),
            start_reduction,
            end_reduction,
        })
    }

    fn image(&self, position: Position) -> MappedPoint {
        let [phi, lambda] = [position.latitude, position.longitude].map(|x| plain(x * RADIANS_PER_DEGREE));
        let image = self.kernels.forward(functions_of(position.latitude), phi, lambda);
        MappedPoint {
            position,
            point: GridPoint::new(image.easting.get(), image.northing.get()),
            convergence: image.convergence.get() * DEGREES_PER_RADIAN,
            scale: image.scale.get(),
        }
    }
}

/// sin φ, cos φ and cos 2φ.
pub(super) fn functions_of(latitude: f64) -> [Lanes<Plain>; 3] {
    let (sin, cos) = plain(latitude).sin_cos_degrees();
    [sin, cos, plain(2.0 * latitude).sin_cos_degrees().1]
}
