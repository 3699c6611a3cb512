//! An expression as it was written.

use super::Span;
use crate::math::expr::Rational;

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
    /// This as the operand of an operation that has the same place.
    pub(super) fn inside(self, operation: fn(Box<Ast>) -> AstKind) -> Ast {
        Ast { span: self.span.clone(), kind: operation(Box::new(self)) }
    }

    pub fn as_name(&self) -> Option<&str> {
        if let AstKind::Name(name) = &self.kind { Some(name) } else { None }
    }

    /// Every name that is not called, with its place.
    pub fn names(&self) -> Vec<(&str, &Span)> {
        self.parts().into_iter().filter_map(|part| Some((part.as_name()?, &part.span))).collect()
    }

    /// This and everything inside it, from left to right.
    pub fn parts(&self) -> Vec<&Ast> {
        let (mut parts, mut open) = (Vec::new(), vec![self]);
        while let Some(part) = open.pop() {
            parts.push(part);
            open.extend(part.operands().into_iter().rev());
        }
        parts
    }

    /// The number of levels of operations.
    pub fn depth(&self) -> usize {
        1 + self.operands().into_iter().map(Ast::depth).max().unwrap_or(0)
    }

    fn operands(&self) -> Vec<&Ast> {
        match &self.kind {
            AstKind::Number(_) | AstKind::Name(_) => Vec::new(),
            AstKind::Negative(x) | AstKind::Reciprocal(x) => vec![x],
            AstKind::Power(base, exponent) => vec![base, exponent],
            AstKind::Call(_, parts) | AstKind::Sum(parts) | AstKind::Product(parts) => parts.iter().collect(),
        }
    }
}
