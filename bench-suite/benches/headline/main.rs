//! The fourteen headline problems: the default solver against LEMON and POT, as a Markdown table.
//!
//! `cargo bench -p remblai-bench --bench headline -- --help` lists the options.

mod measure;
mod problems;

use std::num::NonZeroUsize;
use std::process::ExitCode;

use clap::Parser;
use remblai::InstructionSet;

use measure::{Measurement, Peers};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Times the default solver, LEMON and POT in turn, and checks every answer.
#[derive(Parser)]
struct Options {
    /// Run only the problems whose names contain one of these
    filters: Vec<String>,
    /// The seed of the generated problems
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The side of the square problems; the others follow it
    #[arg(long, default_value = "4000")]
    size: NonZeroUsize,
    /// Runs of remblai and of LEMON, of which the median counts; POT runs once
    #[arg(long, default_value = "3")]
    repeats: NonZeroUsize,
    /// Time remblai alone
    #[arg(long)]
    no_peers: bool,
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() -> ExitCode {
    // `cargo bench` passes this flag, and `cargo test` does not.
    if !std::env::args_os().any(|argument| argument == "--bench") {
        return ExitCode::SUCCESS;
    }
    match run(&Options::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(options: &Options) -> Result<()> {
    let mut problems = problems::headline(options.size.get(), options.seed);
    problems.retain(|problem| {
        options.filters.is_empty()
            || options
                .filters
                .iter()
                .any(|part| problem.name.contains(part))
    });
    if problems.is_empty() {
        return Err("no problem's name matches the filter".into());
    }
    let peers = (!options.no_peers).then(Peers::installed).transpose()?;

    println!(
        "Seed {}, median of {}, {} threads, {}.\n",
        options.seed,
        options.repeats,
        rayon::current_num_threads(),
        InstructionSet::best()
    );
    println!(
        "| Problem | Size | POT, s | LEMON, s | remblai, s | Ratio | Pivots | Further memory |"
    );
    println!("|---|---|--:|--:|--:|--:|--:|--:|");
    let mut ratios = Vec::new();
    for problem in &problems {
        let Some(instance) = problem.load()? else {
            eprintln!("skipped {}: REMBLAI_DATA is not set", problem.name);
            continue;
        };
        let measurement = measure::interleaved(&instance, peers.as_ref(), options.repeats)
            .map_err(|error| format!("{}: {error}", problem.name))?;
        let size = format!("{}×{}", instance.supply.len(), instance.demand.len());
        println!("| {} | {size} | {} |", problem.name, cells(&measurement));
        ratios.extend(measurement.ratio());
    }
    if let Some(least) = ratios.iter().copied().reduce(f64::min) {
        let count = ratios.len();
        let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / count as f64).exp();
        println!(
            "\nGeometric mean of {count} ratios to the faster peer: {mean:.2}. Least: {least:.2}."
        );
    }
    Ok(())
}

fn cells(measurement: &Measurement) -> String {
    let cell = |value: Option<f64>, digits: usize| {
        value.map_or("–".to_owned(), |value| format!("{value:.digits$}"))
    };
    format!(
        "{} | {} | {:.3} | {} | {} | {:.0}%",
        cell(measurement.pot, 3),
        cell(measurement.lemon, 3),
        measurement.remblai,
        cell(measurement.ratio(), 1),
        measurement.pivots,
        100.0 * measurement.memory_share
    )
}
