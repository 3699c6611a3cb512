//! The shortest line, and all the lines up to a length, against what is known of them.

use std::f64::consts::{PI, TAU};

use boaga::surfaces::{PathError, sphere, spheroid, torus, triaxial};
use boaga::{Position, Spheroid, Triaxial};
use boaga_codegen::{Interpreter, Surface};
use fastrand::Rng;

use crate::{assert_close, common, ray, shipped, survey, uniform};

fn kernel(text: &str) -> Interpreter {
    Interpreter::new(&Surface::parse("test.toml", text).unwrap()).unwrap()
}

fn chart(rest: &str) -> Interpreter {
    kernel(&format!("coordinates = ['u', 'v']\n{rest}"))
}

fn lengths(kernel: &Interpreter, row: &[f64], limit: f64) -> Vec<f64> {
    let lines = kernel.all_lines(row, limit).unwrap_or_else(|error| panic!("{row:?}: {error}"));
    lines.iter().map(|line| line.distance).collect()
}

fn sorted(lengths: impl Iterator<Item = f64>, limit: f64) -> Vec<f64> {
    let mut lengths: Vec<f64> = lengths.filter(|&length| length <= limit).collect();
    lengths.sort_by(f64::total_cmp);
    lengths
}

#[test]
#[ignore = "needs ../shared"]
fn no_line_of_a_dense_fan_is_shorter() {
    let cases: Vec<serde_json::Value> = serde_json::from_str(&common::shared("cases/shortest.json")).unwrap();
    for case in cases {
        let numbers = |list: &serde_json::Value| serde_json::from_value::<Vec<f64>>(list.clone()).unwrap();
        let (kernel, periods) = (kernel(case["toml"].as_str().unwrap()), numbers(&case["periods"]));
        for (row, known) in
            case["rows"].as_array().unwrap().iter().map(numbers).zip(numbers(&case["lengths"]))
        {
            let line = kernel.shortest(&row).unwrap_or_else(|error| panic!("{row:?}: {error}"));
            assert!(line.distance <= known + 1e-10, "{row:?}: {} > {known}", line.distance);
            let end = kernel.direct(&[&line.start[..], &[line.distance]].concat()).unwrap();
            for (i, &period) in periods.iter().enumerate() {
                let miss = end[i] - row[periods.len() + i];
                let turns = if period > 0.0 { (miss / period).round() } else { 0.0 };
                assert_close(&[miss], &[turns * period], 1e-9);
            }
        }
    }
}

#[test]
fn shortest_lines_are_symmetric_and_obey_the_triangle_inequality_at_any_resolution() {
    for subject in survey::SUBJECTS {
        let kernel = subject.kernel();
        assert_eq!(survey::exceptions(&kernel, &subject.rows(&kernel, 3, 1)), [""; 0], "{}", subject.name);
    }
}

#[test]
fn near_the_cut_locus_of_a_spheroid_the_length_is_that_of_its_own_solver() {
    let (kernel, random) = (spheroid::Kernel::default(), &mut Rng::with_seed(1));
    for _ in 0..12 {
        let (latitude, size) = (uniform(random, -80.0, 80.0), 10f64.powf(uniform(random, -4.0, 0.0)));
        let end = [size * uniform(random, -1.0, 1.0) - latitude, 180.0 + uniform(random, -0.7, 0.7)];
        let known =
            Spheroid::WGS84.inverse(Position::new(latitude, 0.0), Position::new(end[0], end[1])).unwrap();
        let line = kernel.shortest([latitude.to_radians(), 0.0], end.map(f64::to_radians)).unwrap();
        assert_close(&[line.distance], &[known.distance], 1e-7);
    }
}

#[test]
fn near_the_cut_locus_of_an_ellipsoid_the_length_is_that_of_its_own_solver() {
    let [a, b, c] = [1.5, 1.0, 0.7];
    let (kernel, random) =
        (triaxial::Kernel::new(triaxial::Parameters { a, b, c }).unwrap(), &mut Rng::with_seed(2));
    let body = Triaxial::new(a, b, c).unwrap();
    let point = |[u, v]: [f64; 2]| [a * u.cos() * v.cos(), b * u.cos() * v.sin(), c * u.sin()];
    let place = |point| body.cartesian_to_geographic(point).unwrap();
    for _ in 0..40 {
        let ([u, v], size) = (ray(random, 3.2).point, 10f64.powf(uniform(random, -6.0, 0.0)));
        let [du, dv] = ray(random, size).point;
        let (start, end) = (point([u, v]), point([du - u, v + PI + dv]));
        let known = body.inverse(place(start), place(end)).unwrap();
        assert_close(&[kernel.shortest(start, end).unwrap().distance], &[known.distance], 1e-13);
    }
}

