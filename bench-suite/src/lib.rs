//! Benchmark campaigns for transportation solvers: running them, reporting on them, and gating on them.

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
