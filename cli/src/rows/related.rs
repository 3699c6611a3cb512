//! Runs a slow solver whose rows share work when they start with the same numbers.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;

use super::batch::{Batch, Replies};
use super::column::Column;
use super::filter::{OnError, Stream, WideFilter};
use super::parallel;
use crate::failure::Outcome;

/// Rows share work only within a block of about this size: a thousand or more of them.
const BLOCK_BYTES: usize = 1 << 16;

/// Related rows are divided among the threads if each gets at least this many.
const WORTH_SHARING: usize = 128;

/// The numbers of any number of output rows, or the cause of a failure.
type Reply = Result<Vec<f64>, String>;

/// From some related rows and their numbers from 1, a reply for each.
type Solver<'a> = &'a (dyn Fn(&[&[f64]], &[u64]) -> Vec<Reply> + Sync);

impl WideFilter<'_> {
    /// Gives `solve` together the rows whose first `shared` numbers are the same.
    pub fn by_relation(mut self, output: &[Column], shared: usize, solve: Solver) -> Outcome {
        let (width, threads) = (self.columns.len(), self.threads());
        let Stream { source, mut sink, layout, .. } = self.open(width, OnError::ShowInPlace)?;
        let Some(layout) = &layout else { return sink.finish() };
        let (writer, before) = (&self.start_table(output, layout, &mut sink)?, sink.rows());
        // The blocks go one at a time, since all the threads work on each.
        parallel::run(source, &mut sink, 1, BLOCK_BYTES, &mut |_| {}, &|| {
            let (mut batch, mut replies, mut count) = (Batch::new(), Replies::default(), before);
            Box::new(move |block| {
                let mut answers = batch.read(block, layout);
                let good = batch.lines.iter().zip(count + 1..).filter(|((_, fault), _)| fault.is_none());
                let numbers: Vec<u64> = good.map(|(_, number)| number).collect();
                count += answers.rows;
                let rows: Vec<&[f64]> = batch.values.chunks_exact(width).collect();
                replies.extend(solve_all(&rows, &numbers, [shared, threads], solve));
                batch.write(&mut replies, writer, &mut answers);
                answers
            })
        })?;
        sink.finish()
    }
}

fn solve_all(rows: &[&[f64]], numbers: &[u64], [shared, threads]: [usize; 2], solve: Solver) -> Vec<Reply> {
    let mut order: Vec<usize> = (0..rows.len()).collect();
    order.sort_by_cached_key(|&i| rows[i][..shared].iter().map(|x| x.to_bits()).collect::<Vec<_>>());
    let families = order.chunk_by(|&i, &j| rows[i][..shared] == rows[j][..shared]);
    let largest = rows.len().div_ceil(threads).max(WORTH_SHARING);
    let tasks: Vec<&[usize]> = families.flat_map(|family| family.chunks(largest)).collect();

    let next = AtomicUsize::new(0);
    let work = || {
        let mut done: Vec<(usize, Reply)> = Vec::new();
        while let Some(task) = tasks.get(next.fetch_add(1, Relaxed)) {
            let (rows, numbers): (Vec<_>, Vec<_>) = task.iter().map(|&i| (rows[i], numbers[i])).unzip();
            done.extend(task.iter().copied().zip(solve(&rows, &numbers)));
        }
        done
    };
    let mut replies = thread::scope(|scope| {
        // If the system refuses a thread, the others do its share.
        let spawn = |_| thread::Builder::new().stack_size(8 << 20).spawn_scoped(scope, work).ok();
        let others: Vec<_> = (1..threads.min(tasks.len())).filter_map(spawn).collect();
        let mut done = work();
        for other in others {
            done.extend(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        done
    });
    replies.sort_by_key(|&(row, _)| row);
    replies.into_iter().map(|(_, reply)| reply).collect()
}
