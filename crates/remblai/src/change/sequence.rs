//! The ε-changes from one plan to another, settling the rows from the top.
//!
//! A cell that is short has a cell in excess in its row, and one further down its column. A change
//! takes from those two alone, so no cell falls below the less of its first and last amounts.
//! Each change settles one of the three cells, and costs a logarithm of the cells that differ.

use std::collections::{BTreeMap, BTreeSet};

use super::{Change, decimal};
use crate::{Error, Plan, Problem, Side, check};

impl Change {
    /// Changes that turn `from` into `to` exactly, through plans of the problem alone. The list is
    /// not always the shortest.
    ///
    /// Refuses plans whose margins differ, and amounts that are neither whole nor short decimals.
    /// Refuses forbidden routes and upper bounds too: with those, no such list need exist.
    pub fn between(problem: &Problem<'_>, from: &Plan, to: &Plan) -> Result<Vec<Self>, Error> {
        require_open_routes(problem)?;
        for plan in [from, to] {
            check::feasible(problem, plan.shipments(), plan.cost()).map_err(Error::NotAPlan)?;
        }
        let cells = from.shipments().iter().chain(to.shipments());
        let fullest = problem.supply().iter().copied().fold(0.0, f64::max);
        let scale = decimal::scale(cells.map(|cell| cell.amount), fullest).ok_or(unsupported(
            "amounts of more than nine decimals or fifteen digits",
        ))?;
        let mut difference = Difference::default();
        for (plan, sign) in [(from, 1), (to, -1)] {
            for cell in plan.shipments() {
                let units = (cell.amount * scale).round() as i64;
                difference.add(cell.row, cell.column, sign * units);
            }
        }
        difference.require_same_margins(problem, scale)?;
        let changes = std::iter::from_fn(|| difference.settle_a_cell(scale));
        Ok(changes.collect())
    }
}

fn unsupported(feature: &'static str) -> Error {
    Error::Unsupported {
        method: "a sequence of ε-changes",
        feature,
    }
}

fn require_open_routes(problem: &Problem<'_>) -> Result<(), Error> {
    if problem.summary().has_infinite || problem.positions() < problem.rows() * problem.columns() {
        return Err(unsupported("forbidden routes"));
    }
    let can_bind = |(position, &upper): (usize, &f64)| {
        let (row, column) = problem.cell_at(position);
        upper < problem.supply()[row].min(problem.demand()[column])
    };
    if problem
        .upper()
        .unwrap_or_default()
        .iter()
        .enumerate()
        .any(can_bind)
    {
        return Err(unsupported("upper bounds"));
    }
    Ok(())
}

/// The plan so far less the last plan, in whole units.
#[derive(Default)]
struct Difference {
    short: BTreeMap<(usize, usize), i64>,
    excess: BTreeMap<(usize, usize), i64>,
    /// The column and row of each cell in excess.
    excess_by_column: BTreeSet<(usize, usize)>,
}

impl Difference {
    fn add(&mut self, row: usize, column: usize, units: i64) {
        let cell = (row, column);
        let units =
            units + self.excess.remove(&cell).unwrap_or(0) - self.short.remove(&cell).unwrap_or(0);
        self.excess_by_column.remove(&(column, row));
        if units > 0 {
            self.excess.insert(cell, units);
            self.excess_by_column.insert((column, row));
        } else if units < 0 {
            self.short.insert(cell, -units);
        }
    }

    fn require_same_margins(&self, problem: &Problem<'_>, scale: f64) -> Result<(), Error> {
        let (mut rows, mut columns) = (vec![0; problem.rows()], vec![0; problem.columns()]);
        for (cells, sign) in [(&self.short, 1), (&self.excess, -1)] {
            for (&(row, column), &units) in cells {
                rows[row] += i128::from(sign * units);
                columns[column] += i128::from(sign * units);
            }
        }
        for (side, totals) in [(Side::Rows, rows), (Side::Columns, columns)] {
            if let Some(line) = totals.iter().position(|&units| units != 0) {
                return Err(Error::Value {
                    what: "change in the total",
                    place: side.place(line),
                    value: totals[line] as f64 / scale,
                    rule: "ε-changes keep every margin",
                });
            }
        }
        Ok(())
    }

    /// Makes the next change, unless the plans agree.
    fn settle_a_cell(&mut self, scale: f64) -> Option<Change> {
        let (&(top, left), &short) = self.short.first_key_value()?;
        // Every line of the difference sums to zero, so both of these lie in the cell's own lines.
        let (&(_, right), &in_row) = self.excess.range((top, 0)..).next()?;
        let &(_, bottom) = self.excess_by_column.range((left, 0)..).next()?;
        let units = short.min(in_row).min(self.excess[&(bottom, left)]);
        for (row, gaining, losing) in [(top, left, right), (bottom, right, left)] {
            self.add(row, gaining, units);
            self.add(row, losing, -units);
        }
        Some(Change {
            rows: [top, bottom],
            columns: [left, right],
            amount: units as f64 / scale,
        })
    }
}
