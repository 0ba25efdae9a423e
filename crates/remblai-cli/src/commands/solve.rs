//! `remblai solve`: an optimal plan with its proof, or the reason that there is none.

use std::path::PathBuf;

use clap::Args;
use remblai::{Method, Pricing, Settings, Start};

use crate::answer::{Answer, Finding};
use crate::arguments::{one_of, whole_number};
use crate::exit::{Exit, Failure};
use crate::input::ProblemArguments;
use crate::limits::PivotLimits;
use crate::output::Output;
use crate::plot::{self, PlanFigure};
use crate::progress::Progress;
use crate::text::Seconds;

const EXAMPLES: &str = "\
Examples:
  remblai solve examples/quarries.csv
  remblai solve examples/quarries.csv --method modi --start vogel --out plan.csv
  remblai solve --source examples/pits.csv --target examples/fills.csv --cost euclidean
  remblai solve big.npz --time-limit 10 --json";

/// Find an optimal plan and prove it
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// How to solve; auto is the fastest exact way, modi the simplex with Dantzig's rule; local-search, genetic and softassign are heuristics
    #[arg(long, default_value_t, value_parser = one_of(Method::ALL, Method::name))]
    method: Method,

    /// The rule for the first plan [default: the method's own]
    #[arg(long, value_parser = one_of(Start::ALL, Start::name))]
    start: Option<Start>,

    /// How the simplex chooses the entering cell [default: pool]
    #[arg(long, value_parser = one_of(Pricing::ALL, Pricing::name))]
    pricing: Option<Pricing>,

    /// Decides the random choices of a heuristic
    #[arg(long, default_value_t, value_name = "N", value_parser = whole_number, allow_negative_numbers = true)]
    seed: u64,

    #[command(flatten)]
    limits: PivotLimits,

    /// Show each step of the start (northwest unless named) and of MODI, up to 20 × 20
    #[arg(long)]
    trace: bool,

    /// Draw the plan, for points in the plane and for grids
    #[arg(long, value_name = "FILE.svg", conflicts_with = "trace")]
    plot: Option<PathBuf>,

    #[command(flatten)]
    problem: ProblemArguments,
}

pub fn run(arguments: Arguments, output: &Output) -> Result<Exit, Failure> {
    let mut settings = Settings::new(arguments.method);
    settings.start = arguments.start;
    settings.pricing = arguments.pricing;
    settings.seed = arguments.seed;
    settings.validate().map_err(Failure::bad_input)?;
    output.vet(arguments.problem.paths())?;
    if let Some(path) = &arguments.plot {
        plot::vet(path, arguments.problem.paths())?;
    }
    let input = arguments.problem.read()?;
    let problem = input.linear_part()?;
    let figure = (arguments.plot.as_deref())
        .map(|path| {
            PlanFigure::new(
                path,
                problem.costs(),
                input.labels(),
                arguments.problem.grid,
            )
        })
        .transpose()?;

    let progress = Progress::open_ended("solving");
    let control = arguments.limits.shown_on(&progress);
    if arguments.trace {
        drop(progress);
        return crate::trace::run(&settings, &control, &input, output);
    }
    if let Some(answer) = Answer::of_quadratic(&input, &problem, &settings, &control)? {
        drop(progress);
        return output.deliver(&answer);
    }
    let (outcome, seconds) = Seconds::of(|| settings.solve(&problem, &control));
    let outcome = outcome.map_err(|error| input.blame(error))?;
    progress.begin("checking");
    let answer = Answer::checked(&input, &problem, Finding::Solved(outcome), seconds)?;
    drop(progress);
    let delivered = output.deliver(&answer);
    let plan = answer.plan().map(|plan| (plan.shipments(), plan.cost()));
    (figure.map_or(Ok(()), |figure| figure.save("Plan with objective", plan))).and(delivered)
}
