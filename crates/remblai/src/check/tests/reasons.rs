use super::*;
use crate::check::infeasible;
use crate::{Infeasibility, Side};

fn bottleneck(side: Side, lines: &[usize], needed: f64, available: f64) -> Infeasibility {
    Infeasibility::Bottleneck {
        side,
        lines: lines.to_vec(),
        needed,
        available,
    }
}

#[test]
fn a_bottleneck_is_added_up_afresh() {
    let problem = square(&[1., INF, 2., INF]);
    let check = |lines: &[usize], needed, available| {
        infeasible(
            &problem,
            &bottleneck(Side::Columns, lines, needed, available),
        )
    };
    assert_eq!(check(&[1], 1., 0.), Ok(()));
    caught(check(&[0], 1., 0.), "can pass is given as 0");
    caught(check(&[0], 1., 2.), "rule out no plan");
    caught(check(&[], 0., 0.), "rule out no plan");
    caught(check(&[1], f64::NAN, 0.), "given as NaN");
    caught(check(&[1, 1], 2., 0.), "column 2 is named twice");
    caught(check(&[2], 1., 0.), "column 3 is outside");
}

#[test]
fn a_bottleneck_counts_both_bounds() {
    let free = square(&[1., 1., 1., 1.]);
    let bounded = free
        .clone()
        .with_upper(&[1., 1., 1., 0.])
        .unwrap()
        .with_lower(&[1., 0., 0., 0.])
        .unwrap();
    for side in [Side::Rows, Side::Columns] {
        assert_eq!(
            infeasible(&bounded, &bottleneck(side, &[1], 1., 0.)),
            Ok(())
        );
        caught(
            infeasible(&free, &bottleneck(side, &[1], 1., 0.)),
            "can pass",
        );
    }
}

#[test]
fn the_larger_side_need_not_be_served() {
    let problem = Problem::assignment(1, 2, &[1., INF]).unwrap();
    caught(
        infeasible(&problem, &bottleneck(Side::Columns, &[1], 1., 0.)),
        "1 may be left",
    );
}

#[test]
fn unequal_totals_count_only_where_balance_is_required() {
    let reason = Infeasibility::Unbalanced {
        supply: 1e15,
        demand: 1e15 + 1.,
    };
    let problem = Problem::new(&[1e15], &[1e15 + 1.], &[1.]).unwrap();
    caught(infeasible(&problem, &reason), "allows unequal totals");
    assert_eq!(infeasible(&problem.require_balance(), &reason), Ok(()));
}

#[test]
fn rounding_is_no_shortfall() {
    let problem = Problem::new(&[0.1, 0.2], &[0.3], &[1., 2.])
        .unwrap()
        .require_balance();
    let (supply, demand) = (0.1 + 0.2, 0.3);
    caught(
        infeasible(&problem, &Infeasibility::Unbalanced { supply, demand }),
        "equal",
    );
    caught(
        infeasible(&problem, &bottleneck(Side::Rows, &[0, 1], supply, demand)),
        "rule out no plan",
    );
    let check = |lower: [f64; 2]| {
        let reason = Infeasibility::LowerBounds {
            side: Side::Columns,
            line: 0,
            required: lower[0] + lower[1],
            mass: 0.3,
        };
        infeasible(&problem.clone().with_lower(&lower).unwrap(), &reason)
    };
    caught(check([0.1, 0.2]), "column 1 fit");
    assert_eq!(check([0.1, 0.200_000_001]), Ok(()));
}
