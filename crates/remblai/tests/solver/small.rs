//! Every solver against the oracle, on cases small enough to read when one fails.

use std::ops::Range;

use remblai::check;

use crate::case::{Case, Form, Units, on_each_instruction_set};
use crate::draw::Draw;
use crate::{oracle, solvers};

/// Cases grow with the seed, so the first to fail is among the smallest that can.
fn cases(seeds: Range<u64>, side: usize) -> impl Iterator<Item = (Draw, Case)> {
    let count = seeds.clone().count();
    seeds.enumerate().map(move |(index, seed)| {
        let mut draw = Draw::new(seed);
        let case = draw.up_to(2 + index * (side - 1) / count);
        (draw, case)
    })
}

/// The same without points, for tests that rewrite the costs.
fn tables(seeds: Range<u64>, side: usize) -> impl Iterator<Item = (Draw, Case)> {
    cases(seeds, side).filter(|(_, case)| !matches!(case.form, Form::Points { .. }))
}

#[test]
fn every_solver_finds_the_optimum_or_a_reason() {
    let optima: Vec<_> = cases(0..2000, 9)
        .map(|(_, case)| solvers::hold_to_oracle(&case))
        .collect();
    let infeasible = optima.iter().filter(|optimum| optimum.is_none()).count();
    assert!((100..1000).contains(&infeasible), "{infeasible} infeasible");
}

#[test]
fn every_instruction_set_gives_the_same_right_outcome() {
    for (_, case) in cases(2000..2060, 45) {
        let optimum = oracle::optimum(&case);
        case.with_problem(|problem| {
            for settings in solvers::all() {
                let outcome = settings.solve(problem, &solvers::bounded()).unwrap();
                assert_eq!(
                    case.judge(problem, &outcome, optimum),
                    Ok(()),
                    "{settings:?}\n{case:?}"
                );
                for variant in on_each_instruction_set(problem) {
                    let other = settings.solve(&variant, &solvers::bounded()).unwrap();
                    assert_eq!(other, outcome, "{settings:?}\n{case:?}");
                }
            }
        });
    }
}

#[test]
fn scaling_changes_nothing_but_the_scale() {
    let scales = [1e-100, 1e-16, 1e-9, 1e-3, 1., 1e7, 1e20, 1e100];
    for (mut draw, mut case) in tables(3000..3600, 8) {
        case.units = Units {
            cost: draw.pick(&scales),
            mass: draw.pick(&scales),
        };
        solvers::hold_to_oracle(&case);
    }
}

#[test]
fn whole_costs_near_2_to_the_53_are_told_apart() {
    for (mut draw, mut case) in tables(4000..4400, 7) {
        case.units = Units::default();
        for cost in case.costs.iter_mut().flatten() {
            *cost = (1 << 53) - draw.between(0, 9);
        }
        solvers::hold_to_oracle(&case);
    }
}

#[test]
fn huge_costs_hide_no_small_ones() {
    for (mut draw, mut case) in tables(5000..5600, 7) {
        case.units = Units::default();
        let huge = draw.pick(&[10_i64.pow(12), 10_i64.pow(15), 10_i64.pow(18)]);
        for cost in case.costs.iter_mut().flatten() {
            if draw.one_in(3) {
                *cost = if case.maximize { -huge } else { huge };
            }
        }
        solvers::hold_to_oracle(&case);
    }
}

#[test]
fn huge_unused_costs_hide_no_real_ones() {
    for (_, mut case) in tables(6000..6600, 8) {
        if oracle::optimum(&case).is_some() {
            let huge = if case.maximize { -1 << 62 } else { 1 << 62 };
            case.costs
                .iter_mut()
                .for_each(|cost| *cost = cost.or(Some(huge)));
            case.units.cost = 0.1;
            solvers::hold_to_oracle(&case);
        }
    }
}

#[test]
fn every_start_ends_in_a_plan_or_a_reason() {
    for (_, case) in cases(7000..7500, 9) {
        let is_feasible = oracle::optimum(&case).is_some();
        case.with_problem(|problem| {
            for start in solvers::starts().flatten() {
                let basis = start.build(problem).unwrap();
                let repaired = basis.repaired(problem).unwrap();
                let verdict = match &repaired {
                    Ok(plan) => check::feasible(problem, plan.shipments(), plan.cost()),
                    Err(reason) => check::infeasible(problem, reason),
                };
                assert_eq!(
                    (repaired.is_ok(), verdict),
                    (is_feasible, Ok(())),
                    "{start}\n{case:?}"
                );
            }
        });
    }
}
