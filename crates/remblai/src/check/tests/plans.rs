use nalgebra_sparse::CsrMatrix;

use super::*;
use crate::check::feasible;

#[test]
fn malformed_shipments_are_named() {
    let problem = square(&[1., 2., INF, 4.]);
    assert_eq!(
        feasible(&problem, &plan(&[(1, 1, 1.), (1, 0, 0.), (0, 0, 1.)]), 5.),
        Ok(())
    );
    for (extra, words) in [
        ((2, 0, 0.), "row 3, column 1 is outside"),
        ((usize::MAX, usize::MAX, 1.), "outside"),
        ((1, 1, 0.), "row 2, column 2 stands twice"),
        ((0, 1, f64::NAN), "row 1, column 2 ships NaN"),
        ((0, 1, INF), "ships inf"),
        ((0, 1, -1.), "ships -1"),
        ((1, 0, 1e-300), "forbidden"),
        ((0, 1, f64::MAX), "shipments of row 1"),
    ] {
        caught(
            feasible(&problem, &plan(&[(0, 0, 1.), (1, 1, 1.), extra]), 5.),
            words,
        );
    }
    for objective in [f64::NAN, INF, 6., 5.0_f64.next_up()] {
        caught(
            feasible(&problem, &matching(&[0, 1]), objective),
            "objective",
        );
    }
}

#[test]
fn bounds_of_sparse_costs_follow_the_stored_cells() {
    let costs =
        CsrMatrix::try_from_csr_data(2, 3, vec![0, 2, 4], vec![0, 1, 0, 1], vec![1.; 4]).unwrap();
    let problem = Problem::new(&[2., 2.], &[2., 2., 1.], &costs).unwrap();
    let diagonal = plan(&[(0, 0, 2.), (1, 1, 2.)]);
    assert_eq!(feasible(&problem, &diagonal, 4.), Ok(()));
    caught(feasible(&problem, &plan(&[(0, 2, 1.)]), 4.), "forbidden");
    let floored = problem.clone().with_lower(&[0., 0., 1., 0.]).unwrap();
    caught(
        feasible(&floored, &diagonal, 4.),
        "row 2, column 1 ships 0, but its lower bound is 1",
    );
    let capped = problem.with_upper(&[2., 2., 2., 1.]).unwrap();
    caught(
        feasible(&capped, &diagonal, 4.),
        "row 2, column 2 ships 2, but its upper bound is 1",
    );
}

#[test]
fn one_unit_in_1e15_is_caught() {
    let problem = Problem::new(&[1e15], &[1e15], &[1.]).unwrap();
    assert_eq!(feasible(&problem, &plan(&[(0, 0, 1e15)]), 1e15), Ok(()));
    caught(
        feasible(&problem, &plan(&[(0, 0, 1e15 - 1.)]), 1e15 - 1.),
        "row 1",
    );
    caught(
        feasible(&problem, &plan(&[(0, 0, 1e15)]), 1e15 + 1.),
        "objective",
    );
}

#[test]
fn whole_totals_past_2_to_the_53_are_exact() {
    let large = 2_f64.powi(53);
    let (supply, demand) = ([large, 1.], [large]);
    let problem = Problem::new(&supply, &demand, &[3., 3.]).unwrap();
    assert_eq!(
        feasible(
            &problem,
            &plan(&[(0, 0, large - 1.), (1, 0, 1.)]),
            3. * large
        ),
        Ok(())
    );
    caught(
        feasible(&problem, &plan(&[(0, 0, large), (1, 0, 1.)]), 3. * large),
        "column 1",
    );
}

#[test]
fn the_smaller_total_must_be_shipped() {
    let problem = Problem::new(&[2., 2.], &[3.], &[1., 1.]).unwrap();
    let right = plan(&[(0, 0, 2.), (1, 0, 1.)]);
    assert_eq!(feasible(&problem, &right, 3.), Ok(()));
    caught(feasible(&problem, &plan(&[(0, 0, 2.)]), 2.), "column 1");
    caught(feasible(&problem, &plan(&[(0, 0, 3.)]), 3.), "row 1");
    caught(
        feasible(&problem.require_balance(), &right, 3.),
        "must balance",
    );
}

#[test]
fn real_margins_are_judged_at_their_own_scale() {
    for scale in [1e-200, 1e-16, 1., 1e20, 1e200] {
        let (supply, demand) = ([0.1 * scale, 0.2 * scale], [0.3 * scale]);
        let problem = Problem::new(&supply, &demand, &[1., 1.])
            .unwrap()
            .require_balance();
        let off_by = |error: f64| {
            let cells = plan(&[(0, 0, supply[0] * (1. + error)), (1, 0, supply[1])]);
            feasible(&problem, &cells, demand[0])
        };
        assert_eq!(off_by(1e-9), Ok(()));
        caught(off_by(1e-7), "row 1");
    }
}
