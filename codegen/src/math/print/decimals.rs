//! Measured numbers, which read better as 0.0123 than as 123/10000.

use dashu_base::{Abs, UnsignedAbs};
use dashu_int::UBig;

use crate::math::expr::{Expr, Rational, post_order, substitute};

/// Whether `expr` has a number that was most likely written with a decimal point.
pub fn has_decimals(expr: &Expr) -> bool {
    let is_decimal = |n: &Rational| (n.denominator() % 5u8) == 0 && decimal(n).is_some();
    post_order([expr]).iter().filter_map(|part| part.as_number()).any(is_decimal)
}

/// `expr` with each number that has a short exact decimal replaced by a symbol that spells it.
///
/// The result is only for printing.
pub fn with_decimals(expr: &Expr) -> Expr {
    let spelled = |part: &Expr| {
        let number = part.as_number()?;
        let symbol = Expr::symbol(&decimal(number)?);
        Some(if *number < Rational::ZERO { -symbol } else { symbol })
    };
    substitute(std::slice::from_ref(expr), spelled).remove(0)
}

/// The magnitude of a number such as 100/73, as 1/0.73. Its powers have no short spelling.
pub fn as_decimal_divisor(part: &Expr) -> Option<Expr> {
    let number = part.as_number().filter(|n| *n.denominator() >= UBig::from(10u8) && decimal(n).is_none())?;
    let divisor = Expr::from(number.clone().abs()).recip();
    has_decimals(&divisor).then(|| with_decimals(&divisor).recip())
}

/// The magnitude of a fraction as an exact decimal, unless that is much the longer.
fn decimal(number: &Rational) -> Option<String> {
    let mut rest = number.denominator().clone();
    let places = [2u8, 5].map(|prime| rest.remove(&UBig::from(prime)).unwrap_or(0)).into_iter().max()?;
    if places == 0 || !rest.is_one() {
        return None;
    }
    let digits = (number * Rational::from(10).pow(places as isize)).numerator().unsigned_abs().to_string();
    let digits = format!("{digits:0>width$}", width = places + 1);
    let (whole, fraction) = digits.split_at(digits.len() - places);
    (digits.len() <= number.clone().abs().to_string().len() + 1).then(|| format!("{whole}.{fraction}"))
}
