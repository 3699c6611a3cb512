//! The polynomials behind the elementary functions, derived by the compiler from Taylor series.

/// Enough Taylor terms for each series here to reach rounding level on its interval.
pub const TERMS: usize = 26;

/// (sin r − r)/r³ in z = r², for |r| ≤ π/4.
pub const SINE: [f64; 6] = economise(factorial_series(3, 2, -1.0), 0.0, 0.62);

/// (cos r − 1 + r²/2)/r⁴ in z = r², for |r| ≤ π/4.
pub const COSINE: [f64; 6] = economise(factorial_series(4, 2, -1.0), 0.0, 0.62);

/// (exp r − 1 − r)/r², for |r| ≤ ½ ln 2.
pub const EXPONENTIAL: [f64; 11] = economise(factorial_series(2, 1, 1.0), -0.35, 0.35);

/// (atan t − t)/t³ in z = t², for |t| ≤ tan(π/8).
pub const ARCTANGENT: [f64; 11] = economise(odd_reciprocal_series(-1.0), 0.0, 0.172);

/// (atanh t − t)/t³ in z = t², for |t| ≤ (√2 − 1)/(√2 + 1).
pub const AREA_TANGENT: [f64; 7] = economise(odd_reciprocal_series(1.0), 0.0, 0.0295);

/// The terms 1/n! for n = `first`, `first + stride`, …, each signed by `sign` to the power ⌊n/2⌋.
const fn factorial_series(first: usize, stride: usize, sign: f64) -> [f64; TERMS] {
    let mut series = [0.0; TERMS];
    let (mut n, mut factorial) = (1, 1.0);
    while n < first + stride * TERMS {
        factorial *= if n % 2 == 0 { sign * n as f64 } else { n as f64 };
        if n >= first && (n - first).is_multiple_of(stride) {
            series[(n - first) / stride] = 1.0 / factorial;
        }
        n += 1;
    }
    series
}

/// The terms sign/3, 1/5, sign/7, ….
const fn odd_reciprocal_series(sign: f64) -> [f64; TERMS] {
    let mut series = [0.0; TERMS];
    let mut k = 0;
    while k < TERMS {
        series[k] = if k % 2 == 0 { sign } else { 1.0 } / (2 * k + 3) as f64;
        k += 1;
    }
    series
}

/// The `N` terms that are left of `series` by [`drop_chebyshev_terms`].
pub const fn economise<const N: usize>(series: [f64; TERMS], low: f64, high: f64) -> [f64; N] {
    let mut short = [0.0; N];
    short.copy_from_slice(drop_chebyshev_terms(series, N, low, high).split_at(N).0);
    short
}

/// Lanczos's economisation: shortens `series` to `kept` terms that are nearly the best on `low..=high`.
///
/// From the top down, it takes away the multiple of the interval's Chebyshev polynomial that cancels
/// the highest term. The generator shortens its own series with this too.
pub const fn drop_chebyshev_terms(
    mut series: [f64; TERMS],
    kept: usize,
    low: f64,
    high: f64,
) -> [f64; TERMS] {
    let (middle, radius) = ((low + high) / 2.0, (high - low) / 2.0);
    let mut chebyshev = [[0.0; TERMS]; TERMS];
    chebyshev[0][0] = 1.0;
    let mut n = 1;
    while n < TERMS {
        let weight = radius * radius / if n == 2 { 2.0 } else { 4.0 };
        let mut i = 0;
        while i <= n {
            let raised = if i > 0 { chebyshev[n - 1][i - 1] } else { 0.0 };
            let earlier = if n > 1 { chebyshev[n - 2][i] } else { 0.0 };
            chebyshev[n][i] = raised - middle * chebyshev[n - 1][i] - weight * earlier;
            i += 1;
        }
        n += 1;
    }
    while n > kept {
        n -= 1;
        let mut i = 0;
        while i < n {
            series[i] -= series[n] * chebyshev[n][i];
            i += 1;
        }
        series[n] = 0.0;
    }
    series
}
