//! Controlled rounding of a large table, against LEMON on the flow that it comes to.
//!
//! `cargo bench -p remblai-bench --bench rounding -- --help` lists the options.

mod plain;

use std::num::NonZeroUsize;
use std::path::Path;
use std::time::{Duration, Instant};

use clap::Parser;
use remblai::{Control, Instance, OwnedCosts};
use remblai_bench::{Peer, Status};
use remblai_generators::{Family, Size, Spec};
use remblai_tables::round::{Problem, Settings};
use remblai_tables::{Table, check};

use plain::Result;

/// Few distinct costs, and many.
const BASES: [f64; 2] = [5.0, 1000.0];

/// Times the rounding and LEMON in turn, and checks that they reach the same optimum.
#[derive(Parser)]
struct Options {
    /// The seed of the table
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The side of the table
    #[arg(long, default_value = "1000")]
    size: NonZeroUsize,
    /// Runs of each solver, of which the median counts
    #[arg(long, default_value = "3")]
    repeats: NonZeroUsize,
}

fn main() -> Result<()> {
    let Some(options) = plain::options::<Options>() else {
        return Ok(());
    };
    let side = options.size.get();
    let size = Size {
        rows: side,
        columns: side,
    };
    let OwnedCosts::Dense(values) = Spec::new(Family::Uniform, size, options.seed)
        .generate()?
        .costs
    else {
        return Err("the uniform family is not dense".into());
    };
    let table = Table::from_shape(&[side, side], values)?;
    let lemon = Peer::installed("lemon", Path::new(".."))?;
    let (least_sum, mut least_largest, mut random) = (
        Settings::default(),
        Settings::default(),
        Settings::default(),
    );
    (least_largest.norm, random.random) = (f64::INFINITY, Some(options.seed));

    println!("| Base | LEMON, s | remblai, s | Ratio | Maximum norm, s | Random, s |");
    println!("|--:|--:|--:|--:|--:|--:|");
    for base in BASES {
        let (flow, all_down) = flow(&table, base);
        let mut times = [const { Vec::new() }; 4];
        for _ in 0..options.repeats.get() {
            let (seconds, objective) = round(&table, base, &least_sum)?;
            let row = lemon.measure(flow.clone())?;
            let agrees = row
                .objective
                .is_some_and(|cost| cost + all_down == objective);
            let (Status::Optimal, Some(nanoseconds), true) = (row.status, row.nanoseconds, agrees)
            else {
                return Err(
                    format!("the least change is {objective}, but LEMON gave {row:?}").into(),
                );
            };
            times[0].push(Duration::from_nanos(nanoseconds).as_secs_f64());
            times[1].push(seconds);
            times[2].push(round(&table, base, &least_largest)?.0);
            times[3].push(round(&table, base, &random)?.0);
        }
        let [lemon, ours, largest, random] = times.map(|mut seconds| {
            seconds.sort_by(f64::total_cmp);
            seconds[seconds.len() / 2]
        });
        let ratio = lemon / ours;
        println!("| {base} | {lemon:.3} | {ours:.3} | {ratio:.1} | {largest:.3} | {random:.3} |");
    }
    Ok(())
}

/// The seconds from floats to a rounded table, and its checked objective.
fn round(table: &Table<'_>, base: f64, settings: &Settings) -> Result<(f64, f64)> {
    let started = Instant::now();
    let problem = Problem::new(table, base)?;
    let outcome = settings.solve(&problem, &Control::new())?;
    let seconds = started.elapsed().as_secs_f64();
    check::round(&problem, settings, &outcome)?;
    Ok((
        seconds,
        outcome.rounding().ok_or("no rounding")?.objective(),
    ))
}

/// The flow for a square of whole numbers, in which a unit sends a cell up or a line's total down; and
/// the change if every cell went down.
fn flow(table: &Table<'_>, base: f64) -> (Instance, f64) {
    let side = table.shape()[0];
    let cells = (side + 1) * (side + 1);
    let (mut costs, mut upper) = (vec![0.0; cells], vec![0.0; cells]);
    let mut sums = [vec![0.0; side], vec![0.0; side]];
    for (cell, value) in table.values().iter().enumerate() {
        let (row, column, remainder) = (cell / side, cell % side, value % base);
        costs[row * (side + 1) + column] = base - 2.0 * remainder;
        upper[row * (side + 1) + column] = f64::from(remainder > 0.0);
        sums[0][row] += remainder;
        sums[1][column] += remainder;
    }
    for line in 0..side {
        upper[line * (side + 1) + side] = f64::from(sums[0][line] % base > 0.0);
        upper[side * (side + 1) + line] = f64::from(sums[1][line] % base > 0.0);
    }
    let total: f64 = sums[0].iter().sum();
    upper[cells - 1] = f64::from(total % base > 0.0);
    let [mut supply, mut demand] =
        sums.map(|sums| -> Vec<f64> { sums.iter().map(|sum| (sum / base).ceil()).collect() });
    let spare = |masses: &[f64]| masses.iter().sum::<f64>() - (total / base).floor();
    let spares = (spare(&demand), spare(&supply));
    supply.push(spares.0);
    demand.push(spares.1);
    let mut instance = Instance::new(supply, demand, OwnedCosts::Dense(costs));
    instance.upper = Some(upper);
    (instance, total)
}
