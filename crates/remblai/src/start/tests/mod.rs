//! Worked examples, and every rule against its oracle.

mod oracle;
mod random;

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use crate::network::Network;
use crate::{Control, Problem, Start, StopReason};

fn cost(start: Start, supply: &[f64], demand: &[f64], costs: &[f64]) -> f64 {
    let basis = start
        .build(&Problem::new(supply, demand, costs).unwrap())
        .unwrap();
    assert_eq!(basis.cells().len(), supply.len() + demand.len() - 1);
    basis.plan().unwrap().cost()
}

#[test]
fn the_textbook_example() {
    let costs = [19., 30., 50., 10., 70., 30., 40., 60., 40., 8., 70., 20.];
    for (start, expected) in [
        (Start::Northwest, 1015.),
        (Start::LeastCost, 814.),
        (Start::Vogel, 779.),
        (Start::Russell, 807.),
        (Start::RowMinimum, 1110.),
        (Start::ColumnMinimum, 779.),
    ] {
        assert_eq!(
            cost(start, &[7., 9., 18.], &[5., 8., 7., 14.], &costs),
            expected,
            "{start}"
        );
    }
}

#[test]
fn vogel_takes_the_cheapest_cell_of_all_tied_lines() {
    let costs = [9., 4., 2., 5., 2., 2., 3., 3., 4.];
    assert_eq!(
        cost(Start::Vogel, &[7., 2., 3.], &[3., 5., 4.], &costs),
        33.
    );
}

#[test]
fn berka_carries_its_reductions_over() {
    let costs = [5., 1., 4., 4., 4., 2., 3., 8., 7., 6., 1., 6.];
    assert_eq!(
        cost(Start::Berka, &[2., 3., 7.], &[1., 2., 4., 5.], &costs),
        38.
    );
}

#[test]
fn corners_ignore_costs() {
    let costs = [1., 1., 6., 6., 1., 1., 0., 6., 1.];
    assert_eq!(
        cost(Start::Northwest, &[2., 2., 1.], &[1., 2., 2.], &costs),
        5.
    );
    assert_eq!(
        cost(Start::Southwest, &[2., 2., 1.], &[1., 2., 2.], &costs),
        14.
    );
}

#[test]
fn a_dead_end_has_a_tree_but_no_plan() {
    let problem = Problem::assignment(2, 2, &[1., 2., 3., f64::INFINITY]).unwrap();
    let basis = Start::LeastCost.build(&problem).unwrap();
    assert_eq!((basis.cells().len(), basis.plan()), (3, None));
    assert_eq!(
        Start::Vogel.build(&problem).unwrap().plan().unwrap().cost(),
        5.
    );
}

#[test]
fn masses_that_rule_out_a_plan_give_no_cells() {
    let problem = Problem::new(&[1.], &[2.], &[1.]).unwrap().require_balance();
    let basis = Start::Vogel.build(&problem).unwrap();
    assert_eq!((basis.cells().len(), basis.plan()), (0, None));
}

#[test]
fn limits_stop_every_start() {
    let problem = Problem::assignment(2, 2, &[1., 2., 3., 4.]).unwrap();
    let network = Network::new(&problem).unwrap();
    for (control, reason) in [
        (
            Control::new().time_limit(Duration::ZERO),
            StopReason::TimeLimit,
        ),
        (
            Control::new().cancel_on(Arc::new(AtomicBool::new(true))),
            StopReason::Cancelled,
        ),
    ] {
        for start in Start::ALL {
            assert_eq!(
                start.build_on(&network, &mut control.watch()).unwrap(),
                Err(reason)
            );
        }
    }
}
