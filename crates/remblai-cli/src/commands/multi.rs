//! `remblai multi`: the cheapest n-way table with given margins, or the reason that there is none.

use std::path::PathBuf;

use clap::Args;
use remblai_io::{MarginFile, TableFile, TableForm};
use remblai_tables::multi::{Method, Outcome, Problem, Settings};
use remblai_tables::{Axis, Error, Margin, Table, check};

use crate::arguments::{one_of, whole_number};
use crate::exit::{Exit, Failure};
use crate::limits::TimeLimit;
use crate::output::{Output, vet_place};
use crate::progress::Progress;
use crate::tables::{self, TableAnswer, TableArguments};
use crate::text::{Number, Seconds};

const EXAMPLES: &str = "\
Examples:
  remblai multi examples/timetable-costs.csv --margin examples/timetable-lessons.csv --at-most examples/timetable-teachers.csv --at-most examples/timetable-classes.csv --integer
  remblai multi --margin examples/commuters-homes.csv --margin examples/commuters-modes.csv --method northwest";

/// Solve a transportation problem of any number of indices
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The cost of each cell, in long or wide form or as .npy [default: any feasible table will do]
    #[arg(value_name = "COST")]
    table: Option<PathBuf>,

    /// How to solve; auto finds the optimum, the others a first table
    #[arg(long, default_value_t, value_parser = one_of(Method::ALL, Method::name))]
    method: Method,

    /// Allow whole amounts only
    #[arg(long)]
    integer: bool,

    /// Look for the greatest total instead of the least
    #[arg(long)]
    maximize: bool,

    #[command(flatten)]
    limit: TimeLimit,

    /// Decides the choices of the three-phase method
    #[arg(long, default_value_t, value_name = "N", value_parser = whole_number, allow_negative_numbers = true)]
    seed: u64,

    /// Turn a symmetric problem into a planar one, with a dummy on each axis, and go on with that
    #[arg(long)]
    to_planar: bool,

    /// Write the problem as MPS for another solver, instead of solving it
    #[arg(long, value_name = "FILE")]
    mps: Option<PathBuf>,

    #[command(flatten)]
    input: TableArguments,

    /// Sums not to exceed, given as for --margin
    #[arg(long, help_heading = "Table", value_name = "FILE")]
    at_most: Vec<PathBuf>,

    /// The most that each cell may hold; an absent cell has no limit
    #[arg(long, help_heading = "Table", value_name = "FILE")]
    upper: Option<PathBuf>,
}

impl Arguments {
    fn vet(&self, output: &Output) -> Result<(), Failure> {
        let others = self
            .at_most
            .iter()
            .chain(&self.upper)
            .map(|path| MarginFile::path_of(path));
        let inputs: Vec<PathBuf> = self
            .input
            .paths()
            .chain(self.table.clone())
            .chain(others)
            .collect();
        match &self.mps {
            Some(_) if output.has_file() => Err(Failure::bad_input(
                "--mps solves nothing, so there is nothing for --out",
            )),
            Some(path) => vet_place(path, "--mps", inputs.iter().map(PathBuf::as_path)),
            None => tables::vet(output, &inputs),
        }
    }

    fn read(&self) -> Result<(TableFile, Vec<Margin>), Failure> {
        let exact = self.input.read_margins()?;
        let limits = self.input.read_all(&self.at_most)?;
        let mut costs = match &self.table {
            Some(path) => TableFile::read_costs(path, &self.input.options())?,
            None if exact.is_empty() && limits.is_empty() => {
                return Err(Failure::bad_input("give at least one --margin"));
            }
            None => TableFile::spanning(exact.iter().chain(&limits))?,
        };
        let mut margins = self.input.margins(&mut costs, &exact)?;
        for limit in &limits {
            margins.push(costs.match_margin(limit)?.at_most());
        }
        Ok((costs, margins))
    }
}

