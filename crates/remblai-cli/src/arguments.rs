//! The options that every subcommand takes, and parsers for values that several take.

use std::fmt::Display;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Parser, value_parser};

use crate::commands::Command;
use crate::exit::{Exit, Failure};
use crate::output::Output;

/// More than any machine has cores; a slip of the finger must not exhaust the system's threads.
const MOST_THREADS: i64 = 1024;

const EXAMPLES: &str = "\
Examples:
  remblai solve examples/quarries.csv
  remblai compare examples/quarries.csv
  remblai generate uniform --size 1000x1000 --seed 1 --out big.npz
  remblai solve big.npz --out answer.json
  remblai verify big.npz answer.json
  remblai bench run

The folder examples/ comes with the source; generate and bench run need no files.

Exit status: 0 done, 1 a check failed, 2 bad input or usage, 3 infeasible, 4 a limit was reached.";

/// Fast, proven solvers for the transportation problem
#[derive(Parser)]
#[command(name = "remblai", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    command: Command,

    /// Print one JSON object instead of text
    #[arg(long, global = true, help_heading = "General")]
    json: bool,

    /// Write the result to a .json, .csv or .txt file too; for multi, fit and round, also .npy; for generate, the .npz file; for bench run, the folder
    #[arg(long, global = true, help_heading = "General", value_name = "FILE")]
    out: Option<PathBuf>,

    /// Threads to use; no result depends on them [default: one a core]
    #[arg(long, global = true, help_heading = "General", value_name = "N")]
    #[arg(value_parser = value_parser!(u16).range(1..=MOST_THREADS), allow_negative_numbers = true)]
    threads: Option<u16>,
}

impl Arguments {
    pub fn run(self) -> Result<Exit, Failure> {
        if let Some(threads) = self.threads {
            rayon::ThreadPoolBuilder::new()
                .num_threads(threads.into())
                .build_global()
                .map_err(|error| Failure::bad_input(format!("--threads {threads}: {error}")))?;
        }
        self.command.run(&Output::new(self.json, self.out))
    }
}

/// Parses one of the library's named choices, and lists them in the help.
pub fn one_of<T>(
    all: &[T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> + use<T>
where
    T: Copy + Send + Sync + FromStr<Err: Display> + 'static,
{
    PossibleValuesParser::new(all.iter().copied().map(name))
        .try_map(|text| text.parse().map_err(|error: T::Err| error.to_string()))
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a number of seconds from 0 to 1e19, such as 2.5")
}

pub fn whole_number(text: &str) -> Result<u64, &'static str> {
    text.parse()
        .map_err(|_| "expected a whole number from 0 to 2^64 - 1")
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    #[test]
    fn definitions_are_consistent() {
        super::Arguments::command().debug_assert();
    }
}
