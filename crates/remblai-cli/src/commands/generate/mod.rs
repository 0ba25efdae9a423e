//! `remblai generate`: a seeded problem of a named family, saved as `.npz`, or as a folder for a table.

mod tables;

use std::fmt;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser};
use remblai_generators::{Family, Size, Spec, TableFamily, fingerprint};
use serde::Serialize;

use crate::arguments::whole_number;
use crate::exit::{Exit, Failure};
use crate::output::{Output, Report};
use crate::progress::Progress;
use crate::text::Facts;

const EXAMPLES: &str = "\
Examples:
  remblai generate uniform --size 1000x1000 --seed 1 --out big.npz
  remblai generate euclidean --size 50x80 --seed 7 --real --out plane.npz
  remblai generate planar --size 10x10x10 --out cube";

/// Make a problem from a seed; the same seed gives the same bytes on any machine
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The kind of problem
    #[arg(value_parser = described_families())]
    family: String,

    /// Rows and columns, such as 200x300, or the lengths of a table, such as 30x30x30
    #[arg(long, value_name = "MxN")]
    size: String,

    /// The seed
    #[arg(long, default_value_t = 0, value_parser = whole_number, allow_negative_numbers = true)]
    seed: u64,

    /// Keep the costs real instead of rounding them to whole numbers
    #[arg(long)]
    real: bool,
}

fn described_families() -> PossibleValuesParser {
    let two_index = (Family::ALL.iter()).map(|family| (family.name(), family.description()));
    let tables = (TableFamily::ALL.iter()).map(|family| (family.name(), family.description()));
    let values = two_index.chain(tables);
    PossibleValuesParser::new(values.map(|(name, help)| PossibleValue::new(name).help(help)))
}

pub fn run(arguments: Arguments, output: &Output) -> Result<Exit, Failure> {
    if let Ok(family) = arguments.family.parse() {
        return tables::run(family, &arguments, output);
    }
    let family: Family = arguments.family.parse().map_err(Failure::bad_input)?;
    let size: Size = arguments.size.parse().map_err(Failure::bad_input)?;
    let Arguments { seed, real, .. } = arguments;
    let path = output.required_file("npz")?;

    let progress = Progress::open_ended("generating");
    let spec = Spec::new(family, size, seed).real_costs(real);
    let instance = spec.generate().map_err(Failure::bad_input)?;
    progress.begin("writing");
    remblai_io::write_npz(path, &instance)?;
    let receipt = Receipt {
        file: path.display().to_string(),
        family: family.name(),
        rows: instance.supply.len(),
        columns: instance.demand.len(),
        seed,
        real,
        fingerprint: fingerprint(&instance),
    };
    drop(progress);
    output.print(&receipt)
}

#[derive(Serialize)]
struct Receipt {
    file: String,
    family: &'static str,
    rows: usize,
    columns: usize,
    seed: u64,
    real: bool,
    fingerprint: String,
}

impl fmt::Display for Receipt {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut facts = Facts::default();
        facts.add("File", &self.file);
        facts.add("Family", self.family);
        facts.add("Size", format_args!("{} × {}", self.rows, self.columns));
        facts.add("Seed", self.seed);
        facts.add("Costs", if self.real { "real" } else { "whole numbers" });
        facts.add("Fingerprint", &self.fingerprint);
        facts.fmt(formatter)
    }
}

impl Report for Receipt {
    fn exit(&self) -> Exit {
        Exit::Done
    }
}
