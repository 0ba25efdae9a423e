//! What a solver claims, in the JSON of `docs/peers.md`. Nothing here is trusted until it is judged.

use remblai::{Counts, Plan};
use serde::{Deserialize, Serialize};

/// The row, column and amount of each cell used.
pub(super) type Cells = Vec<(usize, usize, f64)>;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Verdict {
    Optimal,
    #[default]
    Feasible,
    Infeasible,
    Bound,
    Limit,
    Unsupported,
}

/// Every key may be left out, so that a heuristic need print only its plan.
#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default, expecting = "a JSON object")]
pub(super) struct Answer {
    pub status: Verdict,
    pub objective: Option<f64>,
    pub plan: Option<Cells>,
    pub row_duals: Option<Vec<f64>>,
    pub column_duals: Option<Vec<f64>>,
    /// A cost that no plan goes below.
    pub bound: Option<f64>,
    /// For a table, a value for each entry of each margin.
    pub duals: Option<Vec<Vec<f64>>>,
    /// A sentence, or a [`remblai::Infeasibility`].
    pub reason: serde_json::Value,
    pub pivots: Option<u64>,
    pub seconds: Option<f64>,
}

impl Answer {
    pub fn new(status: Verdict) -> Self {
        Self {
            status,
            ..Self::default()
        }
    }

    pub fn declining(reason: impl ToString) -> Self {
        Self {
            reason: reason.to_string().into(),
            ..Self::new(Verdict::Unsupported)
        }
    }

    pub fn with_plan(status: Verdict, plan: &Plan) -> Self {
        let cells = plan.shipments().iter();
        Self {
            objective: Some(plan.cost()),
            plan: Some(
                cells
                    .map(|cell| (cell.row, cell.column, cell.amount))
                    .collect(),
            ),
            ..Self::new(status)
        }
    }

    /// Reads a whole output, or else its last line, so that a solver may log before it answers.
    pub fn parse(output: &[u8]) -> Result<Self, serde_json::Error> {
        let output = output.trim_ascii();
        serde_json::from_slice(output).or_else(|error| {
            match output.rsplit(|&byte| byte == b'\n').next() {
                Some(line) if line.starts_with(b"{") => serde_json::from_slice(line),
                _ => Err(error),
            }
        })
    }
}

/// An answer and the work that went into it.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Claim {
    pub answer: Answer,
    pub nanoseconds: u64,
    pub counts: Option<Counts>,
    /// The plan of the start, if one was named; after a dead end, the first that pivots reach.
    pub start: Option<Answer>,
    pub start_nanoseconds: Option<u64>,
}
