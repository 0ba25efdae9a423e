//! The heuristics, held to the checker and to the proven optimum.

use std::time::Duration;

use remblai::{Control, Error, Method, Outcome, Problem, Settings, StopReason, Stopped, check};

use crate::case::on_each_instruction_set;
use crate::draw::Draw;

fn heuristics(seed: u64) -> impl Iterator<Item = Settings> {
    let methods = Method::ALL.iter().filter(|method| !method.is_exact());
    methods.map(move |&method| {
        let mut settings = Settings::new(method);
        settings.seed = seed;
        settings
    })
}

fn optimum(problem: &Problem<'_>) -> f64 {
    let outcome = Settings::default().solve(problem, &Control::new());
    outcome.unwrap().optimal().unwrap().cost()
}

#[track_caller]
fn checked(settings: &Settings, problem: &Problem<'_>, control: &Control) -> Stopped {
    let outcome = settings.solve(problem, control).unwrap();
    assert_eq!(check::outcome(problem, &outcome), Ok(()), "{settings:?}");
    assert_eq!(outcome.status(), "feasible");
    let Outcome::Stopped(stopped) = outcome else {
        unreachable!("only a stopped run is feasible");
    };
    stopped
}

#[test]
fn each_comes_within_a_tenth_and_proves_it() {
    for (heaviest, dearest) in [(100, 100), (100, 1_000_000), (1, 100)] {
        let mut worst = [(0.0_f64, 0.0_f64); 3];
        for seed in 0..40 {
            let case = Draw::new(seed).uniform(30, 30, heaviest, dearest);
            case.with_problem(|problem| {
                let optimum = optimum(problem);
                for (settings, (excess, gap)) in heuristics(seed).zip(&mut worst) {
                    let stopped = checked(&settings, problem, &Control::new());
                    assert_eq!(stopped.reason(), StopReason::Finished);
                    let cost = stopped.plan().unwrap().exact_cost().unwrap();
                    *excess = excess.max(cost as f64 / optimum - 1.0);
                    *gap = gap.max(stopped.gap().unwrap());
                }
            });
        }
        println!("masses to {heaviest}, costs to {dearest}: worst excess and gap {worst:.4?}");
        assert!(worst.iter().all(|&(excess, gap)| excess.max(gap) < 0.1));
    }
}

#[test]
fn any_problem_is_bracketed_or_refused_by_name() {
    let (mut bracketed, mut refused) = (0, 0);
    for seed in 0..1000 {
        Draw::new(seed).up_to(9).with_problem(|problem| {
            for settings in heuristics(seed) {
                match settings.solve(problem, &Control::new()) {
                    Ok(outcome) => {
                        assert_eq!(check::outcome(problem, &outcome), Ok(()), "{settings:?}");
                        if let Outcome::Stopped(stopped) = outcome {
                            let (bound, optimum) =
                                (stopped.bound().unwrap().value(), optimum(problem));
                            let sign = if problem.maximizes() { -1.0 } else { 1.0 };
                            assert!(
                                sign * (bound - optimum)
                                    <= 1e-9 * (optimum.abs() + bound.abs()) + 1e-12,
                                "{settings:?}"
                            );
                            bracketed += 1;
                        }
                    }
                    Err(Error::Unsupported { method, .. }) if method == settings.method.name() => {
                        refused += 1
                    }
                    Err(other) => panic!("{other}"),
                }
            }
        });
    }
    assert!(bracketed > 300 && refused > 300, "{bracketed}, {refused}");
}

#[test]
fn a_stopped_search_has_a_plan_and_a_bound() {
    Draw::new(1)
        .uniform(30, 40, 100, 100)
        .with_problem(|problem| {
            for settings in heuristics(1) {
                let stopped = checked(
                    &settings,
                    problem,
                    &Control::new().time_limit(Duration::ZERO),
                );
                assert_eq!(stopped.reason(), StopReason::TimeLimit);
                let stopped = checked(&settings, problem, &Control::new().max_pivots(3));
                assert!(stopped.counts().pivots <= 3);
            }
        });
}

#[test]
fn the_seed_alone_decides_the_result() {
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(3)
        .build()
        .unwrap();
    Draw::new(2)
        .uniform(40, 30, 100, 100)
        .with_problem(|problem| {
            for (settings, reseeded) in heuristics(1).zip(heuristics(2)) {
                let first = checked(&settings, problem, &Control::new());
                for variant in on_each_instruction_set(problem) {
                    assert_eq!(
                        pool.install(|| checked(&settings, &variant, &Control::new())),
                        first
                    );
                }
                if settings.method != Method::Softassign {
                    assert_ne!(checked(&reseeded, problem, &Control::new()), first);
                }
            }
        });
}
