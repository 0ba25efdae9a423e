//! What stops a campaign, a report or a gate. A failed run is a row, not an error.

use std::fmt::Display;
use std::path::Path;

/// A failure, in a sentence that names its place.
#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    message: String,
}

impl Error {
    pub(crate) fn new(message: impl Display) -> Self {
        Self {
            message: message.to_string(),
        }
    }

    /// For `map_err`: puts the file's name before the cause.
    pub(crate) fn at<Cause: Display>(path: &Path) -> impl FnOnce(Cause) -> Self {
        move |cause| Self::new(format_args!("{}: {cause}", path.display()))
    }
}
