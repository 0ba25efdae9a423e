//! The batch script that every task of the array runs, and where its output goes.
//!
//! The script has no `#SBATCH` line: options go to `sbatch` as arguments, where nothing parses them twice.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::Slurm;
use crate::Error;

/// What a task needs to know.
pub(super) struct Script<'a> {
    pub slurm: &'a Slurm,
    /// Absolute. Holds the folder `I` and the log `I.log` for each shard.
    pub shards_folder: &'a Path,
    /// Not `SLURM_ARRAY_TASK_COUNT`, which shrinks when a part of the array is submitted again.
    pub shards: u32,
}

impl Script<'_> {
    /// Writes the script beside the shards, and returns its path.
    pub fn write(&self) -> Result<PathBuf, Error> {
        let (path, text) = (self.shards_folder.join("job.sh"), self.text()?);
        remblai_io::write_atomically(&path, |file| file.write_all(text.as_bytes()))
            .map_err(Error::new)?;
        Ok(path)
    }

    fn text(&self) -> Result<String, Error> {
        let here = quoted(&std::env::current_dir().map_err(Error::at(Path::new(".")))?)?;
        let program = quoted(&self.slurm.program)?;
        let campaign = quoted(&self.slurm.campaign)?;
        let folder = quoted(self.shards_folder)?;
        let threads =
            (self.slurm.threads).map_or(String::new(), |threads| format!(" --threads {threads}"));
        let count = self.shards;
        Ok(format!(
            r#"#!/bin/sh
set -eu
shard=$SLURM_ARRAY_TASK_ID
out={folder}/$shard
exec >>"$out.log" 2>&1
cd {here}
exec {program} bench run --out "$out" --shard "$shard/{count}"{threads} -- {campaign}
"#
        ))
    }

    /// Sends Slurm's own remarks, such as that the time ran out, to the shard's log too.
    pub fn log_options(&self) -> [OsString; 2] {
        let pattern = match self.shards_folder.to_str() {
            // Slurm expands nothing in a pattern with a backslash, so no such pattern can name the log.
            Some(folder) if !folder.contains('\\') => folder.replace('%', "%%") + "/%a.log",
            _ => "/dev/null".to_owned(),
        };
        [
            format!("--output={pattern}").into(),
            "--open-mode=append".into(),
        ]
    }
}

fn quoted(path: &Path) -> Result<String, Error> {
    let text = (path.to_str()).ok_or_else(|| Error::at(path)("a job's paths must be UTF-8"))?;
    let quoted = shlex::try_quote(text).map_err(Error::at(path))?;
    Ok(quoted.into_owned())
}
