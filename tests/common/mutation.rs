//! A seeded fuzzer: it changes good samples a little at a time.

use fastrand::Rng;

/// The number of rounds of a fuzz test. The variable `BOAGA_FUZZ` multiplies it, for a long run.
pub fn rounds(quick: usize) -> usize {
    quick * std::env::var("BOAGA_FUZZ").map_or(1, |factor| factor.parse().unwrap())
}

/// One of `samples`, in which a few stretches are dropped, repeated, or replaced by a piece of any sample or
/// by an awkward one.
pub fn mutated(random: &mut Rng, samples: &[&str]) -> String {
    const AWKWARD: &str = "0_-0_90_360_1e308_1e-320_99999999999999999999_nan_inf_._,_-_+_−_ _\t_\n_;_:_=_/_(_)_[_]_\
                           \"_'_°_″_#_N_s_W_e_d_m_é_İ_ß_\u{a0}_\u{feff}_\0_😀";
    let sample = |random: &mut Rng| Vec::from_iter(samples[random.usize(..samples.len())].chars());
    let stretch = |random: &mut Rng, length: usize| {
        let (start, longest) = (random.usize(..=length), [0, 1, 3, 20][random.usize(..4)]);
        start..length.min(start + random.usize(..=longest))
    };
    let mut text = sample(random);
    for _ in 0..random.usize(1..4) {
        let (old, other) = (stretch(random, text.len()), sample(random));
        let new = match random.u8(..4) {
            0 => Vec::new(),
            1 => text[old.clone()].repeat(random.usize(2..40)),
            2 => other[stretch(random, other.len())].to_vec(),
            _ => random.choice(Vec::from_iter(AWKWARD.split('_'))).unwrap().chars().collect(),
        };
        text.splice(old, new);
    }
    text.into_iter().collect()
}
