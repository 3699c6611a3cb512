//! The runtime's elementary functions against the standard library's.

use boaga_runtime::program::Function::{self, *};
use boaga_runtime::simd::{self, Job, Lanes, MAX_LANES, Width};

type Plain = fn(f64) -> f64;

/// The standard library's `acosh` and `atanh` lose digits near 1.
const FUNCTIONS: [(Function, Plain); 14] = [
    (Exp, f64::exp),
    (Ln, f64::ln),
    (Sin, f64::sin),
    (Cos, f64::cos),
    (Tan, f64::tan),
    (Asin, f64::asin),
    (Acos, f64::acos),
    (Atan, f64::atan),
    (Sinh, f64::sinh),
    (Cosh, f64::cosh),
    (Tanh, f64::tanh),
    (Asinh, |x| if x.abs() > 1e300 { (x.abs().ln() + 2f64.ln()).copysign(x) } else { x.asinh() }),
    (Acosh, |x| match x {
        ..1.0 => f64::NAN,
        ..2.0 => ((x - 1.0) * (x + 1.0)).sqrt().asinh(),
        _ => x.ln() + (1.0 - 1.0 / x / x).sqrt().ln_1p(),
    }),
    (Atanh, |x| (x.ln_1p() - (-x).ln_1p()) / 2.0),
];

struct Apply(Function, f64);

impl Job for Apply {
    type Output = f64;

    #[inline(always)]
    fn run<W: Width>(self) -> f64 {
        // The neighbours take other branches.
        let mut values = [1e200; MAX_LANES];
        values[0] = self.1;
        self.0.of(Lanes::<W>::load(&values)).get()
    }
}

#[test]
fn each_function_is_within_a_few_roundings_and_the_same_at_every_width() {
    let random = &mut fastrand::Rng::with_seed(1);
    let special = [0.0, 5e-324, 1e-310, 1.0, 1f64.next_up(), 1f64.next_down(), 709.0, 745.0, 1e22, f64::MAX];
    let ordinary = (0..3000).map(|i| 10f64.powf((2.0 * random.f64() - 1.0) * [1.0, 3.0, 300.0][i % 3]));
    let sizes: Vec<f64> = ordinary.chain(special).chain([f64::INFINITY, f64::NAN]).collect();
    for (function, plain) in FUNCTIONS {
        for x in sizes.iter().flat_map(|&x| [x, -x]) {
            let (ours, theirs) = (simd::batch(Apply(function, x)), plain(x));
            let is_same = |a: f64, b: f64| a == b || (a.is_nan() && b.is_nan());
            let is_near = (ours - theirs).abs() <= 4.0 * f64::EPSILON * theirs.abs().max(f64::MIN_POSITIVE);
            assert!(
                is_same(ours, theirs) || (is_near && theirs.is_finite()),
                "{function:?} {x:e}: {ours:e}, not {theirs:e}"
            );
            assert!(is_same(ours, simd::single(Apply(function, x))), "{function:?} {x:e}");
        }
    }
}
