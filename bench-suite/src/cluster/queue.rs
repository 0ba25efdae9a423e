//! Slurm's commands, as far as one folder's jobs need them.
//!
//! The queue itself is the record of what was submitted: jobs carry a name derived from their folder, so
//! a submitter that dies just after `sbatch` still leaves a job that the next one finds.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::io::ErrorKind;
use std::path::Path;
use std::process::{Command, Stdio};

use sha2::{Digest, Sha256};

use crate::Error;

/// Enough of a digest that one user's folders do not share a job name.
const NAME_DIGITS: usize = 16;

/// Variables by which a user's shell would hide our jobs from `squeue` or `scancel`.
const FILTER_PREFIXES: [&str; 2] = ["SQUEUE_", "SCANCEL_"];

/// The jobs of one folder of results.
pub(super) struct Queue {
    job_name: String,
}

impl Queue {
    /// The path must be canonical, so that every spelling of it gives the same name.
    pub fn of(folder: &Path) -> Self {
        let digest = format!(
            "{:x}",
            Sha256::digest(folder.as_os_str().as_encoded_bytes())
        );
        Self {
            job_name: format!("remblai-{}", &digest[..NAME_DIGITS]),
        }
    }

    /// Submits one task for each of `tasks`, which ascend, and returns the job's number.
    pub fn submit(&self, script: &Path, tasks: &[u32], options: &[OsString]) -> Result<u64, Error> {
        let printed = output(
            Command::new("sbatch")
                .args(options)
                .arg("--parsable")
                .arg(format!("--job-name={}", self.job_name))
                .arg(format!("--array={}", ranges(tasks)))
                .arg(script),
        )?;
        // A site's wrapper may print first. The number may be followed by `;cluster`.
        let number = |line: &str| line.split(';').next()?.trim().parse().ok();
        (printed.lines().rev().find_map(number))
            .ok_or_else(|| Error::new(format!("sbatch printed no job number: {printed:?}")))
    }

    /// The arrays with a task that has not ended.
    pub fn jobs(&self) -> Result<BTreeSet<u64>, Error> {
        let printed = output(
            Command::new("squeue")
                .args(["--me", "--all", "--noheader", "--format=%F"])
                .arg(format!("--name={}", self.job_name)),
        )?;
        let number = |word: &str| {
            (word.parse())
                .map_err(|_| Error::new(format!("squeue printed {word:?} for a job number")))
        };
        printed.split_whitespace().map(number).collect()
    }

    /// Cancels this folder's jobs and returns them.
    pub fn cancel(&self) -> Result<BTreeSet<u64>, Error> {
        let jobs = self.jobs()?;
        if !jobs.is_empty() {
            output(Command::new("scancel").args(jobs.iter().map(u64::to_string)))?;
        }
        Ok(jobs)
    }
}

fn output(command: &mut Command) -> Result<String, Error> {
    for (name, _) in std::env::vars_os() {
        let text = name.to_string_lossy();
        if FILTER_PREFIXES.iter().any(|start| text.starts_with(start)) {
            command.env_remove(&name);
        }
    }
    // Out of reach of Ctrl-C, which could otherwise cut off `sbatch` with its job half submitted.
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);
    let program = command.get_program().display().to_string();
    let output = (command.stdin(Stdio::null()).output()).map_err(|error| match error.kind() {
        ErrorKind::NotFound => Error::new(format!(
            "{program} is not on PATH; --executor slurm needs Slurm's sbatch, squeue and scancel"
        )),
        _ => Error::new(format!("{program}: {error}")),
    })?;
    if !output.status.success() {
        let said = String::from_utf8_lossy(&output.stderr);
        let said = said.trim().replace('\n', "; ");
        return Err(Error::new(format!(
            "{program} failed ({}): {said}",
            output.status
        )));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

/// Ascending numbers as `--array` takes them: `1-3,7`.
pub(super) fn ranges(numbers: &[u32]) -> String {
    let range = |run: &[u32]| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    };
    let runs = numbers.chunk_by(|before, after| before + 1 == *after);
    runs.map(range).collect::<Vec<_>>().join(",")
}

#[cfg(test)]
mod tests {
    #[test]
    fn neighbours_join_into_ranges() {
        assert_eq!(super::ranges(&[1, 2, 3, 5, 7, 8]), "1-3,5,7-8");
    }
}
