//! The grammar of expressions, by recursive descent.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { [ "*" | "/" ] signed }
//! signed  = ("+" | "-") signed | atom [ power ]
//! power   = "^" signed | superscript
//! atom    = number | name | function [ power ] argument | "√" atom | "(" sum ")"
//! ```
//!
//! What an omitted operator or bracket means, and when it is refused, is decided in [`printed`].

mod printed;

use super::lexer::{Token, tokens};
use super::{Ast, AstKind, Source, Span, Text};
use crate::math::expr::ratio;
use crate::{Error, limits};

/// What a declared name is. It decides whether `a(b + c)` is a product or a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A coordinate or a parameter.
    Symbol,
    Differential,
    /// A definition without arguments, or an unspecified function.
    Formula,
    /// A definition with arguments.
    Function,
}

/// The role of each name that is declared.
pub type Roles<'a> = &'a dyn Fn(&str) -> Option<Role>;

/// Parses `text` without knowing any name, so that every name before a bracket is called.
pub fn parse(text: &Text, source: &Source) -> Result<Ast, Error> {
    parse_with(text, source, &|_| None)
}

pub fn parse_with(text: &Text, source: &Source, roles: Roles) -> Result<Ast, Error> {
    let tokens = tokens(text, source)?;
    let mut parser = Parser { source, text, roles, tokens, next: 0, nesting: 0, omits_an_operator: false };
    let ast = parser.sum()?;
    match parser.peek() {
        Token::End => parser.check_numbers().map(|()| ast),
        Token::Close(mark) => Err(parser.error(&format!("unmatched `{mark}`"), "no bracket is open here")),
        Token::Mark(',') => Err(parser.error("unexpected `,`", "a decimal is written with a point")),
        _ => Err(parser.missing_operator()),
    }
}

struct Parser<'s> {
    source: &'s Source,
    text: &'s Text,
    roles: Roles<'s>,
    /// Each with its place in `text`.
    tokens: Vec<(Token, Span)>,
    next: usize,
    nesting: usize,
    omits_an_operator: bool,
}

