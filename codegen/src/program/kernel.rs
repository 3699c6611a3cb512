//! The driver: from a surface to the tapes of its kernel.

use boaga_runtime::table::FlowTables;

use crate::geometry::derive::flow::{self, System};
use crate::geometry::surface::Form;
use crate::math::expr::Expr;
use crate::program::tape::{Constants, Tape};
use crate::program::taylor::{self, Recurrences};
use crate::{Error, Surface};

/// Jorba and Zou's choice, 1 − ½ ln ε, for the ε of `f64`.
pub const STEP_ORDER: usize = 20;

/// One more than Boaga's paper has.
pub const COEFFICIENT_ORDER: usize = 4;

pub struct Kernel {
    pub constants: Constants,
    pub geodesic: Flow,
    /// The same with a Jacobi field, for the inverse problem.
    pub jacobi: Flow,
    /// An implicit surface's gradient and equation.
    pub level: Option<Tape>,
}

/// The tapes of a system, laid out as [`FlowTables`] says.
pub struct Flow {
    pub variables: usize,
    pub order: usize,
    pub rates: Tape,
    pub start: Tape,
    pub next: Tape,
    pub products: Vec<[usize; 2]>,
    pub guards: Vec<usize>,
}

pub fn compile(surface: &Surface, order: usize) -> Result<Kernel, Error> {
    surface.require_specified()?;
    surface.require_directions()?;
    let (system, curvature) = flow::geodesics(surface);
    let mut constants = Constants::default();
    let geodesic = Flow::new(&system, order, &mut constants);
    let jacobi = Flow::new(&flow::with_jacobi_field(&system, &curvature), order, &mut constants);
    let level = level(surface, &mut constants);
    Ok(Kernel { constants, geodesic, jacobi, level })
}

/// The closed-form coefficients up to `order`, as functions of the coordinates.
pub fn coefficients(surface: &Surface, order: usize, constants: &mut Constants) -> Tape {
    let forms = taylor::closed_forms(&taylor::expand(&flow::transport(surface)), order);
    Tape::new(&surface.coordinates, &forms, constants)
}

fn level(surface: &Surface, constants: &mut Constants) -> Option<Tape> {
    let Form::Implicit(level) = &surface.form else { return None };
    let outputs: Vec<Expr> =
        surface.coordinates.iter().map(|x| level.diff(x)).chain([level.clone()]).collect();
    Some(Tape::new(&surface.coordinates, &outputs, constants))
}

impl Flow {
    fn new(system: &System, order: usize, constants: &mut Constants) -> Self {
        let Recurrences {
            state,
            rates,
            sizes,
            reaches,
            margins,
            kept,
            order_inputs,
            next_rates,
            next_row,
            products,
            guards,
        } = taylor::expand(system);
        Self {
            variables: state.len(),
            order,
            rates: Tape::new(&state, &rates, constants),
            start: Tape::new(&state, &[rates, sizes, reaches, margins, kept].concat(), constants),
            next: Tape::new(&order_inputs, &[next_rates, next_row].concat(), constants),
            products,
            guards,
        }
    }

    /// The number of series that are stored.
    pub fn series(&self) -> usize {
        self.next.outputs.len() - self.variables
    }

    pub fn tables(&self) -> FlowTables {
        FlowTables {
            order: self.order,
            series: self.series(),
            rates: self.rates.table(),
            start: self.start.table(),
            next: self.next.table(),
            products: self.products.clone().into(),
            guards: self.guards.clone().into(),
        }
    }
}

impl Surface {
    pub(crate) fn parameter_symbols(&self) -> Vec<Expr> {
        self.parameters.iter().map(|parameter| Expr::symbol(&parameter.name)).collect()
    }
}
