//! The arguments that name a problem, and the problem once it is read.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use remblai::convex::Quadratic;
use remblai::{Instance, Labels, Metric, Problem};
use remblai_io::{Format, ReadOptions};

use crate::arguments::one_of;
use crate::exit::Failure;
use crate::progress::Progress;
use crate::reading::ReadingArguments;
use crate::text::Facts;

#[derive(Args)]
pub struct ProblemArguments {
    /// A tableau, a route list, an .npz file or a benchmark text
    #[arg(value_name = "PROBLEM")]
    pub file: Option<PathBuf>,

    /// The form of PROBLEM [default: told by its content]
    #[arg(long, help_heading = "Problem", conflicts_with = "source")]
    #[arg(value_parser = one_of(Format::ALL, Format::name))]
    format: Option<Format>,

    /// Which problem to take from a file that holds several, from 1
    #[arg(
        long,
        help_heading = "Problem",
        value_name = "N",
        conflicts_with = "source"
    )]
    instance: Option<usize>,

    /// The supplies, if PROBLEM is a route list or costs alone; matched by label
    #[arg(long, help_heading = "Problem", value_name = "FILE")]
    #[arg(requires = "demand", conflicts_with = "source")]
    supply: Option<PathBuf>,

    /// The demands, likewise
    #[arg(
        long,
        help_heading = "Problem",
        value_name = "FILE",
        requires = "supply"
    )]
    demand: Option<PathBuf>,

    /// PROBLEM is a route list or costs alone, and every supply and demand is 1
    #[arg(long, help_heading = "Problem", conflicts_with_all = ["supply", "source"])]
    assignment: bool,

    /// Instead of PROBLEM: the points to ship from, one a row
    #[arg(
        long,
        help_heading = "Problem",
        value_name = "FILE",
        requires = "target"
    )]
    source: Option<PathBuf>,

    /// The points to ship to
    #[arg(
        long,
        help_heading = "Problem",
        value_name = "FILE",
        requires = "source"
    )]
    target: Option<PathBuf>,

    /// The cost between two points [default: sqeuclidean]
    #[arg(long, help_heading = "Problem", requires = "source")]
    #[arg(value_parser = one_of(Metric::ALL, Metric::name))]
    cost: Option<Metric>,

    /// Read --source and --target as matrices of masses on a unit grid
    #[arg(long, help_heading = "Problem", requires = "source")]
    pub grid: bool,

    /// Look for the greatest total instead of the least
    #[arg(long, help_heading = "Problem")]
    maximize: bool,

    /// What to do where total supply and total demand differ
    #[arg(long, help_heading = "Problem", value_enum, default_value_t)]
    balance: Balance,

    #[command(flatten)]
    reading: ReadingArguments,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Balance {
    /// Ship the smaller total
    #[default]
    Auto,
    /// Call the problem infeasible
    Strict,
}

impl ProblemArguments {
    pub fn names_points(&self) -> bool {
        self.source.is_some()
    }

    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        [
            &self.file,
            &self.source,
            &self.target,
            &self.supply,
            &self.demand,
        ]
        .into_iter()
        .filter_map(Option::as_deref)
    }

    pub fn read(&self) -> Result<Input, Failure> {
        let names: Vec<String> = [&self.file, &self.source, &self.target]
            .into_iter()
            .flatten()
            .map(|path| path.display().to_string())
            .collect();
        Ok(Input {
            name: names.join(" to "),
            instance: self.read_instance()?,
            maximize: self.maximize,
            balance: self.balance,
        })
    }

    fn read_instance(&self) -> Result<Instance, Failure> {
        let _progress = Progress::open_ended("reading");
        let metric = self.cost.unwrap_or(Metric::SqEuclidean);
        let decoding = self.reading.decoding();
        match (&self.file, self.source.as_ref().zip(self.target.as_ref())) {
            (Some(file), None) => {
                let mut options = ReadOptions::default();
                options.format = self.format;
                options.instance = self.instance;
                options.supply.clone_from(&self.supply);
                options.demand.clone_from(&self.demand);
                options.assignment = self.assignment;
                options.decoding = decoding;
                Ok(remblai_io::read_problem(file, &options)?)
            }
            (None, Some((source, target))) if self.grid => {
                Ok(remblai_io::read_grids(source, target, metric, &decoding)?)
            }
            (None, Some((source, target))) => {
                Ok(remblai_io::read_points(source, target, metric, &decoding)?)
            }
            _ => Err(Failure::bad_input(
                "give either a PROBLEM file, or --source and --target",
            )),
        }
    }
}

/// A problem's data, and where it came from.
pub struct Input {
    name: String,
    instance: Instance,
    maximize: bool,
    balance: Balance,
}

impl Input {
    /// Refuses quadratic costs.
    pub fn problem(&self) -> Result<Problem<'_>, Failure> {
        self.with_options(self.instance.problem())
    }

    /// The problem without what [`Input::quadratic`] gives.
    pub fn linear_part(&self) -> Result<Problem<'_>, Failure> {
        self.with_options(self.instance.linear_part())
    }

    pub fn quadratic<'a>(
        &'a self,
        problem: &'a Problem<'a>,
    ) -> Result<Option<Quadratic<'a>>, Failure> {
        let coefficients = self.instance.quadratic.as_ref();
        let cost = coefficients.map(|coefficients| Quadratic::new(problem, coefficients));
        cost.transpose().map_err(|error| self.blame(error))
    }

    fn with_options<'a>(
        &self,
        problem: Result<Problem<'a>, remblai::Error>,
    ) -> Result<Problem<'a>, Failure> {
        let mut problem = problem.map_err(|error| self.blame(error))?;
        if self.maximize {
            problem = problem.maximize();
        }
        if self.balance == Balance::Strict {
            problem = problem.require_balance();
        }
        Ok(problem)
    }

    pub fn labels(&self) -> &Labels {
        &self.instance.labels
    }

    /// Puts the file's name to an error of the library, which knows no files.
    pub fn blame(&self, error: remblai::Error) -> Failure {
        Failure::bad_input(format_args!("{}: {error}", self.name))
    }

    /// The first line of a readable result.
    pub fn heading(&self) -> Facts {
        let (rows, columns) = (self.instance.supply.len(), self.instance.demand.len());
        let sense = if self.maximize { ", maximised" } else { "" };
        let mut facts = Facts::default();
        facts.add(
            "Problem",
            format_args!("{}, {rows} × {columns}{sense}", self.name),
        );
        facts
    }
}
