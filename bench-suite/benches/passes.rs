//! The figures that need no peer, as a Markdown table: starts, reading and solving in passes over
//! the matrix, the solver's further memory, and a large problem in the plane.
//!
//! `cargo bench -p remblai-bench --bench passes -- --help` lists the options.

mod plain;

use std::hint::black_box;
use std::time::Instant;

use clap::Parser;
use peak_alloc::PeakAlloc;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use remblai::{Control, Instance, Metric, OwnedCosts, Settings, Start, check};
use remblai_generators::{Family, Size, Spec};

use plain::Result;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

/// Runs of each piece of work on a matrix, of which the median counts.
const REPEATS: usize = 5;

/// Times work against one read of the matrix on one thread, and measures its heap.
#[derive(Parser)]
struct Options {
    /// The seed of the problems
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The side of the matrices
    #[arg(long, default_value_t = 4000)]
    size: usize,
    /// The points of each side in the plane; 0 leaves that problem out
    #[arg(long, default_value_t = 50_000)]
    points: usize,
}

fn main() -> Result<()> {
    let Some(options) = plain::options::<Options>() else {
        return Ok(());
    };
    println!("| Problem | Work | Time (ms) | Passes | Peak heap (MB) | Of the matrix |");
    println!("|---|---|--:|--:|--:|--:|");
    for family in [Family::Uniform, Family::SqEuclidean] {
        on_a_matrix(family, options.size, options.seed)?;
    }
    if options.points > 0 {
        in_the_plane(options.points, options.seed)?;
    }
    Ok(())
}

fn on_a_matrix(family: Family, side: usize, seed: u64) -> Result<()> {
    let size = Size {
        rows: side,
        columns: side,
    };
    let instance = Spec::new(family, size, seed).generate()?;
    let problem = instance.problem()?;
    let OwnedCosts::Dense(costs) = &instance.costs else {
        return Err("the family is not dense".into());
    };
    let (_, pass) = measure(REPEATS, || {
        Ok((black_box(costs).iter()).fold(0, |bits, cost| bits ^ cost.to_bits()))
    })?;
    let print = |work: &str, usage: Usage| {
        println!(
            "| {family} {side}×{side} | {work} | {:.1} | {:.1} | {:.1} | {:.0}% |",
            usage.milliseconds,
            usage.milliseconds / pass.milliseconds,
            usage.bytes / 1e6,
            100.0 * usage.bytes / size_of_val(&costs[..]) as f64,
        );
    };
    print("one pass", pass);
    for start in [Start::LeastCost, Start::Vogel, Start::Berka] {
        print(
            start.name(),
            measure(REPEATS, || Ok(start.build(&problem)?))?.1,
        );
    }
    print("solving", solve(&instance, REPEATS)?);

    let folder = tempfile::tempdir()?;
    let path = folder.path().join("problem.npz");
    remblai_io::write_npz(&path, &instance)?;
    let read = || Ok(remblai_io::read_problem(&path, &Default::default())?);
    print("reading `.npz`", measure(REPEATS, read)?.1);
    Ok(())
}

/// Uniform points in the unit square. The demands are the supplies in reverse, so they balance.
fn in_the_plane(points: usize, seed: u64) -> Result<()> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let supply: Vec<f64> = (0..points)
        .map(|_| f64::from(random.random_range(1..=1000_u32)))
        .collect();
    let demand = supply.iter().rev().copied().collect();
    let [sources, targets] = [(); 2].map(|()| {
        (0..2 * points)
            .map(|_| random.random())
            .collect::<Vec<f64>>()
    });
    let costs = OwnedCosts::Points {
        sources,
        targets,
        dimension: 2,
        metric: Metric::SqEuclidean,
    };
    let usage = solve(&Instance::new(supply, demand, costs), 1)?;
    println!(
        "| {points} points a side | solving | {:.0} | | {:.1} | |",
        usage.milliseconds,
        usage.bytes / 1e6
    );
    Ok(())
}

fn solve(instance: &Instance, repeats: usize) -> Result<Usage> {
    let (outcome, usage) = measure(repeats, || {
        Ok(Settings::default().solve(&instance.problem()?, &Control::new())?)
    })?;
    check::outcome(&instance.problem()?, &outcome)?;
    Ok(usage)
}

#[derive(Clone, Copy)]
struct Usage {
    milliseconds: f64,
    /// The peak of the heap, above its level before the work.
    bytes: f64,
}

/// The last result of some runs of `work`, and the usage of the median run.
fn measure<T>(repeats: usize, work: impl Fn() -> Result<T>) -> Result<(T, Usage)> {
    let mut usages = Vec::with_capacity(repeats);
    loop {
        let before = HEAP.current_usage();
        HEAP.reset_peak_usage();
        let started = Instant::now();
        let result = black_box(work()?);
        usages.push(Usage {
            milliseconds: 1e3 * started.elapsed().as_secs_f64(),
            bytes: HEAP.peak_usage().saturating_sub(before) as f64,
        });
        if usages.len() >= repeats {
            usages.sort_by(|a, b| a.milliseconds.total_cmp(&b.milliseconds));
            return Ok((result, usages[usages.len() / 2]));
        }
    }
}
