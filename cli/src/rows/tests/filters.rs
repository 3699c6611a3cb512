//! The ways to run a filter, with solvers simple enough to check by eye.

use std::fs;

use crate::failure::Outcome;
use crate::rows::Kind::Exact;
use crate::rows::{Column, Group, Input, Options, Place, WideFilter};

fn columns(prefix: &str, count: usize) -> Vec<Column> {
    (1..=count).map(|at| Exact.named(format!("{prefix}{at}"))).collect()
}

/// What a filter of `width` columns writes for `rows`.
fn written(rows: &str, width: usize, run: impl FnOnce(WideFilter) -> Outcome) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    let (input_string, output) = (Some(rows.into()), Some(path.clone()));
    let options = Options { input_string, output, threads: Some(3), ..Options::default() };
    let mut input = Input::open(&options).unwrap();
    assert_eq!(input.first_symbol().unwrap(), rows.trim_start_matches(';').bytes().next());
    run(WideFilter::new(&options, columns("x", width)).reading(input)).unwrap();
    fs::read_to_string(path).unwrap()
}

#[test]
fn a_row_knows_its_number_and_may_have_any_number_of_answers() {
    let out = written("id,x1;A,2;;# note;B,0;C,1", 1, |filter| {
        filter.one_by_one(&columns("n", 1), &|row, place| Ok(vec![place.number as f64; row[0] as usize]))
    });
    assert_eq!(out, "id,n1\nA,1\nA,1\nC,3\n");
}

#[test]
fn rows_may_have_hundreds_of_columns() {
    let names = |prefix: &str| Vec::from_iter((1..=300).map(|at| format!("{prefix}{at}"))).join(" ");
    let out = written(&format!("{};{}", names("X"), names("")), 300, |filter| {
        filter.in_batches(&columns("y", 300), 2, &|numbers, replies| {
            replies.extend(numbers.rows().map(|row| Ok::<_, String>(row.repeat(2))));
        })
    });
    assert_eq!(out, format!("{}\n{1}\n{1}\n", names("y"), names("")));
}

#[test]
fn an_empty_row_ends_a_group() {
    struct Sum(f64);
    impl Group for Sum {
        fn add(&mut self, values: &[f64], _: &Place) -> Result<(), String> {
            self.0 += values[0];
            Ok(())
        }

        fn finish(&mut self) -> Result<Vec<f64>, String> {
            Ok(vec![std::mem::take(&mut self.0)])
        }
    }
    let output = [Exact.named("sum").with_extra_decimals(-2)];
    let out = written(";id,x1;;A,1;# note;B,2;;,;C,4", 1, |filter| filter.in_groups(&output, &mut Sum(0.0)));
    assert_eq!(out, "sum\n3.0\n4.0\n");
}
