//! `remblai monge`: how near the costs are to Monge, and the bounds on the optimum that follow.

use std::fmt;
use std::io::{self, Write};

use clap::Args;
use remblai::monge::{self, Decomposition, Method, Order, Parts, Property, Square};
use remblai::{Outcome, Problem, Side, Start};
use serde::Serialize;

use crate::answer::{Answer, Finding};
use crate::arguments::one_of;
use crate::exit::{Exit, Failure};
use crate::input::{Input, ProblemArguments};
use crate::output::{Output, Report, write_records};
use crate::progress::Progress;
use crate::text::{Number, Seconds, Table};

/// Text names this many lines of an order; JSON has them all.
const MOST_LINES_SHOWN: usize = 12;

const EXAMPLES: &str = "\
Examples:
  remblai monge examples/quarries.csv
  remblai monge examples/quarries.csv --method lu --out parts.csv";

/// Test the costs for the Monge property, decompose them, and bound the optimum
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// How to find the decomposition; lu takes up to 6,400 cells
    #[arg(long, default_value_t, value_parser = one_of(Method::ALL, Method::name))]
    method: Method,

    #[command(flatten)]
    problem: ProblemArguments,
}

pub fn run(arguments: Arguments, output: &Output) -> Result<Exit, Failure> {
    output.vet(arguments.problem.paths())?;
    let input = arguments.problem.read()?;
    let problem = input.problem()?;
    let blame = |error| input.blame(error);

    let progress = Progress::open_ended(arguments.method.name());
    let (analysis, seconds) =
        Seconds::of(|| Analysis::new(&input, &problem, arguments.method, output.has_file()));
    let (mut analysis, parts) = analysis.map_err(blame)?;
    analysis.seconds = seconds;
    drop(progress);

    if problem.requires_balance() {
        let basis = Start::Northwest.build(&problem).map_err(blame)?;
        if let Err(reason) = basis.repaired(&problem).map_err(blame)? {
            let finding = Finding::Solved(Outcome::Infeasible(reason));
            return output.deliver(&Answer::checked(&input, &problem, finding, seconds)?);
        }
    }
    let saved = output.save(&WithParts::new(&analysis, parts.as_ref()));
    saved.and(output.print(&WithParts::new(&analysis, None)))
}

#[derive(Serialize)]
struct Analysis<'a> {
    #[serde(skip)]
    input: &'a Input,
    #[serde(skip)]
    problem: &'a Problem<'a>,
    is_monge: bool,
    is_inverse_monge: bool,
    monge_violation: Option<Square>,
    inverse_monge_violation: Option<Square>,
    monge_order: Option<Order>,
    monge_bound: Number,
    reduction_bound: Number,
    maximize: bool,
    method: Method,
    seconds: Seconds,
}

impl<'a> Analysis<'a> {
    fn new(
        input: &'a Input,
        problem: &'a Problem<'a>,
        method: Method,
        wants_parts: bool,
    ) -> Result<(Self, Option<Parts>), remblai::Error> {
        let monge_violation = monge::violation(problem, Property::Monge)?;
        let inverse_monge_violation = monge::violation(problem, Property::InverseMonge)?;
        let decomposition = Decomposition::new(problem, method)?;
        let analysis = Self {
            input,
            problem,
            is_monge: monge_violation.is_none(),
            is_inverse_monge: inverse_monge_violation.is_none(),
            monge_violation,
            inverse_monge_violation,
            monge_order: monge::order(problem)?,
            monge_bound: decomposition.bound()?.into(),
            reduction_bound: monge::reduction_bound(problem)?.into(),
            maximize: problem.maximizes(),
            method,
            seconds: Seconds::default(),
        };
        let parts = wants_parts.then(|| decomposition.parts()).transpose()?;
        Ok((analysis, parts))
    }

    fn names(&self, side: Side, lines: &[usize]) -> String {
        let mut names: Vec<String> = (lines.iter().take(MOST_LINES_SHOWN))
            .map(|&line| self.input.labels().name(side, line))
            .collect();
        if lines.len() > MOST_LINES_SHOWN {
            names.push(format!("and {} more", lines.len() - MOST_LINES_SHOWN));
        }
        names.join(", ")
    }

