//! Whole solves by each pricing rule, and by the default rule on each instruction set.

use criterion::{BenchmarkId, Criterion, SamplingMode, criterion_group, criterion_main};
use remblai::{InstructionSet, Pricing, Problem, Simplex, check};
use remblai_generators::{Family, Size, Spec};

/// Costs without structure, and with it.
const FAMILIES: [Family; 2] = [Family::Uniform, Family::SqEuclidean];
/// Dantzig's rule reads the whole matrix for each pivot, which bounds this size.
const PRICING_SIDE: usize = 300;
/// Large enough that the scans, where vectors count, are a good share of the time.
const SCAN_SIDE: usize = 1500;

/// Times what `vary` makes of each family's problem, under the name that it gives.
fn compare(
    criterion: &mut Criterion,
    subject: &str,
    side: usize,
    vary: impl Fn(Problem<'_>) -> Vec<(&'static str, Simplex, Problem<'_>)>,
) {
    let mut group = criterion.benchmark_group(subject);
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    let size = Size {
        rows: side,
        columns: side,
    };
    for family in FAMILIES {
        let instance = Spec::new(family, size, 1).generate().unwrap();
        for (name, simplex, problem) in vary(instance.problem().unwrap()) {
            let id = BenchmarkId::new(name, format!("{family} {size}"));
            group.bench_function(id, |bencher| {
                check::outcome(&problem, &simplex.solve(&problem).unwrap()).unwrap();
                bencher.iter(|| simplex.solve(&problem));
            });
        }
    }
}

fn pricing_rules(criterion: &mut Criterion) {
    compare(criterion, "pricing", PRICING_SIDE, |problem| {
        let variant =
            |&rule: &Pricing| (rule.name(), Simplex::new().pricing(rule), problem.clone());
        Pricing::ALL.iter().map(variant).collect()
    });
}

fn instruction_sets(criterion: &mut Criterion) {
    compare(criterion, "instruction-set", SCAN_SIDE, |problem| {
        let variant = |&set: &InstructionSet| {
            let problem = problem.clone().with_instruction_set(set).ok()?;
            Some((set.name(), Simplex::new(), problem))
        };
        InstructionSet::ALL.iter().filter_map(variant).collect()
    });
}

criterion_group!(benches, pricing_rules, instruction_sets);
criterion_main!(benches);
