//! Paths that stop at events, and the points along a path.

use std::f64::consts::{FRAC_PI_2, PI};

use boaga_codegen::{Interpreter, Stopped};

use crate::creases::LUNEBURG;
use crate::{assert_close, chart, metric};

const SPHERE: &str = "du^2 + cos(u)^2*dv^2";

fn until(kernel: &Interpreter, row: [f64; 4], events: &[&str]) -> Stopped<Vec<f64>, usize> {
    kernel.direct_until(&[row], &kernel.events(events).unwrap()).remove(0).unwrap()
}

#[test]
fn a_zero_at_the_start_does_not_count() {
    for length in [10.0_f64, -10.0] {
        let stopped = until(&metric(SPHERE), [0.0, 0.0, 0.7, length], &["u"]);
        assert_eq!(stopped.event, Some(0));
        assert_close(&[stopped.length, stopped.end[1]], &[PI.copysign(length); 2], 2e-15);
    }
}

#[test]
fn the_first_of_several_events_stops_the_path() {
    let plane = Interpreter::new(&chart("ds2 = 'du^2 + dv^2'\nevents = { wall = 'u - 3' }")).unwrap();
    let [wall, ring, free] = [["v - 1", "wall"], ["u^2 + v^2 - 4", "wall"], ["v - 1", "u + 1"]]
        .map(|events| until(&plane, [0.0, 0.0, 0.0, 5.0], &events));
    assert_eq!([wall.event, ring.event, free.event], [Some(1), Some(0), None]);
    assert_close(&[wall.length, ring.length, free.length], &[3.0, 2.0, 5.0], 1e-15);
}

#[test]
fn a_ray_that_only_grazes_is_stopped() {
    let plane = metric("du^2 + dv^2");
    for depth in [1e-2, 1e-6, 1e-10_f64] {
        let [hit, miss] =
            [1.0 - depth, 1.0 + depth].map(|b| until(&plane, [-5.0, b, 0.0, 1e3], &["u^2 + v^2 - 1"]));
        assert_eq!([hit.event, miss.event], [Some(0), None]);
        let half_chord = (depth * (2.0 - depth)).sqrt();
        assert_close(&[hit.length], &[5.0 - half_chord], 1e-14 / half_chord);
    }
}

#[test]
fn an_event_that_oscillates_within_a_step_stops_at_its_first_zero() {
    let stopped = until(&metric("du^2 + dv^2"), [0.0, 0.0, 0.0, 1e6], &["cos(40*u)"]);
    assert_close(&[stopped.length], &[FRAC_PI_2 / 40.0], 1e-16);
}

#[test]
fn rays_through_a_lens_stop_at_a_screen_alike_in_a_batch() {
    let lens = metric(LUNEBURG);
    let rows: Vec<[f64; 4]> = (-19..20).map(|i| [-3.0, f64::from(i) / 20.0, 0.0, 99.0]).collect();
    for (&row, stopped) in rows.iter().zip(lens.direct_until(&rows, &lens.events(&["u - 2"]).unwrap())) {
        let (stopped, cosine) = (stopped.unwrap(), (1.0 - row[1] * row[1]).sqrt());
        assert_eq!(stopped, until(&lens, row, &["u - 2"]));
        assert_close(&stopped.end[..2], &[2.0, -row[1] / cosine], 2e-13);
        assert_close(&[stopped.length], &[3.0 + FRAC_PI_2 + 1.0 / cosine], 2e-13);
    }
}

#[test]
fn an_event_that_has_no_value_is_an_error() {
    let plane = metric("du^2 + dv^2");
    let ended = plane.direct_until(&[[1.0, 0.0, PI, 5.0]], &plane.events(&["sqrt(u) + 1"]).unwrap());
    assert!(ended[0].as_ref().unwrap_err().message().contains("an event has no value"), "{ended:?}");
    assert!(plane.events(&["w - 1"]).unwrap_err().to_string().contains("`w`"));
}

#[test]
fn the_points_along_a_path_are_the_ends_of_shorter_paths() {
    for (ds2, [u, v, theta, length]) in [(SPHERE, [0.2, 0.0, 0.9, -20.0]), (LUNEBURG, [-3.0, 0.4, 0.0, 8.0])]
    {
        let kernel = metric(ds2);
        let points = kernel.direct_points(&[u, v, theta, length], 101).unwrap();
        assert_eq!((points.len(), &points[0]), (101, &vec![u, v, theta]));
        for (i, point) in points.iter().enumerate() {
            assert_close(point, &kernel.direct(&[u, v, theta, length * i as f64 / 100.0]).unwrap(), 2e-14);
        }
    }
}

#[test]
fn neither_a_far_start_nor_a_vast_length_hides_a_feature() {
    let (plane, lens) = (metric("du^2 + dv^2"), metric(LUNEBURG));
    for [start, length] in [[-3e4, 1e9], [-1e7, 1e9], [-3.0, 1e24], [-3.0, 1e99]] {
        let [hit, miss] =
            [0.6, 1.05].map(|b| until(&plane, [start, b, 0.0, length], &["u^2 + v^2 - 1", "u - 2"]));
        assert_eq!([hit.event, miss.event], [Some(0), Some(1)], "{start} {length}");
        // The length covered is rounded, and the place with it.
        let tolerance = 1e-13 * -start;
        assert_close(&hit.end[..2], &[-0.8, 0.6], tolerance);
        assert_close(&until(&lens, [start, 0.6, 0.0, length], &["u - 2"]).end[..2], &[2.0, -0.75], tolerance);
    }
}