    fn verdict(&self, violation: Option<Square>, relation: char) -> String {
        let Some(Square { row, column, .. }) = violation else {
            return "yes".into();
        };
        let cost =
            |down: usize, right: usize| Number::from(self.problem.cost(row + down, column + right));
        format!(
            "no: {} + {} {relation} {} + {} in {} × {}",
            cost(0, 0),
            cost(1, 1),
            cost(0, 1),
            cost(1, 0),
            self.names(Side::Rows, &[row, row + 1]),
            self.names(Side::Columns, &[column, column + 1]),
        )
    }
}

/// The parts are as large as the problem, so they go to the file of `--out` alone.
#[derive(Serialize)]
struct WithParts<'a> {
    #[serde(flatten)]
    analysis: &'a Analysis<'a>,
    #[serde(flatten)]
    parts: Option<Matrices<'a>>,
}

/// [`Parts`], with each matrix cut into rows.
#[derive(Serialize)]
struct Matrices<'a> {
    monge_part: Vec<&'a [f64]>,
    remainder: Vec<&'a [f64]>,
    row_coefficients: &'a [f64],
    column_coefficients: &'a [f64],
    block_coefficients: Vec<&'a [f64]>,
}

#[derive(Serialize)]
struct Cell {
    row: usize,
    column: usize,
    cost: Number,
    monge_part: Number,
    remainder: Number,
}

impl<'a> WithParts<'a> {
    fn new(analysis: &'a Analysis<'a>, parts: Option<&'a Parts>) -> Self {
        let columns = analysis.problem.columns();
        let parts = parts.map(|parts| Matrices {
            monge_part: parts.monge_part.chunks(columns).collect(),
            remainder: parts.remainder.chunks(columns).collect(),
            row_coefficients: &parts.row_coefficients,
            column_coefficients: &parts.column_coefficients,
            block_coefficients: parts
                .block_coefficients
                .chunks(columns.max(2) - 1)
                .collect(),
        });
        Self { analysis, parts }
    }
}

impl fmt::Display for WithParts<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let analysis = self.analysis;
        let mut facts = analysis.input.heading();
        facts.add("Monge", analysis.verdict(analysis.monge_violation, '>'));
        facts.add(
            "Inverse Monge",
            analysis.verdict(analysis.inverse_monge_violation, '<'),
        );
        match &analysis.monge_order {
            None => facts.add("Reordered", "not Monge in any order of the lines"),
            Some(_) if analysis.is_monge => {}
            Some(order) => {
                let rows = analysis.names(Side::Rows, &order.rows);
                let columns = analysis.names(Side::Columns, &order.columns);
                facts.add("Reordered", format_args!("Monge as {rows} × {columns}"));
            }
        }
        let side = if analysis.maximize { "most" } else { "least" };
        for (label, bound) in [
            ("Monge bound", analysis.monge_bound),
            ("Reduction bound", analysis.reduction_bound),
        ] {
            facts.add(label, format_args!("the optimum is at {side} {bound}"));
        }
        facts.add(
            "Time",
            format_args!("{} ({})", analysis.seconds, analysis.method),
        );
        write!(formatter, "{facts}")?;
        let Some(parts) = &self.parts else {
            return Ok(());
        };
        for (title, matrix) in [
            ("Monge part", &parts.monge_part),
            ("Remainder", &parts.remainder),
        ] {
            let mut table = Table::new(0);
            for line in matrix {
                table.push(line.iter().map(|&value| Number::from(value).to_string()));
            }
            write!(formatter, "\n{title}\n{table}")?;
        }
        Ok(())
    }
}

impl Report for WithParts<'_> {
    fn exit(&self) -> Exit {
        Exit::Done
    }

    fn write_csv(&self, writer: &mut dyn Write) -> io::Result<()> {
        let problem = self.analysis.problem;
        let cells = self.parts.iter().flat_map(|parts| {
            (0..problem.rows()).flat_map(move |row| {
                (0..problem.columns()).map(move |column| Cell {
                    row,
                    column,
                    cost: problem.cost(row, column).into(),
                    monge_part: parts.monge_part[row][column].into(),
                    remainder: parts.remainder[row][column].into(),
                })
            })
        });
        write_records(writer, cells)
    }
}
