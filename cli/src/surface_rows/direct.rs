//! The rows of `direct`.

use boaga_codegen::{Error, Events, Stopped};

use super::{Rows, cause, columns, suffixed};
use crate::failure::{Failure, Outcome};
use crate::path_argument::PathArguments;

type Ended = Result<Stopped<Vec<f64>, usize>, Error>;

/// What is asked of each path.
struct Job<'a> {
    path: &'a PathArguments,
    events: Events,
    points: Option<usize>,
}

impl Rows<'_> {
    pub fn direct(&self, path: &PathArguments, points: Option<u32>) -> Outcome {
        if (path.carry > 0 || path.norm.is_some()) && !self.kernel.has_velocities() {
            return Err(Failure::new("--carry and --norm need --velocity"));
        }
        let job = Job { path, events: self.kernel.events(&path.until)?, points: points.map(|n| n as usize) };
        let carried = (1..=path.carry).flat_map(|k| self.vector(&format!("w{k}")));
        let ray = [self.point.clone(), self.direction(), carried.collect()].concat();
        let (mut input, mut output) = ([ray.clone(), vec![self.length()]].concat(), suffixed(&ray, "2"));
        if path.norm.is_some() {
            input.remove(self.point.len());
        }
        if !path.until.is_empty() {
            output.extend([self.length() + "2", self.unused("event", "until")]);
        }
        self.filter(&input).in_batches(&columns(&output), job.points.unwrap_or(1), &|rows, replies| {
            replies.extend(
                self.answers(&job, &rows.rows().collect::<Vec<_>>()).into_iter().map(|x| x.map_err(cause)),
            );
        })
    }

    fn answers(&self, job: &Job, rows: &[&[f64]]) -> Vec<Result<Vec<f64>, Error>> {
        let Some(norm) = job.path.norm else { return self.paths(job, rows) };
        let whole: Vec<_> = rows.iter().map(|row| self.kernel.with_norm(row, norm)).collect();
        let rows: Vec<&[f64]> = whole.iter().map(|row| row.as_deref().unwrap_or_default()).collect();
        self.paths(job, &rows).into_iter().zip(whole).map(|(answer, row)| row.and(answer)).collect()
    }

    fn paths(&self, job: &Job, rows: &[&[f64]]) -> Vec<Result<Vec<f64>, Error>> {
        if job.path.until.is_empty() {
            let Some(count) = job.points else { return self.kernel.direct_batch(rows) };
            return rows.iter().map(|row| Ok(self.kernel.direct_points(row, count)?.concat())).collect();
        }
        let answer = |(row, stopped): (&&[f64], Ended)| {
            let (stopped, mut numbers) = (stopped?, Vec::new());
            if let Some(count) = job.points {
                let length = |i: usize| stopped.length * (i as f64 / (count - 1) as f64);
                let rays = self.kernel.points_to(row, &stopped, count)?;
                (0..count - 1)
                    .for_each(|i| numbers.extend(rays[i].iter().copied().chain([length(i) + 0.0, 0.0])));
            }
            numbers.extend(stopped.end);
            numbers.extend([stopped.length, stopped.event.map_or(0.0, |index| index as f64 + 1.0)]);
            Ok(numbers)
        };
        rows.iter().zip(self.kernel.direct_until(rows, &job.events)).map(answer).collect()
    }
}
