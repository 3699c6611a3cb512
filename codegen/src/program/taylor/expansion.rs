//! Flows and watches: the recurrences, with all that the stepper reads from the frame.

use boaga_runtime::program::{Crease, Expansion, Flow, Guard, Lines, Signal, Variable, Watch};

use super::frame::Frame;
use super::guards::{approaches, guards};
use super::lines::{Needs, Writer};
use super::planner::{Plan, Planner, Problem};
use super::term::{Id, Series};
use crate::geometry::derive::system::System;
use crate::math::expr::{Expr, ExprMap, post_order, substitute};
use crate::program::tape::{Constants, Tape};
use crate::program::{Derived, STEP_ORDER};

/// A form of the equations with over this many times the operations of the shortest is not planned.
const MAX_EXCESS: usize = 3;

/// An expansion in the making.
struct Draft<'a> {
    plan: Plan,
    needs: Needs,
    frame: Frame,
    /// The first inputs.
    point: &'a [Expr],
    order: usize,
    /// The terms whose zeros are looked for.
    sought: Vec<Id>,
}

/// Of the plans with and without factoring, the one with fewer products.
fn plan(problem: Problem) -> (Plan, Needs) {
    let [plain, factored] = [false, true].map(|factoring| {
        let plan = Planner::plan(problem, factoring);
        let watched =
            plan.hazards.iter().map(|hazard| hazard.0).chain(plan.creases.iter().map(|crease| crease.0));
        let needs =
            Needs::new(&plan.planner.terms, problem.state.len(), plan.roots.iter().copied().chain(watched));
        (plan, needs)
    });
    if factored.1.convolutions() < plain.1.convolutions() { factored } else { plain }
}

fn plan_system(system: &System, order: usize) -> (Plan, Needs) {
    let at_rest = system.variables.iter().filter(|variable| variable.rate.is_zero());
    let at_rest = at_rest.map(|variable| (variable.symbol.clone(), variable.symbol.clone()));
    let fixed: Vec<(Expr, Expr)> = system.fixed.iter().cloned().chain(at_rest).collect();
    plan(Problem { state: &system.symbols(), fixed: &fixed, roots: &system.rates(), order })
}

/// Of several forms of the same equations, the one with the fewest products.
pub fn cheapest(mut systems: Vec<System>) -> System {
    let size = |system: &System| post_order(&system.rates()).len();
    let least = systems.iter().map(size).min().unwrap_or(0);
    systems.retain(|system| size(system) <= MAX_EXCESS * least);
    if systems.len() > 1 {
        systems.sort_by_cached_key(|system| plan_system(system, STEP_ORDER).1.convolutions());
    }
    systems.swap_remove(0)
}

impl Draft<'_> {
    fn series(&mut self, term: Id) -> u32 {
        (self.needs.store(Series::Plain(term)) * (self.order + 1)) as u32
    }

    fn signal(&mut self, term: Id, expr: &Expr) -> Signal {
        let change = |x: &Expr| self.plan.planner.value(&(x * expr.diff(x))).abs();
        let scale: Expr = self.point.iter().map(change).sum();
        let value = self.frame.slot(&self.plan.planner.terms.values[term]);
        self.sought.extend((!self.point.is_empty()).then_some(term));
        Signal { series: self.series(term), value, scale: self.frame.slot(&scale) }
    }

    /// The creases, for a point that has this `velocity`, and a neighbour at this `displacement`.
    fn creases(&mut self, velocity: &[Expr], displacement: &[Expr]) -> Vec<Crease> {
        let mut creases = self.plan.creases.clone();
        creases.sort();
        creases.dedup_by_key(|crease| crease.0);
        let crease = |(term, expr): (Id, Expr)| {
            let [rate, offset] = [velocity, displacement].map(|motion| {
                let rates: Vec<(Expr, Expr)> =
                    self.point.iter().cloned().zip(motion.iter().cloned()).collect();
                self.plan.planner.value(&expr.derivative_along(&rates))
            });
            let lead = if offset.is_zero() { offset } else { offset / &rate };
            Crease {
                signal: self.signal(term, &expr),
                rate: self.frame.slot(&rate),
                lead: self.frame.slot(&lead),
            }
        };
        creases.into_iter().map(crease).collect()
    }

    /// The expansion and the values of its frame. With `rates`, it integrates its inputs.
    fn finish(mut self, creases: Vec<Crease>, rates: &[Id]) -> (Derived<Expansion>, Vec<Expr>) {
        let terms = &self.plan.planner.terms;
        let guards = guards(terms, &self.needs.live, &self.plan.hazards);
        let guards = guards.into_iter().chain(approaches(terms, &self.sought));
        let guards = guards
            .map(|(term, margin)| Guard { series: self.series(term), margin: self.frame.slot(&margin) });
        let (guards, mut constants) = (guards.collect(), Constants::default());
        rates.iter().for_each(|&rate| self.needs.count_use(rate));
        let mut writer = Writer::new(&self.needs, &mut self.frame, &mut constants, self.order);
        rates.iter().enumerate().for_each(|(i, &rate)| writer.integrate(i, rate));

        let (products, stored) = (writer.products().into(), writer.stored_slots());
        // At order k every slot is used k places on.
        let (slots, lines) =
            (writer.count as usize + self.order + 1, Lines::Table(writer.lines.into(), writer.terms.into()));
        let (inputs, outputs) = self.frame.values.split_at(self.frame.inputs);
        let tape = Tape::new(inputs, outputs, &mut constants);
        let start = tape.formula(inputs.len());
        let tables =
            Expansion { order: self.order, start, slots, products, lines, guards, creases: creases.into() };
        (Derived { tables, tape, constants, stored }, self.frame.values)
    }
}

