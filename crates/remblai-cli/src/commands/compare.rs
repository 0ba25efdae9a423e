//! `remblai compare`: how good each start is, and how much work it leaves to the simplex.
//!
//! The default solver proves the optimum first. Then each start is built and finished under one
//! pricing rule, and every result goes through the checker, outside the timings.

use std::fmt;
use std::io::{self, Write};
use std::time::Duration;

use clap::Args;
use remblai::{Outcome, Pricing, Problem, Settings, Simplex, Start, check};
use serde::Serialize;

use crate::answer::{Answer, Finding, Status};
use crate::arguments::{one_of, seconds};
use crate::exit::{Exit, Failure};
use crate::input::{Input, ProblemArguments};
use crate::limits;
use crate::output::{Output, Report, write_records};
use crate::progress::Progress;
use crate::text::{Number, Seconds, Table};

/// Dantzig's rule reads every cell at every pivot. Up to here it finishes all starts in seconds.
const MOST_CELLS_FOR_DANTZIG: usize = 200 * 200;

const EXAMPLES: &str = "\
Examples:
  remblai compare examples/quarries.csv
  remblai compare big.npz --pricing block --time-limit 5 --out starts.csv";

/// Compare the starts: cost, gap, pivots to the optimum and time
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The rule that finishes each start [default: dantzig (MODI) up to 40,000 cells, then pool]
    #[arg(long, value_parser = one_of(Pricing::ALL, Pricing::name))]
    pricing: Option<Pricing>,

    /// Stop each run of the simplex after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,

    #[command(flatten)]
    problem: ProblemArguments,
}

pub fn run(arguments: Arguments, output: &Output) -> Result<Exit, Failure> {
    output.vet(arguments.problem.paths())?;
    let input = arguments.problem.read()?;
    let problem = input.problem()?;
    let is_small = problem.rows().saturating_mul(problem.columns()) <= MOST_CELLS_FOR_DANTZIG;
    let pricing = (arguments.pricing).unwrap_or(if is_small {
        Pricing::Dantzig
    } else {
        Pricing::Pool
    });

    let progress = Progress::steps(1 + Start::ALL.len());
    let control = progress.showing(limits::within(arguments.time_limit));
    progress.begin("optimum");
    let (outcome, seconds) = Seconds::of(|| Settings::default().solve(&problem, &control));
    let outcome = outcome.map_err(|error| input.blame(error))?;
    if let Outcome::Infeasible(_) = outcome {
        drop(progress);
        return output.deliver(&Answer::checked(
            &input,
            &problem,
            Finding::Solved(outcome),
            seconds,
        )?);
    }
    let optimum = proven_optimum(&problem, &outcome)?;

    let simplex = Simplex::new().pricing(pricing).control(control);
    let mut trials = Vec::new();
    for &start in Start::ALL {
        progress.advance();
        progress.begin(start.name());
        trials.push(Trial::run(start, simplex.clone(), &input, &problem)?);
    }
    drop(progress);
    output.deliver(&Comparison::new(&input, pricing, optimum, trials))
}

/// Checks the outcome, and gives its cost if it is optimal.
fn proven_optimum(problem: &Problem<'_>, outcome: &Outcome) -> Result<Option<Number>, Failure> {
    check::outcome(problem, outcome).map_err(Failure::wrong_answer)?;
    Ok(match outcome {
        Outcome::Optimal(solution) => Some(Number::cost_of(solution.plan())),
        _ => None,
    })
}

/// One start, and the way from it to the optimum.
#[derive(Serialize)]
struct Trial {
    start: Start,
    cost: Option<Number>,
    /// The distance from the optimum, as a fraction of it.
    gap: Option<f64>,
    repaired: bool,
    /// Absent if the simplex did not finish.
    pivots: Option<u64>,
    start_seconds: Seconds,
    finish_seconds: Seconds,
    seconds: Seconds,
    #[serde(skip)]
    optimum: Option<Number>,
}

