//! Answers blocks on all cores, and hands the answers on in the order of the input.

use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use super::sink::{Answers, Sink};
use super::source::{Block, Interrupter, Source};
use crate::failure::Failure;

/// So many answers for each thread may wait behind a slow block. This bounds the memory.
const WAITING_PER_THREAD: usize = 8;

/// What answers the blocks of one thread.
pub type Worker<'a> = Box<dyn FnMut(&Block) -> Answers + 'a>;

/// What sees every block in the order of the input, before a worker does.
type Preparer<'a> = &'a mut (dyn FnMut(&mut Block) + Send);

/// Gives each block of about `block_size` bytes to a worker; `new_worker` makes one for each thread.
pub fn run<'a>(
    source: Source,
    sink: &mut Sink,
    threads: usize,
    block_size: usize,
    prepare: Preparer,
    new_worker: &(dyn Fn() -> Worker<'a> + Sync),
) -> Result<(), Failure> {
    let pool = Pool {
        interrupter: source.interrupter(),
        input: Mutex::new((source, 0, prepare)),
        output: Mutex::new(Output { sink, next: 0, waiting: BTreeMap::new(), stopped: false, failure: None }),
        has_room: Condvar::new(),
        most_waiting: WAITING_PER_THREAD * threads,
        block_size,
    };
    thread::scope(|scope| {
        for _ in 1..threads {
            // If the system refuses a thread, the others do its share.
            let _ =
                thread::Builder::new().stack_size(8 << 20).spawn_scoped(scope, || pool.work(new_worker()));
        }
        pool.work(new_worker());
    });
    lock(&pool.output).failure.take().map_or(Ok(()), Err)
}

struct Pool<'a> {
    /// The source, and the number of blocks taken from it.
    input: Mutex<(Source, u64, Preparer<'a>)>,
    interrupter: Interrupter,
    output: Mutex<Output<'a>>,
    has_room: Condvar,
    most_waiting: usize,
    block_size: usize,
}

struct Output<'a> {
    sink: &'a mut Sink,
    next: u64,
    waiting: BTreeMap<u64, Result<Answers, Failure>>,
    stopped: bool,
    failure: Option<Failure>,
}

impl Pool<'_> {
    fn work(&self, mut worker: Worker) {
        let _guard = StopOnPanic(self);
        while let Some((index, block)) = self.take() {
            if !self.deliver(index, block.map(|block| worker(&block))) {
                break;
            }
        }
    }

    fn take(&self) -> Option<(u64, Result<Block, Failure>)> {
        let (source, taken, prepare) = &mut *lock(&self.input);
        let mut block = source.take(self.block_size).transpose()?;
        block.iter_mut().for_each(prepare);
        *taken += 1;
        Some((*taken - 1, block))
    }

    /// Writes all the answers whose turn has come, and returns whether to go on.
    fn deliver(&self, index: u64, answers: Result<Answers, Failure>) -> bool {
        let mut guard = lock(&self.output);
        let output = &mut *guard;
        output.waiting.insert(index, answers);
        let was_full = output.waiting.len() > self.most_waiting;
        while let Some(answers) = output.waiting.remove(&output.next).filter(|_| !output.stopped) {
            output.next += 1;
            if let Err(failure) = answers.and_then(|answers| output.sink.accept(answers)) {
                output.failure = Some(failure);
                self.stop(output);
            }
        }
        if was_full {
            self.has_room.notify_all();
        }
        let is_full = |output: &mut Output| !output.stopped && output.waiting.len() > self.most_waiting;
        !self.has_room.wait_while(guard, is_full).unwrap_or_else(PoisonError::into_inner).stopped
    }

    fn stop(&self, output: &mut Output) {
        output.stopped = true;
        self.has_room.notify_all();
        self.interrupter.interrupt();
    }
}

/// Keeps the other threads from waiting for ever on the block of one that panics.
struct StopOnPanic<'a, 'b>(&'a Pool<'b>);

impl Drop for StopOnPanic<'_, '_> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0.stop(&mut lock(&self.0.output));
        }
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
