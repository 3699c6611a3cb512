//! Numbers as text, without the cost of `format!`.

use std::io::Write;

use super::column::Kind;

pub const EIGHT_ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);

pub const POWERS_OF_TEN: [u64; 20] = {
    let mut powers = [1; 20];
    let mut n = 1;
    while n < powers.len() {
        powers[n] = 10 * powers[n - 1];
        n += 1;
    }
    powers
};

/// Appends `value` as `{:.decimals$}` would, but with no sign on a zero. At most 19 decimals.
pub fn fixed(out: &mut Vec<u8>, value: f64, decimals: usize) {
    let Some(units) = in_last_places(value.abs(), POWERS_OF_TEN[decimals]) else {
        // Writing to a vector cannot fail.
        let _ = write!(out, "{value:.decimals$}");
        return;
    };
    // The sign is pushed and taken back, as a branch on it would be mispredicted half the time.
    out.push(b'-');
    out.truncate(out.len() - usize::from((value >= 0.0) | (units == 0)));
    digits(out, units, 1, decimals);
}

/// Appends the shortest text that reads back as `value`.
pub fn exact(out: &mut Vec<u8>, value: f64) {
    let mut buffer = zmij::Buffer::new();
    let text = buffer.format(value + 0.0);
    out.extend_from_slice(text.strip_suffix(".0").unwrap_or(text).as_bytes());
}

/// A way to write degrees, minutes and seconds.
#[derive(Clone, Copy, PartialEq)]
pub enum Sexagesimal {
    /// `9°15'00.0"W`
    Symbols,
    /// `009d15'00.0"W`, as GeodSolve writes with `-d`.
    Letters,
    /// `009:15:00.0W`, as GeodSolve writes with `-:`.
    Colons,
}

/// Appends degrees, minutes and seconds, the seconds with at most 13 `decimals`.
pub fn sexagesimal(out: &mut Vec<u8>, degrees: f64, kind: Kind, form: Sexagesimal, decimals: usize) {
    let minute = 60 * POWERS_OF_TEN[decimals];
    let Some(mut units) = in_last_places(degrees.abs(), 60 * minute) else {
        fixed(out, degrees, decimals + 4);
        return out.extend_from_slice("°".as_bytes());
    };
    let symbols = match form {
        Sexagesimal::Symbols => ["°", "'", "\""],
        Sexagesimal::Letters => ["d", "'", "\""],
        Sexagesimal::Colons => [":", ":", ""],
    };
    // GeodSolve pads the degrees with zeros, and keeps the sign of an angle that rounds to zero.
    let (width, negative) = match kind {
        _ if form == Sexagesimal::Symbols => (1, degrees < 0.0 && units > 0),
        Kind::Latitude => (2, degrees.is_sign_negative()),
        Kind::Longitude => (3, degrees.is_sign_negative()),
        Kind::Azimuth => (3, degrees < 0.0),
        _ => (1, degrees.is_sign_negative()),
    };
    match kind {
        Kind::Azimuth if negative => units = 360 * 60 * minute - units,
        Kind::Angle if negative => out.push(b'-'),
        _ => {}
    }
    let parts = [(units / minute / 60, width, 0), (units / minute % 60, 2, 0), (units % minute, 2, decimals)];
    for ((units, width, decimals), symbol) in parts.into_iter().zip(symbols) {
        digits(out, units, width, decimals);
        out.extend_from_slice(symbol.as_bytes());
    }
    out.extend(kind.hemispheres().map(|letters| letters[usize::from(negative)] as u8));
}

/// `size * scale` rounded to the nearest integer, ties to even, with no other rounding; `None` if too large.
fn in_last_places(size: f64, scale: u64) -> Option<u64> {
    let bits = size.to_bits();
    let shift = 1075_u64.checked_sub(bits >> 52).filter(|&shift| shift > 0)?;
    if shift >= 128 {
        return Some(0);
    }
    let product = u128::from(bits & ((1 << 52) - 1) | 1 << 52) * u128::from(scale);
    let odd = (product >> shift) & 1;
    u64::try_from((product + (1 << (shift - 1)) - 1 + odd) >> shift).ok()
}

/// Appends `units` with a point before its last `decimals` digits, and at least `whole` digits before that.
#[inline(always)]
fn digits(out: &mut Vec<u8>, units: u64, whole: usize, decimals: usize) {
    let (before, after) = (units / POWERS_OF_TEN[decimals], units % POWERS_OF_TEN[decimals]);
    // The length does not wait for the digits, so that the next number can start before they are done.
    padded(out, before, whole.max((before | 1).ilog10() as usize + 1));
    if decimals > 0 {
        out.push(b'.');
        padded(out, after, decimals);
    }
}

/// Appends `n` as exactly `count` digits, which is at least one.
#[inline(always)]
fn padded(out: &mut Vec<u8>, n: u64, count: usize) {
    if count > 8 {
        return padded_in_parts(out, n, count);
    }
    // Writing a fixed length and cutting it back is quicker than copying a variable one.
    let end = out.len() + count;
    out.extend_from_slice(&((eight_digits(n) | EIGHT_ZEROS) >> (64 - 8 * count)).to_le_bytes());
    out.truncate(end);
}

#[inline(never)]
fn padded_in_parts(out: &mut Vec<u8>, n: u64, count: usize) {
    padded(out, n / POWERS_OF_TEN[8], count - 8);
    padded(out, n % POWERS_OF_TEN[8], 8);
}

/// The digits of `n < 10⁸`, from the lowest byte on, found by halving it into lanes of four, two and one.
fn eight_digits(n: u64) -> u64 {
    let fours = (n / 10_000) | ((n % 10_000) << 32);
    // In these ranges, 10486 / 2²⁰ divides by 100 and 103 / 2¹⁰ by 10.
    let hundreds = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let twos = hundreds | ((fours - 100 * hundreds) << 16);
    let tens = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    tens | ((twos - 10 * tens) << 8)
}
