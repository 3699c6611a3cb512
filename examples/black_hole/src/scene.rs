//! A camera, a black hole of mass 1 and a thin disk of gas on circular orbits.

use crate::kerr::{Event, Kernel, Parameters, PathError, Tangent};

const SPIN: f64 = 0.9;

/// The disk reaches from the last stable circular orbit at this spin to an edge of our choice.
const DISK: [f64; 2] = [2.321, 16.0];

/// The camera's t, r, θ and φ: ten degrees above the disk.
const CAMERA: [f64; 4] = [0.0, 100.0, 80.0 * std::f64::consts::PI / 180.0, 0.0];

/// The tangent of half the camera's field of view.
const FIELD: f64 = 0.18;

/// A ray that meets nothing in this much of its affine parameter has left for the sky.
const REACH: f64 = 160.0;

/// Later images of the disk are thinner than a pixel.
const CROSSINGS: usize = 4;

pub struct Scene {
    kernel: Kernel,
    /// The metric at the camera.
    metric: [[f64; 4]; 4],
}

impl Scene {
    pub fn new() -> Result<Self, PathError> {
        let kernel = Kernel::new(Parameters { M: 1.0, a: SPIN })?;
        Ok(Self { metric: kernel.metric(CAMERA)?, kernel })
    }

    /// The temperature that the camera sees at each place, from −1 to 1 across the picture; 0 off the disk.
    pub fn temperatures(&self, places: &[[f64; 2]]) -> Vec<f64> {
        let mut temperatures = vec![0.0; places.len()];
        let arriving =
            places.iter().enumerate().filter_map(|(i, &place)| Some((i, self.arriving(place).ok()?)));
        let (mut pixels, mut rays): (Vec<_>, Vec<_>) = arriving.unzip();
        let mut ends = Vec::new();
        for _ in 0..CROSSINGS {
            // A negative length follows the light back to where it came from.
            let lengths = vec![-REACH; rays.len()];
            self.kernel.direct_until_batch(&rays, &lengths, &[Event::Disk, Event::Captured], &mut ends);
            rays.clear();
            for (pixel, stopped) in std::mem::take(&mut pixels).into_iter().zip(&ends) {
                let Some(ray) = stopped.ok().filter(|at| at.event == Some(Event::Disk)).map(|at| at.end)
                else {
                    continue;
                };
                if (DISK[0]..DISK[1]).contains(&ray.point[1]) {
                    temperatures[pixel] = self.seen_temperature(ray).unwrap_or(0.0);
                } else {
                    // It crossed the disk's plane beside the disk, and goes on.
                    pixels.push(pixel);
                    rays.push(ray);
                }
            }
        }
        temperatures
    }

    /// The light that arrives at the camera from a place in the picture.
    fn arriving(&self, [right, up]: [f64; 2]) -> Result<Tangent<4>, PathError> {
        let direction = [0.0, 1.0, FIELD * up, -FIELD * right];
        let velocity = std::array::from_fn(|i| direction[i] / self.metric[i][i].abs().sqrt());
        self.kernel.with_norm(Tangent { point: CAMERA, velocity }, 0.0)
    }

    /// The temperature of the gas where `ray` leaves it, times the shift of the light's frequency.
    fn seen_temperature(&self, ray: Tangent<4>) -> Result<f64, PathError> {
        let (g, r) = (self.kernel.metric(ray.point)?, ray.point[1]);
        let product =
            |a: [f64; 4], b: [f64; 4]| (0..16).map(|k| g[k / 4][k % 4] * a[k / 4] * b[k % 4]).sum::<f64>();
        let gas = [1.0, 0.0, 0.0, 1.0 / (r.powf(1.5) + SPIN)];
        let emitted = -product(gas, ray.velocity) / (-product(gas, gas)).sqrt();
        let received = -product([1.0, 0.0, 0.0, 0.0], ray.velocity);
        // A thin disk's law, with no torque at its inner edge.
        let flux = (1.0 - (DISK[0] / r).sqrt()) * (DISK[0] / r).powi(3);
        Ok(flux.powf(0.25) * received / emitted)
    }
}

#[test]
fn the_shadow_is_dark_and_the_side_that_comes_toward_the_camera_is_the_hotter() {
    let seen = Scene::new().unwrap().temperatures(&[
        [0.05, 0.1],
        [-0.5, 0.0],
        [0.5, 0.0],
        [0.01, 0.4],
        [0.99, 0.49],
    ]);
    let [shadow, left, right, far_side, sky] = seen[..] else { panic!("{seen:?}") };
    assert!(shadow == 0.0 && sky == 0.0 && far_side > 0.0 && right > 0.0 && left > 1.5 * right, "{seen:?}");
}

/// With no spin, light is captured if it is aimed within √27 of the centre.
#[test]
fn the_shadow_of_a_hole_at_rest_has_the_known_radius() {
    let (kernel, r) = (Kernel::new(Parameters { M: 1.0, a: 0.0 }).unwrap(), 100f64);
    for (share, event) in [(1.0 - 1e-9, Some(Event::Captured)), (1.0 + 1e-9, None)] {
        let aim = share * 27f64.sqrt();
        let inward = (1.0 - (1.0 - 2.0 / r) * (aim / r).powi(2)).sqrt();
        let point = [0.0, r, std::f64::consts::FRAC_PI_2, 0.0];
        let ray =
            kernel.with_norm(Tangent { point, velocity: [0.0, -inward, 0.0, aim / (r * r)] }, 0.0).unwrap();
        assert_eq!(kernel.direct_until(ray, 400.0, &[Event::Captured]).unwrap().event, event);
    }
}

/// The second derivative of a coordinate is −Γ(v, v), and a batch has the bits of single calls.
#[test]
fn the_kernel_has_the_symbols_and_the_coefficients_at_a_point() {
    let (kernel, points) = (Kernel::default(), [CAMERA, [0.0, 5.0, 1.0, 0.0], [0.0, 5.0, 0.0, 0.0]]);
    let (mut metrics, mut symbols, mut coefficients) = (Vec::new(), Vec::new(), Vec::new());
    kernel.metric_batch(&points, &mut metrics);
    kernel.christoffel_batch(&points, &mut symbols);
    kernel.coefficients_batch(&points, &mut coefficients);
    assert_eq!(metrics, points.map(|point| kernel.metric(point)));
    assert_eq!(symbols, points.map(|point| kernel.christoffel(point)));
    assert_eq!(coefficients[2], Err(PathError::Degenerate));

    let (symbol, all) = (symbols[1].unwrap()[1][0][3], coefficients[1].as_ref().unwrap());
    assert!((all.get(1, &[1, 0, 0, 1]).unwrap() / symbol + 2.0).abs() < 1e-14);
    assert_eq!([4, 5].map(|n| all.coordinate(1, n).map(|form| form.len())), [Some(35), None]);
    assert_eq!([all.get(4, &[1, 0, 0, 0]), all.get(0, &[0; 4]), all.get(0, &[1])], [None; 3]);
}
