//! Points of the page and of space.

pub type Vector = [f64; 3];

/// On the page, x runs right and y down.
pub type Point = [f64; 2];

pub fn dot<const N: usize>(a: [f64; N], b: [f64; N]) -> f64 {
    (0..N).map(|i| a[i] * b[i]).sum()
}

pub fn minus<const N: usize>(a: [f64; N], b: [f64; N]) -> [f64; N] {
    std::array::from_fn(|i| a[i] - b[i])
}

/// The point at `share` of the way from `a` to `b`.
pub fn between<const N: usize>(a: [f64; N], b: [f64; N], share: f64) -> [f64; N] {
    std::array::from_fn(|i| a[i] + share * (b[i] - a[i]))
}

pub fn length<const N: usize>(a: [f64; N]) -> f64 {
    dot(a, a).sqrt()
}

pub fn unit<const N: usize>(a: [f64; N]) -> [f64; N] {
    let length = length(a);
    a.map(|x| x / length)
}

pub fn cross(a: Vector, b: Vector) -> Vector {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

pub fn is_finite<const N: usize>(a: &[f64; N]) -> bool {
    a.iter().all(|x| x.is_finite())
}

/// The least and the greatest value of one coordinate.
pub type Range = [f64; 2];

/// The range of each coordinate over the finite `points`.
pub fn bounds<const N: usize>(points: impl IntoIterator<Item = [f64; N]>) -> [Range; N] {
    points.into_iter().filter(is_finite).fold([[f64::INFINITY, f64::NEG_INFINITY]; N], |ranges, point| {
        std::array::from_fn(|i| [ranges[i][0].min(point[i]), ranges[i][1].max(point[i])])
    })
}

/// Each range with `share` of its width added at both ends. One that is a single value gets the widest's.
pub fn padded<const N: usize>(ranges: [Range; N], share: f64) -> [Range; N] {
    let widest = ranges.iter().map(|[low, high]| high - low).fold(0.0, f64::max);
    ranges.map(|[low, high]| {
        let margin = share * if high - low > 1e-9 * widest { high - low } else { widest };
        [low - margin, high + margin]
    })
}

/// The ends of `steps` equal steps through a range.
pub fn spaced([low, high]: Range, steps: usize) -> impl Iterator<Item = f64> + Clone {
    (0..=steps).map(move |i| if i == steps { high } else { low + (high - low) * i as f64 / steps as f64 })
}
