//! An expression as it is written: flat sums of flat products, in the order that a reader expects.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::rc::Rc;

use dashu_base::{Abs, BitTest};

use crate::math::expr::{Expr, ExprMap, Function, Node, Rational, Special};

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Sum(Rc<[Term]>);

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Term {
    powers: BTreeMap<Base, Rational>,
    factor: Rational,
}

/// What can be raised to a power. The variants are in the order of a product.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Base {
    Whole(Rational),
    /// The spelling of a number; see [`super::with_decimals`].
    Decimal(String),
    Pi,
    /// A symbol, or a function with the order and the variables of its derivative.
    Name(String, usize, Vec<String>),
    /// A base and an exponent that is not a number.
    Raised(Sum, Sum),
    Call(Function, Sum),
    /// A function that always has brackets, such as `max` or `erf`, with its arguments.
    Special(&'static str, Vec<Sum>),
    Group(Sum),
}

/// The two sides of a term's fraction bar, with positive exponents.
pub type Side = Vec<(Base, Rational)>;

impl Sum {
    pub fn of(expr: &Expr) -> Self {
        Self::shared(expr, &mut ExprMap::default())
    }

    /// A part that recurs is laid out once, and kept in `known`.
    fn shared(expr: &Expr, known: &mut ExprMap<Sum>) -> Self {
        if let Some(sum) = known.get(expr) {
            return sum.clone();
        }
        let (mut terms, mut number) = (Vec::new(), Rational::ZERO);
        let mut open = vec![expr.clone()];
        while let Some(part) = open.pop() {
            let (factor, rest) = part.split_factor();
            match rest.node() {
                Node::Number(_) => number += factor,
                Node::Sum(a, b) if factor.clone().abs().is_one() && !rest.is_crease() => {
                    open.extend([a, b].map(|x| x.scaled(&factor)));
                }
                _ => terms.push(Term::of(&part, known)),
            }
        }
        if terms.is_empty() || !number.is_zero() {
            terms.push(Term { powers: BTreeMap::new(), factor: number });
        }
        terms.sort_by_cached_key(Term::rank);
        known.entry(expr.clone()).or_insert(Self(terms.into())).clone()
    }

    /// This as one factor of a product.
    fn as_base(&self) -> Base {
        match &self.0[..] {
            [Term { powers, factor }] if factor.is_one() && powers.values().eq([&Rational::ONE]) => {
                powers.keys().next().cloned().unwrap_or(Base::Pi)
            }
            _ => Base::Group(self.clone()),
        }
    }

    /// Whether this is one name or one natural number, which needs no brackets in a power.
    pub fn is_single(&self) -> bool {
        match &self.0[..] {
            [term] if term.powers.is_empty() => term.factor.is_int() && !term.is_negative(),
            _ => matches!(self.as_base(), Base::Name(..) | Base::Pi),
        }
    }

    /// The terms, beginning with a positive one if there is any.
    pub fn written(&self) -> Vec<&Term> {
        let mut terms: Vec<&Term> = self.0.iter().collect();
        let first = terms.iter().position(|term| !term.is_negative()).unwrap_or(0);
        terms[..=first].rotate_right(1);
        terms
    }

    /// Joins the terms by their signs; `magnitude` writes one without its sign.
    pub fn join(&self, magnitude: impl Fn(&Term) -> String) -> String {
        let signed = |(i, term): (usize, &Term)| {
            let signs = if i == 0 { ["", "-"] } else { [" + ", " - "] };
            signs[usize::from(term.is_negative())].to_string() + &magnitude(term)
        };
        self.written().into_iter().enumerate().map(signed).collect()
    }
}

