//! The words of an expression.

use dashu_int::UBig;

use super::{Source, Span, Text};
use crate::math::expr::Rational;
use crate::{Error, limits};

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Number(Rational),
    Name(String),
    /// A whole number in raised figures, such as `²` or `⁻¹`.
    Superscript(Rational),
    /// One of `+ - * / ^ √ ,`.
    Mark(char),
    /// An opening bracket of any shape, given by the mark that closes it.
    Open(char),
    Close(char),
    End,
}

const RAISED_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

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

/// The tokens of `text` with their places in it; the last is [`Token::End`].
pub fn tokens(text: &Text, source: &Source) -> Result<Vec<(Token, Span)>, Error> {
    let mut tokens = Vec::new();
    let mut rest = text.value.trim_start();
    while let Some(first) = rest.chars().next() {
        let start = text.value.len() - rest.len();
        let refuse = |length: usize, (message, hint): (&str, String)| {
            source.error(text.place_of(start..start + length), message, hint)
        };
        let single = |token: Token| (token, first.len_utf8());
        let (token, length) = match first {
            '*' if rest.starts_with("**") => (Token::Mark('^'), 2),
            '+' | '-' | '*' | '/' | '^' | '√' | ',' => single(Token::Mark(first)),
            '−' | '–' => single(Token::Mark('-')),
            '·' | '⋅' | '∙' | '×' | '∗' => single(Token::Mark('*')),
            '(' => single(Token::Open(')')),
            '[' => single(Token::Open(']')),
            '{' => single(Token::Open('}')),
            ')' | ']' | '}' => single(Token::Close(first)),
            _ if first == '⁻' || RAISED_DIGITS.contains(&first) => {
                let digits = rest.strip_prefix('⁻').unwrap_or(rest);
                let raised = |c: char| RAISED_DIGITS.iter().position(|&digit| digit == c);
                let lowered: String = digits.chars().map_while(raised).map(|n| n.to_string()).collect();
                let length = rest.len() - digits.trim_start_matches(RAISED_DIGITS).len();
                let value = decimal(&lowered).map_err(|fault| refuse(length, fault))?;
                (Token::Superscript(if first == '⁻' { -value } else { value }), length)
            }
            '0'..='9' | '.' => {
                let length = number_length(rest);
                (Token::Number(decimal(&rest[..length]).map_err(|fault| refuse(length, fault))?), length)
            }
            _ if starts_name(first) => {
                let length = rest.find(|c| !continues_name(c)).unwrap_or(rest.len());
                (Token::Name(rest[..length].into()), length)
            }
            _ => {
                let message = format!("unexpected character {first:?}");
                return Err(refuse(first.len_utf8(), (&message, advice(first).into())));
            }
        };
        tokens.push((token, start..start + length));
        rest = rest[length..].trim_start();
    }
    tokens.push((Token::End, text.value.len()..text.value.len()));
    Ok(tokens)
}

/// What to write in place of a character that has no meaning.
fn advice(character: char) -> &'static str {
    match character {
        '|' => "write abs(x) for an absolute value",
        '\'' | '′' | '∂' => "write diff(f, x) for a derivative",
        '\\' => "write a name without a backslash, and a fraction with /",
        '=' => "only `ds2`, `implicit` and an event can be equations",
        '<' | '>' | '≤' | '≥' => "only `domain` has inequalities",
        _ => "the operators are + - * / ^",
    }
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
