//! `remblai round`: cells and totals to multiples of a base, so that the table still adds up.

use std::path::PathBuf;

use clap::Args;
use remblai_io::{ExactTable, TableOptions};
use remblai_tables::round::{Decimal, Problem, Settings};
use remblai_tables::{Table, check};

use crate::arguments::whole_number;
use crate::exit::{Exit, Failure};
use crate::limits::TimeLimit;
use crate::output::{Output, tell};
use crate::progress::Progress;
use crate::reading::ReadingArguments;
use crate::tables::{self, TableAnswer};
use crate::text::{Number, Seconds};

const EXAMPLES: &str = "\
Examples:
  remblai round examples/admissions.csv --base 5
  remblai round examples/admissions.csv --base 10 --random --seed 7 --out published.csv";

/// Round a table to multiples of a base, so that it still adds up
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The table, in long or wide form or as .npy, with or without its totals
    table: PathBuf,

    /// Round to multiples of this, such as 5 or 0.01
    #[arg(long, value_name = "B", value_parser = base, allow_negative_numbers = true)]
    base: Decimal,

    /// The norm of the change to make least: 1, 2, any greater number, or inf
    #[arg(long, value_name = "P", default_value = "1", value_parser = norm, allow_negative_numbers = true)]
    norm: f64,

    /// Let a cell or total that is already a multiple rise by one base
    #[arg(long)]
    unrestricted: bool,

    /// Draw a rounding whose mean is the table itself; for one or two axes
    #[arg(long, conflicts_with = "unrestricted")]
    random: bool,

    /// The seed of --random [default: 0]
    #[arg(long, value_name = "N", requires = "random", value_parser = whole_number, allow_negative_numbers = true)]
    seed: Option<u64>,

    #[command(flatten)]
    limit: TimeLimit,

    /// The column of values in long form [default: value, Freq, count or cost]
    #[arg(long, help_heading = "Table", value_name = "NAME")]
    value: Option<String>,

    /// The last row and column of a wide table are its totals, whatever their labels
    #[arg(
        long,
        help_heading = "Table",
        alias = "targets",
        conflicts_with = "shape"
    )]
    totals: bool,

    /// The table is bare numbers in this shape, such as 4x4x4, the last axis fastest
    #[arg(long, help_heading = "Table", value_delimiter = 'x')]
    shape: Option<Vec<usize>>,

    #[command(flatten)]
    reading: ReadingArguments,
}

fn base(text: &str) -> Result<Decimal, &'static str> {
    (text.parse().ok())
        .filter(|base: &Decimal| base.to_f64() > 0.0)
        .ok_or("expected a number above 0")
}

fn norm(text: &str) -> Result<f64, &'static str> {
    (text.parse().ok())
        .filter(|&norm| norm >= 1.0)
        .ok_or("expected a number from 1 up, or inf")
}

/// Whether the total for some label, or the grand total, moved by nearly a whole base.
fn moves_a_near_multiple(table: &Table<'_>, rounded: &Table<'_>, base: Decimal) -> bool {
    /// Nearer than people type, and wider than the miss of a fit.
    const NEARLY: f64 = 1.0 - 1e-5;
    let kept = (0..table.shape().len())
        .map(|axis| vec![axis])
        .chain([Vec::new()]);
    kept.filter_map(|kept| table.margin(&kept).ok().zip(rounded.margin(&kept).ok()))
        .any(|(before, after)| {
            (before.values().iter().zip(after.values()))
                .any(|(before, after)| (after - before).abs() > NEARLY * base.to_f64())
        })
}

pub fn run(arguments: Arguments, output: &Output) -> Result<Exit, Failure> {
    tables::vet(output, std::slice::from_ref(&arguments.table))?;
    let blame = tables::blame(Some(&arguments.table));
    let progress = Progress::open_ended("reading");
    let mut options = TableOptions::default();
    (options.value, options.shape) = (arguments.value, arguments.shape);
    options.targets = arguments.totals;
    options.decoding = arguments.reading.decoding();
    let file = ExactTable::read(&arguments.table, &options)?;

    let mut settings = Settings::default();
    settings.norm = arguments.norm;
    settings.unrestricted = arguments.unrestricted;
    settings.random = arguments.random.then(|| arguments.seed.unwrap_or(0));
    progress.begin("rounding");
    let control = arguments.limit.control();
    let (solved, seconds) = Seconds::of(|| {
        let problem = match &file.decimals {
            Some(decimals) => Problem::from_decimals(&file.table, decimals, arguments.base),
            None => Problem::new(&file.table, arguments.base.to_f64()),
        };
        let problem = problem?.with_totals(&file.totals)?;
        Ok((settings.solve(&problem, &control)?, problem))
    });
    let (outcome, problem) = solved.map_err(blame)?;
    progress.begin("checking");
    check::round(&problem, &settings, &outcome).map_err(Failure::wrong_answer)?;
    drop(progress);

    let (shown, saved): (Table, Table);
    let mut answer = TableAnswer::new(outcome.status(), &file.table, &[]);
    answer.add("Base", "base", Number::from(arguments.base.to_f64()));
    answer.add("Norm", "norm", settings.norm.to_string());
    if let Some(seed) = settings.random {
        answer.add("Seed", "seed", seed);
    }
    answer.add_rounding_reason(&outcome);
    if let Some(rounding) = outcome.rounding() {
        answer.add("Objective", "objective", Number::from(rounding.objective()));
        let largest = Number::from(rounding.largest_change());
        answer.add("Largest change", "largest_change", largest);
        let own: Vec<Option<&str>> = file.total_labels.iter().map(Option::as_deref).collect();
        let all: Vec<Option<&str>> = own.iter().map(|label| label.or(Some("Total"))).collect();
        shown = rounding.with_totals(&all).map_err(blame)?;
        saved = rounding.with_totals(&own).map_err(blame)?;
        if !settings.unrestricted
            && moves_a_near_multiple(&file.table, rounding.table(), arguments.base)
        {
            tell(
                "warning",
                "a total just off a multiple went to the next one; if these are fitted values, give the table its totals or use fit --round",
            );
        }
        answer.set_table(rounding.table(), file.form.clone());
        answer.set_totals(&shown, &saved);
    } else {
        answer.add_key("objective", ());
    }
    answer.deliver(seconds, output)
}
