//! The balanced form of a convex problem, and the way back from it.
//!
//! Its nodes are the rows, the columns, and a dummy that takes what unequal totals leave. A node's
//! multiplier is a row's dual or minus a column's, so a route's price is a difference of two.

use super::CellCost;
use crate::{Counts, Error, Place, Plan, Problem, Shipment, Side, Solution};

/// An amount under this share of its lines' masses is rounding.
const DUST: f64 = 1e-14;

pub(super) struct Route {
    /// The node that ships, and the node that receives.
    pub ends: [usize; 2],
    /// The row and column; `None` for a route of the dummy, which is free.
    pub cell: Option<(usize, usize)>,
    pub cost: f64,
    pub lower: f64,
    /// Finite: twice `size` stands in for a greater bound, and binds in no plan.
    pub upper: f64,
    /// The lesser mass of the two ends.
    pub size: f64,
    /// The amount in the plan that the routes were made from.
    pub first: f64,
}

impl Route {
    #[inline]
    pub fn slope(&self, cost: &impl CellCost, amount: f64) -> f64 {
        (self.cell).map_or(0.0, |(row, column)| cost.slope(row, column, amount))
    }

    /// Where the curvature is NaN, 0 leaves the step to the line search.
    #[inline]
    pub fn curvature(&self, cost: &impl CellCost, amount: f64) -> f64 {
        (self.cell).map_or(0.0, |(row, column)| {
            cost.curvature(row, column, amount).max(0.0)
        })
    }

    #[inline]
    pub fn across(&self, values: &[f64]) -> f64 {
        values[self.ends[0]] - values[self.ends[1]]
    }
}

pub(super) struct Routes<'a> {
    pub problem: &'a Problem<'a>,
    /// The allowed cells between lines that have mass, by row and column; then the dummy's.
    pub list: Vec<Route>,
    /// What each node ships, or minus what it receives. These are the margins of a plan, so
    /// rounding in the given masses cannot make them unattainable.
    pub balances: Vec<f64>,
    larger: Option<Side>,
}

impl<'a> Routes<'a> {
    pub fn new(problem: &'a Problem<'a>, plan: &Plan, cost: &impl CellCost) -> Result<Self, Error> {
        let (rows, dummy) = (problem.rows(), problem.rows() + problem.columns());
        let larger = [Side::Rows, Side::Columns]
            .into_iter()
            .find(|&side| !plan.leftover(side).is_empty());
        let (spare_nodes, dummy_end) = match larger {
            Some(Side::Rows) => (0..rows, 1),
            Some(Side::Columns) => (rows..dummy, 0),
            None => (0..0, 0),
        };
        let mut left = vec![0.0; spare_nodes.len()];
        // No line can use more than is shipped in all; a vast surplus would only drown the digits.
        let shipped: f64 = plan.shipments().iter().map(|cell| cell.amount).sum();
        for &(line, amount) in larger.map_or(&[][..], |side| plan.leftover(side)) {
            left[line] = if shipped > 0.0 {
                amount.min(2.0 * shipped)
            } else {
                amount
            };
        }
        let spare = spare_nodes.zip(left).map(|(node, amount)| {
            let mut ends = [node; 2];
            ends[dummy_end] = dummy;
            (ends, None, amount)
        });
        let cells = allowed_cells(problem, plan)
            .map(|(row, column, amount)| ([row, rows + column], Some((row, column)), amount));
        let mut balances = vec![0.0; dummy + 1];
        let mut list = Vec::new();
        for (ends, cell, first) in cells.chain(spare) {
            balances[ends[0]] += first;
            balances[ends[1]] -= first;
            let (lower, upper) = cell.map_or((0.0, f64::INFINITY), |(row, column)| {
                problem.bounds(row, column)
            });
            list.push(Route {
                ends,
                cell,
                cost: cell.map_or(0.0, |(row, column)| problem.cost(row, column)),
                lower,
                upper,
                size: 0.0,
                first,
            });
        }
        for route in &mut list {
            route.size = balances[route.ends[0]].min(-balances[route.ends[1]]);
            route.upper = route.upper.min(2.0 * route.size).max(route.lower);
        }
        list.retain(|route| route.size > 0.0);
        list.iter()
            .try_for_each(|route| require_rising(route, cost))?;
        Ok(Self {
            problem,
            list,
            balances,
            larger,
        })
    }

