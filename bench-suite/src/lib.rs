//! Benchmark campaigns for transportation solvers: running them, reporting on them, and gating on them.
//!
//! A [`Runner`] carries out a [`Campaign`] in a folder, each run in a child process of the `remblai`
//! program. [`report`] describes the [`Results`], and a [`Comparison`] holds them to a baseline.
//!
//! ```no_run
//! use std::path::Path;
//! use std::sync::atomic::AtomicBool;
//!
//! use remblai_bench::{Campaign, Runner, report};
//!
//! let campaign = Campaign::open(Path::new("quick"), None)?;
//! let folder = Path::new("bench-results/quick");
//! let mut runner = Runner::open(&campaign, folder, None)?;
//! runner.run(Path::new("remblai"), &AtomicBool::new(false), |_, _| {})?;
//! println!("{}", report::write(folder, runner.results())?.display());
//! # Ok::<(), remblai_bench::Error>(())
//! ```

mod campaign;
mod cluster;
mod error;
mod execute;
mod export;
mod gate;
pub mod report;
mod results;
mod runner;
mod statistics;

pub use campaign::Campaign;
pub use cluster::{Merged, MissingRun, Slurm, merge};
pub use error::Error;
pub use execute::{Peer, serve_child};
pub use export::ExportFormat;
pub use gate::{
    AbCase, AbTest, AbVerdict, CaseComparison, Comparison, Regression, RegressionKind, Timing,
    Tolerance, Trend, TrendLine,
};
pub use results::{
    InstanceEntry, Manifest, Measurement, Provenance, Results, Run, Shard, SolverEntry, Status,
};
pub use runner::{Runner, Schedule};
