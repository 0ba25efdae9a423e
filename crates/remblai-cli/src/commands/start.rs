//! `remblai start`: the first plan that one rule gives.

use clap::Args;
use remblai::{Outcome, Problem, Start};

use crate::answer::{Answer, Finding};
use crate::arguments::one_of;
use crate::exit::{Exit, Failure};
use crate::input::ProblemArguments;
use crate::output::Output;
use crate::progress::Progress;
use crate::text::Seconds;

const EXAMPLES: &str = "\
Examples:
  remblai start examples/quarries.csv --method vogel
  remblai start examples/quarries.csv --method northwest --json";

/// Build a first plan by one rule, without improving it
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The rule
    #[arg(long, value_parser = one_of(Start::ALL, Start::name))]
    method: Start,

    #[command(flatten)]
    problem: ProblemArguments,
}

pub fn run(arguments: Arguments, output: &Output) -> Result<Exit, Failure> {
    output.vet(arguments.problem.paths())?;
    let input = arguments.problem.read()?;
    let problem = input.problem()?;

    let progress = Progress::open_ended(arguments.method.name());
    let (finding, seconds) = Seconds::of(|| first_plan(arguments.method, &problem));
    let finding = finding.map_err(|error| input.blame(error))?;
    let answer = Answer::checked(&input, &problem, finding, seconds)?;
    drop(progress);
    output.deliver(&answer)
}

fn first_plan(start: Start, problem: &Problem<'_>) -> Result<Finding, remblai::Error> {
    let basis = start.build(problem)?;
    let repaired = basis.plan().is_none();
    Ok(match basis.repaired(problem)? {
        Ok(plan) => Finding::Started { plan, repaired },
        Err(reason) => Finding::Solved(Outcome::Infeasible(reason)),
    })
}
