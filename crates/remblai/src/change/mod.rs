//! ε-changes: an amount moved round the four corners of a rectangle, which keeps every margin.
//!
//! Whole and short decimal amounts are added without rounding, so a cell that is emptied holds 0.

mod decimal;
mod given;
mod sequence;
#[cfg(test)]
mod tests;

use crate::{Error, Place, Plan, Problem, Shipment};

/// An ε-change. With rows `[u, v]` and columns `[s, t]`, the cells (u, s) and (v, t) gain the
/// amount, and (u, t) and (v, s) lose it.
///
/// ```
/// use remblai::{Change, Problem, Start};
///
/// let problem = Problem::new(&[3., 2.], &[3., 2.], &[4., 1., 2., 6.])?;
/// let basis = Start::Northwest.build(&problem)?;
/// let before = basis.plan().expect("every route is open");
/// let change = Change { rows: [0, 1], columns: [1, 0], amount: 2. };
/// let after = change.apply(&problem, before)?;
/// assert_eq!((before.cost(), after.cost()), (24., 10.));
/// assert_eq!(Change::between(&problem, before, &after)?, [change]);
/// # Ok::<(), remblai::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Change {
    /// Two different rows, from 0.
    pub rows: [usize; 2],
    /// Two different columns, from 0.
    pub columns: [usize; 2],
    /// ε. A negative amount moves the other way.
    pub amount: f64,
}

impl Change {
    /// The plan after this change. Refuses, naming the cell, a change that makes an amount
    /// negative, breaks a bound or uses a forbidden route.
    pub fn apply(&self, problem: &Problem<'_>, plan: &Plan) -> Result<Plan, Error> {
        let ([top, bottom], [left, right]) = (self.rows, self.columns);
        if top == bottom || left == right {
            return Err(unsupported("the same row or the same column twice"));
        }
        if !self.amount.is_finite() {
            return Err(unsupported("an amount that is not a finite number"));
        }
        problem.require_cell(top, left)?;
        problem.require_cell(bottom, right)?;
        let mut shipments = plan.shipments().to_vec();
        for (row, column, sign) in [
            (top, left, 1.0),
            (top, right, -1.0),
            (bottom, left, -1.0),
            (bottom, right, 1.0),
        ] {
            let place = shipments
                .binary_search_by_key(&(row, column), |cell| (cell.row, cell.column))
                .unwrap_or_else(|place| {
                    let amount = 0.0;
                    shipments.insert(
                        place,
                        Shipment {
                            row,
                            column,
                            amount,
                        },
                    );
                    place
                });
            let cell = &mut shipments[place];
            cell.amount = decimal::add(cell.amount, sign * self.amount);
            require_allowed(problem, *cell)?;
        }
        Plan::from_shipments(problem, &shipments)
    }
}

fn unsupported(feature: &'static str) -> Error {
    Error::Unsupported {
        method: "an ε-change",
        feature,
    }
}

fn require_allowed(problem: &Problem<'_>, cell: Shipment) -> Result<(), Error> {
    let (lower, upper) = problem.bounds(cell.row, cell.column);
    let rule = if cell.amount < 0.0 {
        "no amount may be negative"
    } else if cell.amount > 0.0 && !problem.cost(cell.row, cell.column).is_finite() {
        "that route is forbidden"
    } else if cell.amount < lower {
        "that is below its lower bound"
    } else if cell.amount > upper {
        "that is above its upper bound"
    } else {
        return Ok(());
    };
    Err(Error::Value {
        what: "changed amount",
        place: Place::Cell(cell.row, cell.column),
        value: cell.amount,
        rule,
    })
}
