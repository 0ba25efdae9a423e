//! How the program ends: its exit status, and the errors that leave nothing to report.

use std::fmt::Display;
use std::path::Path;

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Done = 0,
    CheckFailed = 1,
    /// Clap ends with the same status on bad usage.
    BadInput = 2,
    Infeasible = 3,
    Limit = 4,
    /// What shells report after Ctrl-C.
    Interrupted = 130,
}

/// An error, ready to be shown. An infeasible problem or a stopped run is a report, not a failure.
#[derive(Debug)]
pub struct Failure {
    pub exit: Exit,
    pub message: String,
}

impl Failure {
    pub fn bad_input(message: impl Display) -> Self {
        Self {
            exit: Exit::BadInput,
            message: message.to_string(),
        }
    }

    pub fn in_file(path: &Path, cause: impl Display) -> Self {
        Self::bad_input(format_args!("{}: {cause}", path.display()))
    }

    /// The checker refused one of our own answers, which must then not be printed.
    pub fn wrong_answer(cause: impl Display) -> Self {
        Self {
            exit: Exit::CheckFailed,
            message: format!("the answer failed its check, which is a fault in remblai: {cause}"),
        }
    }
}

/// These errors name their file themselves. The solvers' go through [`crate::input::Input::blame`].
impl From<remblai_io::Error> for Failure {
    fn from(error: remblai_io::Error) -> Self {
        Self::bad_input(error)
    }
}

impl From<remblai_bench::Error> for Failure {
    fn from(error: remblai_bench::Error) -> Self {
        Self::bad_input(error)
    }
}
