//! One statement of an audit file, as it is written.

use super::context::{self, Context};
use crate::Error;
use crate::math::expr::Expr;
use crate::math::input::{Table, Text, Value, is_name};

const KEYS: &[&str] = &[
    "id",
    "place",
    "context",
    "printed",
    "equals",
    "for",
    "cells",
    "tolerance",
    "reason",
    "unclear",
    "repair",
    "note",
    "erratum",
    "definition",
];

/// Combinations of the values of the indices.
const CASES: usize = 1000;

pub struct Statement {
    pub id: Text,
    pub place: String,
    pub claim: Claim,
    /// Each index with its values.
    indices: Vec<(Text, Vec<Text>)>,
    pub tolerance: Option<Text>,
    pub reason: Option<String>,
    pub repair: Option<String>,
    pub note: Option<String>,
    pub is_erratum: bool,
    pub is_definition: bool,
}

pub enum Claim {
    /// Each printed formula with the quantity that it claims to equal.
    Formulas(Vec<(Text, Text)>),
    /// A printed number for each case.
    Column {
        cells: Vec<Text>,
        equals: Text,
    },
    Unclear {
        printed: String,
        equals: Option<Text>,
        why: String,
    },
}

/// One value for each index.
#[derive(Clone, Default)]
pub struct Case {
    pub label: String,
    pub bindings: Vec<(String, Expr)>,
}

impl Statement {
    pub fn read(table: &Table) -> Result<Self, Error> {
        table.allow(&[KEYS, context::KEYS].concat())?;
        let words = |key: &str| Ok::<_, Error>(table.get(key).map(Value::text).transpose()?.map(|x| x.value));
        let id = table.require("id", "\"12a\"")?.text()?;
        let indices = table.get("for").map_or(Ok(Vec::new()), indices)?;
        Ok(Self {
            place: words("place")?.unwrap_or_else(|| id.value.clone()),
            id,
            claim: claim(table, indices.iter().map(|(_, values)| values.len()).product())?,
            indices,
            tolerance: table.get("tolerance").map(Value::formula).transpose()?,
            reason: words("reason")?,
            repair: words("repair")?,
            note: words("note")?,
            is_erratum: flag(table, "erratum")?,
            is_definition: flag(table, "definition")?,
        })
    }

    /// Every combination of the indices' values; the last index runs fastest.
    pub fn cases(&self, context: &Context) -> Result<Vec<Case>, Error> {
        let mut cases = vec![Case::default()];
        for (name, values) in &self.indices {
            let extended = |(case, value): (&Case, &Text)| {
                let bound = (name.value.clone(), context.evaluate(value, &case.bindings)?);
                let comma = if case.label.is_empty() { "" } else { ", " };
                let label = format!("{}{comma}{} = {}", case.label, name.value, value.value);
                Ok(Case { label, bindings: [&case.bindings[..], &[bound]].concat() })
            };
            let pairs = cases.iter().flat_map(|case| values.iter().map(move |value| (case, value)));
            cases = pairs.map(extended).collect::<Result<_, Error>>()?;
        }
        Ok(cases)
    }
}

fn flag(table: &Table, key: &str) -> Result<bool, Error> {
    let Some(value) = table.get(key) else { return Ok(false) };
    let written = table.source().text()[value.span()].parse();
    written.map_err(|_| value.error("expected true or false", "an explanation belongs under `note`"))
}

/// A formula, or a list of them that is not empty.
fn formulas(value: &Value) -> Result<Vec<Text>, Error> {
    match value.array() {
        Ok(list) if list.is_empty() => Err(value.error("this list is empty", "give it at least one entry")),
        Ok(list) => list.iter().map(Value::formula).collect(),
        Err(_) => Ok(vec![value.formula()?]),
    }
}

fn indices(value: &Value) -> Result<Vec<(Text, Vec<Text>)>, Error> {
    let table = value.table()?;
    let mut count = 1;
    let index = |(name, values): &(Text, Value)| {
        let values = formulas(values)?;
        count *= values.len();
        if !is_name(&name.value) || count > CASES {
            let hint = format!("write for = {{ i = [1, 2] }}, with at most {CASES} cases in all");
            return Err(table.source().error(name.span.clone(), "this index cannot be used", hint));
        }
        Ok((name.clone(), values))
    };
    table.entries().iter().map(index).collect()
}

fn claim(table: &Table, cases: usize) -> Result<Claim, Error> {
    let printed = || table.require("printed", "\"-m_u/m^2\"");
    let equals = || table.require("equals", "\"christoffel(1, 2, 2)\"");
    if let Some(why) = table.get("unclear") {
        let equals = table.get("equals").map(Value::formula).transpose()?;
        return Ok(Claim::Unclear { printed: printed()?.text()?.value, equals, why: why.text()?.value });
    }
    if let Some(list) = table.get("cells") {
        let cells = formulas(list)?;
        table.require("tolerance", "0.05")?;
        if let Some(printed) = table.get("printed") {
            return Err(printed.error("a statement has `printed` or `cells`, not both", "remove one"));
        }
        if cells.len() != cases {
            let hint = format!("`for` gives {cases} rows");
            return Err(list.error(format!("the column has {} cells", cells.len()), hint));
        }
        return Ok(Claim::Column { cells, equals: equals()?.formula()? });
    }
    let (printed, quantities) = (formulas(printed()?)?, formulas(equals()?)?);
    if ![1, printed.len()].contains(&quantities.len()) {
        let hint = format!("give one for all that is printed, or {}", printed.len());
        return Err(equals()?.error(format!("there are {} quantities", quantities.len()), hint));
    }
    Ok(Claim::Formulas(printed.into_iter().zip(quantities.into_iter().cycle()).collect()))
}
