//! Campaigns in shards: merging their folders, and running them as a Slurm job array.

mod merge;
mod queue;
mod script;
mod slurm;

pub use merge::{Merged, MissingRun, merge};
pub use slurm::Slurm;
