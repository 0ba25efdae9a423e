//! `remblai bench`. Each subcommand is a file with its arguments and a `run`, and a line in each list below.

mod child;
mod run;

use clap::Subcommand;

use crate::exit::{Exit, Failure};
use crate::output::Output;

/// Run benchmark campaigns, report on them, and gate on them
#[derive(Subcommand)]
pub enum Command {
    Run(run::Arguments),
    #[command(hide = true)]
    Child,
}

impl Command {
    pub fn run(self, output: &Output) -> Result<Exit, Failure> {
        match self {
            Self::Run(arguments) => run::run(arguments, output),
            Self::Child => child::run(),
        }
    }
}
