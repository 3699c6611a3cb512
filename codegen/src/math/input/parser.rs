//! The grammar of expressions, by recursive descent.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed }
//! signed  = ("+" | "-") signed | atom [ "^" signed ]
//! atom    = number | name [ "(" sum { "," sum } ")" ] | "(" sum ")"
//! ```

use super::lexer::{Token, tokens};
use super::{Source, Span, Text};
use crate::math::expr::Rational;
use crate::{Error, limits};

/// An expression as it was written, with its place in the file.
#[derive(Clone, Debug)]
pub struct Ast {
    pub kind: AstKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum AstKind {
    Number(Rational),
    Name(String),
    Call(String, Vec<Ast>),
    Negative(Box<Ast>),
    /// The divisor in a product.
    Reciprocal(Box<Ast>),
    Sum(Vec<Ast>),
    Product(Vec<Ast>),
    Power(Box<Ast>, Box<Ast>),
}

impl Ast {
    /// Every name that is not called, with its place.
    pub fn names(&self) -> Vec<(&str, &Span)> {
        match &self.kind {
            AstKind::Number(_) => Vec::new(),
            AstKind::Name(name) => vec![(name, &self.span)],
            AstKind::Negative(x) | AstKind::Reciprocal(x) => x.names(),
            AstKind::Power(base, exponent) => [base.names(), exponent.names()].concat(),
            AstKind::Call(_, parts) | AstKind::Sum(parts) | AstKind::Product(parts) => {
                parts.iter().flat_map(Ast::names).collect()
            }
        }
    }
}

pub fn parse(text: &Text, source: &Source) -> Result<Ast, Error> {
    let mut parser = Parser { source, tokens: tokens(text, source)?, next: 0, nesting: 0 };
    let ast = parser.sum()?;
    match parser.peek() {
        Token::End => Ok(ast),
        Token::Mark(')') => Err(parser.error("unmatched `)`", "no bracket is open here")),
        Token::Mark(_) => Err(parser.error("unexpected `,`", "a decimal is written with a point")),
        _ => Err(parser.missing_operator()),
    }
}

struct Parser<'s> {
    source: &'s Source,
    tokens: Vec<(Token, Span)>,
    next: usize,
    nesting: usize,
}

impl Parser<'_> {
    fn sum(&mut self) -> Result<Ast, Error> {
        self.chain(Self::product, ['+', '-'], AstKind::Negative, AstKind::Sum)
    }

    fn product(&mut self) -> Result<Ast, Error> {
        self.chain(Self::signed, ['*', '/'], AstKind::Reciprocal, AstKind::Product)
    }

    /// Operands joined by an operator or by its inverse.
    fn chain(
        &mut self,
        operand: fn(&mut Self) -> Result<Ast, Error>,
        [plain, inverse]: [char; 2],
        invert: fn(Box<Ast>) -> AstKind,
        join: fn(Vec<Ast>) -> AstKind,
    ) -> Result<Ast, Error> {
        let start = self.next;
        let mut parts = vec![operand(self)?];
        loop {
            if self.take(plain) {
                parts.push(operand(self)?);
            } else if self.take(inverse) {
                let part = operand(self)?;
                parts.push(Ast { span: part.span.clone(), kind: invert(Box::new(part)) });
            } else if parts.len() == 1 {
                return Ok(parts.remove(0));
            } else {
                return Ok(self.since(start, join(parts)));
            }
        }
    }

    fn signed(&mut self) -> Result<Ast, Error> {
        self.nesting += 1;
        if self.nesting > limits::NESTING {
            let hint = format!("the limit is {} levels; name parts of it in definitions", limits::NESTING);
            return Err(self.error("this expression is nested too deeply", &hint));
        }
        let start = self.next;
        let kind = if self.take('-') {
            AstKind::Negative(Box::new(self.signed()?))
        } else if self.take('+') {
            self.signed()?.kind
        } else {
            let base = self.atom()?;
            if self.take('^') { AstKind::Power(Box::new(base), Box::new(self.signed()?)) } else { base.kind }
        };
        self.nesting -= 1;
        Ok(self.since(start, kind))
    }

    fn atom(&mut self) -> Result<Ast, Error> {
        let start = self.next;
        let kind = match self.peek().clone() {
            Token::Number(number) => {
                self.next += 1;
                AstKind::Number(number)
            }
            Token::Name(name) => {
                self.next += 1;
                if self.take('(') { AstKind::Call(name, self.arguments()?) } else { AstKind::Name(name) }
            }
            Token::Mark('(') => {
                self.next += 1;
                let inner = self.sum()?;
                self.close()?;
                inner.kind
            }
            Token::End => return Err(self.error("the expression ends too soon", "a value should follow")),
            Token::Mark(mark) => {
                return Err(
                    self.error(&format!("unexpected `{mark}`"), "a number, a name or `(` belongs here")
                );
            }
        };
        Ok(self.since(start, kind))
    }

    fn arguments(&mut self) -> Result<Vec<Ast>, Error> {
        let mut arguments = vec![self.sum()?];
        while self.take(',') {
            arguments.push(self.sum()?);
        }
        self.close()?;
        Ok(arguments)
    }

    fn close(&mut self) -> Result<(), Error> {
        match self.peek() {
            Token::Mark(')') => self.next += 1,
            Token::End | Token::Mark(',') => {
                return Err(self.error("a bracket is not closed", "expected `)`"));
            }
            _ => return Err(self.missing_operator()),
        }
        Ok(())
    }

    fn peek(&self) -> &Token {
        &self.tokens[self.next].0
    }

    fn take(&mut self, mark: char) -> bool {
        let found = *self.peek() == Token::Mark(mark);
        self.next += usize::from(found);
        found
    }

    fn since(&self, start: usize, kind: AstKind) -> Ast {
        Ast { kind, span: self.tokens[start].1.start..self.tokens[self.next - 1].1.end }
    }

    fn missing_operator(&self) -> Error {
        self.error("an operator is missing", "write `*` for a product")
    }

    fn error(&self, message: &str, hint: &str) -> Error {
        self.source.error(self.tokens[self.next].1.clone(), message, hint)
    }
}
