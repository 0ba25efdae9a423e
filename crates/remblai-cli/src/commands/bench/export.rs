//! `remblai bench export`: results as a benchmark dashboard reads them.

use std::fmt;
use std::path::PathBuf;

use remblai_bench::{ExportFormat, Results};
use serde::Serialize;

use crate::arguments::one_of;
use crate::exit::{Exit, Failure};
use crate::output::{Output, Report};

const EXAMPLES: &str = "\
Examples:
  remblai bench export bench-results/quick --format bencher --out metrics.json";

/// Print results as JSON for github-action-benchmark or Bencher
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A folder of results
    folder: PathBuf,

    /// github-action-benchmark's customSmallerIsBetter, or the Bencher Metric Format
    #[arg(long, value_parser = one_of(ExportFormat::ALL, ExportFormat::name))]
    format: ExportFormat,
}

pub fn run(arguments: Arguments, output: &Output) -> Result<Exit, Failure> {
    output.vet([&*arguments.folder.join("manifest.json")])?;
    if output.has_file() {
        output.required_file("json")?;
    }
    let results = Results::read(&arguments.folder)?;
    let json = (arguments.format.export(&results))
        .map_err(|error| Failure::in_file(&arguments.folder, error))?;
    output.deliver(&Export(json))
}

#[derive(Serialize)]
struct Export(serde_json::Value);

impl Report for Export {
    fn exit(&self) -> Exit {
        Exit::Done
    }
}

impl fmt::Display for Export {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(formatter, "{:#}", self.0)
    }
}
