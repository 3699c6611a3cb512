//! The rows of `inverse`.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::{Rows, cause, columns, suffixed};
use crate::failure::{Outcome, tell};

fn both_ends(names: &[String]) -> Vec<String> {
    [suffixed(names, "1"), suffixed(names, "2")].concat()
}

impl Rows<'_> {
    /// With `conjugate`, a last column says whether the line passes a conjugate point.
    pub fn inverse(&self, conjugate: bool, points: Option<u32>) -> Outcome {
        let mut output = match points {
            Some(_) => suffixed(&[self.point.clone(), self.direction()].concat(), "2"),
            None => [both_ends(&self.direction()), vec![self.length()]].concat(),
        };
        output.extend(conjugate.then(|| "conjugate".into()));
        let (n, past_conjugate) = (self.point.len(), AtomicU64::new(0));
        let outcome = self.filter(&both_ends(&self.point)).one_by_one(&columns(&output), &|row, _| {
            let line = self.kernel.inverse(row).map_err(cause)?;
            past_conjugate.fetch_add(line.passes_conjugate_point.into(), Relaxed);
            let mut rows = vec![[&line.start[n..], &line.end[n..], &[line.distance]].concat()];
            if let Some(count) = points {
                let row = [&line.start[..], &[line.distance]].concat();
                rows = self.kernel.direct_points(&row, count as usize).map_err(cause)?;
                rows[count as usize - 1] = line.end;
            }
            rows.iter_mut()
                .for_each(|row| row.extend(conjugate.then_some(f64::from(line.passes_conjugate_point))));
            Ok(rows.concat())
        });
        if let (count @ 1.., false) = (past_conjugate.into_inner(), conjugate) {
            tell(format_args!(
                "warning: {count} of the lines pass a conjugate point, so shorter ones exist; --conjugate marks them"
            ));
        }
        outcome
    }
}
