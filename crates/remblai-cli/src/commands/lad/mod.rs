//! `remblai lad`: an additive model of classified observations, by least absolute deviations.

mod answer;

use std::collections::HashMap;
use std::path::PathBuf;

use clap::Args;
use remblai_io::Observations;
use remblai_tables::check;
use remblai_tables::lad::{Outcome, Problem};

use crate::exit::{Exit, Failure};
use crate::limits::PivotLimits;
use crate::output::{Output, tell};
use crate::progress::Progress;
use crate::reading::ReadingArguments;
use crate::text::Seconds;
use crate::{plot, tables};
use answer::Answer;

const EXAMPLES: &str = "\
Examples:
  remblai lad examples/haulage.csv --response minutes --factors quarry,lorry
  remblai lad examples/haulage.csv --response minutes --factors quarry,lorry --out residuals.csv --plot effects.svg";

/// Fit additive effects of factors by least absolute deviations
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A header, then one observation a row
    data: PathBuf,

    /// The column to explain; rows where it is NA or empty are dropped
    #[arg(long, value_name = "Y")]
    response: String,

    /// The columns that classify the observations
    #[arg(long, value_name = "A,B", required = true, value_delimiter = ',')]
    factors: Vec<String>,

    /// Draw the effects and the residuals
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,

    #[command(flatten)]
    limits: PivotLimits,

    #[command(flatten)]
    reading: ReadingArguments,
}

pub fn run(arguments: Arguments, output: &Output) -> Result<Exit, Failure> {
    let path = arguments.data.as_path();
    output.vet([path])?;
    if let Some(figure) = &arguments.plot {
        plot::vet(figure, [path])?;
    }
    let progress = Progress::open_ended("reading");
    let factors: Vec<&str> = arguments.factors.iter().map(|name| name.trim()).collect();
    let data = Observations::read(
        path,
        arguments.response.trim(),
        &factors,
        &arguments.reading.decoding(),
    )?;

    progress.begin("fitting");
    let control = arguments.limits.shown_on(&progress);
    let (outcome, seconds) = Seconds::of(|| data.problem.solve(&control));
    let outcome = outcome.map_err(tables::blame(Some(path)))?;
    if let Outcome::Optimal(fit) = &outcome {
        progress.begin("checking");
        check::lad(&data.problem, fit).map_err(Failure::wrong_answer)?;
    }
    drop(progress);

    warn_of_doubtful_levels(&data.problem);
    let drawn = match (&arguments.plot, &outcome) {
        (Some(figure), Outcome::Optimal(fit)) => plot::effects::draw(figure, &data, fit),
        (Some(figure), Outcome::Stopped(_)) => {
            let name = figure.display();
            tell(
                "warning",
                &format!("there is no fit, so {name} was not written"),
            );
            Ok(())
        }
        (None, _) => Ok(()),
    };
    drawn.and(Answer::new(&data, &outcome, seconds).deliver(output))
}

/// `NA` may be a region, and `Aa` another genotype than `AA`, so such levels are kept as they are.
fn warn_of_doubtful_levels(problem: &Problem) {
    for axis in problem.factors().iter().map(|factor| factor.axis()) {
        let (name, mut seen) = (axis.name(), HashMap::new());
        let mut labels = (0..axis.length()).map(|level| axis.label(level));
        if labels.clone().any(|label| label == "NA") {
            tell("warning", &format!("NA counts as a level of {name:?}"));
        }
        let twins = labels.find_map(|label| {
            let plain = label.trim_end_matches('.').to_lowercase();
            Some((seen.insert(plain, label.clone())?, label))
        });
        if let Some((one, other)) = twins {
            tell(
                "warning",
                &format!("{one:?} and {other:?} count as two levels of {name:?}"),
            );
        }
    }
}
