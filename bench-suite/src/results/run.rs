//! One line of `runs.jsonl`.

use serde::{Deserialize, Serialize};

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// A plan that the checker proved optimal.
    Optimal,
    /// A checked plan without a proof, as a heuristic gives.
    Feasible,
    /// A checked reason why no plan exists.
    Infeasible,
    /// The time limit, or a limit of the solver's own, was reached.
    Timeout,
    /// The memory limit was reached.
    OutOfMemory,
    /// The solver died, or printed no answer.
    Crashed,
    /// The checker refused the answer.
    Wrong,
    /// The solver declined the problem.
    Unsupported,
    /// The solver is not installed.
    NotInstalled,
}

/// One solver on one instance, once.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Run {
    /// The instance's name, unique in its campaign.
    pub instance: String,
    /// The solver's name, unique in its campaign.
    pub solver: String,
    /// Which repeat, from 0.
    pub repeat: u32,
    /// What came of it.
    #[serde(flatten)]
    pub measurement: Measurement,
}

/// What one run gave. Only the times and the memory may differ from one repeat to the next.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Measurement {
    /// How it ended.
    pub status: Status,
    /// The cost of the start, if one was named and it gave a plan.
    pub start_objective: Option<f64>,
    /// The cost of the checked plan.
    pub objective: Option<f64>,
    /// Pivots, from a solver that counts them.
    pub pivots: Option<u64>,
    /// The pivots that moved nothing.
    pub degenerate_pivots: Option<u64>,
    /// Reduced costs computed.
    pub cells_priced: Option<u64>,
    /// The time of solving, the start included, by the child's own clock.
    pub nanoseconds: Option<u64>,
    /// The part of that time that went into the start.
    pub start_nanoseconds: Option<u64>,
    /// The child's peak resident memory.
    pub peak_memory_bytes: Option<u64>,
    /// What went wrong.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
}
