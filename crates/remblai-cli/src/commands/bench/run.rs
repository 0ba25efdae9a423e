//! `remblai bench run`: a campaign, carried out or resumed, and its report.

use std::fmt;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use remblai_bench::report::{self, Summary};
use remblai_bench::{Campaign, Results, Runner, Schedule, Shard};
use serde::Serialize;

use super::executor::Executor;
use crate::exit::{Exit, Failure};
use crate::interrupt;
use crate::output::{Output, Report, tell, write_records};
use crate::progress::Progress;
use crate::text::harmless;

const DEFAULT_PARENT_FOLDER: &str = "bench-results";

const EXAMPLES: &str = "\
Examples:
  remblai bench run
  remblai bench run starts --dry-run
  remblai bench run mine.toml --out mine

Here --out names a folder, by default bench-results/CAMPAIGN. The same command resumes a campaign that was stopped.";

/// Run a campaign of instances × solvers × repeats, and write its report
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A TOML file, or a shipped campaign, such as quick, starts, methods or headline
    #[arg(default_value = "quick")]
    campaign: PathBuf,

    /// List the work, and do none of it
    #[arg(long)]
    dry_run: bool,

    /// Run only part I of N, counted from 1
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,

    #[arg(from_global)]
    out: Option<PathBuf>,

    #[arg(from_global)]
    threads: Option<u16>,

    #[command(flatten)]
    executor: Executor,
}

impl Arguments {
    fn folder(&self) -> PathBuf {
        self.out.clone().unwrap_or_else(|| {
            let mut name = self.campaign.file_stem().unwrap_or_default().to_owned();
            if let Some(shard) = self.shard {
                name.push(format!("-{shard}").replace('/', "-of-"));
            }
            Path::new(DEFAULT_PARENT_FOLDER).join(name)
        })
    }
}

pub fn run(arguments: Arguments, output: &Output) -> Result<Exit, Failure> {
    arguments.executor.vet(arguments.shard.is_some())?;
    let (folder, threads) = (arguments.folder(), arguments.threads.map(usize::from));
    if arguments.executor.is_slurm() && !arguments.dry_run {
        return (arguments.executor).submit(&arguments.campaign, threads, &folder, output);
    }
    let progress = Progress::open_ended("preparing the instances");
    let campaign = Campaign::open(&arguments.campaign, threads)?;
    if arguments.dry_run {
        drop(progress);
        tell_skipped(&campaign);
        return output.print(&Schedule::of(&campaign, arguments.shard));
    }
    let mut runner = Runner::open(&campaign, &folder, arguments.shard)?;
    drop(progress);
    tell_skipped(&campaign);

    finish(&mut runner, &folder)?;
    let results = runner.results();
    if !results.manifest.resumed_by.is_empty() {
        tell(
            "warning",
            "these runs come from more than one build or machine; manifest.json lists them",
        );
    }
    output.print(&Ending::write(&folder, results)?)
}

fn tell_skipped(campaign: &Campaign) {
    for reason in campaign.skipped() {
        tell("note", &format!("skipping optional instances: {reason}"));
    }
}

fn finish(runner: &mut Runner<'_>, folder: &Path) -> Result<(), Failure> {
    let (done, remaining) = (runner.results().runs.len(), runner.remaining());
    let folder = folder.display();
    match (done, remaining) {
        (0, _) => {}
        (_, 0) => tell(
            "note",
            &format!(
                "{folder} has all its runs already; to measure again, remove it or give another --out"
            ),
        ),
        _ => tell(
            "note",
            &format!(
                "resuming {folder}, which has {done} of {} runs",
                done + remaining
            ),
        ),
    }
    let program = this_program()?;
    let interrupted = interrupt::flag()?;
    let progress = Progress::steps(remaining);
    let mut is_first = true;
    runner.run(&program, &interrupted, |instance, solver| {
        if !std::mem::take(&mut is_first) {
            progress.advance();
        }
        progress.begin(&harmless(&format!("{instance} {solver}")));
    })?;
    match runner.remaining() {
        0 => Ok(()),
        left => Err(Failure {
            exit: Exit::Interrupted,
            message: format!(
                "interrupted with {left} of {} runs left; the same command resumes",
                done + remaining
            ),
        }),
    }
}

pub(super) fn this_program() -> Result<PathBuf, Failure> {
    std::env::current_exe()
        .map_err(|error| Failure::bad_input(format!("cannot find this program's file: {error}")))
}

#[derive(Serialize)]
pub(super) struct Ending {
    #[serde(flatten)]
    summary: Summary,
    report: String,
}

impl Ending {
    /// Writes the report.
    pub(super) fn write(folder: &Path, results: &Results) -> Result<Self, Failure> {
        Ok(Self {
            report: report::write(folder, results)?.display().to_string(),
            summary: report::summary(results),
        })
    }
}

impl fmt::Display for Ending {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            formatter,
            "{}\nReport: {}",
            self.summary,
            harmless(&self.report)
        )
    }
}

impl Report for Ending {
    /// A failed run is a finding of the campaign. `bench compare` is what fails on it.
    fn exit(&self) -> Exit {
        Exit::Done
    }

    fn write_csv(&self, writer: &mut dyn Write) -> io::Result<()> {
        write_records(writer, &self.summary.solvers)
    }
}

impl Report for Schedule {
    fn exit(&self) -> Exit {
        Exit::Done
    }
}