#[test]
fn a_flat_torus_has_a_line_for_each_image_of_the_target() {
    let flat = chart("ds2 = 'du^2 + du*dv + dv^2'\nperiods = { u = 1, v = 1.5 }");
    // The last two have many lines of one length, and one that runs through the target twice.
    for [u, v] in [[0.3, 0.41], [0.5, 0.75], [0.0, 0.0]] {
        let images =
            (-12..=12).flat_map(|i| (-12..=12).map(move |j| [u + f64::from(i), v + 1.5 * f64::from(j)]));
        let known = sorted(images.map(|[u, v]| (u * u + u * v + v * v).sqrt()), 7.1);
        assert_close(&lengths(&flat, &[0.0, 0.0, u, v], 7.1), &known, 1e-13);
        assert_close(&[flat.shortest(&[0.0, 0.0, u, v]).unwrap().distance], &known[..1], 1e-14);
    }
}

#[test]
fn a_cone_has_a_line_for_each_image_within_half_a_turn_when_unrolled() {
    let cone = chart("ds2 = 'du^2 + (0.15*u)^2*dv^2'\nperiods = { v = '2*pi' }\ndomain = ['u > 0']");
    let random = &mut Rng::with_seed(3);
    for _ in 0..6 {
        let [p, q, v] = [[0.5, 3.0], [0.5, 3.0], [-PI, PI]].map(|[low, high]| uniform(random, low, high));
        let angles =
            (-9..=9).map(|turns| 0.15 * (v + TAU * f64::from(turns))).filter(|angle| angle.abs() < PI);
        let known = sorted(angles.map(|angle| (p * p + q * q - 2.0 * p * q * angle.cos()).sqrt()), 7.0);
        assert_close(&lengths(&cone, &[p, 0.0, q, v], 7.0), &known, 1e-12);
    }
}

#[test]
fn a_sphere_has_two_lines_for_each_turn_of_a_great_circle() {
    let round = [("a", 1.0), ("b", 1.0), ("c", 1.0)];
    let [charted, implicit] =
        [shipped("sphere", &[]), shipped("triaxial", &round)].map(|file| Interpreter::new(&file).unwrap());
    let (random, point) =
        (&mut Rng::with_seed(4), |[u, v]: [f64; 2]| [u.cos() * v.cos(), u.cos() * v.sin(), u.sin()]);
    for _ in 0..4 {
        let ends = [(); 2].map(|()| ray(random, 1.5).point);
        let arc = crate::dot(point(ends[0]), point(ends[1])).acos();
        let known = sorted((-3..=3).map(|turns| (arc + TAU * f64::from(turns)).abs()), 14.0);
        assert_close(&lengths(&charted, ends.as_flattened(), 14.0), &known, 1e-12);
        assert_close(&lengths(&implicit, ends.map(point).as_flattened(), 14.0), &known, 1e-12);
    }
}

#[test]
fn antipodes_have_a_shortest_line_but_no_list_of_lines() {
    let (kernel, start, end) = (sphere::Kernel::default(), [0.3, 0.0], [-0.3, PI]);
    assert_close(&[kernel.shortest(start, end).unwrap().distance], &[PI], 1e-14);
    assert!(
        matches!(kernel.all_lines(start, end, 4.0), Err(PathError::Continuum { length }) if (length - PI).abs() < 1e-12)
    );
    assert_eq!(kernel.all_lines(start, end, 3.0), Ok(Vec::new()));
}

#[test]
fn points_that_coincide_or_are_whole_periods_apart_have_no_distance() {
    for end in [[1.0, 2.0], [1.0 + TAU, 2.0 - TAU]] {
        assert_close(&[torus::Kernel::default().shortest([1.0, 2.0], end).unwrap().distance], &[0.0], 1e-14);
    }
}

#[test]
fn opposite_points_of_an_implicit_torus_are_joined_over_its_top() {
    let torus = kernel("coordinates = ['x', 'y', 'z']\nimplicit = '(sqrt(x^2 + y^2) - 3)^2 + z^2 - 1'");
    // By quadrature of Clairaut's relation. The four lines of this length are mirror images.
    let row = [4.0, 0.0, 0.0, -4.0, 0.0, 0.0];
    assert_close(&[torus.shortest(&row).unwrap().distance], &[10.236459135], 1e-9);
    assert_close(&lengths(&torus, &row, 10.3), &[10.236459135; 4], 1e-9);
}

