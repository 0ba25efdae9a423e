//! What a parent and its child say to each other. They may be different builds of remblai.
//!
//! The child prints its greeting, reads one line with a [`Job`] and prints one with a [`Reply`].
//! It lives until its standard input closes. Unknown keys are ignored and new kinds of job may be
//! added; any other change, also to a snapshot's bytes, needs a new version in the greeting.

use std::path::PathBuf;
use std::time::Duration;

use remblai::Settings;
use serde::{Deserialize, Serialize};

use super::answer::Claim;
use super::bound::BoundMethod;
use super::snapshot::Snapshot;
use super::tables::{TableMethod, TableSnapshot};

pub(super) const ARGUMENTS: [&str; 2] = ["bench", "child"];
pub(super) const GREETING: &str = "remblai child, protocol 1\n";

#[derive(Debug, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Job {
    /// Solve a transportation problem.
    Solve {
        snapshot: Snapshot,
        settings: Settings,
        time_limit: Option<Duration>,
    },
    /// Bound its optimum from below.
    Bound {
        snapshot: Snapshot,
        method: BoundMethod,
    },
    /// Solve a multi-index problem, or fit a seed.
    Table {
        snapshot: TableSnapshot,
        method: TableMethod,
        time_limit: Option<Duration>,
    },
    /// Run a command on the path `problem`, with its standard output in the file `output`.
    Run {
        command: Vec<String>,
        problem: PathBuf,
        output: PathBuf,
    },
}

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Reply {
    pub report: Report,
    pub peak_memory_bytes: Option<u64>,
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Report {
    Solved(Box<Claim>),
    Ran(Exit),
    /// The command did not start.
    Unstarted {
        missing: bool,
        cause: String,
    },
    /// The child could not do its own part.
    Fault(String),
}

/// How a command ended.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Exit {
    pub description: String,
    pub by_signal: bool,
    pub nanoseconds: u64,
}
