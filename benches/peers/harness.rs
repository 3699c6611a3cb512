//! Times two contenders in turn, and prints the ratio.

use std::time::Instant;

/// Each contender is timed this often, and the median of the ratios is taken.
const REPEATS: usize = 15;

/// A slow peer gets fewer repeats, but at least three, once it has had this many seconds.
const BUDGET: f64 = 6.0;

pub struct Bench {
    /// The comparisons that were asked for; all of them if there are none.
    names: Vec<String>,
}

/// Medians over the repeats.
pub struct Timing {
    pub ratio: f64,
    pub our_seconds: f64,
    pub peer_seconds: f64,
}

impl Bench {
    pub fn from_arguments() -> Self {
        Self { names: std::env::args().skip(1).filter(|name| !name.starts_with('-')).collect() }
    }

    /// Whether `name` begins with one of the arguments, or there are none.
    pub fn wants(&self, name: &str) -> bool {
        self.names.is_empty() || self.is_asked_for(name)
    }

    /// As [`Self::wants`], for what does not run by default.
    pub fn is_asked_for(&self, name: &str) -> bool {
        self.names.iter().any(|wanted| name.starts_with(wanted))
    }
}

/// The seconds that `work` takes.
pub fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    std::hint::black_box(work());
    start.elapsed().as_secs_f64()
}

/// Runs both in turn, after a round to warm up. Each returns the seconds that it took.
pub fn race(mut ours: impl FnMut() -> f64, mut peer: impl FnMut() -> f64) -> Timing {
    let _ = (ours(), peer());
    let (start, mut rounds) = (Instant::now(), Vec::new());
    while rounds.len() < REPEATS && (rounds.len() < 3 || start.elapsed().as_secs_f64() < BUDGET) {
        rounds.push([ours(), peer()]);
    }
    let median = |of: fn(&[f64; 2]) -> f64| {
        let mut values: Vec<f64> = rounds.iter().map(of).collect();
        values.sort_by(f64::total_cmp);
        values[values.len() / 2]
    };
    Timing {
        ratio: median(|[ours, peer]| peer / ours),
        our_seconds: median(|[ours, _]| *ours),
        peer_seconds: median(|[_, peer]| *peer),
    }
}

impl Timing {
    /// Prints `name ratio`, then each side's time for one of `rows` and its largest error, in `unit`.
    pub fn print(&self, name: &str, rows: usize, peer: &str, [our_error, peer_error]: [f64; 2], unit: &str) {
        let [ours, theirs] = [self.our_seconds, self.peer_seconds].map(|seconds| 1e9 * seconds / rows as f64);
        println!(
            "{name} {:.2}  boaga {ours:.1} ns, error {our_error:.1e} {unit};  {peer} {theirs:.1} ns, error {peer_error:.1e} {unit}",
            self.ratio
        );
    }
}

/// A number from `low` to `high`.
pub fn uniform(random: &mut fastrand::Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * random.f64()
}

/// The largest of `errors`; NaN if any is.
pub fn largest(errors: impl IntoIterator<Item = f64>) -> f64 {
    errors.into_iter().map(f64::abs).max_by(f64::total_cmp).unwrap_or(0.0)
}
