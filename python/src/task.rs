//! Work that may be long runs on threads of its own, while the caller's thread watches for Ctrl-C.

use std::cell::OnceCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Weak};
use std::thread;
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

/// How often the signals are looked at.
const PATIENCE: Duration = Duration::from_millis(50);

/// That of a main thread, for which the limits on a formula's depth are set.
const STACK: usize = 8 << 20;

thread_local! {
    /// On a task's thread, this lives for as long as the task is waited for.
    static WAITER: OnceCell<Weak<()>> = const { OnceCell::new() };
}

/// Whether this thread works for a caller that Ctrl-C has taken away.
pub fn is_abandoned() -> bool {
    WAITER.with(|waiter| waiter.get().is_some_and(|waiter| waiter.strong_count() == 0))
}

pub struct Task<T> {
    result: Receiver<PyResult<T>>,
    _waiter: Arc<()>,
}

impl<T: Send + 'static> Task<T> {
    pub fn start(work: impl FnOnce() -> T + Send + 'static) -> PyResult<Self> {
        let ((sender, result), waiter) = (mpsc::channel(), Arc::new(()));
        let seen = Arc::downgrade(&waiter);
        thread::Builder::new().stack_size(STACK).spawn(move || {
            WAITER.with(|waiter| drop(waiter.set(seen)));
            // Nobody waits for the result after an interruption.
            drop(sender.send(guarded(work)));
        })?;
        Ok(Self { result, _waiter: waiter })
    }

    /// After an interruption the work goes on unseen, until it ends or finds that it [`is_abandoned`].
    pub fn wait(mut self, py: Python) -> PyResult<T> {
        loop {
            let receiver = &mut self.result;
            match py.detach(move || receiver.recv_timeout(PATIENCE)) {
                Ok(result) => return result,
                Err(RecvTimeoutError::Timeout) => py.check_signals()?,
                Err(RecvTimeoutError::Disconnected) => return Err(fault("a thread has gone")),
            }
        }
    }
}

/// Does `work` without the GIL, and returns early at Ctrl-C.
pub fn interruptible<T: Send + 'static>(
    py: Python,
    work: impl FnOnce() -> T + Send + 'static,
) -> PyResult<T> {
    Task::start(work)?.wait(py)
}

/// Turns a panic into an ordinary exception. PyO3's own would pass through `except Exception`.
pub fn guarded<T>(work: impl FnOnce() -> T) -> PyResult<T> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        fault(text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message"))
    })
}

fn fault(cause: &str) -> PyErr {
    PyRuntimeError::new_err(format!("a fault in Boaga itself: {cause}"))
}
