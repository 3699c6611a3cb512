//! The expression graph: exact, immutable and hash-consed.
//!
//! A node is identified by a hash of its content, so equal subexpressions are one node to every
//! pass, and nothing depends on the order in which expressions were made. The constructors only
//! tidy locally and keep the author's order of operations; [`crate::math::algebra`] decides equality.

mod angle;
mod arithmetic;
mod calculus;
mod crease;
mod estimate;
mod function;
mod gradient;
pub mod probe;
mod sign;
mod walk;

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

pub use arithmetic::bits;
pub use boaga_runtime::program::Special;
pub use function::Function;
pub use sign::is_never_negative;
pub use walk::{ExprMap, post_order, substitute, used_only_within};

/// An exact number.
pub type Rational = dashu_ratio::RBig;

/// The exact number `numerator / denominator`.
pub fn ratio(numerator: i64, denominator: i64) -> Rational {
    Rational::from(numerator) / Rational::from(denominator)
}

/// `number` as a machine integer, if it is one.
pub fn as_integer(number: &Rational) -> Option<i64> {
    number.is_int().then(|| i64::try_from(number.numerator()).ok()).flatten()
}

/// The `f64` nearest to `number`.
pub fn nearest_f64(number: &Rational) -> f64 {
    number.to_f64().value()
}

/// A node of the graph. It is cheap to clone, compare and hash.
#[derive(Clone)]
pub struct Expr(Arc<Content>);

struct Content {
    id: u128,
    depth: u32,
    node: Node,
}

/// What a node is. Differences and quotients are sums and products with a factor or power −1.
#[derive(Clone, Debug)]
pub enum Node {
    Number(Rational),
    Pi,
    Symbol(String),
    Partial(Partial),
    Sum(Expr, Expr),
    /// A numerical factor, if there is one, is the first operand of the outermost product.
    Product(Expr, Expr),
    Power(Expr, Rational),
    Call(Function, Expr),
    /// atan2(y, x).
    Angle(Expr, Expr),
}

/// A partial derivative of an unspecified function; of order zero, the function itself.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Partial {
    pub function: String,
    /// Each argument's name, in the order of the coordinates, with the order of derivation in it.
    pub orders: Vec<(String, u32)>,
}

impl Partial {
    /// The name as a file writes it: `m`, `m_u`, `m_uv`.
    pub fn name(&self) -> String {
        let indices: String = self.orders.iter().map(|(x, n)| x.repeat(*n as usize)).collect();
        if indices.is_empty() { self.function.clone() } else { format!("{}_{indices}", self.function) }
    }
}

impl Expr {
    fn new(node: Node) -> Self {
        let own = match &node {
            Node::Number(value) => format!("n{value}"),
            Node::Pi => "π".into(),
            Node::Symbol(name) => format!("s{name}"),
            Node::Partial(partial) => {
                let orders = partial.orders.iter().map(|(x, n)| format!(" {x} {n}"));
                format!("d{}{}", partial.function, orders.collect::<String>())
            }
            Node::Sum(..) => "+".into(),
            Node::Product(..) => "*".into(),
            Node::Power(_, exponent) => format!("^{exponent} "),
            Node::Call(Function::Special(function), _) => format!("f{function:?} "),
            Node::Call(function, _) => format!("f{} ", function.name()),
            Node::Angle(..) => "fatan2 ".into(),
        };
        let mut bytes = own.into_bytes();
        let mut depth = 0;
        for operand in node.operands() {
            bytes.extend(operand.0.id.to_le_bytes());
            depth = depth.max(operand.0.depth + 1);
        }
        Self(Arc::new(Content { id: xxhash_rust::xxh3::xxh3_128(&bytes), depth, node }))
    }

    /// A variable. The generator's own have names that no file can write, such as `#theta`.
    pub fn symbol(name: &str) -> Self {
        Self::new(Node::Symbol(name.into()))
    }

    pub fn pi() -> Self {
        Self::new(Node::Pi)
    }

    pub fn ratio(numerator: i64, denominator: i64) -> Self {
        ratio(numerator, denominator).into()
    }

    /// The unspecified function `name(arguments…)`.
    pub fn unspecified(name: &str, arguments: &[&str]) -> Self {
        let orders = arguments.iter().map(|&x| (x.into(), 0)).collect();
        Partial { function: name.into(), orders }.into()
    }

    pub fn node(&self) -> &Node {
        &self.0.node
    }

    /// The number of operations on the longest path to a leaf.
    pub fn depth(&self) -> u32 {
        self.0.depth
    }

    pub fn as_number(&self) -> Option<&Rational> {
        match self.node() {
            Node::Number(value) => Some(value),
            _ => None,
        }
    }

    pub fn as_symbol(&self) -> Option<&str> {
        match self.node() {
            Node::Symbol(name) => Some(name),
            _ => None,
        }
    }

    /// Whether this is the literal 0; an expression that merely vanishes is not.
    pub fn is_zero(&self) -> bool {
        self.as_number().is_some_and(Rational::is_zero)
    }
}

impl Node {
    pub fn operands(&self) -> impl DoubleEndedIterator<Item = &Expr> {
        let operands = match self {
            Self::Sum(a, b) | Self::Product(a, b) | Self::Angle(a, b) => [Some(a), Some(b)],
            Self::Power(a, _) | Self::Call(_, a) => [Some(a), None],
            Self::Number(_) | Self::Pi | Self::Symbol(_) | Self::Partial(_) => [None, None],
        };
        operands.into_iter().flatten()
    }
}

impl From<Rational> for Expr {
    fn from(value: Rational) -> Self {
        Self::new(Node::Number(value))
    }
}

impl From<i64> for Expr {
    fn from(value: i64) -> Self {
        Rational::from(value).into()
    }
}

impl From<Partial> for Expr {
    fn from(partial: Partial) -> Self {
        Self::new(Node::Partial(partial))
    }
}

impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        self.0.id == other.0.id
    }
}

impl Eq for Expr {}

/// An arbitrary order that is the same in every run.
impl Ord for Expr {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.id.cmp(&other.0.id)
    }
}

impl PartialOrd for Expr {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Expr {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.id as u64);
    }
}

impl std::fmt::Debug for Expr {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.node() {
            Node::Number(value) => write!(f, "{value}"),
            Node::Pi => f.write_str("pi"),
            Node::Symbol(name) => f.write_str(name),
            Node::Partial(partial) => f.write_str(&partial.name()),
            Node::Sum(a, b) => write!(f, "({a:?} + {b:?})"),
            Node::Product(a, b) => write!(f, "({a:?} * {b:?})"),
            Node::Power(base, exponent) => write!(f, "({base:?})^({exponent})"),
            Node::Call(Function::Special(Special::Polygamma(n)), x) => write!(f, "polygamma({n}, {x:?})"),
            Node::Call(function, x) => write!(f, "{}({x:?})", function.name()),
            Node::Angle(y, x) => write!(f, "atan2({y:?}, {x:?})"),
        }
    }
}
