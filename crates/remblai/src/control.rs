//! Limits, cancellation and progress, shared by every solver.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::{Counts, StopReason};

const REPORT_INTERVAL: Duration = Duration::from_millis(50);

type Observer = Arc<dyn Fn(Counts) + Send + Sync>;

/// When a solver should stop early, and whom it tells of its progress. By default it runs to the end.
#[derive(Clone, Default)]
pub struct Control {
    time_limit: Option<Duration>,
    max_pivots: Option<u64>,
    cancelled: Option<Arc<AtomicBool>>,
    observer: Option<Observer>,
}

impl Control {
    /// No limits and no observer.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops soon after this much time has gone into one solve.
    #[must_use]
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.time_limit = Some(limit);
        self
    }

    /// Stops rather than make more pivots than this.
    #[must_use]
    pub fn max_pivots(mut self, pivots: u64) -> Self {
        self.max_pivots = Some(pivots);
        self
    }

    /// Stops soon after another thread sets `flag`.
    #[must_use]
    pub fn cancel_on(mut self, flag: Arc<AtomicBool>) -> Self {
        self.cancelled = Some(flag);
        self
    }

    /// Calls `observer` with the work done so far, at most twenty times a second.
    #[must_use]
    pub fn on_progress(mut self, observer: impl Fn(Counts) + Send + Sync + 'static) -> Self {
        self.observer = Some(Arc::new(observer));
        self
    }

    /// Starts the clock of one solve.
    #[doc(hidden)]
    pub fn watch(&self) -> Watch<'_> {
        Watch {
            control: self,
            started: Instant::now(),
            max_pivots: self.max_pivots.unwrap_or(u64::MAX),
            reported: Duration::ZERO,
            shown: None,
            counts: Counts::default(),
        }
    }
}

impl fmt::Debug for Control {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Control")
            .field("time_limit", &self.time_limit)
            .field("max_pivots", &self.max_pivots)
            .finish_non_exhaustive()
    }
}

/// One running solve: its clock and its counts.
pub struct Watch<'a> {
    control: &'a Control,
    started: Instant,
    max_pivots: u64,
    reported: Duration,
    /// The counts that the observer sees during work aside.
    shown: Option<Counts>,
    /// The work done so far.
    pub counts: Counts,
}

impl Watch<'_> {
    /// Why the solve must stop now, if it must. Threads may ask; it can cost a clock reading.
    pub fn interruption(&self) -> Result<(), StopReason> {
        let Control {
            cancelled,
            time_limit,
            ..
        } = self.control;
        if cancelled
            .as_ref()
            .is_some_and(|flag| flag.load(Ordering::Relaxed))
        {
            Err(StopReason::Cancelled)
        } else if time_limit.is_some_and(|limit| self.started.elapsed() >= limit) {
            Err(StopReason::TimeLimit)
        } else {
            Ok(())
        }
    }

    /// Reports progress if it is due, then asks for an interruption.
    pub fn poll(&mut self) -> Result<(), StopReason> {
        if let Some(observer) = &self.control.observer {
            let elapsed = self.started.elapsed();
            if elapsed >= self.reported + REPORT_INTERVAL {
                self.reported = elapsed;
                observer(self.shown.unwrap_or(self.counts));
            }
        }
        self.interruption()
    }

    /// Runs work on a problem of the solver's own making, whose pivots are neither counted nor limited.
    pub fn aside<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.counts;
        let limit = std::mem::replace(&mut self.max_pivots, u64::MAX);
        let was_aside = self.shown.replace(self.shown.unwrap_or(before));
        let result = work(self);
        (self.max_pivots, self.shown) = (limit, was_aside);
        self.counts = Counts {
            cells_priced: self.counts.cells_priced,
            ..before
        };
        result
    }

    /// What is left of the limits, for a further solve that is part of this one.
    pub fn rest(&self) -> Control {
        let mut rest = self.control.clone();
        rest.time_limit =
            (rest.time_limit).map(|limit| limit.saturating_sub(self.started.elapsed()));
        rest.max_pivots(self.max_pivots.saturating_sub(self.counts.pivots))
    }

    /// Whether the limit leaves room for this many more pivots.
    pub fn allows(&self, pivots: u64) -> bool {
        self.max_pivots - self.counts.pivots >= pivots
    }

    /// Counts a pivot that is about to be made, unless the limit forbids it.
    #[inline]
    pub fn allow_pivot(&mut self) -> Result<(), StopReason> {
        if self.counts.pivots >= self.max_pivots {
            return Err(StopReason::PivotLimit);
        }
        self.counts.pivots += 1;
        Ok(())
    }
}
