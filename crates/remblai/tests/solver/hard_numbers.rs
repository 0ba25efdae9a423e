//! Kinds of input on which other solvers have been reported to go wrong.

use remblai::{Infeasibility, Outcome, Problem, Side, Solution};

use crate::solvers::{self, solutions};

const INF: f64 = f64::INFINITY;
/// The optimum is 5, at columns 1, 0, 2.
const COSTS: [f64; 9] = [4., 1., 3., 2., 0., 5., 3., 2., 2.];

fn square(costs: &[f64]) -> Problem<'_> {
    let side = costs.len().isqrt();
    Problem::assignment(side, side, costs).unwrap()
}

#[track_caller]
fn assert_optimum(problem: &Problem<'_>, optimum: f64) {
    solutions(problem)
        .iter()
        .for_each(|solution| assert_eq!(solution.cost(), optimum));
}

#[track_caller]
fn assert_partners(costs: &[f64], columns: &[usize]) {
    let partners = |solution: Solution| {
        solution
            .plan()
            .shipments()
            .iter()
            .map(|cell| cell.column)
            .collect::<Vec<_>>()
    };
    for solution in solutions(&square(costs)) {
        assert_eq!(partners(solution), columns);
    }
}

fn reasons(problem: &Problem<'_>) -> Vec<Infeasibility> {
    let reason = |settings| match solvers::proven(settings, problem) {
        Outcome::Infeasible(reason) => reason,
        other => panic!("{settings:?}: {other:?}"),
    };
    solvers::all().iter().map(reason).collect()
}

#[test]
fn large_balanced_masses() {
    let problem = Problem::new(
        &[1e9 + 1., 2e9 + 3.],
        &[1e9 + 7., 2e9 - 3.],
        &[1., 2., 2., 1.],
    )
    .unwrap();
    assert_optimum(&problem.require_balance(), 3_000_000_010.);
}

#[test]
fn totals_equal_but_for_rounding() {
    let problem = Problem::new(&[0.1, 0.2], &[0.3], &[1., 2.]).unwrap();
    assert_optimum(&problem.clone().require_balance(), 0.5);
    for solution in solutions(&problem) {
        assert_eq!(solution.plan().leftover(Side::Rows), []);
    }
}

#[test]
fn huge_unused_costs() {
    assert_optimum(&square(&[7., 6., 1e18, 7., 3., 1e18, 1e18, 1e18, 3.]), 13.);
}

#[test]
fn a_huge_route_that_must_be_used() {
    assert_partners(&[7., 6., 2e18, 7., 3., 2e18, 1e18, 1e18, 1e18], &[0, 1, 2]);
    assert_partners(&[1e18, 1e18, 1e18, 3., 7., 9., 6., 7., 9.], &[2, 0, 1]);
}

#[test]
fn tiny_costs() {
    assert_partners(&COSTS.map(|cost| cost * 1e-16), &[1, 0, 2]);
}

#[test]
fn large_costs() {
    assert_optimum(&square(&COSTS.map(|cost| (cost + 1.) * 1e7)), 8e7);
}

#[test]
fn all_costs_negative() {
    assert_optimum(&square(&[-10., -20., -30., -50.]), -60.);
}

#[test]
fn a_forbidden_route() {
    let mut costs = COSTS;
    costs[2] = INF;
    assert_optimum(&square(&costs), 5.);
}

#[test]
fn no_finite_plan() {
    for reason in reasons(&square(&[1., INF, 2., INF])) {
        assert!(reason.to_string().contains("column 2 needs 1,"), "{reason}");
    }
}

