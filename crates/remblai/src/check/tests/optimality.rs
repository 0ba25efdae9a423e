use super::*;
use crate::check::optimal;
use crate::{Metric, Points};

/// The optimum is 5, at columns 1, 0, 2.
const COSTS: [f64; 9] = [4., 1., 3., 2., 0., 5., 3., 2., 2.];
const ROW_DUALS: [f64; 3] = [1., 0., 1.];
const COLUMN_DUALS: [f64; 3] = [2., 0., 1.];

#[test]
fn a_worse_plan_fails_at_any_scale_and_in_either_sense() {
    for scale in [1e-200, 1e-16, 0.1, 1., 1e20, -1., -0.1] {
        let costs = COSTS.map(|cost| cost * scale);
        let problem = if scale < 0. {
            square(&costs).maximize()
        } else {
            square(&costs)
        };
        let [rows, columns] = [ROW_DUALS, COLUMN_DUALS].map(|duals| duals.map(|dual| dual * scale));
        let check = |to: &[usize], cost: f64| {
            optimal(&problem, &matching(to), cost * scale, &rows, &columns)
        };
        assert_eq!(check(&[1, 0, 2], 5.), Ok(()));
        caught(check(&[0, 1, 2], 6.), "row 1, column 1 has reduced cost");
    }
}

#[test]
fn malformed_duals_are_named() {
    let check = |rows: &[f64]| {
        optimal(
            &square(&COSTS),
            &matching(&[1, 0, 2]),
            5.,
            rows,
            &COLUMN_DUALS,
        )
    };
    caught(check(&[1., 0.]), "2 row duals where 3");
    for dual in [f64::NAN, INF, f64::MIN, 1e307, -1e307, 1., -1.] {
        caught(check(&[1., dual, 1.]), "row 2");
    }
}

#[test]
fn a_plan_one_unit_in_1e15_from_the_optimum_is_caught() {
    let costs = [5e14, 5e14, 5e14, 5e14 + 1.];
    for shift in [0., 0.25, 0.5] {
        let check = |to: &[usize], cost| {
            optimal(
                &square(&costs),
                &matching(to),
                cost,
                &[shift; 2],
                &[5e14 - shift; 2],
            )
        };
        assert_eq!(check(&[1, 0], 1e15), Ok(()));
        caught(check(&[0, 1], 1e15 + 1.), "row 2, column 2");
    }
}

#[test]
fn noisy_duals_pass() {
    for (scale, mass) in [(1., 1.), (1e3, 1e9), (0.1, 1. / 3.)] {
        let (costs, masses) = (COSTS.map(|cost| cost * scale), [mass; 3]);
        let problem = Problem::new(&masses, &masses, &costs).unwrap();
        let rows = ROW_DUALS.map(|dual| dual * scale * (1. + 1e-9) + 0.5);
        let columns = COLUMN_DUALS.map(|dual| dual * scale * (1. - 1e-9) - 0.5);
        let cells = plan(&[(0, 1, mass), (1, 0, mass), (2, 2, mass)]);
        assert_eq!(
            optimal(&problem, &cells, 5. * scale * mass, &rows, &columns),
            Ok(())
        );
    }
}

#[test]
fn huge_duals_and_unused_costs_buy_no_tolerance() {
    let costs = [0.7, 0.6, 1e18, 0.7, 0.3, 1e18, 1e18, 1e18, 0.3];
    let check = |to: &[usize], cost, rows: [f64; 3], columns: [f64; 3]| {
        optimal(&square(&costs), &matching(to), cost, &rows, &columns)
    };
    assert_eq!(check(&[0, 1, 2], 1.3, [0.; 3], [0.7, 0.3, 0.3]), Ok(()));
    for (rows, columns) in [
        ([0.; 3], [0.7, 0.3, 0.3]),
        ([1e18; 3], [-1e18; 3]),
        ([0., 0., 1e18], [0.7, 0.3, -1e18]),
    ] {
        caught(check(&[1, 0, 2], 1.6, rows, columns), "do not prove");
    }
}

