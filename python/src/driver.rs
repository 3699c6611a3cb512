//! Shares the rows of a call among threads, a few at a time, so that memory beyond the results stays flat.

use std::num::NonZero;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use pyo3::prelude::*;

use crate::array::{Input, Output};
use crate::call::{Call, Fault};
use crate::task::{Task, guarded};

/// A quick call stays on the caller's thread this long, which is several times the cost of a new one.
const ALONE: Duration = Duration::from_micros(300);

struct Job {
    call: Call,
    inputs: Vec<Input>,
    outputs: Vec<Output>,
    rows: usize,
    grain: usize,
    stops_at_fault: bool,
    /// The first row that no thread has taken.
    next: AtomicUsize,
    is_stopped: AtomicBool,
}

/// Fills the outputs, and returns the first row that has no answer.
pub fn run(
    py: Python,
    call: &Call,
    (inputs, outputs, rows): (Vec<Input>, Vec<Output>, usize),
    threads: Option<NonZero<usize>>,
    stops_at_fault: bool,
) -> PyResult<Option<Fault>> {
    let threads = || threads.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZero::get);
    let grain = if call.is_quick { call.grain } else { call.grain.min(rows.div_ceil(threads())) }.max(1);
    let (call, next, is_stopped) = (call.clone(), AtomicUsize::new(0), AtomicBool::new(false));
    let job = Arc::new(Job { call, inputs, outputs, rows, grain, stops_at_fault, next, is_stopped });

    let mut faults = Vec::new();
    if job.call.is_quick {
        faults.push(py.detach(|| guarded(|| job.work(Some(Instant::now() + ALONE))))?);
    }
    let shares = rows.saturating_sub(job.next.load(Relaxed)).div_ceil(grain);
    if shares > 0 && !job.is_stopped.load(Relaxed) {
        let outcome = share(py, &job, threads().min(shares));
        job.is_stopped.store(true, Relaxed);
        faults.extend(outcome?);
    }
    Ok(faults.into_iter().flatten().min_by_key(|fault| fault.row))
}

fn share(py: Python, job: &Arc<Job>, threads: usize) -> PyResult<Vec<Option<Fault>>> {
    let start = || {
        let job = Arc::clone(job);
        Task::start(move || job.work(None))
    };
    // One thread is enough, if the system refuses more.
    let tasks: Vec<_> = [start()?].into_iter().chain((1..threads).map_while(|_| start().ok())).collect();
    tasks.into_iter().map(|task| task.wait(py)).collect()
}

impl Job {
    /// Rows are taken in order and always finished, so the first fault is found even if the job stops.
    fn work(&self, deadline: Option<Instant>) -> Option<Fault> {
        let (mut scratch, mut first_fault) = (vec![Vec::new(); self.inputs.len()], None);
        while !self.is_stopped.load(Relaxed) {
            let first = self.next.fetch_add(self.grain, Relaxed);
            if first >= self.rows {
                break;
            }
            let rows = first..self.rows.min(first + self.grain);
            let inputs = self.inputs.iter().zip(&mut scratch);
            let inputs: Vec<_> = inputs.map(|(input, scratch)| input.read(rows.clone(), scratch)).collect();
            // SAFETY: `next` gives these rows to this thread alone.
            #[allow(unsafe_code)]
            let mut outputs: Vec<_> =
                self.outputs.iter().map(|it| unsafe { it.rows(rows.clone()) }).collect();
            if let Err(fault) = (self.call.solve)(&inputs, &mut outputs) {
                first_fault.get_or_insert(Fault { row: first + fault.row, ..fault });
                self.is_stopped.fetch_or(self.stops_at_fault, Relaxed);
            }
            if deadline.is_some_and(|deadline| Instant::now() > deadline) {
                break;
            }
        }
        first_fault
    }
}
