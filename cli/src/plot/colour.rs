//! The pictures' colours.

use super::vector::between;

pub const INK: &str = "#22303c";
pub const FAINT_INK: &str = "#66737f";
pub const RULE: &str = "#e1e6eb";
pub const RED: &str = "#c8374d";
pub const BLUE: &str = "#17639b";

/// A surface, from its shadow at 0 to its highlight at 1.
pub fn surface(shade: f64) -> String {
    ramp(&[0x6b7f96, 0x9fb0c2, 0xcfd9e2, 0xeef1f2, 0xfffdf8], shade)
}

/// One of many lines, from 0 to 1. All are dark enough for a light surface.
pub fn line(share: f64) -> String {
    ramp(&[0x0b7a85, 0x1f56a8, 0x6a3d9f, 0xc22f6c, 0xe4572e, 0xe39b14], share)
}

fn ramp(stops: &[u32], share: f64) -> String {
    let place = share.clamp(0.0, 1.0) * (stops.len() - 1) as f64;
    let first = (place as usize).min(stops.len() - 2);
    let [from, to] = [stops[first], stops[first + 1]].map(|stop| stop.to_be_bytes().map(f64::from));
    let [_, red, green, blue] = between(from, to, place - first as f64).map(|part| part.round() as u8);
    format!("#{red:02x}{green:02x}{blue:02x}")
}
