//! `remblai bench report`: the report of a folder of results, written anew.

use std::path::PathBuf;

use clap::Args;
use remblai_bench::Results;

use super::run::Ending;
use crate::exit::{Exit, Failure};
use crate::output::Output;

const EXAMPLES: &str = "\
Examples:
  remblai bench report bench-results/quick
  remblai bench report bench-results/quick --out summary.json";

/// Write report.html, report.md, tables/ and figures/ in a folder of results, finished or not
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The folder that `bench run` filled
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

pub fn run(Arguments { folder }: Arguments, output: &Output) -> Result<Exit, Failure> {
    output.vet([&*folder.join("manifest.json")])?;
    output.deliver(&Ending::write(&folder, &Results::read(&folder)?)?)
}
