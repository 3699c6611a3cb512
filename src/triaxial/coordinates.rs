//! Geographic coordinates to and from Cartesian, ellipsoidal and elliptic ones.

use boaga_runtime::vector::dot;

use super::horizon::{atan2, position_of_normal, sin_cos};
use super::sorted::Angles;
use super::{Triaxial, Vector};
use crate::{Error, Position};

/// Jacobi's ellipsoidal coordinates, in degrees. Each is constant on lines of curvature.
///
/// With the axes sorted so that a ≥ b ≥ c, k² = (b² − c²)/(a² − c²) and k′² = 1 − k², the point is
/// (a cos ω √(k′² + k² cos² β), b cos β sin ω, c sin β √(k² + k′² sin² ω)). A sphere has k = 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Ellipsoidal {
    /// β, within ±90°. It is ±90° on the two arcs that join neighbouring umbilics.
    pub latitude: f64,
    /// ω. An input may have any size; a result is within ±180°.
    pub longitude: f64,
}

/// Elliptic coordinates: the parameters of the two confocal hyperboloids through a point (Boaga,
/// *Sul trasporto delle coordinate curvilinee…*, eq. 65 and 66). They are squares of lengths.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Elliptic {
    /// x¹, from the square of the shortest semi-axis to that of the middle one.
    pub first: f64,
    /// x², from the square of the middle semi-axis to that of the longest.
    pub second: f64,
    /// Which of x, y and z are negative: eight points share the two parameters.
    pub negative: [bool; 3],
}

impl Triaxial {
    /// x, y and z at `position`.
    ///
    /// # Errors
    /// A latitude beyond ±90°, or a value that is not finite.
    pub fn geographic_to_cartesian(&self, position: Position) -> Result<[f64; 3], Error> {
        position.check()?;
        Ok(self.horizon(position).point.map(|x| x * self.unit + 0.0))
    }

    /// The position of `point`, or of the nearest point of the surface if it is above or below it.
    ///
    /// # Errors
    /// A coordinate that is not finite or is beyond ±10²⁰⁰, or a point so deep inside that it has two
    /// nearest points.
    pub fn cartesian_to_geographic(&self, point: [f64; 3]) -> Result<Position, Error> {
        for (name, x) in ["x", "y", "z"].into_iter().zip(point) {
            Error::require(x.abs() <= 1e200, name, x, "within ±1e200")?;
        }
        let point = point.map(|x| x / self.unit);
        // The normal at the foot is xᵢ/(aᵢ² − c² + t), for the t > 0 that puts the foot on the surface.
        // Its level is convex in t, so Newton's method climbs to that from below.
        let shortest = self.sorted.axes[2];
        let offsets = self.axes.map(|axis| (axis - shortest) * (axis + shortest));
        let over = |top: Vector, t: f64| {
            [0, 1, 2].map(|i| if top[i] == 0.0 { 0.0 } else { top[i] / (offsets[i] + t) })
        };
        let scaled = [0, 1, 2].map(|i| point[i] * self.axes[i]);
        let mut t = (0..3).map(|i| scaled[i].abs() - offsets[i]).fold(0.0, f64::max);
        loop {
            let foot = over(scaled, t);
            let excess = dot(foot, foot) - 1.0;
            let next = t + excess / (2.0 * dot(foot, over(foot, t)));
            if next > t {
                t = next;
            } else if t < f64::MIN_POSITIVE && excess < 0.0 {
                return Err(Error::NoSolution {
                    cause: "the point is so deep inside that it has no one nearest point",
                });
            } else {
                return Ok(position_of_normal(over(point, t)));
            }
        }
    }

    /// The ellipsoidal coordinates of `position`.
    ///
    /// # Errors
    /// A latitude beyond ±90°, or a value that is not finite.
    pub fn geographic_to_ellipsoidal(&self, position: Position) -> Result<Ellipsoidal, Error> {
        let Angles { beta, omega, .. } = self.angles(position)?;
        Ok(Ellipsoidal { latitude: atan2(beta[0], beta[1]), longitude: atan2(omega[0], omega[1]) })
    }

    /// The position with these ellipsoidal coordinates.
    ///
    /// # Errors
    /// A latitude beyond ±90°, or a value that is not finite.
    pub fn ellipsoidal_to_geographic(&self, coordinates: Ellipsoidal) -> Result<Position, Error> {
        let Ellipsoidal { latitude, longitude } = coordinates;
        Position::new(latitude, longitude).check()?;
        Ok(self.position(self.sorted.unsort(self.sorted.point(sin_cos(latitude), sin_cos(longitude)))))
    }

    /// The elliptic coordinates of `position`.
    ///
    /// They hold only half the digits of the distance from a plane of symmetry, and fewer on a body
    /// with two axes nearly equal. [`Ellipsoidal`] coordinates name the same lines without that loss.
    ///
    /// # Errors
    /// A latitude beyond ±90°, or a value that is not finite.
    pub fn geographic_to_elliptic(&self, position: Position) -> Result<Elliptic, Error> {
        let Angles { beta, omega, .. } = self.angles(position)?;
        let [a2, b2, c2] = self.squares();
        let between = |low: f64, high: f64, [sin, cos]: [f64; 2]| {
            if sin.abs() < cos.abs() {
                low + (high - low) * sin * sin
            } else {
                high - (high - low) * cos * cos
            }
        };
        let negative = self.horizon(position).point.map(|x| x < 0.0);
        Ok(Elliptic { first: between(c2, b2, beta), second: between(b2, a2, omega), negative })
    }

    /// The position with these elliptic coordinates.
    ///
    /// # Errors
    /// A coordinate out of its range, or an ellipsoid with two equal axes, where one of them is constant.
    pub fn elliptic_to_geographic(&self, coordinates: Elliptic) -> Result<Position, Error> {
        let Elliptic { first, second, negative } = coordinates;
        let [a2, b2, c2] = self.squares();
        if a2 == b2 || b2 == c2 {
            return Err(Error::NoSolution {
                cause: "elliptic coordinates fix no point where two axes are equal",
            });
        }
        let angle = |name, x: f64, low: f64, high: f64, range| {
            Error::require((low..=high).contains(&x), name, x, range)?;
            Ok::<_, Error>([x - low, high - x].map(|part| (part / (high - low)).sqrt()))
        };
        let beta = angle(
            "first elliptic coordinate",
            first,
            c2,
            b2,
            "between the squares of the two shorter semi-axes",
        )?;
        let omega = angle(
            "second elliptic coordinate",
            second,
            b2,
            a2,
            "between the squares of the two longer semi-axes",
        )?;
        let point = self.sorted.unsort(self.sorted.point(beta, omega));
        Ok(self.position([0, 1, 2].map(|i| if negative[i] { -point[i] } else { point[i] })))
    }

    fn angles(&self, position: Position) -> Result<Angles, Error> {
        position.check()?;
        Ok(self.sorted.angles(self.sorted.sort(self.horizon(position).point), [0.0; 3]))
    }

    /// The squares of the sorted axes, in the caller's unit.
    fn squares(&self) -> Vector {
        self.sorted.axes.map(|axis| (axis * self.unit).powi(2))
    }
}
