//! Geodesics on the ellipsoid of revolution.
//!
//! With the reduced latitude, a geodesic is a great circle of an auxiliary sphere, and only its
//! length and longitude need an integral (Karney, *Algorithms for geodesics*, 2013). Inside this
//! module lengths are in units of the equatorial radius.
//!
//! | symbol | meaning |
//! | --- | --- |
//! | φ, β | the latitude, and the reduced latitude: tan β = (1 − f) tan φ |
//! | λ, ω | the difference of longitude on the spheroid, and on the sphere |
//! | lag | ω − λ |
//! | σ | the arc on the sphere |
//! | α, α₀ | the azimuth, and its value at the equator: sin α₀ = sin α cos β |
//! | z, y | sin β, and dz/dσ = cos α cos β |
//! | κ | y² + z² = cos² α₀ |
//! | w | the speed ds/dσ = dλ/dω = √(1 − e² cos² β) |
//! | spread | ∫ e²z²/w dσ, from which the reduced length follows |
//! | ψ | the isometric latitude, which is the northing on Mercator's map |

mod antimeridian;
mod arc;
mod area;
mod band;
mod chains;
mod departure;
mod direct;
mod ends;
#[cfg(feature = "geo-types")]
mod geo;
mod geodesic;
mod intersection;
mod inverse;
mod measures;
mod nearest;
mod newton;
mod polygon;
mod quadrature;
mod rhumb;
mod search;
mod segment;
mod shape;
mod tiny;
mod wanted;

pub use chains::Polygon;
pub use direct::Destination;
pub use geodesic::Geodesic;
pub use intersection::Intersection;
pub use inverse::Line;
pub use measures::Measures;
pub use nearest::Nearest;
pub use rhumb::Rhumb;
pub use shape::Spheroid;
