//! What a grid asks of its projection.

use boaga_runtime::simd::{Lanes, Mask, Width};

/// A point just off the edge of a map is taken as on it, so that coordinates rounded to a metre
/// read back. In equatorial radii.
pub const EDGE_SLACK: f64 = 2e-7;

/// How much of an [`Image`] is needed.
#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    /// They have the bits that `All` gives.
    Coordinates,
    All,
}

/// The result of a projection, either way.
pub struct Image<W: Width> {
    /// Easting and northing, or latitude and longitude.
    pub coordinates: [Lanes<W>; 2],
    pub convergence: Lanes<W>,
    pub scale: Lanes<W>,
    /// The lanes in which the rest holds.
    pub reached: Mask<W>,
}

/// A conformal map, with no false origin. Angles are in degrees, longitudes from the central meridian.
pub trait Projection {
    /// Whether it serves only part of its map, and leaves the other points to a longer method.
    const IS_PARTIAL: bool = false;

    /// `longitude` is within ±180°.
    fn forward<W: Width>(&self, latitude: Lanes<W>, longitude: Lanes<W>, wanted: Wanted) -> Image<W>;

    fn reverse<W: Width>(&self, easting: Lanes<W>, northing: Lanes<W>, wanted: Wanted) -> Image<W>;
}
