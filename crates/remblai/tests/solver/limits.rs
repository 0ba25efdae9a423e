//! Limits, cancellation and progress. A stopped run is never called optimal.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use remblai::{
    Control, Metric, Outcome, Points, Pricing, Problem, Settings, Start, StopReason, Stopped, check,
};

use crate::draw::Draw;
use crate::solvers::{self, simplex};

#[track_caller]
fn stopped(
    settings: &Settings,
    problem: &Problem<'_>,
    control: &Control,
    reason: StopReason,
) -> Stopped {
    let outcome = settings.solve(problem, control).unwrap();
    assert_eq!(check::outcome(problem, &outcome), Ok(()), "{settings:?}");
    let Outcome::Stopped(stopped) = outcome else {
        panic!("{settings:?} ended as {}", outcome.status());
    };
    assert_eq!(stopped.reason(), reason, "{settings:?}");
    stopped
}

#[test]
fn every_solver_heeds_every_limit() {
    Draw::new(1)
        .uniform(120, 150, 100, 1000)
        .with_problem(|problem| {
            for settings in solvers::all() {
                for (control, reason) in [
                    (Control::new().max_pivots(1), StopReason::PivotLimit),
                    (
                        Control::new().time_limit(Duration::ZERO),
                        StopReason::TimeLimit,
                    ),
                    (
                        Control::new().cancel_on(Arc::new(true.into())),
                        StopReason::Cancelled,
                    ),
                ] {
                    stopped(&settings, problem, &control, reason);
                }
            }
        });
}

#[test]
fn the_pivot_limit_is_exact() {
    let sizes = (0..150)
        .map(|seed| (seed, 12))
        .chain((150..156).map(|seed| (seed, 400)));
    for (seed, side) in sizes {
        let mut draw = Draw::new(seed);
        let settings = if side > 12 {
            Settings::default()
        } else {
            solvers::all().swap_remove(draw.index(solvers::all().len()))
        };
        draw.mixed(side, side).with_problem(|problem| {
            let Some(solution) = solvers::proven(&settings, problem).optimal() else {
                return;
            };
            let needed = solution.pivots();
            assert!(solution.counts().degenerate_pivots <= needed);
            let enough = settings.solve(problem, &Control::new().max_pivots(needed));
            assert!(enough == Ok(Outcome::Optimal(solution)), "seed {seed}");
            for limit in [0, needed / 10, needed / 2, needed.saturating_sub(1)]
                .into_iter()
                .filter(|&limit| limit < needed)
            {
                let control = Control::new().max_pivots(limit);
                let stopped = stopped(&settings, problem, &control, StopReason::PivotLimit);
                assert_eq!(stopped.counts().pivots, limit, "seed {seed}");
            }
        });
    }
}

#[test]
fn a_stopped_run_keeps_its_progress() {
    Draw::new(2)
        .uniform(30, 30, 100, 1000)
        .with_problem(|problem| {
            for &pricing in Pricing::ALL {
                let costs = [0, 10, 30].map(|limit| {
                    let settings = simplex(pricing, Some(Start::Northwest));
                    let control = Control::new().max_pivots(limit);
                    stopped(&settings, problem, &control, StopReason::PivotLimit)
                        .plan()
                        .expect("the start is feasible")
                        .cost()
                });
                assert!(
                    costs[0] > costs[1] && costs[1] > costs[2],
                    "{pricing}: {costs:?}"
                );
            }
        });
}

#[test]
fn an_observer_sees_progress_and_can_cancel() {
    let (cancel, seen) = (
        Arc::new(AtomicBool::new(false)),
        Arc::new(Mutex::new(Vec::new())),
    );
    let reports = Arc::clone(&seen);
    let control = Control::new()
        .cancel_on(Arc::clone(&cancel))
        .on_progress(move |counts| {
            reports.lock().unwrap().push(counts.pivots);
            cancel.store(counts.pivots > 0, Ordering::Relaxed);
        });
    // MODI from the corner prices some 1e11 cells here, so it is still at work at the first report.
    Draw::new(3)
        .uniform(1500, 1500, 100, 1_000_000)
        .with_problem(|problem| {
            let settings = simplex(Pricing::Dantzig, Some(Start::Northwest));
            let pivots = stopped(&settings, problem, &control, StopReason::Cancelled)
                .counts()
                .pivots;
            let seen = seen.lock().unwrap();
            assert!(
                seen.is_sorted() && (1..=pivots).contains(seen.last().unwrap()),
                "{seen:?}"
            );
        });
}

#[test]
fn more_than_2_to_the_31_cells_are_addressed() {
    let side = 46_341;
    let sources: Vec<f64> = (0..side).map(|point| point as f64).collect();
    let targets: Vec<f64> = sources.iter().map(|point| point + 1.).collect();
    let problem = Problem::assignment(
        side,
        side,
        Points::new(&sources, &targets, 1, Metric::SqEuclidean),
    )
    .unwrap();
    let plan = Start::Northwest
        .build(&problem)
        .unwrap()
        .repaired(&problem)
        .unwrap()
        .unwrap();
    assert_eq!(
        check::feasible(&problem, plan.shipments(), side as f64),
        Ok(())
    );
    let control = Control::new().time_limit(Duration::from_millis(20));
    // `auto` would see the line and finish at once.
    stopped(
        &Settings::new(remblai::Method::Simplex),
        &problem,
        &control,
        StopReason::TimeLimit,
    );
}

#[test]
#[ignore = "reads 2.1 billion cells several times"]
fn more_than_2_to_the_31_cells_are_solved() {
    let side = 46_341;
    let sources: Vec<f64> = (0..side).map(|point| point as f64).collect();
    let targets: Vec<f64> = sources.iter().rev().copied().collect();
    let problem = Problem::assignment(
        side,
        side,
        Points::new(&sources, &targets, 1, Metric::SqEuclidean),
    )
    .unwrap();
    assert_eq!(
        solvers::proven(&Settings::default(), &problem)
            .optimal()
            .unwrap()
            .cost(),
        0.
    );
}
