use proptest::prelude::*;

use crate::kernel::seeded;
use crate::{Change, Plan, Problem, Shipment, Side, Start, check};

fn plan(problem: &Problem<'_>, start: Start) -> Plan {
    start
        .build(problem)
        .unwrap()
        .repaired(problem)
        .unwrap()
        .unwrap()
}

#[test]
fn a_change_that_leaves_the_plans_is_refused_with_its_place() {
    let open = Problem::new(&[2., 2.], &[2., 2.], &[1.; 4]).unwrap();
    let blocked = Problem::new(&[2., 2.], &[2., 2.], &[1., 1., f64::INFINITY, 1.]).unwrap();
    let capped = open.clone().with_upper(&[2., 0.5, 2., 2.]).unwrap();
    let floored = open.clone().with_lower(&[0., 0., 0., 1.5]).unwrap();
    let diagonal = plan(&open, Start::Northwest);
    for (problem, rows, amount, message) in [
        (&open, [0, 1], 3., "row 1, column 1 is -1, but no amount"),
        (&open, [0, 1], -1., "row 1, column 2 is -1, but no amount"),
        (&blocked, [0, 1], 1., "row 2, column 1 is 1, but that route"),
        (
            &capped,
            [0, 1],
            1.,
            "row 1, column 2 is 1, but that is above",
        ),
        (
            &floored,
            [0, 1],
            1.,
            "row 2, column 2 is 1, but that is below",
        ),
        (&open, [0, 2], 1., "row 3, column 1 is outside"),
        (&open, [1, 1], 1., "twice"),
        (&open, [0, 1], f64::NAN, "finite"),
    ] {
        let change = Change {
            rows,
            columns: [1, 0],
            amount,
        };
        let error = change.apply(problem, &diagonal).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
    let thirds = Problem::new(&[1. / 3.; 2], &[1. / 3.; 2], &[1.; 4]).unwrap();
    let surplus = Problem::new(&[2., 2.], &[1., 1.], &[1.; 4]).unwrap();
    for (problem, message) in [
        (&blocked, "forbidden routes"),
        (&capped, "upper bounds"),
        (&thirds, "nine decimals"),
        (&surplus, "total of row 1 is -2"),
    ] {
        let [from, to] = [Start::Northwest, Start::RowMinimum].map(|start| plan(problem, start));
        let lower_row = [0, 1].map(|column| Shipment {
            row: 1,
            column,
            amount: 1.,
        });
        let to = Plan::from_shipments(problem, &lower_row).unwrap_or(to);
        let error = Change::between(problem, &from, &to)
            .unwrap_err()
            .to_string();
        assert!(error.contains(message), "{error}");
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn changes_lead_exactly_from_plan_to_plan(
        (rows, columns) in (1_usize..7, 1_usize..7),
        cells in prop::collection::vec((0_u32..40, -9_i8..9), 36),
        scale in prop::sample::select(vec![1., 10., 1000.]),
        start in prop::sample::select(Start::ALL),
        has_lower in any::<bool>(),
    ) {
        let cells = &cells[..rows * columns];
        let amount = |units: u32| f64::from(units) / scale;
        let supply: Vec<_> = cells.chunks(columns).map(|row| amount(row.iter().map(|cell| cell.0).sum())).collect();
        let demand: Vec<_> = (0..columns).map(|column| amount(cells[column..].iter().step_by(columns).map(|cell| cell.0).sum())).collect();
        let costs: Vec<_> = cells.iter().map(|cell| f64::from(cell.1)).collect();
        let lower: Vec<_> = cells.iter().map(|cell| amount(cell.0 / 4 * u32::from(has_lower))).collect();
        let problem = Problem::new(&supply, &demand, &costs).unwrap().with_lower(&lower).unwrap();
        let shipments: Vec<_> = cells.iter().enumerate().map(|(place, cell)| {
            Shipment { row: place / columns, column: place % columns, amount: amount(cell.0) }
        }).collect();
        let (dense, basic) = (Plan::from_shipments(&problem, &shipments).unwrap(), plan(&problem, start));
        prop_assert!(dense.leftover(Side::Rows).is_empty());
        for (from, to) in [(&dense, &basic), (&basic, &dense)] {
            let mut current = from.clone();
            for change in Change::between(&problem, from, to).unwrap() {
                prop_assert!(change.amount > 0.0);
                current = change.apply(&problem, &current).unwrap();
                check::feasible(&problem, current.shipments(), current.cost()).unwrap();
            }
            prop_assert_eq!(&current, to);
        }
    }
}