impl Parser<'_> {
    fn sum(&mut self) -> Result<Ast, Error> {
        let start = self.next;
        let mut terms = vec![self.product()?];
        loop {
            if self.take('+') {
                terms.push(self.product()?);
            } else if self.take('-') {
                terms.push(self.product()?.inside(AstKind::Negative));
            } else {
                return Ok(self.joined(start, terms, AstKind::Sum));
            }
        }
    }

    fn product(&mut self) -> Result<Ast, Error> {
        let start = self.next;
        let mut factors = vec![self.signed()?];
        loop {
            if self.take('/') {
                let divisor = self.next;
                factors.push(self.signed()?.inside(AstKind::Reciprocal));
                self.check_after_divisor(start, divisor)?;
            } else if self.take('*') {
                factors.push(self.signed()?);
            } else if self.is_factor(self.next) {
                self.omits_an_operator = true;
                factors.push(self.signed()?);
            } else {
                return Ok(self.joined(start, factors, AstKind::Product));
            }
        }
    }

    fn signed(&mut self) -> Result<Ast, Error> {
        self.nested(|parser| {
            if parser.take('-') {
                Ok(AstKind::Negative(Box::new(parser.signed()?)))
            } else if parser.take('+') {
                Ok(parser.signed()?.kind)
            } else {
                parser.power()
            }
        })
    }

    fn power(&mut self) -> Result<AstKind, Error> {
        let start = self.next;
        let base = self.atom()?;
        let exponent = if self.take('^') {
            let first = self.next;
            let exponent = self.signed()?;
            self.check_after_exponent(start, first)?;
            exponent
        } else if let Token::Superscript(_) = self.peek() {
            self.single()
        } else {
            return Ok(base.kind);
        };
        Ok(AstKind::Power(Box::new(base), Box::new(exponent)))
    }

    fn atom(&mut self) -> Result<Ast, Error> {
        let start = self.next;
        let kind = match self.peek().clone() {
            Token::Name(name) if self.is_applied(&name) => self.application(name)?,
            Token::Number(_) | Token::Name(_) => self.single().kind,
            Token::Open(_) => {
                self.next += 1;
                let inner = self.sum()?;
                self.close(start)?;
                inner.kind
            }
            Token::Mark('√') => {
                self.next += 1;
                let inner = self.nested(|parser| Ok(parser.atom()?.kind))?;
                self.check_after_root(start)?;
                AstKind::Power(Box::new(inner), Box::new(self.since(start, AstKind::Number(ratio(1, 2)))))
            }
            Token::End => return Err(self.error("the expression ends too soon", "a value should follow")),
            _ => {
                let message = format!("unexpected `{}`", self.written(start, start + 1));
                return Err(self.error(&message, "a number, a name or `(` belongs here"));
            }
        };
        Ok(self.since(start, kind))
    }

    /// Takes the next token, which is a name or a number.
    fn single(&mut self) -> Ast {
        let kind = match self.peek() {
            Token::Number(value) | Token::Superscript(value) => AstKind::Number(value.clone()),
            _ => AstKind::Name(self.text.value[self.tokens[self.next].1.clone()].into()),
        };
        self.next += 1;
        self.since(self.next - 1, kind)
    }

    /// A list in brackets.
    fn arguments(&mut self) -> Result<Vec<Ast>, Error> {
        let open = self.next;
        self.next += 1;
        let mut arguments = vec![self.sum()?];
        while self.take(',') {
            arguments.push(self.sum()?);
        }
        self.close(open)?;
        Ok(arguments)
    }

    /// Takes the partner of the bracket at `open`.
    fn close(&mut self, open: usize) -> Result<(), Error> {
        let Token::Open(expected) = *self.token(open) else { return Ok(()) };
        match self.peek() {
            Token::Close(mark) if *mark == expected => self.next += 1,
            Token::End | Token::Mark(',') | Token::Close(_) => {
                return Err(self.error("a bracket is not closed", &format!("expected `{expected}`")));
            }
            _ => return Err(self.missing_operator()),
        }
        Ok(())
    }

    /// Runs `read` one level deeper, so that no text can overflow the stack.
    fn nested(&mut self, read: impl FnOnce(&mut Self) -> Result<AstKind, Error>) -> Result<Ast, Error> {
        self.nesting += 1;
        if self.nesting > limits::NESTING {
            let hint = format!("the limit is {} levels; name parts of it in definitions", limits::NESTING);
            return Err(self.error("this expression is nested too deeply", &hint));
        }
        let start = self.next;
        let kind = read(self)?;
        self.nesting -= 1;
        Ok(self.since(start, kind))
    }

    fn token(&self, at: usize) -> &Token {
        self.tokens.get(at).map_or(&Token::End, |(token, _)| token)
    }

    fn peek(&self) -> &Token {
        self.token(self.next)
    }

    fn take(&mut self, mark: char) -> bool {
        let found = *self.peek() == Token::Mark(mark);
        self.next += usize::from(found);
        found
    }

    fn joined(&self, start: usize, mut parts: Vec<Ast>, join: fn(Vec<Ast>) -> AstKind) -> Ast {
        if parts.len() == 1 { parts.remove(0) } else { self.since(start, join(parts)) }
    }

    fn since(&self, start: usize, kind: AstKind) -> Ast {
        Ast { kind, span: self.text.place_of(self.range(start, self.next)) }
    }

    /// The place in the text of the tokens from `start` up to `end`.
    fn range(&self, start: usize, end: usize) -> Span {
        self.tokens[start].1.start..self.tokens[end - 1].1.end
    }

    /// The text of those tokens, for a message.
    fn written(&self, start: usize, end: usize) -> &str {
        let written = &self.text.value[self.range(start, end)];
        if written.chars().count() > 30 || written.contains('\n') { "(…)" } else { written }
    }

    fn missing_operator(&self) -> Error {
        self.error("an operator is missing", "write `*` for a product, or `^` for a power")
    }

    fn error(&self, message: &str, hint: &str) -> Error {
        self.source.error(self.text.place_of(self.tokens[self.next].1.clone()), message, hint)
    }
}
