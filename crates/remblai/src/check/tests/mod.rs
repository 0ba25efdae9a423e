//! Right answers pass, and each kind of wrong answer is caught at its place.

mod optimality;
mod plans;
mod reasons;

use super::Violation;
use crate::{Problem, Shipment};

const INF: f64 = f64::INFINITY;

fn plan(cells: &[(usize, usize, f64)]) -> Vec<Shipment> {
    let shipment = |&(row, column, amount)| Shipment {
        row,
        column,
        amount,
    };
    cells.iter().map(shipment).collect()
}

/// One unit from each row to the column given for it.
fn matching(columns: &[usize]) -> Vec<Shipment> {
    let shipment = |(row, &column)| Shipment {
        row,
        column,
        amount: 1.0,
    };
    columns.iter().enumerate().map(shipment).collect()
}

fn square(costs: &[f64]) -> Problem<'_> {
    let size = costs.len().isqrt();
    Problem::assignment(size, size, costs).unwrap()
}

#[track_caller]
fn caught(result: Result<(), Violation>, words: &str) {
    let message = result.expect_err("a wrong answer passed").to_string();
    assert!(message.contains(words), "{message}");
}
