//! The paths on which the Taylor kernels are timed: rows of a ray and a length.

use std::f64::consts::PI;

use boaga_codegen::{Interpreter, Surface};

use crate::harness::uniform;

pub struct Paths {
    pub surface: Surface,
    pub rows: Vec<Vec<f64>>,
    /// The file's events that stop the paths.
    pub events: &'static [&'static str],
}

/// The paths of the comparison `name`.
pub fn paths(name: &str) -> Paths {
    let stem = name.split('-').next().unwrap();
    let folder = if matches!(stem, "torus" | "triaxial" | "kerr") { "../metrics" } else { "surfaces" };
    let surface = Surface::read(format!("{}/{folder}/{stem}.toml", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let (kernel, random) = (Interpreter::new(&surface).unwrap(), &mut fastrand::Rng::with_seed(2));
    let mut within = |size: f64| uniform(random, -size, size);
    let mut row = || match name {
        "torus" | "arm" => vec![within(PI), within(PI), within(PI), 10.0],
        "lens" | "terrain" => vec![within(2.0), within(2.0), within(PI), 5.0],
        "neurons" => vec![within(1.0), within(1.0), within(PI), 3.0],
        "asteroid" => vec![within(0.9).asin(), within(PI), within(PI), 2.0],
        "triaxial" => {
            let (z, (sin, cos)) = (within(1.0), within(PI).sin_cos());
            let radius = (1.0 - z * z).sqrt();
            let point = [2f64.sqrt() * cos * radius, sin * radius, z / 2f64.sqrt()];
            // A path of no length makes the direction a unit tangent, as the peer needs it.
            let ray = kernel.direct(
                &[point, [(); 3].map(|()| within(1.0))].concat().into_iter().chain([0.0]).collect::<Vec<_>>(),
            );
            [ray.unwrap(), vec![1.5 + within(1.5)]].concat()
        }
        // About ten radial periods of an inclined, eccentric orbit.
        "kerr-orbit" => {
            let r = 10.0 + within(1.0);
            let (rate, tilt) = (1.15 * r.powf(-1.5), 0.6 + within(0.3));
            let row = [0.0, r, PI / 2.0, 0.0, within(0.02), rate * tilt.sin(), rate * tilt.cos(), 2800.0];
            kernel.with_norm(&row, -1.0).unwrap()
        }
        // The pixels of a camera, 50 M from the hole and 15° above its disk.
        _ => {
            let row = [0.0, 50.0, 1.31, 0.0, -1.0, within(12.0) / 2500.0, within(12.0) / 2500.0, 100.0];
            kernel.with_norm(&row, 0.0).unwrap()
        }
    };
    let count = match name {
        "kerr-orbit" => 256,
        "torus" | "triaxial" | "lens" => 8192,
        _ => 1024,
    };
    let rows = (0..count).map(|_| row()).collect();
    Paths { surface, rows, events: if name == "kerr-rays" { &["disk", "captured"] } else { &[] } }
}
