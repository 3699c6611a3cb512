//! The direct problem by the 256-bit reference, which integrates in Cartesian coordinates and so
//! shares no formula with the auxiliary sphere. Rounding its row and its answer costs about 1 nm.

use boaga::{Position, Spheroid};
use boaga_codegen::{Reference, Surface};
use rug::Float;

pub struct Exact {
    spheroid: Spheroid,
    reference: Reference,
}

/// A point and a unit vector.
pub struct Ray(pub [f64; 3], pub [f64; 3]);

fn exactly(value: f64) -> Float {
    Float::with_val(128, value)
}

impl Exact {
    pub fn new(spheroid: &Spheroid) -> Self {
        let (a, f) = (spheroid.semi_major_axis(), spheroid.flattening());
        let text = format!(
            r#"name = "exact"
            coordinates = ["x", "y", "z"]
            implicit = "(x^2 + y^2 + z^2/(1 - f)^2)/a^2 - 1"
            parameters = {{ a = {a:?}, f = {f:?} }}"#
        );
        let reference = Reference::new(&Surface::parse("exact.toml", &text).unwrap()).unwrap();
        Self { spheroid: *spheroid, reference }
    }

    pub fn ray(&self, position: Position, azimuth: f64) -> Ray {
        let sin_cos = |angle| (exactly(angle).sin_u(360), exactly(angle).cos_u(360));
        let [(sin_phi, cos_phi), (sin_lambda, cos_lambda), (east, north)] =
            [position.latitude, position.longitude, azimuth].map(sin_cos);
        let axis: Float = 1 - exactly(self.spheroid.flattening());
        let height = sin_phi.clone() * &axis;
        let normal = self.spheroid.semi_major_axis() / height.clone().hypot(&cos_phi);
        let turned = |outward: Float, east: Float, up: Float| {
            let x = outward.clone() * &cos_lambda - east.clone() * &sin_lambda;
            [x, outward * &sin_lambda + east * &cos_lambda, up].map(|part| part.to_f64())
        };
        Ray(
            turned(normal.clone() * &cos_phi, exactly(0.0), normal * height * axis),
            turned(-sin_phi * &north, east, north * cos_phi),
        )
    }

    pub fn direct(&self, start: Position, azimuth: f64, distance: f64) -> Ray {
        let Ray(point, direction) = self.ray(start, azimuth);
        let end = self.reference.direct(&[&point[..], &direction, &[distance]].concat()).unwrap();
        Ray([end[0], end[1], end[2]], [end[3], end[4], end[5]])
    }

    /// The distance from the point of `ray` to `position`.
    pub fn miss(&self, ray: &Ray, position: Position) -> f64 {
        chord(ray.0, self.ray(position, 0.0).0)
    }
}

pub fn chord(p: [f64; 3], q: [f64; 3]) -> f64 {
    (p[0] - q[0]).hypot(p[1] - q[1]).hypot(p[2] - q[2])
}