pub fn run(arguments: Arguments, output: &Output) -> Result<Exit, Failure> {
    arguments.vet(output)?;
    let blame = tables::blame(arguments.table.as_deref());
    let progress = Progress::open_ended("reading");
    let (mut costs, margins) = arguments.read()?;
    let upper = (arguments.upper.as_ref())
        .map(|path| costs.read_upper(path, &arguments.input.options()))
        .transpose()?;
    let mut problem = Problem::new(costs.table(), &margins).map_err(blame)?;
    if let Some(upper) = &upper {
        problem = problem.with_upper(upper).map_err(blame)?;
    }
    let planar = arguments
        .to_planar
        .then(|| planar(&problem))
        .transpose()
        .map_err(blame)?;
    if let Some((costs, margins)) = &planar {
        problem = Problem::new(costs, margins).map_err(blame)?;
    }
    if arguments.maximize {
        problem = problem.maximize();
    }
    if let Some(path) = &arguments.mps {
        remblai_io::write_atomically(path, |writer| problem.write_mps(arguments.integer, writer))?;
        drop(progress);
        return output.print(&TableAnswer::new(
            "written",
            problem.costs(),
            problem.margins(),
        ));
    }

    let mut settings = Settings::default();
    settings.method = arguments.method;
    settings.integer = arguments.integer;
    settings.seed = arguments.seed;
    progress.begin("solving");
    let control = arguments.limit.shown_on(&progress);
    let (outcome, seconds) = Seconds::of(|| settings.solve(&problem, &control));
    let outcome = outcome.map_err(blame)?;
    progress.begin("checking");
    check::multi(&problem, &outcome).map_err(Failure::wrong_answer)?;
    drop(progress);

    let amounts = amounts(&problem, &outcome).map_err(blame)?;
    let mut answer = describe(&problem, &outcome);
    if let Some(amounts) = &amounts {
        // Amounts must not go out under the heading of the costs.
        let form = match costs.form() {
            wide @ TableForm::Wide { .. } => wide.clone(),
            _ => TableForm::long(),
        };
        answer.set_table(amounts, form);
    }
    answer.deliver(seconds, output)
}

/// The planar problem, under the names and labels of the original.
fn planar(problem: &Problem<'_>) -> Result<(Table<'static>, Vec<Margin>), Error> {
    let (costs, margins) = problem.to_planar()?;
    let axes = problem.costs().axes().iter().map(|axis| {
        let labels = (0..axis.length()).map(|position| axis.label(position).into_owned());
        Axis::new(axis.name(), labels.chain(["(dummy)".to_owned()]).collect())
    });
    Ok((Table::new(axes.collect(), costs.into_values())?, margins))
}

fn amounts(problem: &Problem<'_>, outcome: &Outcome) -> Result<Option<Table<'static>>, Error> {
    let Some(plan) = outcome.plan() else {
        return Ok(None);
    };
    let mut values = vec![0.0; problem.costs().values().len()];
    for &(cell, amount) in plan.cells() {
        values[cell] = amount;
    }
    Table::new(problem.costs().axes().to_vec(), values).map(Some)
}

fn describe<'a>(problem: &Problem<'_>, outcome: &Outcome) -> TableAnswer<'a> {
    let mut answer = TableAnswer::new(outcome.status(), problem.costs(), problem.margins());
    match outcome.plan() {
        Some(plan) => answer.add("Objective", "objective", Number::from(plan.objective())),
        None => answer.add_key("objective", ()),
    }
    match outcome {
        Outcome::Optimal(solution) => {
            answer.add("Found by", "route", solution.route());
            answer.add("Pivots", "pivots", solution.pivots());
            answer.add_key("duals", solution.duals());
        }
        Outcome::Feasible(_) => {}
        Outcome::Infeasible(reason) => {
            answer.add_infeasibility(reason, problem.costs(), problem.margins())
        }
        Outcome::Stopped(stopped) => answer.add("Reason", "reason", stopped.reason().to_string()),
    }
    answer
}
