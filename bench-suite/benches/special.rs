//! What looking for a special case costs a problem that is none, and a long line against its sort.

use criterion::{Criterion, criterion_group, criterion_main};
use remblai::{Control, Method, Metric, Points, Problem, Settings};
use remblai_generators::{Family, Size, Spec};

const LINE_POINTS: usize = 1_000_000;

fn looking(criterion: &mut Criterion) {
    for side in [10, 100, 1000] {
        let instance = Spec::new(
            Family::NearMonge,
            Size {
                rows: side,
                columns: side,
            },
            1,
        )
        .generate()
        .unwrap();
        let problem = instance.problem().unwrap();
        for method in [Method::Auto, Method::Simplex] {
            criterion.bench_function(&format!("looking/{side}/{method}"), |bencher| {
                bencher.iter(|| Settings::new(method).solve(&problem, &Control::new()))
            });
        }
    }
}

fn line(criterion: &mut Criterion) {
    let places: Vec<f64> = (0..2 * LINE_POINTS)
        .map(|index| (index as f64).sin())
        .collect();
    let (sources, targets) = places.split_at(LINE_POINTS);
    let problem = Problem::assignment(
        LINE_POINTS,
        LINE_POINTS,
        Points::new(sources, targets, 1, Metric::SqEuclidean),
    )
    .unwrap();
    let argsort = |places: &[f64]| {
        let mut order: Vec<(f64, usize)> = places.iter().copied().zip(0..).collect();
        order.sort_unstable_by(|left, right| left.0.total_cmp(&right.0));
        order
    };
    let mut group = criterion.benchmark_group("line");
    group.sample_size(10);
    group.bench_function("sort", |bencher| {
        bencher.iter(|| (argsort(sources), argsort(targets)))
    });
    group.bench_function("solve", |bencher| {
        bencher.iter(|| Settings::default().solve(&problem, &Control::new()))
    });
    group.finish();
}

criterion_group!(benches, looking, line);
criterion_main!(benches);
