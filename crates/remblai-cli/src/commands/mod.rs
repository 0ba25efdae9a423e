//! The subcommands. Each is a file with its arguments and a `run`, and a line in each list below.

mod bench;
mod changes;
mod compare;
mod completions;
mod distance;
mod fit;
mod generate;
mod lad;
mod monge;
mod multi;
mod round;
mod solve;
mod start;
mod verify;

use clap::Subcommand;

use crate::exit::{Exit, Failure};
use crate::output::Output;

#[derive(Subcommand)]
pub enum Command {
    Solve(solve::Arguments),
    Start(start::Arguments),
    Compare(compare::Arguments),
    Verify(verify::Arguments),
    Monge(monge::Arguments),
    Changes(changes::Arguments),
    Multi(multi::Arguments),
    Fit(fit::Arguments),
    Round(round::Arguments),
    Lad(lad::Arguments),
    Distance(distance::Arguments),
    Generate(generate::Arguments),
    #[command(subcommand)]
    Bench(bench::Command),
    Completions(completions::Arguments),
}

impl Command {
    pub fn run(self, output: &Output) -> Result<Exit, Failure> {
        match self {
            Self::Solve(arguments) => solve::run(arguments, output),
            Self::Start(arguments) => start::run(arguments, output),
            Self::Compare(arguments) => compare::run(arguments, output),
            Self::Verify(arguments) => verify::run(arguments, output),
            Self::Monge(arguments) => monge::run(arguments, output),
            Self::Changes(arguments) => changes::run(arguments, output),
            Self::Multi(arguments) => multi::run(arguments, output),
            Self::Fit(arguments) => fit::run(arguments, output),
            Self::Round(arguments) => round::run(arguments, output),
            Self::Lad(arguments) => lad::run(arguments, output),
            Self::Distance(arguments) => distance::run(arguments, output),
            Self::Generate(arguments) => generate::run(arguments, output),
            Self::Bench(command) => command.run(output),
            Self::Completions(arguments) => completions::run(arguments, output),
        }
    }
}
