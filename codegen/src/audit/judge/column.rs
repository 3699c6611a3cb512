//! A column of a printed table: which cells miss, and whether one wrong factor explains them.

use super::digits::Sample;
use super::display::decimal;
use super::formula::{Judge, is_constant};
use crate::Error;
use crate::audit::file::Case;
use crate::audit::report::Formula;
use crate::math::expr::Expr;
use crate::math::input::Text;

/// A printed number beside the derived one; either may be infinite or have no value.
struct Cell<'a> {
    case: &'a Case,
    text: &'a Text,
    printed: Option<f64>,
    derived: Option<f64>,
    tolerance: f64,
}

/// A fault of a whole column: what is printed is `factor`·derived + `offset`.
#[derive(Clone, Copy)]
struct Fault {
    factor: f64,
    offset: f64,
}

const NO_FAULT: Fault = Fault { factor: 1.0, offset: 0.0 };

impl Cell<'_> {
    fn fits(&self, Fault { factor, offset }: Fault) -> bool {
        match (self.printed, self.derived) {
            (Some(printed), Some(derived)) => {
                (printed - factor * derived - offset).abs() <= self.tolerance * factor.abs().max(1.0)
            }
            (printed, derived) => printed == derived,
        }
    }

    fn formula(&self) -> Formula {
        let derived = self.derived.map_or("no finite value".into(), |x| decimal(x, self.tolerance));
        Formula::new(&self.case.label, &self.text.value, derived, false)
    }
}

impl Judge<'_> {
    /// An entry for the column as a whole, and one for each single slip.
    pub fn column(&mut self, texts: &[Text], equals: &Text, cases: &[Case]) -> Result<Vec<Formula>, Error> {
        let filled = texts.iter().zip(cases).filter(|(text, _)| !text.value.is_empty());
        let cells =
            filled.map(|(text, case)| self.cell(text, equals, case)).collect::<Result<Vec<_>, _>>()?;
        let fault = whole_fault(&cells);
        let slips: Vec<&Cell> = cells.iter().filter(|cell| !cell.fits(fault.unwrap_or(NO_FAULT))).collect();
        let (fitting, count) = (cells.len() - slips.len(), cells.len());
        let claim = match fault {
            None => "the derived values".into(),
            Some(Fault { factor, offset: 0.0 }) => format!("{factor} times the derived values"),
            Some(Fault { offset, .. }) => format!("the derived values plus {offset}"),
        };
        let kind = if fault.is_some() { "the whole column is off" } else { "cell by cell" };
        self.remark(format!("{kind}: {fitting} of {count} cells are {claim}"));
        let whole = Formula::new("", &format!("{count} cells"), equals.value.clone(), fault.is_none());
        Ok([whole].into_iter().chain(slips.into_iter().map(Cell::formula)).collect())
    }

    fn cell<'a>(&self, text: &'a Text, equals: &Text, case: &'a Case) -> Result<Cell<'a>, Error> {
        let sample = Sample::new(self.context, 0);
        let number = |expr: &Expr, text| match is_constant(expr) {
            true => Ok(sample.value(expr)),
            false => {
                Err(self.error(text, "this is not a number", "give each symbol in it a value, with `at`"))
            }
        };
        let printed = match text.value.trim_start_matches(['+', '-']) {
            "inf" => None,
            _ => number(&self.context.evaluate(text, &case.bindings)?, text)?,
        };
        let exact: Expr = self.derived_terms(equals, case)?.into_iter().sum();
        let derived = number(&exact, equals)?;
        let tolerance = derived.map_or(Ok(0.0), |_| self.tolerance(&exact, case, &sample))?;
        Ok(Cell { case, text, printed, derived, tolerance })
    }
}

/// The roundest factor or offset that most cells fit, if most miss without one.
fn whole_fault(cells: &[Cell]) -> Option<Fault> {
    let fitting = |fault: Fault| cells.iter().filter(|cell| cell.fits(fault)).count();
    if 2 * fitting(NO_FAULT) >= cells.len() || cells.len() < 4 {
        return None;
    }
    let median = |of: fn(f64, f64) -> f64| {
        let values = cells.iter().filter_map(|cell| Some(of(cell.printed?, cell.derived?)));
        let mut values: Vec<f64> = values.filter(|x| x.is_finite()).collect();
        values.sort_by(f64::total_cmp);
        values.get(values.len() / 2).copied()
    };
    let (factor, offset) = (median(|printed, derived| printed / derived)?, median(|a, b| a - b)?);
    let candidates = (0..10).flat_map(|decimals| {
        let rounded = |x: f64| format!("{x:.decimals$e}").parse().unwrap_or(x);
        [Fault { factor: rounded(factor), ..NO_FAULT }, Fault { offset: rounded(offset), ..NO_FAULT }]
    });
    // A further digit has to earn its place by more than one cell.
    let best = candidates.clone().map(fitting).max()?;
    candidates.into_iter().find(|&fault| fitting(fault) + 1 >= best && 2 * fitting(fault) > cells.len())
}