#[test]
fn bad_input_is_refused_with_its_place() {
    let (ones, costs) = ([1., 1.], [1., 4., 2., 3.]);
    for (result, words) in [
        (
            Problem::new(&ones, &ones, &[1., f64::NAN, 2., 3.]),
            "row 1, column 2 is NaN",
        ),
        (
            Problem::new(&ones, &ones, &[1., 4., -INF, 3.]),
            "row 2, column 1 is -inf",
        ),
        (
            Problem::new(&[1., -1.], &ones, &costs),
            "supply of row 2 is -1",
        ),
        (
            Problem::new(&[f64::NAN, 1.], &ones, &costs),
            "supply of row 1 is NaN",
        ),
        (
            Problem::new(&ones, &[1., INF], &costs),
            "demand of column 2 is inf",
        ),
        (Problem::new(&ones, &ones, &costs[..3]), "3 values where 4"),
        (Problem::new(&[], &ones, &[]), "supply is empty"),
        (Problem::new(&ones, &[], &[]), "demand is empty"),
        (square(&costs).with_upper(&[1.]), "1 values where 4"),
        (
            square(&costs).with_lower(&[0., 0., 0., -1.]),
            "row 2, column 2 is -1",
        ),
    ] {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn zero_mass() {
    let problem = Problem::new(&[2., 0.], &[1., 1.], &[5., 7., -3., 1.]).unwrap();
    for solution in solutions(&problem) {
        assert_eq!(solution.cost(), 12.);
        for (column, dual) in solution.column_duals().iter().enumerate() {
            assert!(solution.row_duals()[1] + dual <= problem.cost(1, column));
        }
    }
    assert_optimum(&Problem::new(&[0.], &[0., 0.], &[1., INF]).unwrap(), 0.);
}

#[test]
fn a_total_past_64_bits() {
    for solution in solutions(&Problem::new(&[4e9], &[4e9], &[4e9]).unwrap()) {
        assert_eq!(solution.cost(), 1.6e19);
        assert_eq!(solution.plan().exact_cost(), Some(16 * 10_i128.pow(18)));
    }
}

#[test]
fn whole_costs_up_to_2_to_the_53() {
    let large = 2_f64.powi(53);
    assert_partners(&[large, large - 1., large - 1., large], &[1, 0]);
    assert_partners(&COSTS.map(|cost| large - 5. + cost), &[1, 0, 2]);
}

#[test]
fn whole_and_fractional_masses_together() {
    assert_optimum(
        &Problem::new(&[1., 1.], &[0.5, 1.5], &[3., 1., 1., 4.]).unwrap(),
        3.5,
    );
}

#[test]
fn every_plan_ties_in_floats() {
    let costs: Vec<f64> = (0..9)
        .map(|cell| 0.1 * f64::from(cell / 3 + cell % 3 + 1))
        .collect();
    for solution in solutions(&square(&costs)) {
        assert!((solution.cost() - 0.9).abs() < 1e-15);
    }
}

#[test]
fn capacities() {
    let problem = Problem::new(&[2., 2.], &[2., 2.], &[0., 1., 1., 0.]).unwrap();
    assert_optimum(&problem.with_upper(&[1.; 4]).unwrap(), 2.);
}

#[test]
fn a_capacity_that_is_too_small() {
    let problem = Problem::new(&[2.], &[2.], &[1.]).unwrap();
    for reason in reasons(&problem.with_upper(&[1.]).unwrap()) {
        assert!(reason.to_string().ends_with("only 1"), "{reason}");
    }
}

#[test]
fn rectangular_assignment() {
    assert_optimum(
        &Problem::assignment(2, 3, &[-5., -9., -1., -8., -7., -2.]).unwrap(),
        -17.,
    );
}

#[test]
fn totals_that_disagree() {
    let problem = Problem::new(&[5., 5.], &[5., 6.], &[1., 2., 2., 1.]).unwrap();
    for solution in solutions(&problem) {
        assert_eq!(solution.plan().leftover(Side::Columns), [(1, 1.)]);
    }
    for reason in reasons(&problem.require_balance()) {
        assert_eq!(
            reason,
            Infeasibility::Unbalanced {
                supply: 10.,
                demand: 11.
            }
        );
    }
}

#[test]
fn a_fractional_bound_above_the_total_does_not_bind() {
    let problem = Problem::new(&[65.], &[65.], &[5.]).unwrap();
    assert_optimum(&problem.with_upper(&[65.1]).unwrap().maximize(), 325.);
}

#[test]
fn a_row_served_by_its_lower_bounds_is_not_blamed() {
    let problem = Problem::new(&[2., 1.], &[1., 5.], &[1., INF, INF, 1.]).unwrap();
    for reason in reasons(&problem.with_lower(&[0., 0., 0., 1.]).unwrap()) {
        assert!(reason.to_string().contains("row 1 must ship 2"), "{reason}");
    }
}
