//! `runs.jsonl` as it is written: a row is appended whole and synced before the next run begins.
//!
//! Whatever stops the writer, the file holds whole rows and then at most one torn line.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use crate::results::RUNS_FILE;
use crate::{Error, Run, Status};

pub(super) struct Journal {
    path: PathBuf,
    file: File,
    /// Set while the file may end in a torn line, which another row must not be joined to.
    is_torn: bool,
}

impl Journal {
    /// Makes ready for appending to `runs`, which were read from this folder.
    ///
    /// The rows of solvers that were not installed are taken back, so that they are tried again.
    pub(super) fn open(folder: &Path, runs: &mut Vec<Run>) -> Result<Self, Error> {
        let path = folder.join(RUNS_FILE);
        let count = runs.len();
        runs.retain(|run| run.measurement.status != Status::NotInstalled);
        if runs.len() < count {
            let write = |file: &mut dyn Write| runs.iter().try_for_each(|run| write_row(file, run));
            remblai_io::write_atomically(&path, write).map_err(Error::new)?;
        }
        let file = File::options()
            .create(true)
            .read(true)
            .append(true)
            .open(&path);
        let file = file.and_then(mend).map_err(Error::at(&path))?;
        Ok(Self {
            path,
            file,
            is_torn: false,
        })
    }

    pub(super) fn append(&mut self, run: &Run) -> Result<(), Error> {
        if self.is_torn {
            return Err(Error::at(&self.path)(
                "a write failed; open the folder again",
            ));
        }
        self.is_torn = true;
        (write_row(&mut self.file, run).and_then(|()| self.file.sync_data()))
            .map_err(|error| {
                format!("{error}; the finished runs are kept, and the same command resumes")
            })
            .map_err(Error::at(&self.path))?;
        self.is_torn = false;
        Ok(())
    }
}

pub(crate) fn write_row(file: &mut dyn Write, run: &Run) -> io::Result<()> {
    let mut line = serde_json::to_vec(run)?;
    line.push(b'\n');
    file.write_all(&line)
}

/// Cuts off a torn last line, or ends it if it lacks only its line break.
fn mend(mut file: File) -> io::Result<File> {
    let mut bytes = Vec::new();
    file.read_to_end(&mut bytes)?;
    let whole = bytes
        .iter()
        .rposition(|&byte| byte == b'\n')
        .map_or(0, |end| end + 1);
    if serde_json::from_slice::<Run>(&bytes[whole..]).is_ok() {
        file.write_all(b"\n")?;
    } else if whole < bytes.len() {
        file.set_len(whole as u64)?;
    }
    Ok(file)
}
