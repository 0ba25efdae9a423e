//! The vector kernels, each through the smallest public call that is made of it.

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use remblai::{Control, InstructionSet, Metric, Points, Pricing, Problem, Simplex, Start};

const SIDE: usize = 1000;
const CELLS: u64 = (SIDE * SIDE) as u64;

fn wave(length: usize) -> Vec<f64> {
    (0..length).map(|index| (index as f64).sin()).collect()
}

/// Checking a problem is one reading of its costs.
fn summary(criterion: &mut Criterion) {
    let costs = wave(SIDE * SIDE);
    let mut group = criterion.benchmark_group("summary");
    group.throughput(Throughput::Elements(CELLS));
    group.bench_function("dense", |bencher| {
        bencher.iter(|| Problem::assignment(SIDE, SIDE, &costs))
    });
    group.finish();
}

/// Dantzig's rule, stopped before its first pivot, is one scan. On points, it computes each distance too.
fn scan(criterion: &mut Criterion) {
    let (costs, coordinates) = (wave(SIDE * SIDE), wave(4 * SIDE));
    let (sources, targets) = coordinates.split_at(2 * SIDE);
    let on_points = Metric::ALL.iter().map(|&metric| {
        (
            metric.name(),
            Points::new(sources, targets, 2, metric).into(),
        )
    });
    let simplex = Simplex::new()
        .pricing(Pricing::Dantzig)
        .start_with(Start::Northwest)
        .control(Control::new().max_pivots(0));
    let mut group = criterion.benchmark_group("scan");
    group.throughput(Throughput::Elements(CELLS));
    for (name, costs) in on_points.chain([("dense", remblai::Costs::Dense(&costs))]) {
        for &set in InstructionSet::ALL.iter().filter(|set| set.is_available()) {
            let problem = Problem::assignment(SIDE, SIDE, costs)
                .and_then(|problem| problem.with_instruction_set(set))
                .expect("the problem is valid");
            group.bench_function(BenchmarkId::new(name, set), |bencher| {
                bencher.iter(|| simplex.solve(&problem))
            });
        }
    }
    group.finish();
}

criterion_group!(benches, summary, scan);
criterion_main!(benches);