    /// The node whose multiplier is reported as 0: the dummy, or else the heaviest column.
    pub fn anchor(&self) -> usize {
        let dummy = self.balances.len() - 1;
        (self.problem.rows()..dummy)
            .filter(|_| self.larger.is_none())
            .min_by(|&left, &right| self.balances[left].total_cmp(&self.balances[right]))
            .unwrap_or(dummy)
    }

    pub fn solution(
        &self,
        cost: &impl CellCost,
        amounts: &[f64],
        multipliers: &[f64],
    ) -> Result<Solution, Error> {
        let (problem, rows) = (self.problem, self.problem.rows());
        let (mut shipments, mut left) = (Vec::new(), Vec::new());
        // What is left comes from the shipments, so that it is whole whenever they are.
        let mut unshipped = [problem.supply(), problem.demand()].concat();
        for (route, &amount) in self.list.iter().zip(amounts) {
            if amount <= DUST * route.size && route.lower == 0.0 {
                continue;
            }
            match (route.cell, self.larger) {
                (Some((row, column)), _) => {
                    unshipped[row] -= amount;
                    unshipped[rows + column] -= amount;
                    shipments.push(Shipment {
                        row,
                        column,
                        amount,
                    });
                }
                (None, Some(Side::Rows)) => left.push((route.ends[0], unshipped[route.ends[0]])),
                (None, _) => left.push((route.ends[1] - rows, unshipped[route.ends[1]])),
            }
        }
        left.retain(|&(_, amount)| amount > 0.0);
        let plan = Plan::new(problem, shipments, self.larger.map(|side| (side, left)))?;
        let plan = repriced(problem, cost, plan).ok_or(Error::TooLarge {
            what: "the total cost",
            limit: "a 64-bit float",
        })?;
        let origin = multipliers[self.anchor()];
        let mut duals: Vec<f64> = (0..rows + problem.columns())
            .map(|node| match (self.balances[node] == 0.0, node < rows) {
                (true, _) => 0.0,
                (false, true) => multipliers[node] - origin,
                (false, false) => origin - multipliers[node],
            })
            .collect();
        // A line without mass takes a dual that is low enough to draw nothing.
        for (row, column, _) in allowed_cells(problem, &plan) {
            let ends = [row, rows + column];
            if let Some(empty) = ends.into_iter().find(|&node| self.balances[node] == 0.0) {
                let slope = problem.cost(row, column) + cost.slope(row, column, 0.0);
                let reduced_cost = slope - duals[ends[0]] - duals[ends[1]];
                if reduced_cost.is_finite() {
                    duals[empty] += reduced_cost.min(0.0);
                }
            }
        }
        Ok(Solution {
            plan,
            column_duals: duals.split_off(rows),
            row_duals: duals,
            special_case: None,
            counts: Counts::default(),
        })
    }
}

/// The plan with the convex part added to its cost, unless that is not finite.
pub(super) fn repriced(problem: &Problem<'_>, cost: &impl CellCost, plan: Plan) -> Option<Plan> {
    let cells = allowed_cells(problem, &plan);
    let values = cells.map(|(row, column, amount)| cost.value(row, column, amount));
    let total = plan.cost() + values.sum::<f64>();
    total.is_finite().then(|| plan.with_cost(total))
}

/// The row, column and amount of every cell that is not forbidden, in order.
fn allowed_cells(problem: &Problem<'_>, plan: &Plan) -> impl Iterator<Item = (usize, usize, f64)> {
    let mut shipments = plan.shipments().iter().peekable();
    (0..problem.positions()).filter_map(move |position| {
        let (row, column) = problem.cell_at(position);
        let shipment = shipments.next_if(|cell| (cell.row, cell.column) == (row, column));
        let amount = shipment.map_or(0.0, |cell| cell.amount);
        (problem.cost(row, column).is_finite()).then_some((row, column, amount))
    })
}

/// Convexity is the caller's promise; this catches a plain breach of it.
fn require_rising(route: &Route, cost: &impl CellCost) -> Result<(), Error> {
    let [first, last] = [route.lower, route.upper].map(|amount| route.slope(cost, amount));
    match route.cell {
        Some((row, column)) if first.is_nan() || last.is_nan() || first > last => {
            Err(Error::Value {
                what: "slope",
                place: Place::Cell(row, column),
                value: if last.is_nan() { last } else { first },
                rule: "the slope of a convex cost is a number that never falls",
            })
        }
        _ => Ok(()),
    }
}
