//! Recognition of costs that are Monge once their lines are reordered, in O(mn) and two sorts.
//!
//! In a Monge order the difference of two rows is monotone, so its range adds up from row to row:
//! the rows lie on a line. The farthest from any row is one end, and the farthest from that the
//! other. The ends' difference orders the columns, and the end columns order the rows. Lines that
//! tie differ by a constant, so their order is free. The test then decides.

use std::cmp::Ordering;

use serde::Serialize;

use super::square::violation_in_order;
use super::wide::Wide;
use super::{Property, require_matrix};
use crate::{Error, Problem};

/// An order of the lines in which the costs are Monge. Reversing one list makes them inverse Monge.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Order {
    /// The rows, first to last.
    pub rows: Vec<usize>,
    /// The columns, first to last.
    pub columns: Vec<usize>,
}

/// An order that makes the costs Monge, if there is one. Monge costs keep the order that they have.
pub fn order(problem: &Problem<'_>) -> Result<Option<Order>, Error> {
    require_matrix(problem, "Monge recognition")?;
    let mut rows: Vec<usize> = (0..problem.rows()).collect();
    let mut columns: Vec<usize> = (0..problem.columns()).collect();
    if violation_in_order(problem, Property::Monge, &rows, &columns).is_none() {
        return Ok(Some(Order { rows, columns }));
    }
    let bottom = farthest_row(problem, 0);
    let top = farthest_row(problem, bottom);
    sort_rising(&mut columns, |column| {
        Wide::difference(problem.cost(top, column), problem.cost(bottom, column))
    });
    let (left, right) = (columns[0], columns[columns.len() - 1]);
    sort_rising(&mut rows, |row| {
        Wide::difference(problem.cost(row, left), problem.cost(row, right))
    });
    let is_monge = violation_in_order(problem, Property::Monge, &rows, &columns).is_none();
    Ok(is_monge.then_some(Order { rows, columns }))
}

fn farthest_row(problem: &Problem<'_>, from: usize) -> usize {
    let mut farthest = (from, Wide::ZERO);
    for row in 0..problem.rows() {
        let step = |column| Wide::difference(problem.cost(row, column), problem.cost(from, column));
        let (least, greatest) = (1..problem.columns())
            .map(step)
            .fold((step(0), step(0)), |(least, greatest), step| {
                (least.min(step), greatest.max(step))
            });
        if greatest - least > farthest.1 {
            farthest = (row, greatest - least);
        }
    }
    farthest.0
}

/// Costs are finite and far from overflow, so keys always compare.
fn sort_rising(lines: &mut [usize], key: impl Fn(usize) -> Wide) {
    lines.sort_by(|&one, &other| key(one).partial_cmp(&key(other)).unwrap_or(Ordering::Equal));
}
