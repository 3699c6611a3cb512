//! The rows of `inverse`.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use boaga_codegen::{Error, Line};

use super::{Rows, cause, columns, suffixed};
use crate::failure::{Failure, Outcome, tell};
use crate::search_argument::SearchArguments;

/// What is written of each line.
struct Job<'a> {
    search: &'a SearchArguments,
    points: Option<usize>,
}

fn both_ends(names: &[String]) -> Vec<String> {
    [suffixed(names, "1"), suffixed(names, "2")].concat()
}

impl Rows<'_> {
    pub fn inverse(&self, search: &SearchArguments, points: Option<u32>) -> Outcome {
        let is_search = search.shortest || search.all.is_some();
        if self.kernel.has_velocities() && (is_search || search.conjugate) {
            return Err(Failure::new(
                "--shortest, --all and --conjugate need a surface of two dimensions, and no --velocity",
            ));
        }
        let mut output = Vec::from_iter(search.all.map(|_| "row".to_owned()));
        output.extend(match points {
            Some(_) => suffixed(&[self.point.clone(), self.direction()].concat(), "2"),
            None => [both_ends(&self.direction()), vec![self.length()]].concat(),
        });
        output.extend(search.conjugate.then(|| "conjugate".into()));
        let job = Job { search, points: points.map(|count| count as usize) };
        if is_search { self.searched_lines(&job, &output) } else { self.nearby_lines(&job, &output) }
    }

    fn nearby_lines(&self, job: &Job, output: &[String]) -> Outcome {
        let (lines, past_conjugate) = (AtomicU64::new(0), AtomicU64::new(0));
        let outcome = self.filter(&both_ends(&self.point)).one_by_one(&columns(output), &|row, place| {
            lines.fetch_add(1, Relaxed);
            let line = self.kernel.inverse(row).map_err(cause)?;
            past_conjugate.fetch_add(line.passes_conjugate_point.into(), Relaxed);
            self.numbers(job, place.number, line).map_err(cause)
        })?;
        if let (count @ 1.., false) = (past_conjugate.into_inner(), job.search.conjugate) {
            tell(format_args!(
                "warning: {count} of the lines pass a conjugate point, so shorter ones exist; \
                 --conjugate marks them, and --shortest finds the shortest"
            ));
        } else if lines.into_inner() > 0 && !self.kernel.has_velocities() {
            tell("note: this search is local, and a shorter line may exist; --shortest finds the shortest");
        }
        Ok(outcome)
    }

    fn searched_lines(&self, job: &Job, output: &[String]) -> Outcome {
        let kernel = self.kernel.clone().with_resolution(job.search.resolution.unwrap_or(1));
        let filter = self.filter(&both_ends(&self.point));
        filter.by_relation(&columns(output), self.point.len(), &|rows, numbers| {
            let found = match job.search.all {
                Some(length) => kernel.all_lines_batch(rows, length),
                None => kernel.shortest_batch(rows).into_iter().map(|line| Ok(vec![line?])).collect(),
            };
            let reply = |lines: Result<Vec<_>, Error>, number: u64| {
                let rows = lines?.into_iter().map(|line| self.numbers(job, number, line));
                Ok(rows.collect::<Result<Vec<_>, Error>>()?.concat())
            };
            found
                .into_iter()
                .zip(numbers)
                .map(|(lines, &number)| reply(lines, number).map_err(cause))
                .collect()
        })
    }

    /// The output rows of `line`, which answers the row of this `number`.
    fn numbers(&self, job: &Job, number: u64, line: Line<Vec<f64>>) -> Result<Vec<f64>, Error> {
        let n = self.point.len();
        let rows = match job.points {
            Some(count) => self.kernel.line_points(&line, count)?,
            None => vec![[&line.start[n..], &line.end[n..], &[line.distance]].concat()],
        };
        let before = job.search.all.map(|_| number as f64);
        let after = job.search.conjugate.then_some(f64::from(line.passes_conjugate_point));
        Ok(rows.into_iter().flat_map(|row| before.into_iter().chain(row).chain(after)).collect())
    }
}
