//! One line of `runs.jsonl`.

use serde::de::{Deserializer, Error};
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
    #[serde(alias = "limit")]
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
    /// A lower bound without a plan, checked against the optimum.
    Bound,
}

impl Status {
    /// Whether the run gave an answer that the checker accepted.
    pub(crate) fn is_answer(self) -> bool {
        matches!(
            self,
            Self::Optimal | Self::Feasible | Self::Infeasible | Self::Bound
        )
    }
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

impl Run {
    /// What no two rows of a folder share.
    pub(crate) fn key(&self) -> (&str, &str, u32) {
        (&self.instance, &self.solver, self.repeat)
    }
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
    /// A checked cost that no plan goes below, from a heuristic or a bounding method.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bound: Option<f64>,
    /// Pivots, or the sweeps of a fit, from a solver that counts them.
    #[serde(default, deserialize_with = "count")]
    pub pivots: Option<u64>,
    /// The pivots that moved nothing.
    #[serde(default, deserialize_with = "count")]
    pub degenerate_pivots: Option<u64>,
    /// Reduced costs computed.
    #[serde(default, deserialize_with = "count")]
    pub cells_priced: Option<u64>,
    /// The time of solving, the start included, by the child's own clock.
    #[serde(default, deserialize_with = "count")]
    pub nanoseconds: Option<u64>,
    /// The part of that time that went into the start.
    #[serde(default, deserialize_with = "count")]
    pub start_nanoseconds: Option<u64>,
    /// The child's peak resident memory.
    #[serde(default, deserialize_with = "count")]
    pub peak_memory_bytes: Option<u64>,
    /// What went wrong.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
}

/// Takes `120.0` for 120, since tools that edit rows, pandas among them, turn counts into reals.
fn count<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<u64>, D::Error> {
    let whole = |number: serde_json::Number| {
        let real = number
            .as_f64()
            .filter(|real| (0.0..u64::MAX as f64).contains(real));
        (number.as_u64().or(real.map(|real| real.round() as u64)))
            .ok_or_else(|| Error::custom(format_args!("{number} is not a count")))
    };
    Option::deserialize(deserializer)?.map(whole).transpose()
}
