//! A program with values for its parameters. It supplies the runtime with parts, as generated code does.

use std::sync::{Arc, OnceLock};

use boaga_runtime::model::{Directions, Extent, Implicit, Velocities};
use boaga_runtime::program::{Flow, Formula, Part, Watch};

use crate::program::{Derived, FlowName, FormulaName, Program};

#[derive(Clone, Debug)]
pub struct Loaded {
    pub program: Arc<Program>,
    pub parameters: Vec<f64>,
    /// The constants of each part, once it has been used.
    flows: [OnceLock<Vec<f64>>; FlowName::COUNT],
    formulas: [OnceLock<Vec<f64>>; FormulaName::COUNT],
    domain: OnceLock<Vec<f64>>,
    connection: OnceLock<Vec<f64>>,
}

impl Loaded {
    pub fn new(program: Arc<Program>, parameters: Vec<f64>) -> Self {
        let (flows, formulas, domain, connection) = Default::default();
        Self { program, parameters, flows, formulas, domain, connection }
    }

    pub fn constants<T>(&self, part: &Derived<T>) -> Vec<f64> {
        self.program.constants(&part.constants).run_plain(&self.parameters)
    }

    fn part<'a, T>(&self, part: &'a Derived<T>, constants: &'a OnceLock<Vec<f64>>) -> Part<'a, T> {
        Part { program: &part.tables, constants: constants.get_or_init(|| self.constants(part)) }
    }

    fn flow(&self, name: FlowName) -> Part<'_, Flow> {
        self.part(self.program.flow(name), &self.flows[name as usize])
    }

    pub fn formula(&self, name: FormulaName) -> Part<'_, Formula> {
        self.part(self.program.formula(name), &self.formulas[name as usize])
    }
}

impl Extent for Loaded {
    fn enforces_domain(&self) -> bool {
        self.program.surface.enforces_domain
    }

    fn domain(&self) -> Option<Part<'_, Watch>> {
        self.program.domain().map(|domain| self.part(domain, &self.domain))
    }

    fn periods(&self) -> Part<'_, Formula> {
        self.formula(FormulaName::Periods)
    }
}

macro_rules! parts {
    ($($method:ident: $kind:ident($name:expr) -> $Part:ty;)*) => {
        $(fn $method(&self) -> Part<'_, $Part> { self.$kind($name) })*
    };
}

impl Directions for Loaded {
    parts! {
        geodesic: flow(FlowName::Geodesic) -> Flow;
        jacobi: flow(FlowName::Jacobi) -> Flow;
        closed_forms: formula(FormulaName::ClosedForms) -> Formula;
    }
}

impl Implicit for Loaded {
    parts! {
        level: formula(FormulaName::Level) -> Formula;
    }
}

impl Velocities for Loaded {
    parts! {
        motion: flow(FlowName::Motion) -> Flow;
        transport: flow(FlowName::Transport) -> Flow;
        variation: flow(FlowName::Variation) -> Flow;
        lower: formula(FormulaName::Lower) -> Formula;
        raise: formula(FormulaName::Raise) -> Formula;
        metric: formula(FormulaName::Metric) -> Formula;
        christoffel: formula(FormulaName::Christoffel) -> Formula;
    }

    fn connection(&self) -> Part<'_, Watch> {
        self.part(self.program.connection(), &self.connection)
    }
}
