//! Turns any duals, right or wrong, into a bound on how much better another plan can be.
//!
//! With reduced costs r, plans x and y differ in cost by Σ r·(x − y). So y gains at most r times
//! what x can give up where r > 0, and −r times what x can take on where r < 0. No term is
//! negative, so nothing cancels and the size of the duals does not matter. One pass over the cells.

use super::cells::{self, Row};
use super::masses::SIDES;
use super::plan::{FeasiblePlan, amount_in};
use super::sum::Sum;
use crate::{Place, Side};

/// Cells are screened this many at a time, without a branch.
const BLOCK: usize = 32;

/// Duals in the minimising sense.
pub(super) struct Duals {
    pub rows: Vec<f64>,
    pub columns: Vec<f64>,
}

impl Duals {
    pub fn of(&self, side: Side) -> &[f64] {
        match side {
            Side::Rows => &self.rows,
            Side::Columns => &self.columns,
        }
    }
}

/// A reduced cost of the wrong sign: in a cell, or in what a line of the larger side has left.
#[derive(Clone, Copy)]
pub(super) struct Breach {
    pub place: Place,
    pub reduced_cost: f64,
    weight: f64,
}

#[derive(Default)]
pub(super) struct Gap {
    /// No plan is better by more than this for each unit shipped.
    pub per_unit: f64,
    /// The breach that adds most to the gap; the first of equals.
    pub costliest: Option<Breach>,
    /// The most negative reduced cost where there is room, also on lines without mass.
    pub deepest: Option<Breach>,
}

impl Gap {
    pub fn measure(plan: &FeasiblePlan<'_>, duals: &Duals) -> Self {
        let mut gap = Self::default();
        for row in cells::map_least_cells(plan.problem, &duals.columns, |row| {
            Self::of_row(plan, duals, &row)
        }) {
            gap.per_unit += row.per_unit;
            keep_heavier(&mut gap.costliest, row.costliest);
            keep_heavier(&mut gap.deepest, row.deepest);
        }
        for side in SIDES {
            if plan.masses.is_larger(side) {
                gap.add_leftovers(plan, side, duals.of(side));
            }
        }
        gap
    }

    /// How far below zero the deepest breach is.
    pub fn depth(&self) -> f64 {
        self.deepest.map_or(0.0, |breach| breach.weight)
    }

    fn of_row(plan: &FeasiblePlan<'_>, duals: &Duals, row: &Row<'_>) -> Self {
        let problem = plan.problem;
        let sign = if problem.maximizes() { -1.0 } else { 1.0 };
        let (dual, supply) = (duals.rows[row.index], problem.supply()[row.index]);
        let reduced = |cost: f64, column: usize| {
            Sum::of([sign * cost, -dual, -duals.columns[column]]).value()
        };
        let shipments = plan.row(row.index);
        let mut gap = Self::default();
        let mut steepest = 0.0_f64;
        for_each_suspect(row, sign, dual, &duals.columns, |column, cost| {
            let reduced_cost = reduced(cost, column);
            if reduced_cost < 0.0 {
                let place = Place::Cell(row.index, column);
                let amount = amount_in(shipments, column);
                let (_, upper) = problem.bounds(row.index, column);
                if upper - amount > plan.tolerance(amount) || upper == f64::INFINITY {
                    let rounding = f64::EPSILON * (dual.abs() + duals.columns[column].abs());
                    gap.deepen(place, reduced_cost, rounding);
                }
                let room = if row.is_least_only {
                    supply
                } else {
                    upper.min(supply).min(problem.demand()[column]) - amount
                };
                if room > 0.0 {
                    gap.charge(plan, place, reduced_cost, room);
                    steepest = steepest.max(-reduced_cost);
                }
            }
        });
        if steepest > 0.0 {
            // The cells of a row cannot take on more than its supply between them.
            gap.per_unit = gap
                .per_unit
                .min(steepest * (supply / plan.masses.shipped()));
        }
        for cell in shipments {
            let reduced_cost = reduced(problem.cost(cell.row, cell.column), cell.column);
            if reduced_cost > 0.0 {
                let spare = cell.amount - problem.bounds(cell.row, cell.column).0;
                gap.charge(
                    plan,
                    Place::Cell(cell.row, cell.column),
                    reduced_cost,
                    spare,
                );
            }
        }
        gap
    }

    /// What a line has left is a shipment at no cost to a partner whose dual is 0.
    fn add_leftovers(&mut self, plan: &FeasiblePlan<'_>, side: Side, duals: &[f64]) {
        for (line, left) in plan.leftovers(side).into_iter().enumerate() {
            let (place, mass) = (side.place(line), plan.masses.of(side)[line]);
            let reduced_cost = -duals[line];
            if reduced_cost < 0.0 {
                self.deepen(place, reduced_cost, 0.0);
                let room = mass.min(plan.masses.surplus(side)) - left;
                self.charge(plan, place, reduced_cost, room);
            } else if left > plan.tolerance(mass) {
                self.charge(plan, place, reduced_cost, left);
            }
        }
    }

    fn charge(&mut self, plan: &FeasiblePlan<'_>, place: Place, reduced_cost: f64, amount: f64) {
        let shipped = plan.masses.shipped();
        if amount > 0.0 && shipped > 0.0 {
            let weight = reduced_cost.abs() * (amount / shipped);
            self.per_unit += weight;
            keep_heavier(
                &mut self.costliest,
                Some(Breach {
                    place,
                    reduced_cost,
                    weight,
                }),
            );
        }
    }

    fn deepen(&mut self, place: Place, reduced_cost: f64, rounding: f64) {
        let weight = -reduced_cost - rounding;
        keep_heavier(
            &mut self.deepest,
            Some(Breach {
                place,
                reduced_cost,
                weight,
            }),
        );
    }
}

fn keep_heavier(kept: &mut Option<Breach>, other: Option<Breach>) {
    let weight = |breach: Option<Breach>| breach.map_or(0.0, |breach| breach.weight);
    if weight(other) > weight(*kept) {
        *kept = other;
    }
}

/// Visits the column and cost of each allowed cell whose reduced cost may be negative.
///
/// Rounding is monotone, so where the rounded `cost − dual` is above the column's dual, the exact
/// one is too.
fn for_each_suspect(
    row: &Row<'_>,
    sign: f64,
    dual: f64,
    column_duals: &[f64],
    mut visit: impl FnMut(usize, f64),
) {
    let is_suspect =
        |cost: f64, column_dual: f64| (sign * cost - dual <= column_dual) & (cost < f64::INFINITY);
    let mut screen = |(column, &cost): (usize, &f64)| {
        if is_suspect(cost, column_duals[column]) {
            visit(column, cost);
        }
    };
    if let Some(columns) = row.columns {
        return columns.iter().copied().zip(row.costs).for_each(screen);
    }
    let blocks = row.costs.chunks(BLOCK).zip(column_duals.chunks(BLOCK));
    for (block, (costs, duals)) in blocks.enumerate() {
        let cells = costs.iter().zip(duals);
        if cells.fold(false, |any, (&cost, &dual)| any | is_suspect(cost, dual)) {
            (block * BLOCK..).zip(costs).for_each(&mut screen);
        }
    }
}
