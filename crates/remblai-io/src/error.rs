//! One error for every reader and writer: a cause, and as much of its place as is known.
//!
//! The code that finds a fault states the cause. Each caller adds the part of the place it knows.

use std::path::Path;
use std::{fmt, io};

/// Enough of a cell to recognise it, while a message stays on one line.
const MOST_CHARACTERS_QUOTED: usize = 40;

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// Why a file could not be read or written.
///
/// It displays as `routes.csv, line 4, column "Leeds": "12,5O" is not a number`.
#[derive(Debug)]
pub struct Error {
    file: Option<String>,
    line: Option<usize>,
    part: Option<String>,
    cause: String,
    io_kind: Option<io::ErrorKind>,
}

impl Error {
    /// The kind of the system's error, if that is the cause; a closed pipe, for example.
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        self.io_kind
    }

    pub(crate) fn new(cause: impl fmt::Display) -> Self {
        Self {
            file: None,
            line: None,
            part: None,
            cause: cause.to_string(),
            io_kind: None,
        }
    }

    /// The first file named stands, as reading one file may lead to reading another.
    pub(crate) fn in_file(mut self, path: &Path) -> Self {
        self.file.get_or_insert_with(|| path.display().to_string());
        self
    }

    /// As [`Error::in_file`], for a path at which `-` is standard input.
    pub(crate) fn in_input(self, path: &Path) -> Self {
        if crate::input::is_standard_stream(path) {
            self.in_file(Path::new("standard input"))
        } else {
            self.in_file(path)
        }
    }

    /// Lines count from 1.
    pub(crate) fn on_line(mut self, line: usize) -> Self {
        self.line = Some(line);
        self
    }

    /// Names a part of a line or an archive, such as a column or an array.
    pub(crate) fn in_part(mut self, part: impl fmt::Display) -> Self {
        self.part = Some(part.to_string());
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = self.line.map(|line| format!("line {line}"));
        let place: Vec<&str> = [&self.file, &line, &self.part]
            .into_iter()
            .filter_map(Option::as_deref)
            .collect();
        if !place.is_empty() {
            write!(formatter, "{}: ", place.join(", "))?;
        }
        formatter.write_str(&self.cause)
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self {
            io_kind: Some(error.kind()),
            ..Self::new(error)
        }
    }
}

impl From<remblai::Error> for Error {
    fn from(error: remblai::Error) -> Self {
        Self::new(error)
    }
}

/// A file's text for a message: in quotes, cut short, and with control characters escaped.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(MOST_CHARACTERS_QUOTED) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}