#[test]
fn the_first_arrival_runs_along_the_fast_layer_however_sharp_its_top() {
    // As the top becomes a jump, the time becomes that of the head wave, x/c₂ + 2h·√(1/c₁² − 1/c₂²).
    let ground = chart("ds2 = '(du^2 + dv^2)/(4 + tanh((v - 10)/0.02))^2'\ndomain = ['v >= 0']");
    assert_close(&[ground.shortest(&[0.0, 0.0, 100.0, 0.0]).unwrap().distance], &[20.0 + 16.0 / 3.0], 0.05);
    assert_close(&[ground.inverse(&[0.0, 0.0, 100.0, 0.0]).unwrap().distance], &[100.0 / 3.0], 1e-13);
}

#[test]
fn an_edge_that_the_line_does_not_cross_does_not_change_it() {
    // These rays spread a thousandfold as they come up from the fast layer, just before they end.
    let metric = "ds2 = '(du^2 + dv^2)/(6 + tanh(v - 10) + tanh(v - 30))^2'";
    let rows = [990.0, 1000.0, 3000.0].map(|far| [0.0, 0.0, far, 0.0]);
    let [open, edged] = ["", "domain = ['v >= 0']"].map(|domain| {
        let lines = chart(&format!("{metric}\n{domain}")).shortest_batch(&rows);
        Vec::from_iter(lines.into_iter().map(|line| line.unwrap().distance))
    });
    assert_close(&edged, &open, 1e-10);
}

#[test]
fn a_small_obstacle_that_traps_rays_is_passed_or_the_search_says_that_it_stopped() {
    let plane = chart("ds2 = '(1 + 30*exp(-((u - 5)^2 + v^2)/0.02^2))*(du^2 + dv^2)'");
    let there = plane.shortest(&[0.0, 0.0, 10.0, 0.001]).unwrap().distance;
    // Two straight legs that keep 0.1 from its centre are longer.
    assert!(10.0 < there && there < 2.0 * 5f64.hypot(0.1));
    // Whether the search gets past depends on rounding; this row does not without a fused multiply-add.
    match plane.shortest(&[10.0, 0.001, 0.0, 0.0]) {
        Ok(back) => assert_close(&[there], &[back.distance], 1e-12),
        Err(error) => assert!(error.message().contains("the search stopped"), "{error}"),
    }
}

#[test]
fn a_pole_of_the_chart_is_named_at_the_start_and_on_the_way() {
    let kernel = sphere::Kernel::default();
    assert_eq!(kernel.shortest([PI / 2.0, 0.0], [0.0, 0.0]), Err(PathError::Singular { reached: 0.0 }));
    let over = kernel.shortest([0.5, 0.0], [0.5, PI]);
    assert!(matches!(over, Err(PathError::Obstructed { length }) if (length - (PI - 1.0)).abs() < 1e-3));
}

#[test]
fn a_line_stays_inside_the_domain() {
    let holed = chart("ds2 = 'du^2 + dv^2'\ndomain = ['u^2 + v^2 > 1', '-5 < u < 5', '-5 < v < 5']");
    assert_close(&[holed.shortest(&[-2.0, 1.01, 2.0, 1.01]).unwrap().distance], &[4.0], 1e-14);
    let message = |row: [f64; 4]| holed.shortest(&row).unwrap_err().to_string();
    assert!(message([-2.0, 0.1, 2.0, 0.1]).contains("no geodesic"));
    assert!(message([-2.0, 0.1, 0.0, 0.0]).contains("outside the domain"));

    // The short way round the cylinder is barred.
    let barred =
        chart("ds2 = 'du^2 + dv^2'\nperiods = { v = '2*pi' }\ndomain = ['u^2 + 2 - 2*cos(v) > 0.25']");
    assert_close(&[barred.shortest(&[0.0, -1.0, 0.0, 1.0]).unwrap().distance], &[TAU - 2.0], 1e-14);
}

#[test]
fn a_row_has_the_same_bits_alone_among_others_and_interpreted() {
    let (compiled, random) = (torus::Kernel::default(), &mut Rng::with_seed(5));
    let interpreted = Interpreter::new(&shipped("torus", &[])).unwrap();
    let starts: Vec<[f64; 2]> = (0..12).map(|i| [0.4, f64::from(i % 2)]).collect();
    let (ends, mut lines): (Vec<_>, _) = ((0..12).map(|_| ray(random, 3.2).point).collect(), Vec::new());
    compiled.shortest_batch(&starts, &ends, &mut lines);
    for ((start, end), line) in starts.into_iter().zip(ends).zip(lines) {
        assert_eq!(compiled.shortest(start, end), line);
        let as_rows = line.unwrap().map(|ray| <[f64; 3]>::from(ray).to_vec());
        assert_eq!(interpreted.shortest(&[start, end].concat()).unwrap(), as_rows);
    }
}
