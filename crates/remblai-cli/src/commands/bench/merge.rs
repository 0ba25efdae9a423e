//! `remblai bench merge`: shards joined into one folder, and its report.

use std::collections::BTreeSet;
use std::fmt;
use std::path::{Path, PathBuf};

use remblai_bench::{Manifest, Merged, MissingRun};
use serde::Serialize;

use super::run::Ending;
use crate::exit::{Exit, Failure};
use crate::output::{Output, Report, tell};
use crate::text::harmless;

/// The text names this many missing runs. `--json` names all.
const MOST_NAMED: usize = 10;

const EXAMPLES: &str = "\
Examples:
  remblai bench run quick --shard 1/2 --out first
  remblai bench run quick --shard 2/2 --out second
  remblai bench merge first second --out whole";

/// Join the shards of a campaign in the folder of --out; exit 1 if runs are missing
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Folders that `bench run --shard` wrote
    #[arg(required = true, value_name = "SHARD_DIR")]
    shards: Vec<PathBuf>,

    #[arg(from_global)]
    out: Option<PathBuf>,
}

pub fn run(arguments: Arguments, output: &Output) -> Result<Exit, Failure> {
    let folder = (arguments.out).ok_or_else(|| Failure::bad_input("--out DIR is required"))?;
    conclude(
        remblai_bench::merge(&arguments.shards, &folder)?,
        &folder,
        output,
    )
}

/// Writes the report of what was merged, and prints its summary.
pub(super) fn conclude(merged: Merged, folder: &Path, output: &Output) -> Result<Exit, Failure> {
    warn_of_mixed_origins(&merged.results.manifest);
    output.print(&Conclusion {
        ending: Ending::write(folder, &merged.results)?,
        missing: merged.missing,
    })
}

fn warn_of_mixed_origins(manifest: &Manifest) {
    let processors: BTreeSet<_> = manifest.provenances().map(|origin| &*origin.cpu).collect();
    if processors.len() > 1 {
        let names = Vec::from_iter(processors).join("; ");
        tell(
            "warning",
            &format!(
                "the shards ran on different processors, so their times do not compare: {names}"
            ),
        );
    } else if !manifest.resumed_by.is_empty() {
        tell(
            "warning",
            "the shards differ in build or in cores; manifest.json lists them",
        );
    }
}

#[derive(Serialize)]
struct Conclusion {
    #[serde(flatten)]
    ending: Ending,
    missing: Vec<MissingRun>,
}

impl fmt::Display for Conclusion {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}", self.ending)?;
        if !self.missing.is_empty() {
            writeln!(formatter, "\nMissing runs: {}", self.missing.len())?;
        }
        for run in self.missing.iter().take(MOST_NAMED) {
            let (solver, instance) = (harmless(&run.solver), harmless(&run.instance));
            writeln!(
                formatter,
                "  repeat {} of {solver} on {instance}",
                run.repeat
            )?;
        }
        if self.missing.len() > MOST_NAMED {
            writeln!(formatter, "  … (--json lists all)")?;
        }
        Ok(())
    }
}

impl Report for Conclusion {
    fn exit(&self) -> Exit {
        if self.missing.is_empty() {
            Exit::Done
        } else {
            Exit::CheckFailed
        }
    }
}
