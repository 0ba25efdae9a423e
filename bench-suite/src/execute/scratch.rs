//! A temporary folder that outlives its owner only until the next one is made.
//!
//! The owner holds a lock in it, which the system releases however the owner dies.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;
use std::sync::Once;

use tempfile::{NamedTempFile, TempDir};

use crate::Error;

const PREFIX: &str = "remblai-scratch-";
const LOCK: &str = "owner.lock";
/// More than the last, partly filled block of a full disk can take.
const PROBE_BYTES: usize = 1 << 16;

pub(super) struct Scratch {
    _lock: File,
    folder: TempDir,
}

impl Scratch {
    pub fn new() -> Result<Self, Error> {
        static SWEPT: Once = Once::new();
        let root = std::env::temp_dir();
        SWEPT.call_once(|| sweep(&root));
        Self::under(&root).map_err(Error::at(&root))
    }

    fn under(root: &Path) -> io::Result<Self> {
        let root = std::path::absolute(root)?;
        let folder = tempfile::Builder::new().prefix(PREFIX).tempdir_in(root)?;
        // The file gets its name only once it is locked, or a sweep could take it for abandoned.
        // On a file system without locks it never does, and the folder is never swept.
        let file = NamedTempFile::new_in(&folder)?;
        let lock = match file.as_file().try_lock() {
            Ok(()) => file.persist(folder.path().join(LOCK))?,
            Err(_) => file.into_file(),
        };
        Ok(Self {
            _lock: lock,
            folder,
        })
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }

    pub fn file(&self) -> Result<NamedTempFile, Error> {
        NamedTempFile::new_in(self.path()).map_err(Error::at(self.path()))
    }

    /// Fails if the disk is full, so that a solver is not blamed for an answer it could not print.
    pub fn require_room(&self) -> Result<(), Error> {
        let written = self.file()?.write_all(&[0; PROBE_BYTES]);
        written.map_err(Error::at(self.path()))
    }
}

/// Removes the folders whose owners are dead.
fn sweep(root: &Path) {
    for entry in fs::read_dir(root).into_iter().flatten().flatten() {
        if entry.file_name().to_string_lossy().starts_with(PREFIX)
            && let Ok(lock) = File::options()
                .read(true)
                .write(true)
                .open(entry.path().join(LOCK))
            && lock.try_lock().is_ok()
        {
            let _ = fs::remove_dir_all(entry.path());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sweep_takes_only_abandoned_folders() {
        let root = tempfile::tempdir().unwrap();
        let live = Scratch::under(root.path()).unwrap();
        let [abandoned, foreign] = [PREFIX, "other"].map(|name| root.path().join(name));
        for folder in [&abandoned, &foreign] {
            fs::create_dir(folder).unwrap();
            fs::write(folder.join(LOCK), "").unwrap();
        }
        sweep(root.path());
        assert!(live.path().exists() && foreign.exists() && !abandoned.exists());
        drop(live);
        assert_eq!(fs::read_dir(root.path()).unwrap().count(), 1);
    }
}
