//! An L1 fit against HiGHS on its dual, which is the faster form for it, as a Markdown table.
//!
//! `cargo bench -p remblai-bench --bench lad -- --help` lists the options.

mod plain;

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use clap::Parser;
use remblai::Control;
use remblai_io::Observations;
use remblai_tables::check;
use remblai_tables::lad::Problem;

use plain::Result;

/// The fastest of these counts.
const HIGHS_OPTIONS: [&str; 4] = [
    "solver=simplex presolve=on",
    "solver=simplex presolve=off",
    "solver=ipm run_crossover=off presolve=on",
    "solver=ipm run_crossover=off presolve=off",
];

/// The share by which HiGHS's optimum may differ from the proven one.
const AGREEMENT: f64 = 1e-6;

/// Times remblai and HiGHS in turn on one L1 fit, and checks every answer.
#[derive(Parser)]
struct Options {
    /// The observations [default: layouts/InstEval.csv under REMBLAI_DATA]
    #[arg(long)]
    data: Option<PathBuf>,
    #[arg(long, default_value = "y")]
    response: String,
    #[arg(long, default_value = "s,d", value_delimiter = ',')]
    factors: Vec<String>,
    /// Runs of each solver, of which the median counts
    #[arg(long, default_value = "3")]
    repeats: std::num::NonZeroUsize,
}

fn main() -> Result<()> {
    let Some(options) = plain::options::<Options>() else {
        return Ok(());
    };
    let public = folder_in("REMBLAI_DATA").map(|data| data.join("layouts/InstEval.csv"));
    let Some(path) = options.data.or(public) else {
        eprintln!("skipped: REMBLAI_DATA is not set, and there is no --data");
        return Ok(());
    };
    let problem = Observations::read(
        &path,
        &options.response,
        &options.factors,
        &Default::default(),
    )?
    .problem;
    let staged = stage(&problem)?;

    let mut times = vec![Vec::new(); 1 + HIGHS_OPTIONS.len()];
    for _ in 0..options.repeats.get() {
        let started = Instant::now();
        let outcome = problem.solve(&Control::new())?;
        times[0].push(started.elapsed().as_secs_f64());
        let fit = outcome.optimal().ok_or("the fit stopped")?;
        check::lad(&problem, &fit)?;
        for (times, settings) in times[1..].iter_mut().zip(HIGHS_OPTIONS) {
            times.push(highs(staged.path(), settings, fit.objective())?);
        }
    }
    times.iter_mut().for_each(|of| of.sort_by(f64::total_cmp));
    let medians: Vec<f64> = times.iter().map(|of| of[of.len() / 2]).collect();
    println!("| Solver | Seconds | Ratio |\n|---|--:|--:|");
    println!("| remblai | {:.3} | |", medians[0]);
    for (settings, seconds) in HIGHS_OPTIONS.iter().zip(&medians[1..]) {
        let ratio = seconds / medians[0];
        println!("| HiGHS, `{settings}` | {seconds:.3} | {ratio:.1} |");
    }
    Ok(())
}

fn folder_in(variable: &str) -> Option<PathBuf> {
    let folder = std::env::var_os(variable).filter(|folder| !folder.is_empty());
    folder.map(PathBuf::from)
}

/// Writes the problem as `peers/highs_lad.py` reads it.
fn stage(problem: &Problem) -> Result<tempfile::NamedTempFile> {
    let file = tempfile::NamedTempFile::new()?;
    let mut writer = BufWriter::new(file.reopen()?);
    for (at, response) in problem.responses().iter().enumerate() {
        write!(writer, "{response}")?;
        for factor in problem.factors() {
            write!(writer, " {}", factor.levels()[at])?;
        }
        writeln!(writer)?;
    }
    writer.flush()?;
    Ok(file)
}

/// The seconds that HiGHS takes to reach the optimum.
fn highs(staged: &Path, settings: &str, optimum: f64) -> Result<f64> {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    let peers = folder_in("REMBLAI_PEERS").unwrap_or_else(|| package.join("../.peers"));
    let output = Command::new(peers.join("highs/bin/python"))
        .arg(package.join("peers/highs_lad.py"))
        .args(settings.split(' '))
        .stdin(File::open(staged)?)
        .stderr(Stdio::inherit())
        .output()
        .map_err(|error| format!("{error}; run scripts/install-peers.sh highs"))?;
    let printed = String::from_utf8(output.stdout)?;
    let (objective, seconds) = (printed.trim().split_once(' ')).ok_or("HiGHS gave no answer")?;
    if (objective.parse::<f64>()? - optimum).abs() <= AGREEMENT * optimum.max(1.0) {
        Ok(seconds.parse()?)
    } else {
        Err(format!("HiGHS found {objective}, but the optimum is {optimum}").into())
    }
}
