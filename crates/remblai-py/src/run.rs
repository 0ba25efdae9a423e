//! Runs a solver without the GIL, and stops it when a signal handler raises, as Ctrl-C's does.
//!
//! Python runs handlers only on its own thread. So small work stays on the calling thread and asks
//! for signals at its progress reports, while large work goes to a pool and the caller asks as it
//! waits. Rayon's global pool is never used: a forked child would wait for threads it does not have.

use std::cell::{LazyCell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use remblai::Control;

use crate::failure::{Failure, Result};

/// Below this many cells the solvers hardly split their work, so a pool would only add its wake-up.
const POOLED_CELLS: usize = 1 << 16;
/// Rayon never frees the pool that a thread has joined, so only this many threads get one.
const MOST_SOLO_THREADS: usize = 1024;
const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

static SOLO_THREADS: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    /// A pool whose one worker is this thread, so that parallel loops run in place.
    static SOLO: LazyCell<Option<ThreadPool>> = LazyCell::new(|| {
        let builder = ThreadPoolBuilder::new().num_threads(1).use_current_thread();
        (SOLO_THREADS.fetch_add(1, Relaxed) < MOST_SOLO_THREADS).then(|| builder.build().ok())?
    });
    /// Callers do not share workers, so one's long solve never holds up another's Ctrl-C.
    static WORKERS: RefCell<Option<Workers>> = const { RefCell::new(None) };
}

struct Workers {
    process: u32,
    pool: Rc<ThreadPool>,
}

impl Workers {
    fn of_this_thread() -> PyResult<Rc<ThreadPool>> {
        let process = std::process::id();
        WORKERS.with_borrow_mut(|workers| match workers {
            Some(workers) if workers.process == process => Ok(workers.pool.clone()),
            _ => {
                let pool = ThreadPoolBuilder::new().build().map_err(|error| {
                    PyRuntimeError::new_err(format!("cannot start the solver's threads: {error}"))
                })?;
                let pool = Rc::new(pool);
                Ok(workers.insert(Self { process, pool }).pool.clone())
            }
        })
    }
}

impl Drop for Workers {
    fn drop(&mut self) {
        // Ending a parent's pool takes locks that its threads may have held at the fork.
        if self.process != std::process::id() {
            std::mem::forget(self.pool.clone());
        }
    }
}

#[derive(Clone, Default)]
struct Signals {
    cancelled: Arc<AtomicBool>,
    raised: Arc<Mutex<Option<PyErr>>>,
}

impl Signals {
    fn check(&self) {
        if let Some(Err(error)) = Python::try_attach(|py| py.check_signals())
            && let Ok(mut raised) = self.raised.lock()
        {
            raised.get_or_insert(error);
            self.cancelled.store(true, Relaxed);
        }
    }
}

/// The limits that a caller may set.
pub fn limits(seconds: Option<f64>, pivots: Option<u64>) -> Result<Control> {
    let mut control = Control::new();
    if let Some(seconds) = seconds {
        if seconds.is_nan() || seconds < 0.0 {
            let cause = format!("time_limit is {seconds}, but it must be 0 seconds or more");
            return Err(Failure::invalid(cause));
        }
        control = control.time_limit(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
    }
    if let Some(pivots) = pivots {
        control = control.max_pivots(pivots);
    }
    Ok(control)
}

/// Does `work`, whose size is about `cells`, under `limits`.
pub fn run<T: Send>(
    py: Python<'_>,
    cells: usize,
    limits: Control,
    work: impl FnOnce(&Control) -> Result<T> + Send,
) -> Result<T> {
    let signals = Signals::default();
    let control = limits.cancel_on(signals.cancelled.clone());
    let guarded = |control| catch_unwind(AssertUnwindSafe(|| work(&control))).unwrap_or_else(bug);
    let result = py.detach(|| {
        if cells < POOLED_CELLS && SOLO.with(|pool| pool.is_some()) {
            let signals = signals.clone();
            return guarded(control.on_progress(move |_| signals.check()));
        }
        let (sender, receiver) = mpsc::channel();
        Workers::of_this_thread()?.in_place_scope(|scope| {
            scope.spawn(move |_| drop(sender.send(guarded(control))));
            loop {
                match receiver.recv_timeout(SIGNAL_INTERVAL) {
                    Ok(result) => return result,
                    Err(RecvTimeoutError::Timeout) => signals.check(),
                    Err(ended) => return bug(Box::new(ended.to_string())),
                }
            }
        })
    });
    let raised = signals.raised.lock().ok().and_then(|mut slot| slot.take());
    raised.map_or(result, |error| Err(error.into()))
}

/// PyO3's own `PanicException` would pass through `except Exception`.
fn bug<T>(panic: Box<dyn std::any::Any + Send>) -> Result<T> {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let cause = text.or(panic.downcast_ref::<&str>().copied());
    let message = format!("a bug in remblai: {}", cause.unwrap_or("no cause is known"));
    Err(PyRuntimeError::new_err(message).into())
}
