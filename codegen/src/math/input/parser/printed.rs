//! Formulas as they are printed, without every `*` and bracket: `2u`, `sin²θ dφ²`, `a(b + c)`.
//!
//! What a careful reader could take in two ways is refused, with both. A differential is never
//! part of a divisor, an exponent or an argument, so it ends them without doubt.

use super::{Parser, Role};
use crate::Error;
use crate::math::expr::Rational;
use crate::math::input::functions::{is_built_in, is_elementary};
use crate::math::input::lexer::Token;
use crate::math::input::{Ast, AstKind};

impl Parser<'_> {
    /// Whether the token `at` can begin a factor with no `*` before it. A number cannot: `x 2` may be x².
    pub(super) fn is_factor(&self, at: usize) -> bool {
        matches!(self.token(at), Token::Name(_) | Token::Open(_) | Token::Mark('√'))
    }

    /// Whether the next token, `name`, is a function with an argument after it or after its power.
    pub(super) fn is_applied(&self, name: &str) -> bool {
        let argument = self.after_function_power(self.next);
        if !matches!(self.token(argument), Token::Open(_)) {
            return self.is_function(self.next)
                && matches!(self.token(argument), Token::Name(_) | Token::Number(_));
        }
        // A factor needs no brackets around one name, so `f(r)` was meant as a call.
        let inside = self.bracket_end(argument) - argument;
        let looks_called = inside == 3 || *self.token(argument + 2) == Token::Mark(',');
        match (self.roles)(name).or(matches!(name, "pi" | "π").then_some(Role::Symbol)) {
            None | Some(Role::Function) => true,
            _ if looks_called || is_elementary(name) => true,
            Some(Role::Formula) => self.touches(argument) && !self.has_differential(argument),
            Some(Role::Symbol | Role::Differential) => false,
        }
    }

    /// A function with its power, if it has one, and its arguments.
    pub(super) fn application(&mut self, name: String) -> Result<AstKind, Error> {
        let (start, argument) = (self.next, self.after_function_power(self.next));
        self.next += 1;
        let exponent = if self.next < argument { Some(self.function_power(start)?) } else { None };
        let arguments = match self.peek() {
            Token::Open(_) => self.arguments()?,
            _ => vec![self.bare_argument(start)?],
        };
        let call = self.since(start, AstKind::Call(name, arguments));
        Ok(match exponent {
            Some(exponent) => AstKind::Power(Box::new(call), Box::new(exponent)),
            None => call.kind,
        })
    }

    /// The token after the name `at` and the power that may follow it, as in `sin^2(u)`.
    fn after_function_power(&self, at: usize) -> usize {
        let exponent = at + 2 + usize::from(*self.token(at + 2) == Token::Mark('-'));
        match (self.token(at + 1), self.token(exponent)) {
            (Token::Superscript(_), _) => at + 2,
            (Token::Mark('^'), Token::Number(_)) => exponent + 1,
            (Token::Mark('^'), Token::Name(_)) if self.is_function(at) => exponent + 1,
            (Token::Mark('^'), Token::Open(_)) if self.is_function(at) => self.bracket_end(exponent),
            _ => at + 1,
        }
    }

    fn function_power(&mut self, name: usize) -> Result<Ast, Error> {
        let is_negative = self.take('^') && self.take('-');
        let magnitude = match self.peek() {
            Token::Open(_) => self.nested(|parser| Ok(parser.atom()?.kind))?,
            _ => self.single(),
        };
        let exponent = if is_negative { magnitude.inside(AstKind::Negative) } else { magnitude };
        let is = |ast: &Ast, value: Rational| matches!(&ast.kind, AstKind::Number(n) if *n == value);
        if is(&exponent, Rational::NEG_ONE)
            || matches!(&exponent.kind, AstKind::Negative(x) if is(x, Rational::ONE))
        {
            let f = self.written(name, name + 1);
            let inverse =
                if is_elementary(&format!("a{f}")) { format!("`a{f}(…)`") } else { "its inverse".into() };
            return Err(self.refuse(name, &format!("write `1/{f}(…)` or {inverse}")));
        }
        Ok(exponent)
    }

    /// An argument without brackets: a name, a number, or a number that touches a name, as in `sin 2u`.
    fn bare_argument(&mut self, function: usize) -> Result<Ast, Error> {
        let start = self.next;
        let is_plain_name = |parser: &Self, at: usize| {
            matches!(parser.token(at), Token::Name(_))
                && !parser.is_function(at)
                && !parser.has_differential(at)
        };
        let is_number = matches!(self.peek(), Token::Number(_));
        if !is_number && !is_plain_name(self, start) {
            return Err(self.error("this argument needs brackets", "as in sin(u)"));
        }
        let mut factors = vec![self.single()];
        if is_number && is_plain_name(self, self.next) && self.touches(self.next) {
            factors.push(self.single());
        }
        let argument = self.joined(start, factors, AstKind::Product);
        self.omits_an_operator = true;

        let after = self.next + usize::from(*self.peek() == Token::Mark('*'));
        let goes_on = self.is_factor(self.next)
            || matches!(self.peek(), Token::Mark('*' | '/' | '^') | Token::Superscript(_));
        if goes_on && !self.is_function(after) && !self.has_differential(after) {
            let (f, x) =
                (self.written(function, start).to_owned(), self.written(start, self.next).to_owned());
            return Err(
                self.two_readings(function, |rest| [format!("{f}({x}){rest}"), format!("{f}({x}{rest})")])
            );
        }
        Ok(argument)
    }

    /// Refuses `1/2u`. The product and its last divisor begin at the tokens `start` and `divisor`.
    pub(super) fn check_after_divisor(&mut self, start: usize, divisor: usize) -> Result<(), Error> {
        if !self.is_factor(self.next) || self.has_differential(self.next) {
            return Ok(());
        }
        let (a, b) =
            (self.written(start, divisor - 1).to_owned(), self.written(divisor, self.next).to_owned());
        Err(self.two_readings(start, |rest| [format!("({a}/{b}){rest}"), format!("{a}/({b}{rest})")]))
    }

    /// Refuses `t^2p` and `e^2(u + v)`. A space ends an exponent, and so does its own bracket.
    pub(super) fn check_after_exponent(&mut self, base: usize, exponent: usize) -> Result<(), Error> {
        let next = self.next;
        if !self.is_factor(next) || !self.touches(next) || self.has_differential(next) {
            return Ok(());
        }
        let is_exponential =
            matches!(self.token(base), Token::Number(_)) || self.written(base, base + 1) == "e";
        let is_closed = match self.token(exponent) {
            Token::Open(_) => self.bracket_end(exponent) == next,
            // As in `r^2(1 + u)` and `r^2sin(u)`.
            Token::Number(n) if n.is_int() && next == exponent + 1 && !is_exponential => {
                !matches!(self.peek(), Token::Name(_)) || self.is_function(next)
            }
            _ => false,
        };
        if is_closed {
            return Ok(());
        }
        let (x, n) = (self.written(base, exponent - 1).to_owned(), self.written(exponent, next).to_owned());
        Err(self.two_readings(base, |rest| [format!("{x}^{n}{rest}"), format!("{x}^({n}{rest})")]))
    }

    /// Refuses `√2u` and `√u^2`, where the sign is at the token `root`.
    pub(super) fn check_after_root(&mut self, root: usize) -> Result<(), Error> {
        let next = self.next;
        let goes_on = matches!(self.peek(), Token::Mark('^') | Token::Superscript(_))
            || (self.is_factor(next) && self.touches(next) && !self.has_differential(next));
        if !goes_on || matches!(self.token(root + 1), Token::Open(_)) {
            return Ok(());
        }
        let x = self.written(root + 1, next).to_owned();
        Err(self.two_readings(root, |rest| [format!("sqrt({x}){rest}"), format!("sqrt({x}{rest})")]))
    }

    /// Refuses `2e2` in a formula that omits operators, if `e2` is a name too.
    pub(super) fn check_numbers(&mut self) -> Result<(), Error> {
        for (at, (token, range)) in self.tokens.iter().enumerate().filter(|_| self.omits_an_operator) {
            let written = &self.text.value[range.clone()];
            let (Token::Number(_), Some(letter)) = (token, written.find(['e', 'E'])) else { continue };
            let (digits, rest) = written.split_at(letter);
            if digits != "1" && rest.split(['+', '-']).next().and_then(self.roles).is_some() {
                self.next = at + 1;
                return Err(
                    self.refuse(at, &format!("write `{digits}*{rest}` or `{digits}*10^{}`", &rest[1..]))
                );
            }
        }
        Ok(())
    }

    /// The error for the text from the token `start` to the end of the next operand.
    ///
    /// `readings` is given that operand with its operator.
    fn two_readings(&mut self, start: usize, readings: impl Fn(&str) -> [String; 2]) -> Error {
        let first = self.next;
        let operator = if self.is_factor(first) { "*" } else { "" };
        let is_superscript = matches!(self.peek(), Token::Superscript(_));
        self.next += usize::from(operator.is_empty());
        if !is_superscript && let Err(error) = self.nested(|parser| Ok(parser.signed()?.kind)) {
            return error;
        }
        let [one, other] = readings(&format!("{operator}{}", self.written(first, self.next)));
        self.refuse(start, &format!("write `{one}` or `{other}`"))
    }

    fn refuse(&self, start: usize, hint: &str) -> Error {
        self.source.error(self.text.place_of(self.range(start, self.next)), "this has two readings", hint)
    }

    /// Whether the token `at` is a built-in function, and no name of the file.
    fn is_function(&self, at: usize) -> bool {
        matches!(self.token(at), Token::Name(name) if is_built_in(name) && (self.roles)(name).is_none())
    }

    /// Whether the token `at` is a differential, or opens a bracket that holds one.
    fn has_differential(&self, at: usize) -> bool {
        let is_differential = |at: usize| matches!(self.token(at), Token::Name(name) if (self.roles)(name) == Some(Role::Differential));
        (at..self.bracket_end(at)).any(is_differential)
    }

    /// The token after the one `at`, or after its partner if it opens a bracket.
    fn bracket_end(&self, at: usize) -> usize {
        let (mut end, mut depth) = (at, 0);
        loop {
            match self.token(end) {
                Token::Open(_) => depth += 1,
                Token::Close(_) => depth -= 1,
                Token::End => return end,
                _ => {}
            }
            end += 1;
            if depth <= 0 {
                return end;
            }
        }
    }

    /// Whether no space stands before the token `at`.
    fn touches(&self, at: usize) -> bool {
        self.tokens[at - 1].1.end == self.tokens[at].1.start
    }
}
