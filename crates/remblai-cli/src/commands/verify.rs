//! `remblai verify`: holds a saved result, from any program, to what its status claims.
//!
//! A file that is not a result is bad input. One that claims more than it proves is invalid.

use std::fmt;
use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};

use clap::Args;
use remblai::convex::Quadratic;
use remblai::{Control, Infeasibility, Outcome, Problem, Settings, Shipment, check};
use serde::{Deserialize, Serialize};

use crate::answer::Status;
use crate::exit::{Exit, Failure};
use crate::input::{Input, ProblemArguments};
use crate::output::{Output, Report};
use crate::progress::Progress;

const EXAMPLES: &str = "\
Examples:
  remblai solve examples/quarries.csv --out answer.json
  remblai verify examples/quarries.csv answer.json
  remblai solve --source examples/pits.csv --target examples/fills.csv --out moves.json
  remblai verify --source examples/pits.csv --target examples/fills.csv moves.json";

/// A gap may have been printed to nine decimals.
const GAP_ROUNDING: f64 = 1e-9;

const USAGE: &str = "\
remblai verify [OPTIONS] PROBLEM SOLUTION
       remblai verify [OPTIONS] --source FILE --target FILE SOLUTION";

/// Check a saved result against its problem
#[derive(Args)]
#[command(after_help = EXAMPLES, override_usage = USAGE)]
pub struct Arguments {
    #[command(flatten)]
    problem: ProblemArguments,

    /// A result in JSON, as solve and start write it
    solution: Option<PathBuf>,
}

pub fn run(mut arguments: Arguments, output: &Output) -> Result<Exit, Failure> {
    // With points there is no PROBLEM, so the solution stands in its place.
    if arguments.problem.names_points() && arguments.solution.is_none() {
        arguments.solution = arguments.problem.file.take();
    }
    let path = (arguments.solution.as_deref())
        .ok_or_else(|| Failure::bad_input("verify needs a problem and a SOLUTION file"))?;
    output.vet(arguments.problem.paths().chain([path]))?;
    let mut claim = Claim::read(path)?;
    let input = arguments.problem.read()?;
    let problem = input.linear_part()?;
    let quadratic = input.quadratic(&problem)?;

    let progress = Progress::open_ended("checking");
    if claim.status == Status::Infeasible && claim.certificate.is_none() {
        // Other programs give no certificate. The solver may propose one: the checker still decides.
        let outcome = Settings::default().solve(&problem, &progress.showing(Control::new()));
        if let Outcome::Infeasible(reason) = outcome.map_err(|error| input.blame(error))? {
            claim.certificate = Some(reason);
        }
    }
    let verdict = Verdict::new(&input, &problem, quadratic.as_ref(), &claim);
    drop(progress);
    output.deliver(&verdict)
}

/// The plan of a saved result, not yet checked.
pub fn read_shipments(path: &Path) -> Result<Vec<Shipment>, Failure> {
    (Claim::read(path)?.shipments()).map_err(|fault| Failure::in_file(path, fault))
}

/// The keys of a result that bear on its truth. Others are ignored.
#[derive(Deserialize)]
#[serde(expecting = "a JSON object with a status")]
struct Claim {
    status: Status,
    objective: Option<f64>,
    /// Indices are read as floats, which is how a NumPy array of triples gives them.
    plan: Option<Vec<[f64; 3]>>,
    bound: Option<f64>,
    gap: Option<f64>,
    row_duals: Option<Vec<f64>>,
    column_duals: Option<Vec<f64>>,
    certificate: Option<Infeasibility>,
    maximize: Option<bool>,
}

