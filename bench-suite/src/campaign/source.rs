//! A campaign's text and where it came from, so that every fault can name its line.

use std::fmt::Display;
use std::fs::File;
use std::io::{ErrorKind, Read};
use std::ops::Range;
use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;
use toml::Spanned;

use super::shipped;
use crate::Error;

/// Room for a list of many thousands of files. Parsing can take over 50 bytes for each byte of TOML.
const MOST_BYTES: u64 = 2 << 20;

pub(super) struct Source {
    pub(super) path: PathBuf,
    pub(super) text: String,
}

impl Source {
    pub(super) fn open(path: &Path) -> Result<Self, Error> {
        let text = match shipped::text(path) {
            Some(text) if !path.is_file() => text.to_owned(),
            _ => read(path)?,
        };
        Ok(Self {
            path: path.to_owned(),
            text,
        })
    }

    pub(super) fn parse<T: DeserializeOwned>(&self) -> Result<T, Error> {
        toml::from_str(&self.text).map_err(|error| match error.span() {
            Some(span) => self.fault_at(span, error.message()),
            None => self.fault(error.message()),
        })
    }

    /// What relative paths are relative to.
    pub(super) fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(Path::new(""))
    }

    pub(super) fn stem(&self) -> String {
        self.path
            .file_stem()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned()
    }

    /// The value of an optional key, if it passes its test.
    pub(super) fn checked<T: Clone>(
        &self,
        value: &Option<Spanned<T>>,
        is_valid: impl FnOnce(&T) -> bool,
        rule: impl Display,
    ) -> Result<Option<T>, Error> {
        match value {
            Some(value) if !is_valid(value.get_ref()) => Err(self.fault_at(value.span(), rule)),
            _ => Ok(value.as_ref().map(|value| value.get_ref().clone())),
        }
    }

    pub(super) fn name(&self, name: &Option<Spanned<String>>) -> Result<Option<String>, Error> {
        let is_valid = |name: &String| !name.trim().is_empty() && !name.contains(char::is_control);
        self.checked(name, is_valid, "a name must be one line of text")
    }

    pub(super) fn fault(&self, cause: impl Display) -> Error {
        Error::at(&self.path)(cause)
    }

    pub(super) fn fault_at(&self, span: Range<usize>, cause: impl Display) -> Error {
        let breaks = self
            .text
            .bytes()
            .take(span.start)
            .filter(|&byte| byte == b'\n');
        let line = breaks.count() + 1;
        Error::new(format_args!(
            "{}, line {line}: {cause}",
            self.path.display()
        ))
    }
}

fn read(path: &Path) -> Result<String, Error> {
    let mut bytes = Vec::new();
    let length =
        File::open(path).and_then(|file| file.take(MOST_BYTES + 1).read_to_end(&mut bytes));
    match length {
        Ok(length) if length as u64 > MOST_BYTES => {
            Err("a campaign file may hold at most 2 MiB".to_owned())
        }
        Ok(_) => {
            String::from_utf8(bytes).map_err(|_| "a campaign file must be UTF-8 text".to_owned())
        }
        Err(error) if error.kind() == ErrorKind::NotFound => Err(format!(
            "there is no such file, and the shipped campaigns are {}",
            shipped::names().join(", ")
        )),
        Err(error) => Err(error.to_string()),
    }
    .map_err(Error::at(path))
}