impl Term {
    fn of(expr: &Expr, known: &mut ExprMap<Sum>) -> Self {
        let mut term = Self { powers: BTreeMap::new(), factor: Rational::ONE };
        let mut growth = Expr::from(0);
        let mut open = vec![(expr.clone(), Rational::ONE)];
        while let Some((part, n)) = open.pop() {
            if let Some((base, factor)) = Base::crease(&part, &n, known) {
                term.factor *= factor;
                term.multiply(base, n);
                continue;
            }
            match part.node() {
                Node::Number(value) if n.is_one() => term.factor *= value,
                Node::Product(a, b) if n.is_int() => open.extend([a, b].map(|x| (x.clone(), n.clone()))),
                Node::Power(base, inner) if n.is_int() => open.push((base.clone(), inner * n)),
                Node::Call(Function::Exp, x) => growth = growth + x.scaled(&n),
                _ => term.multiply(Base::of(&part, known), n),
            }
        }
        if !growth.is_zero() {
            Base::exponential(&Sum::shared(&growth, known)).for_each(|x| term.multiply(x, Rational::ONE));
        }
        term.join_signs();
        term.powers.retain(|_, n| !n.is_zero());
        term
    }

    /// Drops the square of a sign, and writes x³·sign(x) as |x|³.
    fn join_signs(&mut self) {
        for (sign, n) in self.powers.clone() {
            let Base::Special("sign", arguments) = &sign else { continue };
            let is_odd = |n: &Rational| n.is_int() && n.numerator().bit(0);
            let x = arguments[0].as_base();
            match self.powers.get(&x).filter(|k| is_odd(k)).cloned() {
                Some(k) if is_odd(&n) => {
                    self.powers.retain(|base, _| *base != x && *base != sign);
                    self.multiply(Base::Special("abs", arguments.clone()), k);
                }
                _ if n.is_int() => drop(self.powers.insert(sign, u8::from(is_odd(&n)).into())),
                _ => {}
            }
        }
    }

    fn multiply(&mut self, mut base: Base, n: Rational) {
        if let Base::Group(Sum(terms)) = &mut base
            && n.is_int()
            && Self::leading(terms).is_negative()
        {
            *terms = terms.iter().map(|term| Term { factor: -&term.factor, ..term.clone() }).collect();
            if n.numerator().bit(0) {
                self.factor = -&self.factor;
            }
        }
        *self.powers.entry(base).or_default() += n;
    }

    /// The term that is made positive in a bracket: the first, but r in r − 2M.
    fn leading(terms: &[Self]) -> &Self {
        let is_bare = |term: &Self| term.factor.clone().abs().is_one();
        let is_multiple_of_name = |term: &Self| {
            let mut powers = term.powers.iter();
            matches!((powers.next(), powers.next()), (Some((Base::Name(_, 0, _), n)), None) if n.is_one())
        };
        match terms {
            [first, second]
                if terms.iter().all(is_multiple_of_name) && is_bare(second) && !is_bare(first) =>
            {
                second
            }
            _ => &terms[0],
        }
    }

    /// Low derivatives and low degrees come first, then the order is that of a dictionary.
    fn rank(&self) -> impl Ord + use<> {
        let order = |base: &Base| if let Base::Name(_, order, _) = base { *order } else { 0 };
        let powers = || self.powers.iter().filter(|(base, _)| !matches!(base, Base::Decimal(_)));
        let degree = powers().fold(Rational::ZERO, |sum, (_, n)| sum + n.clone().abs());
        let word: Vec<_> = powers().map(|(base, n)| (base.clone(), Reverse(n.clone()))).collect();
        (self.powers.keys().map(order).max(), degree, word)
    }

    fn is_negative(&self) -> bool {
        self.factor < Rational::ZERO
    }

    /// The numerator, which is never empty, and the denominator. The sign is left out.
    pub fn fraction(&self) -> (Side, Side) {
        let whole = |n: Rational| (!n.is_one()).then_some((Base::Whole(n), Rational::ONE));
        let mut above = Side::from_iter(whole(self.factor.numerator().clone().abs().into()));
        let mut below = Side::from_iter(whole(self.factor.denominator().clone().into()));
        for (base, n) in &self.powers {
            let side = if *n > Rational::ZERO { &mut above } else { &mut below };
            side.push((base.clone(), n.clone().abs()));
        }
        if above.is_empty() {
            above.push((Base::Whole(Rational::ONE), Rational::ONE));
        }
        (above, below)
    }
}