/// The flow of `system`, with series to `order`.
pub fn flow(system: &System, order: usize) -> Derived<Flow> {
    flow_and_frame(system, order).0
}

/// [`flow`], and the value of each slot of its frame.
pub fn flow_and_frame(system: &System, order: usize) -> (Derived<Flow>, Vec<Expr>) {
    let ((plan, needs), state) = (plan_system(system, order), system.symbols());
    let rates = plan.roots.clone();
    let mut draft = Draft {
        plan,
        needs,
        frame: Frame::new(&state),
        point: &state[..system.positions],
        order,
        sought: Vec::new(),
    };
    let creases = draft.creases(&system.rates(), &system.displacement);
    let rate_slots: Vec<u32> =
        rates.iter().map(|&rate| draft.frame.slot(&draft.plan.planner.terms.values[rate])).collect();

    let measured =
        system.measures.iter().map(|(symbol, value)| (symbol.clone(), draft.plan.planner.value(value)));
    let measured: ExprMap<Expr> = measured.collect();
    let mut slots = |exprs: &[Expr]| -> Vec<u32> {
        let values = substitute(exprs, |symbol| measured.get(symbol).cloned());
        values.iter().map(|value| draft.frame.slot(value)).collect()
    };
    let variables = system.variables.iter().zip(rate_slots).map(|(variable, rate)| {
        let measures = slots(&[variable.size.clone(), variable.reach.clone()]);
        Variable { rate, size: measures[0], reach: measures[1] }
    });
    let (variables, regular) = (variables.collect(), slots(&system.regular).into());
    let misfits = slots(if creases.is_empty() { &[] } else { &system.misfits }).into();
    let (variations, kicks) = (system.variations.clone().into(), system.kicks.clone().into());
    let (derived, frame) = draft.finish(creases, &rates);
    let positions = system.positions;
    (
        derived.map(|expansion| Flow {
            expansion,
            variables,
            positions,
            regular,
            misfits,
            variations,
            kicks,
        }),
        frame,
    )
}

/// The watch on `signals`, which are functions of `point`.
pub fn watch(point: &[Expr], signals: &[Expr], order: usize) -> Derived<Watch> {
    let (plan, needs) = plan(Problem { state: point, fixed: &[], roots: signals, order });
    let terms = plan.roots.clone();
    let mut draft = Draft { plan, needs, frame: Frame::new(point), point, order, sought: Vec::new() };
    let creases = draft.creases(&[], &[]);
    let signals = terms.into_iter().zip(signals).map(|(term, expr)| draft.signal(term, expr)).collect();
    draft.finish(creases, &[]).0.map(|expansion| Watch { expansion, signals })
}

/// The series of `values` along a path of `point`, as the signals of a watch that looks for no zero.
pub fn along_path(point: &[Expr], fixed: &[(Expr, Expr)], values: &[Expr], order: usize) -> Derived<Watch> {
    let (mut plan, needs) = plan(Problem { state: point, fixed, roots: values, order });
    plan.hazards.clear();
    let terms = plan.roots.clone();
    let mut draft = Draft { plan, needs, frame: Frame::new(point), point: &[], order, sought: Vec::new() };
    let signals = terms.into_iter().zip(values).map(|(term, expr)| draft.signal(term, expr)).collect();
    draft.finish(Vec::new(), &[]).0.map(|expansion| Watch { expansion, signals })
}
