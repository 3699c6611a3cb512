//! The program of a surface: its parts by name, each derived when a target first asks for it.

use std::sync::OnceLock;

use boaga_runtime::program::{Flow, Formula, Watch};

use super::tape::{Constants, Tape};
use super::{Derived, taylor};
use crate::geometry::derive::direction;
use crate::geometry::derive::system::System;
use crate::geometry::derive::tame::Tame;
use crate::geometry::derive::velocity::Manifold;
use crate::geometry::surface::Form;
use crate::math::expr::{Expr, ExprMap, substitute};
use crate::{Error, Surface};

/// Jorba and Zou's choice, 1 − ½ ln ε, for the ε of `f64`.
pub const STEP_ORDER: usize = 20;

/// One more than Boaga's paper has.
pub const COEFFICIENT_ORDER: usize = 4;

/// What a ray has besides its point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rays {
    /// The angle θ, in a chart of two coordinates.
    Angle,
    /// A unit tangent of an implicit surface.
    Tangent,
    /// A velocity.
    Velocity,
}

impl Rays {
    /// The rays with a direction that `surface` has, or why it has none.
    pub fn directed(surface: &Surface) -> Result<Self, Error> {
        surface.require_directions()?;
        Ok(if matches!(surface.form, Form::Implicit(_)) { Self::Tangent } else { Self::Angle })
    }

    pub fn velocities(surface: &Surface) -> Result<Self, Error> {
        match surface.form {
            Form::Implicit(_) => {
                Err(surface.error("velocities need a chart", "an implicit surface has none"))
            }
            _ => Ok(Self::Velocity),
        }
    }

    /// The rays of `surface` unless velocities are asked for.
    pub fn usual(surface: &Surface) -> Result<Self, Error> {
        match surface.form {
            Form::Metric(_) | Form::Embedding(_) if surface.coordinates.len() > 2 => Ok(Self::Velocity),
            _ => Self::directed(surface),
        }
    }
}

/// The flows, named as the methods of [`boaga_runtime::model`] that supply them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FlowName {
    Geodesic,
    Jacobi,
    Motion,
    Transport,
    Variation,
}

/// The formulas, named in the same way. `Position` and `View` give a point's place in space and in a
/// picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FormulaName {
    Level,
    ClosedForms,
    Lower,
    Raise,
    Metric,
    Christoffel,
    Periods,
    Position,
    View,
}

impl FlowName {
    pub const COUNT: usize = Self::Variation as usize + 1;
}

impl FormulaName {
    pub const COUNT: usize = Self::View as usize + 1;
}

/// A target asks only for the parts that the surface's [`Rays`] have.
pub struct Program {
    pub surface: Surface,
    pub step_order: usize,
    pub coefficient_order: usize,
    tame: Tame,
    manifold: OnceLock<Manifold>,
    motion: OnceLock<System>,
    flows: [OnceLock<Derived<Flow>>; FlowName::COUNT],
    formulas: [OnceLock<Derived<Formula>>; FormulaName::COUNT],
    domain: OnceLock<Option<Derived<Watch>>>,
    connection: OnceLock<Derived<Watch>>,
}

impl std::fmt::Debug for Program {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Program({:?})", self.surface.name)
    }
}

impl Program {
    pub fn new(surface: &Surface, step_order: usize, coefficient_order: usize) -> Result<Self, Error> {
        surface.require_specified()?;
        let (manifold, motion, flows, formulas, domain, connection) = Default::default();
        let (tame, surface) = (Tame::new(surface), surface.clone());
        Ok(Self {
            surface,
            step_order,
            coefficient_order,
            tame,
            manifold,
            motion,
            flows,
            formulas,
            domain,
            connection,
        })
    }

    fn manifold(&self) -> &Manifold {
        self.manifold.get_or_init(|| Manifold::new(&self.tame.surface))
    }

    fn motion(&self) -> System {
        self.motion.get_or_init(|| taylor::cheapest(self.manifold().motions())).clone()
    }

    pub fn flow(&self, name: FlowName) -> &Derived<Flow> {
        self.flows[name as usize].get_or_init(|| {
            let mut system = match name {
                FlowName::Geodesic => direction::geodesics(&self.tame.surface),
                FlowName::Jacobi => direction::jacobi(&self.tame.surface),
                FlowName::Motion => self.motion(),
                FlowName::Transport => self.manifold().transport(self.motion()),
                FlowName::Variation => self.manifold().variation(self.motion()),
            };
            system.fixed.extend(self.tame.sides.iter().cloned());
            taylor::flow(&system, self.step_order)
        })
    }

    pub fn formula(&self, name: FormulaName) -> &Derived<Formula> {
        self.formulas[name as usize].get_or_init(|| {
            let (inputs, outputs) = self.formula_of(name);
            let sides: ExprMap<Expr> = self.tame.sides.iter().cloned().collect();
            Derived::formula(&inputs, &substitute(&outputs, |symbol| sides.get(symbol).cloned()))
        })
    }

    /// The inputs and the outputs of a formula.
    fn formula_of(&self, name: FormulaName) -> (Vec<Expr>, Vec<Expr>) {
        let (surface, x) = (&self.tame.surface, &self.surface.coordinates);
        let outputs = match name {
            FormulaName::Lower => return ([&x[..], &self.manifold().v].concat(), self.manifold().lower()),
            FormulaName::Raise => return ([&x[..], &self.manifold().p].concat(), self.manifold().raise()),
            FormulaName::Periods => {
                return (Vec::new(), surface.periods.iter().map(|p| p.clone().unwrap_or(0.into())).collect());
            }
            FormulaName::Level => match &surface.form {
                Form::Implicit(level) => x.iter().map(|x| level.diff(x)).chain([level.clone()]).collect(),
                _ => Vec::new(),
            },
            FormulaName::ClosedForms => {
                let system = System { fixed: self.tame.sides.clone(), ..direction::transport(surface) };
                taylor::closed_forms(&system, self.coefficient_order)
            }
            FormulaName::Metric => self.manifold().g.concat(),
            FormulaName::Christoffel => self.manifold().christoffel(),
            FormulaName::Position => match &surface.form {
                Form::Implicit(_) => x.clone(),
                _ => surface.position_in_space().map_or(Vec::new(), |position| position.to_vec()),
            },
            FormulaName::View => surface.view.clone(),
        };
        (x.clone(), outputs)
    }

    /// The inequalities of the file's domain, if it has one.
    pub fn domain(&self) -> Option<&Derived<Watch>> {
        let signals: Vec<Expr> = self.surface.domain.iter().map(|(_, signal)| signal.clone()).collect();
        self.domain.get_or_init(|| (!signals.is_empty()).then(|| self.watch(&signals))).as_ref()
    }

    /// The series of the Christoffel symbols along a path, from which the runtime finds the coefficients.
    pub fn connection(&self) -> &Derived<Watch> {
        self.connection.get_or_init(|| {
            let (point, symbols) = (&self.surface.coordinates, self.manifold().christoffel());
            taylor::along_path(point, &self.tame.sides, &symbols, self.coefficient_order)
        })
    }

    /// The part that looks for the zeros of `signals`, which are functions of the point.
    pub fn watch(&self, signals: &[Expr]) -> Derived<Watch> {
        taylor::watch(&self.surface.coordinates, signals, self.step_order)
    }

    /// From the parameters, the values of a part's `constants`.
    pub fn constants(&self, constants: &Constants) -> Tape {
        let parameters = self.surface.parameters.iter().map(|parameter| Expr::symbol(&parameter.name));
        constants.tape(&parameters.collect::<Vec<_>>())
    }
}
