//! The short cut for rows of plain numbers, which is where a long file's time goes.

use super::column::{Kind, Reading};
use super::decode::LONGEST_LINE;
use super::fields::{Fields, Separator};
use super::layout::{Layout, Slot};
use super::print::{EIGHT_ZEROS, POWERS_OF_TEN};

/// Reads a row of plain numbers and unquoted words, in one pass. It gives up on anything else, and agrees
/// with `Reader::read_any` wherever it does not.
pub fn read(line: &str, layout: &Layout, values: &mut [f64], carried: &mut Fields) -> Option<()> {
    let (bytes, delimiter) = (line.as_bytes(), layout.separator.byte());
    let mark = if layout.notation.has_decimal_comma() { b',' } else { b'.' };
    if mark == delimiter || line.len() > LONGEST_LINE {
        return None;
    }
    let by_spaces = layout.separator == Separator::Space;
    let skip_spaces = |mut at: usize| {
        while bytes.get(at).is_some_and(|&byte| byte == b' ' || (by_spaces && byte == b'\t')) {
            at += 1;
        }
        at
    };
    let mut at = 0;
    for (index, slot) in layout.slots.iter().enumerate() {
        let mut start = skip_spaces(at);
        if index > 0 && by_spaces {
            (start > at).then_some(())?;
        } else if index > 0 {
            (bytes.get(start) == Some(&delimiter)).then_some(())?;
            start = skip_spaces(start + 1);
        }
        if let Slot::Value(column) = *slot {
            let Reading::Times(factor) = layout.readings[column] else { return None };
            let (value, end) =
                short_decimal(bytes, start, mark).or_else(|| any_number(bytes, start, mark))?;
            let limit = match layout.columns[column].kind {
                Kind::Latitude => 90.0,
                Kind::Zone => return None,
                _ => f64::MAX,
            };
            let value = value * factor;
            (value.abs() <= limit).then_some(())?;
            (values[column], at) = (value, end);
        } else {
            (*slot == Slot::Carried).then_some(())?;
            let in_word = |byte: &&u8| **byte != delimiter && matches!(byte, b' ' | b'!' | b'$'..=b'~');
            at = start + bytes[start..].iter().take_while(in_word).count();
            (at > start || !by_spaces).then_some(())?;
            carried.push(line[start..at].trim_ascii_end());
        }
    }
    (skip_spaces(at) == bytes.len()).then_some(())
}

/// The number at `start`, and where it ends.
fn any_number(line: &[u8], start: usize, mark: u8) -> Option<(f64, usize)> {
    let (value, length) = fast_float2::parse_partial(&line[start..]).ok().filter(|_| mark == b'.')?;
    Some((value, start + length))
}

/// As [`any_number`], with either mark, for up to 15 digits and no exponent. Such digits and their power of
/// ten are exact in `f64`, so one division rounds rightly (Clinger). Neither the sign nor the length of the
/// whole part takes a branch, which is the gain over a general parser.
#[inline(always)]
fn short_decimal(line: &[u8], start: usize, mark: u8) -> Option<(f64, usize)> {
    let is_negative = *line.get(start)? == b'-';
    let first = start + usize::from(is_negative);
    let (mut units, whole) = leading_digits(line, first)?;
    let (mut end, mut decimals) = (first + whole, 0);
    if line.get(end) == Some(&mark) {
        let (high, count) = leading_digits(line, end + 1)?;
        (units, decimals) = (units * POWERS_OF_TEN[count] + high, count);
        if line.get(end + 1 + count).is_some_and(u8::is_ascii_digit) {
            let (low, count) = leading_digits(line, end + 1 + count)?;
            (units, decimals) =
                (units.wrapping_mul(POWERS_OF_TEN[count]).wrapping_add(low), decimals + count);
        }
        end += 1 + decimals;
    }
    if whole + decimals > 15 || matches!(line.get(end), Some(b'0'..=b'9' | b'e' | b'E')) {
        return None;
    }
    // A signed integer converts in one instruction.
    let size = units as i64 as f64 / POWERS_OF_TEN[decimals] as i64 as f64;
    Some((f64::from_bits(size.to_bits() | u64::from(is_negative) << 63), end))
}

/// The value and the count of the one to eight digits at `start`, found within one word.
#[inline(always)]
fn leading_digits(line: &[u8], start: usize) -> Option<(u64, usize)> {
    let word = match line[start..].first_chunk() {
        Some(&bytes) => u64::from_le_bytes(bytes),
        None => u64::from_le_bytes(*line.last_chunk()?).checked_shr(8 * (start + 8 - line.len()) as u32)?,
    } ^ EIGHT_ZEROS;
    // A digit's byte is now under 10; adding 0x76 sets the top bit of any other that lacks it.
    let others = (word | word.wrapping_add(0x7676_7676_7676_7676)) & 0x8080_8080_8080_8080;
    let count = others.trailing_zeros() / 8;
    let ones = word.checked_shl(64 - 8 * count)?;
    let twos = (ones * 10 + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos * 100 + (twos >> 16)) & 0x0000_ffff_0000_ffff;
    Some(((fours & 0xffff) * 10_000 + (fours >> 32), count as usize))
}
