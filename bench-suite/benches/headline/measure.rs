//! One problem, timed on each solver in turn, so that a busy spell of the machine hits all alike.
//! A time counts only once the checker has proven its answer optimal.

use std::num::NonZeroUsize;
use std::path::Path;
use std::time::{Duration, Instant};

use peak_alloc::PeakAlloc;
use remblai::{Instance, Outcome, Simplex, check};
use remblai_bench::{Peer, Status};

use crate::Result;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

pub struct Peers {
    lemon: Peer,
    pot: Peer,
}

impl Peers {
    pub fn installed() -> Result<Self> {
        // Cargo runs a benchmark in its package's folder.
        let repository = Path::new("..");
        Ok(Self {
            lemon: Peer::installed("lemon", repository)?,
            pot: Peer::installed("pot", repository)?,
        })
    }
}

/// Seconds for each solver, and what remblai used.
pub struct Measurement {
    pub remblai: f64,
    pub lemon: Option<f64>,
    pub pot: Option<f64>,
    pub pivots: u64,
    /// The peak of the heap above its level before the solve, over the size of the cost matrix.
    pub memory_share: f64,
}

impl Measurement {
    /// The faster peer's time over remblai's.
    pub fn ratio(&self) -> Option<f64> {
        Some(self.lemon?.min(self.pot?) / self.remblai)
    }
}

pub fn interleaved(
    instance: &Instance,
    peers: Option<&Peers>,
    repeats: NonZeroUsize,
) -> Result<Measurement> {
    let problem = instance.problem()?;
    let (mut ours, mut lemon, mut pot) = (Vec::new(), Vec::new(), None);
    let (mut pivots, mut peak_bytes) = (0, 0);
    for repeat in 0..repeats.get() {
        let bytes_before = HEAP.current_usage();
        HEAP.reset_peak_usage();
        let started = Instant::now();
        let outcome = Simplex::new().solve(&instance.problem()?)?;
        ours.push(started.elapsed().as_secs_f64());
        peak_bytes = peak_bytes.max(HEAP.peak_usage().saturating_sub(bytes_before));

        check::outcome(&problem, &outcome).map_err(|violation| format!("remblai: {violation}"))?;
        let Outcome::Optimal(solution) = outcome else {
            return Err(format!("remblai ended with status {}", outcome.status()).into());
        };
        pivots = solution.pivots();

        let Some(peers) = peers else { continue };
        lemon.push(time(&peers.lemon, instance).map_err(|error| format!("LEMON: {error}"))?);
        if repeat == 0 {
            pot = Some(time(&peers.pot, instance).map_err(|error| format!("POT: {error}"))?);
        }
    }
    let matrix_bytes = problem.rows() * problem.columns() * size_of::<f64>();
    Ok(Measurement {
        remblai: median(ours),
        lemon: peers.map(|_| median(lemon)),
        pot,
        pivots,
        memory_share: peak_bytes as f64 / matrix_bytes as f64,
    })
}

fn time(peer: &Peer, instance: &Instance) -> Result<f64> {
    let row = peer.measure(instance.clone())?;
    match (row.status, row.nanoseconds) {
        (Status::Optimal, Some(nanoseconds)) => Ok(Duration::from_nanos(nanoseconds).as_secs_f64()),
        _ => Err(format!("no optimum, but {row:?}").into()),
    }
}

fn median(mut seconds: Vec<f64>) -> f64 {
    seconds.sort_by(f64::total_cmp);
    seconds[(seconds.len() - 1) / 2].midpoint(seconds[seconds.len() / 2])
}
