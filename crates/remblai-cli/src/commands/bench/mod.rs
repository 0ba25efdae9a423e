//! `remblai bench`. Each subcommand is a file with its arguments and a `run`, and a line in each list below.

mod ab;
mod child;
mod compare;
mod executor;
mod export;
mod install_peers;
mod merge;
mod report;
mod run;
mod trend;

use clap::Subcommand;

use crate::exit::{Exit, Failure};
use crate::output::Output;

const EXAMPLES: &str = "\
Examples:
  remblai bench run
  remblai bench run gate --out before
  remblai bench run gate --out after
  remblai bench compare before after";

/// Run benchmark campaigns, report on them, and gate on them
#[derive(Subcommand)]
#[command(after_help = EXAMPLES)]
pub enum Command {
    Run(run::Arguments),
    Compare(compare::Arguments),
    Ab(ab::Arguments),
    Export(export::Arguments),
    Trend(trend::Arguments),
    Report(report::Arguments),
    Merge(merge::Arguments),
    InstallPeers(install_peers::Arguments),
    #[command(hide = true)]
    Child,
}

impl Command {
    pub fn run(self, output: &Output) -> Result<Exit, Failure> {
        match self {
            Self::Run(arguments) => run::run(arguments, output),
            Self::Compare(arguments) => compare::run(arguments, output),
            Self::Ab(arguments) => ab::run(arguments, output),
            Self::Export(arguments) => export::run(arguments, output),
            Self::Trend(arguments) => trend::run(arguments, output),
            Self::Report(arguments) => report::run(arguments, output),
            Self::Merge(arguments) => merge::run(arguments, output),
            Self::InstallPeers(arguments) => install_peers::run(arguments, output),
            Self::Child => child::run(),
        }
    }
}
