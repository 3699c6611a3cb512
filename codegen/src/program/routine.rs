//! Formulas with named arguments and results, grouped in modules.
//!
//! ```text
//! Module::new("meridian", "The meridian of a spheroid.", [&a, &f])
//!     .constant("minor_axis", "b.", &a * (1 - &f))
//!     .routine(Routine::new("radii", "The radii of curvature.").input(&sin_phi).output("rho", rho).output("nu", nu))
//! ```
//!
//! becomes `generated/meridian.rs`, with `Constants::new(a, f)`, the field `minor_axis` and the method
//! `radii(&self, sin_phi: Lanes<W>) -> Radii<W>`. A routine with one output returns it bare. `new` is a
//! `const fn` unless a constant needs a root or a function. Sums are evaluated in the order in which they
//! were built, so write series with [`Expr::polynomial`].

use crate::math::expr::Expr;

/// An argument or a result: one value, or an array of them.
pub struct Port {
    pub name: String,
    pub values: Vec<Expr>,
    pub is_array: bool,
}

/// One generated function.
pub struct Routine {
    pub name: String,
    pub doc: String,
    pub inputs: Vec<Port>,
    pub outputs: Vec<Port>,
    pub names: Vec<(String, Expr)>,
}

impl Routine {
    pub fn new(name: &str, doc: &str) -> Self {
        Self {
            name: name.into(),
            doc: doc.into(),
            inputs: Vec::new(),
            outputs: Vec::new(),
            names: Vec::new(),
        }
    }

    /// An argument, named after its symbol.
    pub fn input(mut self, symbol: &Expr) -> Self {
        let name = symbol.as_symbol().unwrap_or("x").into();
        self.inputs.push(Port { name, values: vec![symbol.clone()], is_array: false });
        self
    }

    /// An argument that is an array of symbols.
    pub fn inputs(mut self, name: &str, symbols: &[Expr]) -> Self {
        self.inputs.push(Port { name: name.into(), values: symbols.to_vec(), is_array: true });
        self
    }

    pub fn output(mut self, name: &str, value: impl Into<Expr>) -> Self {
        self.outputs.push(Port { name: name.into(), values: vec![value.into()], is_array: false });
        self
    }

    /// A result that is an array.
    pub fn outputs(mut self, name: &str, values: &[Expr]) -> Self {
        self.outputs.push(Port { name: name.into(), values: values.to_vec(), is_array: true });
        self
    }

    /// Gives a subexpression a variable of this name, for the reader of the generated code.
    pub fn naming(mut self, name: &str, value: &Expr) -> Self {
        self.names.push((name.into(), value.clone()));
        self
    }
}

/// One generated file: routines that share their parameters.
pub struct Module {
    pub name: String,
    pub doc: String,
    pub parameters: Vec<Expr>,
    /// Name, doc and value.
    pub constants: Vec<(String, String, Expr)>,
    pub routines: Vec<Routine>,
}

impl Module {
    /// `parameters` are the symbols that stay fixed over a batch.
    pub fn new<'a>(name: &str, doc: &str, parameters: impl IntoIterator<Item = &'a Expr>) -> Self {
        let parameters = parameters.into_iter().cloned().collect();
        Self { name: name.into(), doc: doc.into(), parameters, constants: Vec::new(), routines: Vec::new() }
    }

    /// A public field of `Constants`: a function of the parameters.
    pub fn constant(mut self, name: &str, doc: &str, value: impl Into<Expr>) -> Self {
        self.constants.push((name.into(), doc.into(), value.into()));
        self
    }

    pub fn routine(mut self, routine: Routine) -> Self {
        self.routines.push(routine);
        self
    }
}
