//! Each start on each kind of costs, beside `pass`: one read of the same matrix on one thread.

use std::cell::LazyCell;
use std::hint::black_box;
use std::time::Duration;

use criterion::{Criterion, SamplingMode};
use remblai::{Costs, Instance, Start};
use remblai_generators::{Family, Spec};

const CASES: [(Family, &str); 8] = [
    (Family::Uniform, "4000x4000"),
    (Family::Ties, "4000x4000"),
    (Family::SqEuclidean, "4000x4000"),
    (Family::Monge, "4000x4000"),
    (Family::Product, "4000x4000"),
    (Family::Capacitated, "4000x4000"),
    (Family::Sparse, "100000x100000"),
    (Family::Wide, "100x40000"),
];

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    for (family, size) in CASES {
        // Generated only if the filter picks one of its benchmarks.
        let instance = LazyCell::new(|| generate(family, size));
        let problem = LazyCell::new(|| instance.problem().expect("families are valid"));
        let mut group = criterion.benchmark_group(format!("starts/{family}/{size}"));
        group.sampling_mode(SamplingMode::Flat);
        group.bench_function("pass", |bencher| {
            let costs = problem.costs();
            bencher.iter(|| read(black_box(costs)));
        });
        for start in Start::ALL {
            group.bench_function(start.name(), |bencher| {
                let problem = &*problem;
                bencher.iter(|| start.build(problem).expect("the cost fits"));
            });
        }
        group.finish();
    }
    criterion.final_summary();
}

fn generate(family: Family, size: &str) -> Instance {
    let spec = Spec::new(family, size.parse().expect("a listed size"), 1);
    spec.generate().expect("within the limits")
}

fn read(costs: Costs<'_>) -> u64 {
    let stored = match costs {
        Costs::Dense(costs) => costs,
        Costs::Sparse(matrix) => matrix.values(),
        _ => unreachable!("the families store their costs"),
    };
    stored.iter().fold(0, |bits, cost| bits ^ cost.to_bits())
}