impl Claim {
    fn read(path: &Path) -> Result<Self, Failure> {
        let unreadable = |error| Failure::in_file(path, error);
        let source: Box<dyn std::io::Read> = match path.as_os_str() == "-" {
            true => Box::new(std::io::stdin()),
            false => Box::new(File::open(path).map_err(unreadable)?),
        };
        let mut reader = BufReader::new(source);
        // Windows tools begin their text with a byte-order mark.
        match reader.fill_buf().map_err(unreadable)? {
            [0xef, 0xbb, 0xbf, ..] => reader.consume(3),
            [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => {
                return Err(Failure::in_file(path, "this is UTF-16; save it as UTF-8"));
            }
            _ => {}
        }
        serde_json::from_reader(reader)
            .map_err(|error| Failure::in_file(path, format_args!("not a result in JSON: {error}")))
    }

    /// What was found to hold, or else what is wrong.
    fn judge(
        &self,
        problem: &Problem<'_>,
        quadratic: Option<&Quadratic<'_>>,
    ) -> Result<&'static str, Box<dyn std::error::Error>> {
        let has_plan =
            self.objective.is_some() || self.plan.as_ref().is_some_and(|plan| !plan.is_empty());
        match self.status {
            Status::Optimal => {
                let (shipments, objective) = self.priced_plan()?;
                let (rows, columns) = (self.row_duals.as_ref())
                    .zip(self.column_duals.as_ref())
                    .ok_or("a claim of optimal needs row_duals and column_duals as its proof")?;
                match quadratic {
                    Some(cost) => {
                        check::convex(problem, cost, &shipments, objective, Some((rows, columns)))
                            .map(drop)
                    }
                    None => check::optimal(problem, &shipments, objective, rows, columns),
                }?;
                Ok("the plan is feasible, and its duals prove it optimal")
            }
            Status::Limit if !has_plan => Ok("the run stopped without a plan, and claims nothing"),
            Status::Feasible | Status::Limit => {
                let (shipments, objective) = self.priced_plan()?;
                if let Some(bound) = self.bound {
                    if quadratic.is_some() {
                        return Err("a bound cannot be checked under quadratic costs".into());
                    }
                    let (rows, columns) = (self.row_duals.as_ref())
                        .zip(self.column_duals.as_ref())
                        .ok_or("a bound needs row_duals and column_duals as its proof")?;
                    check::bounded(problem, &shipments, objective, bound, rows, columns)?;
                    self.judge_gap(objective, bound)?;
                    return Ok("the plan is feasible, and its duals prove its bound");
                }
                match quadratic {
                    Some(cost) => {
                        check::convex(problem, cost, &shipments, objective, None).map(drop)
                    }
                    None => check::feasible(problem, &shipments, objective),
                }?;
                Ok("the plan is feasible and totals its objective; it is not claimed to be optimal")
            }
            Status::Infeasible if has_plan => {
                Err("a claim of infeasible cannot have a plan or an objective".into())
            }
            Status::Infeasible => {
                let reason = (self.certificate.as_ref())
                    .ok_or("the result says infeasible, but a plan exists")?;
                check::infeasible(problem, reason)?;
                Ok("no plan exists")
            }
        }
    }

    fn judge_gap(&self, objective: f64, bound: f64) -> Result<(), String> {
        let proven = (objective - bound).abs() / objective.abs().max(bound.abs());
        match self.gap {
            Some(gap) if gap < proven - GAP_ROUNDING => Err(format!(
                "the gap is {gap}, but the bound proves only {proven}"
            )),
            _ => Ok(()),
        }
    }

    fn priced_plan(&self) -> Result<(Vec<Shipment>, f64), String> {
        let shipments = self.shipments()?;
        Ok((
            shipments,
            self.objective.ok_or("the result has no objective")?,
        ))
    }

    fn shipments(&self) -> Result<Vec<Shipment>, String> {
        let cells = self.plan.as_ref().ok_or("the result has no plan")?;
        let shipments = cells.iter().map(|&[row, column, amount]| {
            Ok(Shipment {
                row: index(row)?,
                column: index(column)?,
                amount,
            })
        });
        shipments.collect()
    }
}

fn index(value: f64) -> Result<usize, String> {
    let index = value as usize;
    (index as f64 == value).then_some(index).ok_or_else(|| {
        format!("the plan has {value:?} as an index; indices are whole numbers from 0")
    })
}

#[derive(Serialize)]
struct Verdict<'a> {
    #[serde(skip)]
    input: &'a Input,
    valid: bool,
    claim: Status,
    reason: String,
}

impl<'a> Verdict<'a> {
    fn new(
        input: &'a Input,
        problem: &Problem<'_>,
        quadratic: Option<&Quadratic<'_>>,
        claim: &Claim,
    ) -> Self {
        // The command line says what the problem is; the file under test has no say in that.
        let hint = match (claim.maximize, problem.maximizes()) {
            (Some(true), false) => " (the result was made with --maximize)",
            (Some(false), true) => " (the result was made without --maximize)",
            _ => "",
        };
        let judgement = claim.judge(problem, quadratic);
        Self {
            input,
            valid: judgement.is_ok(),
            claim: claim.status,
            reason: judgement.map_or_else(|fault| format!("{fault}{hint}"), str::to_owned),
        }
    }
}

impl fmt::Display for Verdict<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut facts = self.input.heading();
        facts.add("Result", if self.valid { "valid" } else { "not valid" });
        facts.add("Reason", &self.reason);
        facts.fmt(formatter)
    }
}

impl Report for Verdict<'_> {
    fn exit(&self) -> Exit {
        if self.valid {
            Exit::Done
        } else {
            Exit::CheckFailed
        }
    }
}
