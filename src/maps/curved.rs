//! Levi-Civita's small curvilinear triangles, on any surface.

use boaga_runtime::simd::{Lanes, Plain, plain};

use crate::Error;
use crate::generated::levi_civita::Constants;

/// The most that a side may bend, in radians, with the surface's own curvature counted in. A semicircle
/// is already no small arc, and beyond it the first terms of the series say nothing of the sum.
const LARGEST_BEND: f64 = std::f64::consts::PI;

/// An arc of any curve, known by its length and by its curvatures at one point.
///
/// The geodesic curvature γ is positive where the arc turns left. Each list of curvatures is the value
/// and then its derivatives along the arc; those that are not given are taken as zero. The series are of
/// the sixth order in the length l, so they use γ to its fifth derivative and K to its third.
///
/// ```
/// use boaga::maps::CurvedSide;
///
/// // A tenth of a radian along the parallel 45° N of the unit sphere, eastward.
/// let chord = CurvedSide::new(0.1, &[1.0]).gauss_curvature(&[1.0]).chord()?;
/// let exact = 2.0 * (0.5_f64.sqrt() * (0.1 * 0.5_f64.sqrt()).sin()).asin();
/// assert!((chord.length - exact).abs() < 1e-12);
/// # Ok::<(), boaga::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CurvedSide {
    length: f64,
    geodesic: [f64; 6],
    gauss: [f64; 4],
    gauss_across: [f64; 2],
    is_at_third: bool,
}

/// The geodesic between the ends of a [`CurvedSide`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct GeodesicChord {
    /// l(1 − χ).
    pub length: f64,
    /// χ.
    pub shortening: f64,
    /// β at the start: the angle from the arc leftward to the chord, in radians.
    pub start_angle: f64,
    /// β at the end: the angle from the chord leftward to the arc, in radians.
    pub end_angle: f64,
}

/// The geodesic triangle with the vertices of a curvilinear one.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct GeodesicTriangle {
    /// Each is opposite the vertex of the same index.
    pub sides: [f64; 3],
    /// In radians.
    pub angles: [f64; 3],
}

impl CurvedSide {
    /// The arc with γ, γ′, γ″, … at its midpoint. It lies on a plane until it is given a Gauss curvature.
    pub fn new(length: f64, geodesic_curvature: &[f64]) -> Self {
        let geodesic = padded(geodesic_curvature);
        Self { length, geodesic, gauss: [0.0; 4], gauss_across: [0.0; 2], is_at_third: false }
    }

    /// The plane arc with γ, γ′, γ″, … at a third of its length. There γ alone gives the angle at the
    /// start with an error of the third order.
    pub fn plane_from_third(length: f64, curvature: &[f64]) -> Self {
        Self { is_at_third: true, ..Self::new(length, curvature) }
    }

    /// The same arc on a surface with K, K′, K″, … at the midpoint.
    pub fn gauss_curvature(self, along: &[f64]) -> Self {
        Self { gauss: padded(along), ..self }
    }

    /// The same arc where K changes across it: K's derivative toward the left at the midpoint, and the
    /// derivatives of that along the arc. They first count in the fifth order.
    pub fn gauss_curvature_across(self, leftward: &[f64]) -> Self {
        Self { gauss_across: padded(leftward), ..self }
    }

    /// The geodesic chord. Its angles have an error of the order of l⁷, and χ of l⁸ (l⁷ from a third).
    ///
    /// # Errors
    /// If a value is not finite, the length is not positive, the arc may bend by more than a half turn,
    /// or a plane arc was given a Gauss curvature.
    pub fn chord(&self) -> Result<GeodesicChord, Error> {
        self.check()?;
        let (series, l, gamma) = (Constants::new(), plain(self.length), self.geodesic.map(plain));
        let [shortening, start_angle, end_angle] = if self.is_at_third {
            let chord = series.third_chord(l, gamma);
            [chord.shortening, chord.start_angle, chord.end_angle]
        } else {
            let chord = series.midpoint_chord(l, gamma, self.gauss.map(plain), self.gauss_across.map(plain));
            [chord.shortening, chord.start_angle, chord.end_angle]
        }
        .map(Lanes::<Plain>::get);
        if !(shortening + start_angle + end_angle).is_finite() {
            return Err(Error::NoSolution { cause: "the powers of the arc's length or curvature overflow" });
        }
        Ok(GeodesicChord { length: self.length * (1.0 - shortening), shortening, start_angle, end_angle })
    }

    fn check(&self) -> Result<(), Error> {
        Error::require(self.length > 0.0, "length", self.length, "positive")?;
        let lists = [
            ("geodesic curvature", &self.geodesic[..]),
            ("Gauss curvature", &self.gauss[..]),
            ("Gauss curvature", &self.gauss_across[..]),
        ];
        let mut bend = 0.0;
        for (weight, (name, values)) in (1..).zip(lists) {
            let mut factor = self.length.powi(weight);
            for (order, &value) in (1..).zip(values) {
                Error::require_finite(name, value)?;
                Error::require(
                    weight == 1 || value == 0.0 || !self.is_at_third,
                    name,
                    value,
                    "0, as on a plane",
                )?;
                bend += value.abs() * factor;
                factor *= self.length / f64::from(2 * order);
            }
        }
        if bend > LARGEST_BEND {
            return Err(Error::NoSolution { cause: "the arc bends too much for Levi-Civita's series" });
        }
        Ok(())
    }
}

impl GeodesicTriangle {
    /// Straightens the triangle with these `sides` and inner `angles`, in radians (Boaga 1957, eq. 1 to 5).
    ///
    /// The vertices 0, 1 and 2 go round to the left, and each side is opposite the vertex of its index:
    /// side 0 runs from vertex 1 to vertex 2. So a side that bulges outward has a positive γ.
    ///
    /// # Errors
    /// As [`CurvedSide::chord`], or if the chords do not go round to the left.
    pub fn from_curvilinear(sides: [CurvedSide; 3], angles: [f64; 3]) -> Result<Self, Error> {
        let chords = [sides[0].chord()?, sides[1].chord()?, sides[2].chord()?];
        angles.iter().try_for_each(|&angle| Error::require_finite("angle", angle))?;
        let angles =
            [0, 1, 2].map(|h| angles[h] - chords[(h + 2) % 3].start_angle - chords[(h + 1) % 3].end_angle);
        if !angles.iter().all(|angle| (0.0..=std::f64::consts::PI).contains(angle)) {
            let cause = "an angle between the chords is not within 0 to π, so they make no triangle that goes round to the left";
            return Err(Error::NoSolution { cause });
        }
        Ok(Self { sides: chords.map(|chord| chord.length), angles })
    }
}

fn padded<const N: usize>(values: &[f64]) -> [f64; N] {
    std::array::from_fn(|i| values.get(i).copied().unwrap_or(0.0))
}
