//! Benchmark campaigns for transportation solvers: running them, reporting on them, and gating on them.

mod error;
mod execute;
pub mod report;
mod results;
mod statistics;

pub use error::Error;
pub use execute::{Peer, serve_child};
pub use results::{
    InstanceEntry, Manifest, Measurement, Provenance, Results, Run, SolverEntry, Status,
};
