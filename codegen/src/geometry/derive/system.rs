//! A system of first-order equations, with all that the stepper must be told about it.

use crate::math::algebra::simplify;
use crate::math::expr::{Expr, ExprMap, Function, Node, post_order, substitute};

/// One variable of a system.
#[derive(Clone)]
pub struct Variable {
    pub symbol: Expr,
    pub rate: Expr,
    /// Its error in a step of length h is measured against `size + reach·h`, so that no unit matters.
    pub size: Expr,
    pub reach: Expr,
}

/// The sizes, the reaches and the checks may use the symbols of [`System::measure`].
#[derive(Clone, Default)]
pub struct System {
    pub variables: Vec<Variable>,
    /// This many of the variables, the first ones, are the coordinates of a point.
    pub positions: usize,
    /// Symbols that stay fixed within a step, such as first integrals, each with its formula.
    pub fixed: Vec<(Expr, Expr)>,
    pub measures: Vec<(Expr, Expr)>,
    /// The equations hold where these are positive and finite.
    pub regular: Vec<Expr>,
    /// These stay zero on a path, unless it goes over a sharp edge.
    pub misfits: Vec<Expr>,
    /// If the system has a variation, how far its neighbouring path is in each coordinate.
    pub displacement: Vec<Expr>,
    /// What happens to the variation at a crease; see [`boaga_runtime::program::Flow`].
    pub variations: Vec<[u32; 2]>,
    pub kicks: Vec<[u32; 2]>,
}

impl System {
    /// A symbol for `value` where a step starts. It is computed as the series compute their own
    /// values: after common factors have cancelled, and from parts that they need anyway.
    pub fn measure(&mut self, value: &Expr) -> Expr {
        if value.as_number().is_some() {
            return value.clone();
        }
        let symbol = Expr::symbol(&format!("#measure{}", self.measures.len()));
        self.measures.push((symbol.clone(), value.clone()));
        symbol
    }

    pub fn symbols(&self) -> Vec<Expr> {
        self.variables.iter().map(|variable| variable.symbol.clone()).collect()
    }

    pub fn rates(&self) -> Vec<Expr> {
        self.variables.iter().map(|variable| variable.rate.clone()).collect()
    }
}

/// A shorter form of `expr`, if one is found quickly.
///
/// The exponentials stay as they were written: over a common denominator, one that underflows
/// harmlessly would become one that overflows. So does tanh, unless it may cancel against a sinh or a cosh.
pub fn shortened(expr: Expr) -> Expr {
    let mut hidden = ExprMap::default();
    let parts = post_order([&expr]);
    let is_hidden = |part: &Expr| match part.node() {
        Node::Call(Function::Tanh, x) => !parts
            .iter()
            .any(|other| matches!(other.node(), Node::Call(Function::Sinh | Function::Cosh, y) if y == x)),
        node => matches!(node, Node::Call(Function::Exp, _)),
    };
    let hide = |part: &Expr| {
        let symbol = is_hidden(part).then(|| Expr::symbol(&format!("#exp{}", hidden.len())))?;
        hidden.insert(symbol.clone(), part.clone());
        Some(symbol)
    };
    match simplify(&substitute(std::slice::from_ref(&expr), hide)[0]) {
        Some(short) => substitute(&[short], |symbol| hidden.get(symbol).cloned()).remove(0),
        None => expr,
    }
}
