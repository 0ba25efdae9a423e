//! `remblai fit`: the table nearest to a seed that has given margins, or a log-linear model's fit.

use std::path::PathBuf;

use clap::Args;
use remblai_io::TableFile;
use remblai_tables::fit::{Method, Outcome, Settings, Statistics};
use remblai_tables::{Margin, Table, check, round};

use crate::arguments::{one_of, whole_number};
use crate::exit::{Exit, Failure};
use crate::limits::TimeLimit;
use crate::output::{Output, tell};
use crate::progress::Progress;
use crate::tables::{self, TableAnswer, TableArguments};
use crate::text::{Number, Seconds};

const EXAMPLES: &str = "\
Examples:
  remblai fit examples/commuters.csv --margin examples/commuters-homes.csv --margin examples/commuters-modes.csv
  remblai fit examples/commuters.csv --model home --model mode --out independent.csv";

/// Adjust a table to given margins
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The seed, in long or wide form or as .npy
    table: PathBuf,

    /// What nearest means; ipf multiplies, friedlander and lagrange add, l1 and weighted-l1 change least
    #[arg(long, default_value_t, value_parser = one_of(Method::ALL, Method::name))]
    method: Method,

    /// Allow no negative cell
    #[arg(long)]
    non_negative: bool,

    /// How closely the margins must hold, as a share [default: 1e-9]
    #[arg(long, value_name = "T", allow_negative_numbers = true)]
    tolerance: Option<f64>,

    /// Give whole numbers that still meet the margins
    #[arg(long)]
    round: bool,

    /// Stop after this many sweeps
    #[arg(long, value_name = "N", value_parser = whole_number, allow_negative_numbers = true)]
    max_sweeps: Option<u64>,

    #[command(flatten)]
    limit: TimeLimit,

    /// A term of a log-linear model: fit ones to the table's own sums on these axes
    #[arg(long, value_name = "AXIS,AXIS", conflicts_with_all = ["margins", "method"])]
    model: Vec<String>,

    #[command(flatten)]
    input: TableArguments,
}

pub fn run(arguments: Arguments, output: &Output) -> Result<Exit, Failure> {
    let inputs: Vec<PathBuf> = arguments
        .input
        .paths()
        .chain([arguments.table.clone()])
        .collect();
    tables::vet(output, &inputs)?;
    let blame = tables::blame(Some(&arguments.table));
    let progress = Progress::open_ended("reading");
    let mut file = TableFile::read_seed(&arguments.table, &arguments.input.options())?;
    let (margins, ones) = if arguments.model.is_empty() {
        let margins = arguments.input.read_margins()?;
        (arguments.input.margins(&mut file, &margins)?, None)
    } else {
        let (margins, ones) = model(&file, &arguments)?;
        (margins, Some(ones))
    };
    if margins.is_empty() {
        return Err(Failure::bad_input(
            "give --margin, --model, or --targets for a table that ends in its margins",
        ));
    }
    let seed = ones.as_ref().unwrap_or(file.table());

    let mut settings = Settings::default();
    settings.method = arguments.method;
    settings.non_negative = arguments.non_negative;
    settings.tolerance = arguments.tolerance.unwrap_or(settings.tolerance);
    settings.max_sweeps = arguments.max_sweeps;
    progress.begin("fitting");
    let control = arguments.limit.control();
    let watch = control.watch();
    let (outcome, mut seconds) = Seconds::of(|| settings.solve(seed, &margins, &control));
    let outcome = outcome.map_err(blame)?;
    progress.begin("checking");
    check::fit(seed, &margins, &settings, &outcome).map_err(Failure::wrong_answer)?;
    let mut whole = None;
    if let Some(fit) = outcome.fit().filter(|_| arguments.round) {
        progress.begin("rounding");
        let (rounded, more) =
            Seconds::of(|| round::to_margins(fit.table(), &margins, &watch.rest()));
        let rounded = rounded.map_err(blame)?;
        if let Some(rounding) = rounded.rounding() {
            check::whole_table(fit.table(), &margins, rounding).map_err(Failure::wrong_answer)?;
        }
        seconds.0 += more.0;
        whole = Some(rounded);
    }
    drop(progress);
    let mut answer = describe(&file, &margins, &outcome, ones.is_some());
    if let Some(whole) = &whole {
        if !matches!(whole, round::Outcome::Feasible(_)) {
            answer = TableAnswer::new(whole.status(), file.table(), &margins);
            for key in ["objective", "residual", "sweeps"] {
                answer.add_key(key, ());
            }
            answer.add_rounding_reason(whole);
        }
        if let Some(rounding) = whole.rounding() {
            answer.add_statistic(
                "Moved by rounding",
                "rounding_change",
                Some(rounding.objective()),
            );
            answer.set_table(rounding.table(), file.form().clone());
        }
    }
    answer.deliver(seconds, output)
}

/// The observed table's sums on each term, and a seed of ones.
fn model(
    file: &TableFile,
    arguments: &Arguments,
) -> Result<(Vec<Margin>, Table<'static>), Failure> {
    let blame = tables::blame(Some(&arguments.table));
    let observed = file.table();
    if let Some(count) = observed.values().iter().find(|&&count| count < 0.0) {
        let cause = format!(
            "--model needs counts, but the table holds {}",
            Number::from(*count)
        );
        return Err(Failure::in_file(&arguments.table, cause));
    }
    let mut margins = Vec::new();
    for term in &arguments.model {
        let kept = term.split(',').map(|name| file.axis(name.trim()));
        let mut kept = kept.collect::<Result<Vec<_>, _>>()?;
        kept.sort_unstable();
        kept.dedup();
        margins.push(observed.margin(&kept).map_err(blame)?);
    }
    let ones = Table::new(observed.axes().to_vec(), vec![1.0; observed.values().len()]);
    Ok((margins, ones.map_err(blame)?))
}

fn describe<'a>(
    file: &TableFile,
    margins: &[Margin],
    outcome: &'a Outcome,
    is_model: bool,
) -> TableAnswer<'a> {
    let mut answer = TableAnswer::new(outcome.status(), file.table(), margins);
    match outcome {
        Outcome::Converged(fit) | Outcome::Optimal(fit) => {
            // A model's fit is what the observed table is expected to be; a seed is the reverse.
            let statistics = if is_model {
                Statistics::of(fit.table(), file.table())
            } else {
                Statistics::of(file.table(), fit.table())
            };
            answer.add("Objective", "objective", Number::from(fit.objective()));
            answer.add_statistic("Residual", "residual", Some(fit.residual()));
            answer.add("Sweeps", "sweeps", fit.sweeps());
            answer.add_statistic("G²", "g_squared", statistics.g_squared);
            answer.add_statistic("X²", "x_squared", statistics.x_squared);
            answer.add("Negative cells", "negative_cells", fit.negative_cells());
            answer.add("Dropped cells", "dropped_cells", fit.dropped_cells());
            answer.set_table(fit.table(), file.form().clone());
            if fit.negative_cells() > 0 {
                tell(
                    "warning",
                    "the fit has negative cells; ipf, or l1 with --non-negative, gives none",
                );
            }
        }
        Outcome::Infeasible(reason) => {
            for key in ["objective", "residual", "sweeps"] {
                answer.add_key(key, ());
            }
            answer.add_infeasibility(reason, file.table(), margins);
        }
        Outcome::Stopped(stopped) => {
            answer.add_key("objective", ());
            answer.add("Reason", "reason", stopped.reason().to_string());
            answer.add_statistic("Residual", "residual", Some(stopped.residual()));
            answer.add("Sweeps", "sweeps", stopped.sweeps());
        }
    }
    answer
}
