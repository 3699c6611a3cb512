//! The words of an expression.

use dashu_int::UBig;

use super::{Source, Span, Text};
use crate::math::expr::Rational;
use crate::{Error, limits};

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Number(Rational),
    Name(String),
    /// One of `+ - * / ^ ( ) ,`.
    Mark(char),
    End,
}

fn starts_name(c: char) -> bool {
    c == '_' || unicode_ident::is_xid_start(c)
}

fn continues_name(c: char) -> bool {
    // Unicode lets a middle dot continue a name, but a reader takes it for a product.
    (unicode_ident::is_xid_continue(c) && c != '·') || ('₀'..='₉').contains(&c)
}

/// Whether an expression can refer to `name`.
pub fn is_name(name: &str) -> bool {
    name.starts_with(starts_name) && name.chars().all(continues_name)
}

/// The tokens of `text` with their places in the file; the last is [`Token::End`].
pub fn tokens(text: &Text, source: &Source) -> Result<Vec<(Token, Span)>, Error> {
    let mut tokens = Vec::new();
    let mut rest = text.value.trim_start();
    while let Some(first) = rest.chars().next() {
        let start = text.value.len() - rest.len();
        let place = |length: usize| text.place_of(start..start + length);
        let (token, length) = match first {
            '*' if rest.starts_with("**") => (Token::Mark('^'), 2),
            '+' | '-' | '*' | '/' | '^' | '(' | ')' | ',' => (Token::Mark(first), 1),
            '−' => (Token::Mark('-'), first.len_utf8()),
            '0'..='9' | '.' => {
                let length = number_length(rest);
                let refuse = |(message, hint)| source.error(place(length), message, hint);
                (Token::Number(decimal(&rest[..length]).map_err(refuse)?), length)
            }
            _ if starts_name(first) => {
                let length = rest.find(|c| !continues_name(c)).unwrap_or(rest.len());
                (Token::Name(rest[..length].into()), length)
            }
            _ => {
                let message = format!("unexpected character {first:?}");
                return Err(source.error(place(first.len_utf8()), message, "the operators are + - * / ^"));
            }
        };
        tokens.push((token, place(length)));
        rest = rest[length..].trim_start();
    }
    tokens.push((Token::End, text.place_of(text.value.len()..text.value.len())));
    Ok(tokens)
}

fn number_length(text: &str) -> usize {
    let after_digits = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let exponent = after_digits
        .strip_prefix(['e', 'E'])
        .map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest))
        .filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    let rest = exponent.map_or(after_digits, |rest| rest.trim_start_matches(|c: char| c.is_ascii_digit()));
    text.len() - rest.len()
}

/// The exact value of a decimal, or a message and a hint.
fn decimal(text: &str) -> Result<Rational, (&'static str, String)> {
    const DIGITS: usize = limits::NUMBER_BITS * 3 / 10;
    let too_large = || ("this number is too long", format!("the limit is {DIGITS} digits, written out"));
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let exponent: i16 = exponent.parse().map_err(|_| too_large())?;
    if mantissa.len() + usize::from(exponent.unsigned_abs()) > DIGITS {
        return Err(too_large());
    }
    let digits: UBig = format!("{whole}{fraction}")
        .parse()
        .map_err(|_| ("this is not a number", "write it as in 3, 0.5 or 1e-9".to_string()))?;
    Ok(Rational::from(digits) * Rational::from(10).pow(isize::from(exponent) - fraction.len() as isize))
}