#[test]
fn a_line_without_mass_needs_a_feasible_dual_and_excuses_nothing() {
    for scale in [1., 0.1] {
        let costs = [5., 7., -3., 1.].map(|cost| cost * scale);
        let problem = Problem::new(&[2., 0.], &[1., 1.], &costs).unwrap();
        let cells = plan(&[(0, 0, 1.), (0, 1, 1.)]);
        let check = |rows: [f64; 2]| {
            optimal(
                &problem,
                &cells,
                12. * scale,
                &rows.map(|dual| dual * scale),
                &costs[..2],
            )
        };
        assert_eq!(check([0., -8.]), Ok(()));
        assert_eq!(check([0., -1e18]), Ok(()));
        caught(check([0., -7.]), "not feasible: row 2, column 1");
        caught(check([-1., -1e18]), "do not prove");
    }
}

#[test]
fn an_optimum_of_zero_passes_with_noise() {
    for near in [0.5, 1e-14] {
        let costs = [0., near, 0.5, near, 0., 0.5, 0.5, 0.5, 0.];
        let (rows, columns) = ([0., 0., 0.4], [1e-17, 0., -0.4 - 1e-13]);
        assert_eq!(
            optimal(&square(&costs), &matching(&[0, 1, 2]), 0., &rows, &columns),
            Ok(())
        );
        caught(
            optimal(
                &square(&costs),
                &matching(&[1, 0, 2]),
                2. * near,
                &rows,
                &columns,
            ),
            "do not prove",
        );
    }
}

#[test]
fn a_needed_huge_route_passes() {
    let problem = square(&[1e18, 1e18, 3., 5.]);
    assert_eq!(
        optimal(&problem, &matching(&[1, 0]), 1e18, &[1e18, 3.], &[0., 2.]),
        Ok(())
    );
}

#[test]
fn the_larger_side_has_signed_duals() {
    let problem = Problem::assignment(1, 2, &[1., 2.]).unwrap();
    assert_eq!(
        optimal(&problem, &matching(&[0]), 1., &[2.], &[-1., 0.]),
        Ok(())
    );
    caught(
        optimal(&problem, &matching(&[1]), 2., &[2.], &[-1., 0.]),
        "column 1 has dual -1",
    );
    caught(
        optimal(&problem, &matching(&[1]), 2., &[1.], &[0., 1.]),
        "column 2 has dual 1",
    );
}

#[test]
fn a_bound_excuses_a_reduced_cost_only_where_it_binds() {
    let free = Problem::new(&[2., 2.], &[2., 2.], &[0., 1., 1., 0.]).unwrap();
    let even = plan(&[(0, 0, 1.), (0, 1, 1.), (1, 0, 1.), (1, 1, 1.)]);
    let check = |problem: &Problem<'_>, dual| optimal(problem, &even, 2., &[dual; 2], &[0.; 2]);
    assert_eq!(
        check(&free.clone().with_upper(&[1.; 4]).unwrap(), 1.),
        Ok(())
    );
    assert_eq!(
        check(&free.clone().with_lower(&[1.; 4]).unwrap(), 0.),
        Ok(())
    );
    caught(check(&free, 1.), "below its upper bound");
    caught(check(&free, 0.), "more than it must");
}

#[test]
fn every_cell_between_points_is_priced() {
    let size = 300;
    let coordinates: Vec<f64> = (0..size)
        .flat_map(|line| [3. * line as f64, 4. * line as f64])
        .collect();
    let identity = matching(&(0..size).collect::<Vec<_>>());
    for (metric, step) in [
        (Metric::SqEuclidean, 25.),
        (Metric::Euclidean, 5.),
        (Metric::Cityblock, 7.),
    ] {
        let points = Points::new(&coordinates, &coordinates, 2, metric);
        let problem = Problem::assignment(size, size, points).unwrap();
        let check = |last: f64| {
            let (mut rows, mut columns) = (vec![0.; size], vec![0.; size]);
            (rows[size - 1], columns[size - 1]) = (last, -last);
            optimal(&problem, &identity, 0., &rows, &columns)
        };
        assert_eq!(check(step), Ok(()));
        caught(check(step + 1.), "row 300, column 299 has reduced cost -1");
    }
}