impl Trial {
    fn run(
        start: Start,
        simplex: Simplex,
        input: &Input,
        problem: &Problem<'_>,
    ) -> Result<Self, Failure> {
        let blame = |error| input.blame(error);
        let (basis, start_seconds) = Seconds::of(|| start.build(problem));
        let basis = basis.map_err(blame)?;
        let repaired = basis.plan().is_none();
        // Untimed, because the finish begins at the dead end and makes the repair again.
        let plan = basis.repaired(problem).map_err(blame)?.ok();
        if let Some(plan) = &plan {
            check::feasible(problem, plan.shipments(), plan.cost())
                .map_err(Failure::wrong_answer)?;
        }
        let simplex = simplex.start_from(basis);
        let (outcome, finish_seconds) = Seconds::of(|| simplex.solve(problem));
        let outcome = outcome.map_err(blame)?;
        Ok(Self {
            start,
            cost: plan.as_ref().map(Number::cost_of),
            gap: None,
            repaired,
            optimum: proven_optimum(problem, &outcome)?,
            pivots: outcome.optimal().map(|solution| solution.pivots()),
            start_seconds,
            finish_seconds,
            seconds: Seconds(start_seconds.0 + finish_seconds.0),
        })
    }

    fn cells(&self) -> [String; 7] {
        let mark = if self.repaired { "*" } else { "" };
        [
            format!("{}{mark}", self.start),
            self.cost.map_or("-".into(), |cost| cost.to_string()),
            self.gap.map_or("-".into(), percent),
            self.pivots
                .map_or("limit".into(), |pivots| pivots.to_string()),
            self.start_seconds.to_string(),
            self.finish_seconds.to_string(),
            self.seconds.to_string(),
        ]
    }
}

/// No fraction of an optimum of zero measures a cost that differs from it.
fn gap(cost: Number, optimum: Number) -> Option<f64> {
    let fraction = (cost.to_f64() / optimum.to_f64() - 1.0).abs();
    if cost == optimum {
        Some(0.0)
    } else {
        fraction.is_finite().then_some(fraction)
    }
}

/// Only a start that is optimal may show a gap of zero.
fn percent(gap: f64) -> String {
    if gap > 0.0 && gap < 5e-5 {
        "<0.01%".into()
    } else {
        format!("{:.2}%", 100.0 * gap)
    }
}

#[derive(Serialize)]
struct Comparison<'a> {
    #[serde(skip)]
    input: &'a Input,
    status: Status,
    optimum: Option<Number>,
    checked: bool,
    pricing: Pricing,
    starts: Vec<Trial>,
}

impl<'a> Comparison<'a> {
    fn new(
        input: &'a Input,
        pricing: Pricing,
        optimum: Option<Number>,
        mut starts: Vec<Trial>,
    ) -> Self {
        let optimum = optimum.or_else(|| starts.iter().find_map(|trial| trial.optimum));
        for trial in &mut starts {
            trial.gap = trial
                .cost
                .zip(optimum)
                .and_then(|(cost, optimum)| gap(cost, optimum));
        }
        let all_finished = starts.iter().all(|trial| trial.optimum.is_some());
        Self {
            input,
            status: if all_finished {
                Status::Optimal
            } else {
                Status::Limit
            },
            optimum,
            checked: optimum.is_some(),
            pricing,
            starts,
        }
    }
}

impl fmt::Display for Comparison<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut facts = self.input.heading();
        match self.optimum {
            Some(optimum) => facts.add(
                "Optimum",
                format_args!("{optimum}, proven by duals that the independent checker verified"),
            ),
            None => facts.add("Optimum", "not reached within the time limit"),
        }
        let alias = if self.pricing == Pricing::Dantzig {
            " (MODI)"
        } else {
            ""
        };
        facts.add("Pricing", format_args!("{}{alias}", self.pricing));
        let mut table = Table::new(1);
        table.push([
            "Start",
            "Cost",
            "Gap",
            "Pivots",
            "Start time",
            "Finish time",
            "Total time",
        ]);
        for trial in &self.starts {
            table.push(trial.cells());
        }
        write!(formatter, "{facts}\n{table}")?;
        if self.starts.iter().any(|trial| trial.repaired) {
            writeln!(
                formatter,
                "* met a dead end; its cost is that of the first plan that pivots reach"
            )?;
        }
        Ok(())
    }
}

impl Report for Comparison<'_> {
    fn exit(&self) -> Exit {
        self.status.exit()
    }

    fn write_csv(&self, writer: &mut dyn Write) -> io::Result<()> {
        write_records(writer, &self.starts)
    }
}
