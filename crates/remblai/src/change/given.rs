//! A plan that the caller gives, let in through the checker.

use super::decimal;
use crate::network::Network;
use crate::{Error, Plan, Problem, Shipment, Side, check};

/// A smaller share of a line's mass is the rounding of real amounts, not a leftover.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

impl Plan {
    /// The plan of these shipments, in any order, if they meet the problem's margins and bounds.
    pub fn from_shipments(problem: &Problem<'_>, shipments: &[Shipment]) -> Result<Self, Error> {
        let is_priced = |cell: &&Shipment| {
            cell.amount > 0.0
                && cell.amount.is_finite()
                && problem.cost(cell.row, cell.column).is_finite()
        };
        let mut cells: Vec<Shipment> = shipments.iter().filter(is_priced).copied().collect();
        cells.sort_by_key(|cell| (cell.row, cell.column));
        let dummy = Network::new(problem).ok().and_then(|network| network.dummy);
        let leftover = dummy.map(|dummy| leftover(problem, &cells, dummy));
        let plan = Self::new(problem, cells, leftover)?;
        check::feasible(problem, shipments, plan.cost()).map_err(Error::NotAPlan)?;
        Ok(plan)
    }
}

/// The side across from the dummy, and what its lines have left.
fn leftover(problem: &Problem<'_>, cells: &[Shipment], dummy: Side) -> (Side, Vec<(usize, f64)>) {
    let (side, masses) = match dummy {
        Side::Columns => (Side::Rows, problem.supply()),
        Side::Rows => (Side::Columns, problem.demand()),
    };
    let mut left = masses.to_vec();
    for cell in cells {
        let line = if side == Side::Rows {
            cell.row
        } else {
            cell.column
        };
        left[line] = decimal::add(left[line], -cell.amount);
    }
    let is_real =
        |&(line, left): &(usize, f64)| left >= (ROUNDING * masses[line]).min(1.0) && left > 0.0;
    (side, left.into_iter().enumerate().filter(is_real).collect())
}
