//! `remblai distance`: how far apart two distributions are, with the coupling and the witness.

mod report;

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use remblai::distance::{Kind, Measured, Pair};
use remblai::{Costs, Instance, Metric};

use crate::arguments::one_of;
use crate::exit::{Exit, Failure};
use crate::limits::PivotLimits;
use crate::output::{Output, vet_place};
use crate::plot::{self, PlanFigure};
use crate::progress::Progress;
use crate::reading::ReadingArguments;
use crate::text::Seconds;
use report::Measurement;

const EXAMPLES: &str = "\
Examples:
  remblai distance examples/pits.csv examples/fills.csv
  remblai distance examples/pits.csv examples/fills.csv --metric bounded-lipschitz --witness f.csv
  remblai distance before.csv after.csv --grid --p 2 --out coupling.csv --plot moves.svg";

/// Measure the distance between two distributions
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Points, one a row; a column named mass or weight holds their masses, which are scaled to total 1
    #[arg(value_name = "A")]
    source: PathBuf,

    /// The points to compare them with
    #[arg(value_name = "B")]
    target: PathBuf,

    /// Which distance; δ is the length between two points
    #[arg(long, value_enum, default_value_t)]
    metric: Family,

    /// The power of the Wasserstein distance, from 1 up [default: 1]
    #[arg(long, allow_negative_numbers = true)]
    p: Option<f64>,

    /// How δ is measured
    #[arg(long, default_value_t = Metric::Euclidean)]
    #[arg(value_parser = one_of(&[Metric::Euclidean, Metric::Cityblock], Metric::name))]
    cost: Metric,

    /// Read A and B as matrices of masses on a unit grid
    #[arg(long)]
    grid: bool,

    /// Write the function whose means differ by the distance; for bounded-lipschitz and p = 1
    #[arg(long, value_name = "FILE.csv")]
    witness: Option<PathBuf>,

    /// Draw the coupling, for points in the plane and for grids
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,

    #[command(flatten)]
    limits: PivotLimits,

    #[command(flatten)]
    reading: ReadingArguments,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Family {
    /// The p-th root of the least mean of δ^p
    #[default]
    Wasserstein,
    /// The least mean of δ/(1+δ)
    BoundedLipschitz,
}

impl Arguments {
    fn kind(&self) -> Result<Kind, Failure> {
        let kind = match (self.metric, self.p) {
            (Family::Wasserstein, power) => Kind::Wasserstein(power.unwrap_or(1.0)),
            (Family::BoundedLipschitz, None | Some(1.0)) => Kind::BoundedLipschitz,
            _ => return Err(Failure::bad_input("--p is for --metric wasserstein alone")),
        };
        (kind.validate()).map_err(|error| Failure::bad_input(format_args!("--p: {error}")))?;
        if self.witness.is_some() && !kind.has_witness() {
            return Err(Failure::bad_input(
                "--witness needs --p 1 or --metric bounded-lipschitz; no one function proves other powers",
            ));
        }
        Ok(kind)
    }

    fn vet(&self, output: &Output) -> Result<(), Failure> {
        let inputs = [&*self.source, &*self.target];
        output.vet(inputs)?;
        if let Some(path) = &self.witness {
            if !(path.extension()).is_some_and(|ending| ending.eq_ignore_ascii_case("csv")) {
                return Err(Failure::in_file(path, "--witness must end in .csv"));
            }
            vet_place(path, "--witness", inputs)?;
            let whole = |path: &Path| std::path::absolute(path).ok();
            if output.file_ending_in("csv").and_then(whole) == whole(path) {
                return Err(Failure::in_file(
                    path,
                    "--witness and --out name the same file",
                ));
            }
        }
        (self.plot.as_ref()).map_or(Ok(()), |path| plot::vet(path, inputs))
    }

    fn read(&self) -> Result<Instance, remblai_io::Error> {
        let read = if self.grid {
            remblai_io::read_grids
        } else {
            remblai_io::read_points
        };
        read(
            &self.source,
            &self.target,
            self.cost,
            &self.reading.decoding(),
        )
    }
}

pub fn run(arguments: Arguments, output: &Output) -> Result<Exit, Failure> {
    let kind = arguments.kind()?;
    arguments.vet(output)?;
    let progress = Progress::open_ended("reading");
    let instance = arguments.read()?;
    let Costs::Points(points) = Costs::from(&instance.costs) else {
        unreachable!("both readers give points");
    };
    let names = format!(
        "{} to {}",
        arguments.source.display(),
        arguments.target.display()
    );
    let blame = |error| Failure::bad_input(format_args!("{names}: {error}"));
    let pair = Pair::new(&instance.supply, &instance.demand, points).map_err(blame)?;
    let figure = (arguments.plot.as_deref())
        .map(|path| PlanFigure::new(path, points.into(), &instance.labels, arguments.grid))
        .transpose()?;

    progress.begin("solving");
    let control = arguments.limits.shown_on(&progress);
    let (measured, seconds) = Seconds::of(|| pair.measure(kind, &control));
    let measured = measured.map_err(blame)?;
    progress.begin("checking");
    let mut witness = None;
    if let Measured::Optimal(distance) = &measured {
        pair.verify(distance).map_err(Failure::wrong_answer)?;
        if arguments.witness.is_some() {
            progress.begin("checking the witness");
            let found = pair.witness(distance).map_err(blame)?;
            (pair.verify_witness(distance, &found)).map_err(Failure::wrong_answer)?;
            witness = Some(found);
        }
    }
    drop(progress);

    let report = Measurement {
        names: &names,
        instance: &instance,
        points,
        kind,
        measured,
        witness,
        seconds,
    };
    let delivered = output.deliver(&report);
    let witnessed = (arguments.witness.as_deref()).map_or(Ok(()), |path| report.save_witness(path));
    let plan = (report.distance()).map(|distance| (distance.coupling(), distance.value()));
    let drawn = figure.map_or(Ok(()), |figure| figure.save(&report.title(), plan));
    witnessed.and(drawn).and(delivered)
}
