//! The folder of a running campaign: one process at a time, and one campaign for good.
//!
//! The lock is the operating system's, so it ends with its process however that dies.

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};

use crate::results::{MANIFEST_FILE, RUNS_FILE};
use crate::{Error, Manifest, Results};

/// Never removed: two processes could then each lock a file of this name.
const LOCK_FILE: &str = ".lock";

pub(crate) struct Folder {
    pub(super) path: PathBuf,
    _lock: File,
}

impl Folder {
    /// Creates the folder if need be, and keeps other processes out until this is dropped.
    pub(crate) fn lock(path: &Path) -> Result<Self, Error> {
        if path.is_file() {
            return Err(Error::at(path)("this is a file, and results need a folder"));
        }
        fs::create_dir_all(path).map_err(Error::at(path))?;
        let lock = File::options()
            .create(true)
            .append(true)
            .open(path.join(LOCK_FILE));
        let lock = lock.map_err(Error::at(path))?;
        match lock.try_lock() {
            Ok(()) => Ok(Self {
                path: path.to_owned(),
                _lock: lock,
            }),
            Err(TryLockError::WouldBlock) => {
                Err(Error::at(path)("another process is using this folder"))
            }
            Err(TryLockError::Error(error)) => {
                Err(Error::at(path)(format!("cannot lock the folder: {error}")))
            }
        }
    }

    /// The results so far of the campaign that `wanted` describes.
    pub(crate) fn begin_or_resume(&self, wanted: Manifest) -> Result<Results, Error> {
        let path = self.path.join(MANIFEST_FILE);
        if !path.try_exists().map_err(Error::at(&path))? {
            return self.begin(wanted);
        }
        let results = Results::read(&self.path)?;
        let stored = &results.manifest;
        let difference = stored.difference(&wanted).or_else(|| {
            (stored.shard != wanted.shard).then(|| match stored.shard {
                Some(shard) => format!("it was begun as shard {shard}"),
                None => "it was begun without shards".to_owned(),
            })
        });
        if let Some(difference) = difference {
            return Err(Error::at(&self.path)(format!(
                "this folder holds a different campaign: {difference}; choose another folder with --out"
            )));
        }
        Ok(results)
    }

    fn begin(&self, manifest: Manifest) -> Result<Results, Error> {
        for name in [RUNS_FILE, "report.html", "report.md"] {
            if fs::metadata(self.path.join(name)).is_ok_and(|file| file.len() > 0) {
                return Err(Error::at(&self.path)(format!(
                    "this folder has a {name} but no {MANIFEST_FILE}; choose another folder with --out"
                )));
            }
        }
        manifest.write(&self.path)?;
        // Without this, a power cut could keep the rows and lose the manifest's name. Not every system offers it.
        let _ = File::open(&self.path).and_then(|folder| folder.sync_all());
        Ok(Results {
            manifest,
            runs: Vec::new(),
        })
    }
}
