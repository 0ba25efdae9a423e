//! Other solvers, run as commands and held to the checker. `docs/peers.md` states the protocol.

use std::path::{Path, PathBuf};
use std::process::Command;

use remblai::check::{self, Violation};
use remblai::{Problem, Shipment};
use serde::Deserialize;

/// A command that takes a problem as an `.npz` file and prints an [`Answer`].
#[derive(Clone, Debug)]
pub struct Peer {
    program: PathBuf,
}

/// Why a peer gave no answer.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum PeerError {
    /// The peer of this name is not installed.
    #[error("{0} is not installed; run scripts/install-peers.sh {0}")]
    NotInstalled(String),
    /// The command did not start, or printed no answer.
    #[error("{} gave no answer: {cause}", program.display())]
    NoAnswer {
        /// The command.
        program: PathBuf,
        /// What went wrong, with what the command wrote to standard error.
        cause: String,
    },
}

impl Peer {
    /// Finds a peer that `scripts/install-peers.sh` put under `REMBLAI_PEERS`, or else under
    /// `.peers` in the repository.
    pub fn installed(name: &str) -> Result<Self, PeerError> {
        let folder = std::env::var_os("REMBLAI_PEERS")
            .filter(|folder| !folder.is_empty())
            .map_or_else(
                || Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(".peers"),
                PathBuf::from,
            );
        let program = folder.join("bin").join(name);
        if program.is_file() {
            Ok(Self { program })
        } else {
            Err(PeerError::NotInstalled(name.to_owned()))
        }
    }

    /// Runs the peer to its end on a file that [`remblai_io::write_npz`] wrote.
    pub fn solve(&self, problem: &Path) -> Result<Answer, PeerError> {
        let no_answer = |cause| PeerError::NoAnswer {
            program: self.program.clone(),
            cause,
        };
        let output = Command::new(&self.program).arg(problem).output();
        let output = output.map_err(|error| no_answer(error.to_string()))?;
        serde_json::from_slice(&output.stdout).map_err(|error| {
            let complaint = String::from_utf8_lossy(&output.stderr);
            no_answer(format!("{error} ({}) {}", output.status, complaint.trim()))
        })
    }
}

/// What a peer claims. Nothing in it is to be trusted before [`Answer::verify`].
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(tag = "status", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Answer {
    /// A plan with the duals that prove it optimal.
    #[non_exhaustive]
    Optimal {
        /// The total cost.
        objective: f64,
        /// The row, column and amount of each cell used.
        plan: Vec<(usize, usize, f64)>,
        /// The dual value of each row.
        row_duals: Vec<f64>,
        /// The dual value of each column.
        column_duals: Vec<f64>,
        /// The time of solving alone.
        seconds: f64,
    },
    /// A plan without a proof, as a heuristic gives.
    #[non_exhaustive]
    Feasible {
        /// The total cost.
        objective: f64,
        /// The row, column and amount of each cell used.
        plan: Vec<(usize, usize, f64)>,
        /// The time of solving alone.
        seconds: f64,
    },
    /// The peer says that no plan exists.
    #[non_exhaustive]
    Infeasible {},
    /// The peer gave up.
    #[non_exhaustive]
    Limit {},
    /// The peer cannot take the problem.
    #[non_exhaustive]
    Unsupported {
        /// Why not.
        reason: String,
    },
}

impl Answer {
    /// The checker's verdict on the plan and, for an optimum, on its duals. An answer without a
    /// plan has nothing to verify, and gives `None`.
    pub fn verify(&self, problem: &Problem<'_>) -> Option<Result<(), Violation>> {
        match self {
            Self::Optimal {
                objective,
                plan,
                row_duals,
                column_duals,
                ..
            } => Some(check::optimal(
                problem,
                &shipments(plan),
                *objective,
                row_duals,
                column_duals,
            )),
            Self::Feasible {
                objective, plan, ..
            } => Some(check::feasible(problem, &shipments(plan), *objective)),
            Self::Infeasible {} | Self::Limit {} | Self::Unsupported { .. } => None,
        }
    }
}

fn shipments(plan: &[(usize, usize, f64)]) -> Vec<Shipment> {
    plan.iter()
        .map(|&(row, column, amount)| Shipment {
            row,
            column,
            amount,
        })
        .collect()
}
