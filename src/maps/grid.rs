//! A projection placed on a spheroid: how a grid is made.

use boaga_runtime::simd::plain;

use super::lambert::Lambert;
use super::projection::{Projection, Wanted};
use super::transverse_mercator::TransverseMercator;
use super::{Formulas, GridPoint};
use crate::angle::Degrees;
use crate::{Error, Position, Spheroid};

/// A conformal map of a spheroid, with its origin.
///
/// Angles are in degrees, and lengths in the unit of the spheroid's radius.
#[derive(Clone, Debug, PartialEq)]
pub struct Grid {
    pub(super) spheroid: Spheroid,
    pub(super) map: Map,
    /// Within ±180°.
    pub(super) central_meridian: f64,
    /// The projection's own northing of the origin.
    origin_northing: f64,
    /// What is added to the projection's own coordinates.
    pub(super) offset: GridPoint,
    pub(super) formulas: Formulas,
}

#[derive(Clone, Debug, PartialEq)]
#[allow(clippy::large_enum_variant, reason = "a grid is made once and then borrowed")]
pub(super) enum Map {
    TransverseMercator(TransverseMercator),
    Lambert(Lambert),
}

/// The half of a UTM zone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Hemisphere {
    /// Northings count from the equator.
    North,
    /// The equator has the northing 10,000 km.
    South,
}

impl Grid {
    /// The transverse Mercator (Gauss) projection, with `scale` on the meridian of `origin`.
    ///
    /// It refuses a point at which its series could be wrong by more than 1 mm on the Earth, or as
    /// much in proportion on another spheroid; see [`Self::reach`].
    ///
    /// # Errors
    /// If a value is out of range, or the flattening is beyond about ±1/15.
    pub fn transverse_mercator(spheroid: Spheroid, origin: Position, scale: f64) -> Result<Self, Error> {
        check_scale(&spheroid, scale)?;
        let map = TransverseMercator::new(&spheroid, scale)?;
        let northing = match &map.zone {
            Some(zone) => origin_northing(zone, origin)?,
            None => origin_northing(&map, origin)?,
        };
        Ok(Self::new(spheroid, Map::TransverseMercator(map), origin, northing))
    }

    /// A zone of the Universal Transverse Mercator grid, from 1 to 60.
    pub fn utm(spheroid: Spheroid, zone: u8, hemisphere: Hemisphere) -> Result<Self, Error> {
        Error::require((1..=60).contains(&zone), "UTM zone", zone.into(), "from 1 to 60")?;
        let northing = if hemisphere == Hemisphere::South { 10_000_000.0 } else { 0.0 };
        Self::transverse_mercator(spheroid, Position::new(0.0, 6.0 * f64::from(zone) - 183.0), 0.9996)?
            .with_false_origin(GridPoint::new(500_000.0, northing))
    }

    /// Lambert's conformal conic projection, with `scale` on both standard `parallels`. For a cone
    /// with one standard parallel, give it twice.
    ///
    /// # Errors
    /// If a value is out of range, a parallel is a pole, the two are symmetric about the equator, or
    /// `origin` is the pole opposite the apex.
    pub fn lambert(
        spheroid: Spheroid,
        origin: Position,
        parallels: [f64; 2],
        scale: f64,
    ) -> Result<Self, Error> {
        check_scale(&spheroid, scale)?;
        let map = Lambert::new(&spheroid, parallels, scale)?;
        let northing = origin_northing(&map, origin)?;
        Ok(Self::new(spheroid, Map::Lambert(map), origin, northing))
    }

    fn new(spheroid: Spheroid, map: Map, origin: Position, origin_northing: f64) -> Self {
        let central_meridian = plain(origin.longitude).wrap_degrees().get();
        Self {
            spheroid,
            map,
            central_meridian,
            origin_northing,
            offset: GridPoint::new(0.0, -origin_northing),
            formulas: Formulas::Exact,
        }
    }

    /// The same grid, on which the origin has these coordinates instead of zeros.
    pub fn with_false_origin(self, origin: GridPoint) -> Result<Self, Error> {
        Error::require_finite("false easting", origin.easting)?;
        Error::require_finite("false northing", origin.northing)?;
        Ok(Self { offset: GridPoint::new(origin.easting, origin.northing - self.origin_northing), ..self })
    }

    /// The same grid, on which [`Self::reduce`], [`Self::direct`] and [`Self::triangle`] use these formulas.
    #[must_use]
    pub fn with_formulas(self, formulas: Formulas) -> Self {
        Self { formulas, ..self }
    }

    /// The spheroid that is mapped.
    pub fn spheroid(&self) -> &Spheroid {
        &self.spheroid
    }

    /// The longitude of the meridian that runs along grid north, within ±180°.
    pub fn central_meridian(&self) -> f64 {
        self.central_meridian
    }

    /// How far east or west of the central meridian a point may lie on the grid. It is infinite on a cone.
    pub fn reach(&self) -> f64 {
        match &self.map {
            Map::TransverseMercator(map) => map.reach(),
            Map::Lambert(_) => f64::INFINITY,
        }
    }
}

fn check_scale(spheroid: &Spheroid, scale: f64) -> Result<(), Error> {
    Error::require(scale > 0.0, "scale", scale, "positive")?;
    // No coordinate then overflows or underflows, even on the narrowest cone.
    let radius = scale * spheroid.semi_major_axis();
    Error::require(
        (1e-100..=1e100).contains(&radius),
        "radius times scale",
        radius,
        "between 1e-100 and 1e100",
    )
}

fn origin_northing(map: &impl Projection, origin: Position) -> Result<f64, Error> {
    Error::require(origin.latitude.abs() <= 90.0, "latitude of the origin", origin.latitude, "within ±90°")?;
    Error::require_finite("longitude of the origin", origin.longitude)?;
    let image = map.forward(plain(origin.latitude), plain(0.0), Wanted::All);
    let expected = "on the map: it is the pole opposite the cone's apex";
    Error::require(image.reached.all(), "latitude of the origin", origin.latitude, expected)?;
    Ok(image.coordinates[1].get())
}
