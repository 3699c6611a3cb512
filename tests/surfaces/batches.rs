//! A batch is its single calls: the same bits, alone in failure, and with no allocation.

use boaga::surfaces::*;
use boaga_codegen::Interpreter;
use fastrand::Rng;

use crate::{ray, shipped, space_ray, uniform};

fn rows(count: usize) -> (Vec<Ray>, Vec<f64>) {
    let random = &mut Rng::with_seed(7);
    (0..count).map(|_| (ray(random, 4.0), uniform(random, -12.0, 12.0))).unzip()
}

#[test]
fn a_row_has_the_same_bits_alone_and_at_any_place_in_a_batch() {
    let (kernel, (starts, lengths), mut ends) = (torus::Kernel::default(), rows(150), Vec::new());
    let alone: Vec<_> = starts.iter().zip(&lengths).map(|(&start, &s)| kernel.direct(start, s)).collect();
    for skipped in [0, 1, 7, 149, 150] {
        kernel.direct_batch(&starts[skipped..], &lengths[skipped..], &mut ends);
        assert_eq!(ends, alone[skipped..]);
    }
    kernel.step_batch(&starts, &lengths, 6, &mut ends);
    assert!(starts.iter().zip(lengths).map(|(&start, s)| kernel.step(start, s, 6)).eq(ends));
}

#[test]
fn the_interpreter_gives_the_bits_of_the_compiled_kernel() {
    let (interpreter, (starts, lengths)) = (Interpreter::new(&shipped("torus", &[])).unwrap(), rows(40));
    for (start, s) in starts.into_iter().zip(lengths) {
        let compiled = <[f64; 3]>::from(torus::Kernel::default().direct(start, s).unwrap());
        assert_eq!(interpreter.direct(&[start.point[0], start.point[1], start.theta, s]).unwrap(), compiled);
    }
}

#[test]
fn an_implicit_surface_has_the_same_bits_in_every_call() {
    let (random, axes) = (&mut Rng::with_seed(8), triaxial::Parameters::default());
    let starts: Vec<_> = (0..70).map(|_| space_ray(random, [axes.a, axes.b, axes.c])).collect();
    let (kernel, mut ends) = (triaxial::Kernel::default(), Vec::new());
    kernel.direct_batch(&starts, &[2.5; 70], &mut ends);
    let interpreter = Interpreter::new(&shipped("triaxial", &[])).unwrap();
    for (start, end) in starts.into_iter().zip(ends) {
        assert_eq!(kernel.direct(start, 2.5), end);
        let row = [&<[f64; 6]>::from(start)[..], &[2.5]].concat();
        assert_eq!(interpreter.direct(&row).unwrap(), <[f64; 6]>::from(end.unwrap()));
    }
}

#[test]
fn a_bad_row_fails_alone() {
    let (kernel, (mut starts, mut lengths)) = (torus::Kernel::default(), rows(40));
    let (mut expected, mut ends) = (Vec::new(), Vec::new());
    kernel.direct_batch(&starts, &lengths, &mut expected);
    (starts[3].theta, lengths[17]) = (f64::NAN, f64::INFINITY);
    expected[3] = Err(PathError::NotFinite { name: "the direction" });
    expected[17] = Err(PathError::NotFinite { name: "the length" });
    expected[39] = Err(PathError::Unpaired);
    kernel.direct_batch(&starts, &lengths[..39], &mut ends);
    assert_eq!(ends, expected);
}

#[test]
fn a_batch_allocates_nothing() {
    let (kernel, (starts, lengths), mut ends) = (torus::Kernel::default(), rows(100), Vec::new());
    kernel.direct_batch(&starts, &lengths, &mut ends);
    let allocations = allocation_counter::measure(|| {
        kernel.direct_batch(&starts, &lengths, &mut ends);
        kernel.step_batch(&starts, &lengths, 8, &mut ends);
    });
    assert_eq!(allocations.count_total, 0);
}

#[test]
fn the_environment_can_force_the_fallback() {
    let is_forced = std::env::var("BOAGA_SIMD").is_ok_and(|limit| limit == "portable");
    #[cfg(target_arch = "x86_64")]
    let is_forced = is_forced || !(is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma"));
    assert_eq!(boaga::instruction_set() == "portable", is_forced || cfg!(not(target_arch = "x86_64")));
}
