//! `remblai changes`: the ε-changes from one saved plan to another, or one change applied to a plan.

use std::fmt;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use remblai::{Change, Plan, Problem, Side};
use serde::Serialize;

use super::verify::read_shipments;
use crate::answer::{Answer, Finding};
use crate::exit::{Exit, Failure};
use crate::input::{Input, ProblemArguments};
use crate::output::{Output, Report};
use crate::text::{Number, Seconds, Table};

const EXAMPLES: &str = "\
Examples:
  remblai start examples/quarries.csv --method northwest --out first.json
  remblai solve examples/quarries.csv --out best.json
  remblai changes examples/quarries.csv first.json best.json
  remblai changes examples/quarries.csv first.json --apply 1,3,3,1,10";

const USAGE: &str = "\
remblai changes [OPTIONS] PROBLEM FROM TO
       remblai changes [OPTIONS] PROBLEM FROM --apply U,V,S,T,AMOUNT";

/// List the four-cell changes from one plan to another, or apply one
#[derive(Args)]
#[command(after_help = EXAMPLES, override_usage = USAGE)]
pub struct Arguments {
    #[command(flatten)]
    problem: ProblemArguments,

    /// The first plan: a result in JSON, as solve and start write it
    from: Option<PathBuf>,

    /// The last plan
    to: Option<PathBuf>,

    /// Add AMOUNT to the cells (U, S) and (V, T) and take it from (U, T) and (V, S); lines count from 1
    #[arg(long, value_name = "U,V,S,T,AMOUNT", value_parser = change)]
    apply: Option<Change>,
}

fn change(text: &str) -> Result<Change, &'static str> {
    let line = |text: &str| text.parse::<usize>().ok()?.checked_sub(1);
    let parse = || {
        let fields: Vec<&str> = text.split(',').map(str::trim).collect();
        let [top, bottom, left, right, amount] = fields.try_into().ok()?;
        Some(Change {
            rows: [line(top)?, line(bottom)?],
            columns: [line(left)?, line(right)?],
            amount: amount.parse().ok()?,
        })
    };
    parse().ok_or("expected two rows, two columns (all from 1) and an amount, such as 1,2,3,2,10")
}

pub fn run(mut arguments: Arguments, output: &Output) -> Result<Exit, Failure> {
    // With points there is no PROBLEM, so the first plan stands in its place.
    let shifted = if arguments.problem.names_points() {
        arguments.problem.file.take()
    } else {
        None
    };
    let paths: Vec<PathBuf> = [shifted, arguments.from, arguments.to]
        .into_iter()
        .flatten()
        .collect();
    if paths.len() + usize::from(arguments.apply.is_some()) != 2 {
        return Err(Failure::bad_input(
            "changes needs a problem, FROM, and either TO or --apply",
        ));
    }
    output.vet(
        arguments
            .problem
            .paths()
            .chain(paths.iter().map(PathBuf::as_path)),
    )?;
    let input = arguments.problem.read()?;
    let problem = input.problem()?;
    let read = |path: &Path| {
        Plan::from_shipments(&problem, &read_shipments(path)?)
            .map_err(|error| Failure::in_file(path, error))
    };
    let from = read(&paths[0])?;
    if let Some(change) = arguments.apply {
        let (plan, seconds) = Seconds::of(|| change.apply(&problem, &from));
        let plan = plan.map_err(|error| Failure::in_file(&paths[0], error))?;
        let finding = Finding::Started {
            plan,
            repaired: false,
        };
        return output.deliver(&Answer::checked(&input, &problem, finding, seconds)?);
    }
    let to = read(&paths[1])?;
    let changes = Change::between(&problem, &from, &to).map_err(|error| input.blame(error))?;
    output.deliver(&Sequence {
        input: &input,
        from_objective: Number::cost_of(&from),
        to_objective: Number::cost_of(&to),
        changes: changes
            .iter()
            .map(|change| Step::new(&problem, change))
            .collect(),
    })
}

#[derive(Serialize)]
struct Sequence<'a> {
    #[serde(skip)]
    input: &'a Input,
    from_objective: Number,
    to_objective: Number,
    changes: Vec<Step>,
}

#[derive(Serialize)]
struct Step {
    rows: [usize; 2],
    columns: [usize; 2],
    amount: Number,
    objective_change: Number,
}

impl Step {
    fn new(
        problem: &Problem<'_>,
        &Change {
            rows,
            columns,
            amount,
        }: &Change,
    ) -> Self {
        let [top, bottom] =
            rows.map(|row| problem.cost(row, columns[0]) - problem.cost(row, columns[1]));
        Self {
            rows,
            columns,
            amount: amount.into(),
            objective_change: (amount * (top - bottom)).into(),
        }
    }
}

impl Sequence<'_> {
    fn records(&self) -> impl Iterator<Item = [String; 6]> {
        let labels = self.input.labels();
        let header = [
            "Row U",
            "Row V",
            "Column S",
            "Column T",
            "Amount",
            "Objective change",
        ];
        let steps = self.changes.iter().map(|step| {
            let [top, bottom] = step.rows.map(|row| labels.name(Side::Rows, row));
            let [left, right] = step
                .columns
                .map(|column| labels.name(Side::Columns, column));
            [
                top,
                bottom,
                left,
                right,
                step.amount.to_string(),
                step.objective_change.to_string(),
            ]
        });
        std::iter::once(header.map(str::to_owned)).chain(steps)
    }
}

impl fmt::Display for Sequence<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut facts = self.input.heading();
        facts.add(
            "Objective",
            format_args!("from {} to {}", self.from_objective, self.to_objective),
        );
        facts.add("Changes", self.changes.len());
        facts.fmt(formatter)?;
        if self.changes.is_empty() {
            return Ok(());
        }
        let mut table = Table::new(4);
        self.records().for_each(|record| table.push(record));
        writeln!(
            formatter,
            "\n{table}\nEach adds its amount to (U, S) and (V, T), and takes it from (U, T) and (V, S)."
        )
    }
}

impl Report for Sequence<'_> {
    fn exit(&self) -> Exit {
        Exit::Done
    }

    /// Lines are numbered from 1, so that a record begins with what `--apply` takes.
    fn write_csv(&self, writer: &mut dyn Write) -> io::Result<()> {
        writeln!(
            writer,
            "row_u,row_v,column_s,column_t,amount,objective_change"
        )?;
        self.changes.iter().try_for_each(|step| {
            let [[top, bottom], [left, right]] =
                [step.rows, step.columns].map(|lines| lines.map(|line| line + 1));
            let (amount, change) = (step.amount.to_f64(), step.objective_change);
            writeln!(writer, "{top},{bottom},{left},{right},{amount},{change}")
        })
    }
}
