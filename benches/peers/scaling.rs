//! How our own times grow at ten times the usual size, and the CPU's peak rate. Run on request.

use std::f64::consts::PI;
use std::hint::black_box;

use boaga::surfaces::{Ray, torus};
use boaga_codegen::Builder;
use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};

use crate::harness::{Bench, race, seconds, uniform};
use crate::surfaces::shipped;

pub fn run(bench: &Bench) {
    if !bench.is_asked_for("scaling") {
        return;
    }
    let (kernel, random) = (torus::Kernel::default(), &mut fastrand::Rng::with_seed(3));
    let rays: Vec<Ray> = (0..81_920).map(|_| [(); 3].map(|()| uniform(random, -PI, PI)).into()).collect();
    let follow = |rows: usize, length: f64| {
        let (lengths, mut ends) = (vec![length; rows], Vec::with_capacity(rows));
        seconds(|| kernel.direct_batch(&rays[..rows], &lengths, &mut ends))
    };
    println!("scaling-rows {:.2}", race(|| follow(8192, 10.0), || follow(81_920, 10.0)).ratio);
    println!("scaling-length {:.2}", race(|| follow(8192, 10.0), || follow(8192, 100.0)).ratio);

    let (surface, folder) = (shipped("triaxial_chart"), tempfile::tempdir().unwrap());
    let generate =
        |order| seconds(|| Builder::new().step_order(order).write_crate(&surface, &folder).unwrap());
    println!("scaling-order {:.2}", race(|| generate(20), || generate(200)).ratio);

    let one_by_one =
        || seconds(|| rays[..8192].iter().for_each(|&ray| _ = black_box(kernel.direct(ray, 10.0))));
    println!("scaling-single-call {:.2}", race(|| follow(8192, 10.0), one_by_one).ratio);
    let peak =
        (0..9).map(|_| dispatch!(Level::new(), simd => fused_per_nanosecond(simd))).fold(0.0, f64::max);
    println!("scaling-peak {peak:.1}  fused multiply-adds of f64 in a nanosecond");
}

/// With enough independent chains to fill every pipeline.
#[inline(always)]
fn fused_per_nanosecond<S: Simd>(simd: S) -> f64 {
    const TURNS: usize = 1_000_000;
    let [factor, term] = black_box([0.5, 1.0]).map(|x| S::f64s::splat(simd, x));
    let mut chains = black_box([term; 12]);
    let start = std::time::Instant::now();
    for _ in 0..TURNS {
        for chain in &mut chains {
            *chain = chain.mul_add(factor, term);
        }
    }
    (TURNS * black_box(chains).len() * S::f64s::LEN) as f64 / start.elapsed().as_nanos() as f64
}