impl Base {
    /// The factors of exp(`growth`). Each term p·ln x of it is written as xᵖ.
    fn exponential(growth: &Sum) -> impl Iterator<Item = Self> + use<> {
        let mut exponents = BTreeMap::<Option<Sum>, Vec<Term>>::new();
        for mut term in growth.0.iter().cloned() {
            let argument = |(base, n): (&Self, &Rational)| match base {
                Self::Call(Function::Ln, x) if n.is_one() => Some(x.clone()),
                _ => None,
            };
            let base = term.powers.iter().find_map(argument).filter(|_| term.powers.len() > 1);
            if let Some(x) = &base {
                term.powers.remove(&Self::Call(Function::Ln, x.clone()));
            }
            exponents.entry(base).or_default().push(term);
        }
        exponents.into_iter().map(|(base, terms)| match base {
            Some(x) => Self::Raised(x, Sum(terms.into())),
            None => Self::Call(Function::Exp, Sum(terms.into())),
        })
    }

    /// The value of `abs`, `min` or `max` that `expr` is a multiple of, and that multiple to the power `n`.
    fn crease(expr: &Expr, n: &Rational, known: &mut ExprMap<Sum>) -> Option<(Self, Rational)> {
        if !matches!(expr.node(), Node::Sum(..) | Node::Product(..))
            || (n.is_int() && !expr.split_factor().0.is_one())
        {
            return None;
        }
        let halved = || Some(((expr / 2).as_crease()?, Expr::from(2).pow(n).as_number()?.clone()));
        let is_product = matches!(expr.node(), Node::Product(..));
        let ((name, values), factor) =
            is_product.then(halved).flatten().or_else(|| Some((expr.as_crease()?, Rational::ONE)))?;
        let mut arguments = Vec::new();
        for value in values.iter().map(|value| Sum::shared(value, known)) {
            match value.as_base() {
                Self::Special(inner, more) if inner == name && name != "abs" => arguments.extend(more),
                _ => arguments.push(value),
            }
        }
        Some((Self::Special(name, arguments), factor))
    }

    fn of(expr: &Expr, known: &mut ExprMap<Sum>) -> Self {
        match expr.node() {
            Node::Number(value) if value.is_int() && *value >= Rational::ZERO => Self::Whole(value.clone()),
            Node::Pi => Self::Pi,
            Node::Symbol(name) if name.starts_with(|c: char| c.is_ascii_digit()) => {
                Self::Decimal(name.clone())
            }
            Node::Symbol(name) => Self::Name(name.clone(), 0, Vec::new()),
            Node::Partial(partial) => {
                let repeated = |(x, n): &(String, u32)| vec![x.clone(); *n as usize];
                let variables: Vec<String> = partial.orders.iter().flat_map(repeated).collect();
                Self::Name(partial.function.clone(), variables.len(), variables)
            }
            Node::Call(Function::Sign, x) => Self::Special("sign", vec![Sum::shared(x, known)]),
            Node::Call(Function::Special(Special::Polygamma(n @ 2..)), x) => {
                Self::Special("polygamma", vec![Sum::of(&i64::from(*n).into()), Sum::shared(x, known)])
            }
            Node::Call(function @ Function::Special(_), x) => {
                Self::Special(function.name(), vec![Sum::shared(x, known)])
            }
            Node::Angle(y, x) => Self::Special("atan2", vec![Sum::shared(y, known), Sum::shared(x, known)]),
            Node::Call(function, x) => Self::Call(*function, Sum::shared(x, known)),
            _ => Self::Group(Sum::shared(expr, known)),
        }
    }
}
