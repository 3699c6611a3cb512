//! From a statement to its verdict.

mod column;
mod digits;
mod display;
mod effort;
mod formula;
mod special;

use super::file::{Claim, Context, Statement};
use super::report::{Finding, Formula, Verdict};
use crate::Error;
use formula::Judge;

pub fn finding(statement: &Statement, context: &Context) -> Result<Finding, Error> {
    let cases = statement.cases(context)?;
    let mut judge = Judge::new(statement, context);
    let mut formulas = Vec::new();
    let mut note = statement.note.clone();
    match &statement.claim {
        Claim::Formulas(claims) => {
            for (printed, equals) in claims {
                for case in &cases {
                    formulas.push(judge.formula(printed, equals, case)?);
                }
            }
        }
        Claim::Column { cells, equals } => formulas = judge.column(cells, equals, &cases)?,
        Claim::Unclear { printed, equals, why } => {
            for case in &cases {
                let derived = equals.as_ref().map(|equals| judge.derived(equals, case)).transpose()?;
                formulas.push(Formula::new(&case.label, printed, derived.unwrap_or_default(), false));
            }
            note = Some(note.map_or(why.clone(), |note| format!("{why} {note}")));
        }
    }
    let verdict = match statement.claim {
        Claim::Unclear { .. } => Verdict::Unclear,
        _ if formulas.iter().all(|formula| formula.agrees) => Verdict::Agrees,
        _ => Verdict::Differs,
    };
    Ok(Finding {
        id: statement.id.value.clone(),
        place: statement.place.clone(),
        verdict,
        formulas,
        method: judge.method,
        repair: statement.repair.clone(),
        note,
        is_erratum: statement.is_erratum,
        is_definition: statement.is_definition,
    })
}
