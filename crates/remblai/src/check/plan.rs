//! Feasibility: each shipment on its own, then bounds, margins and the objective.
//!
//! It takes O(k log k + m + n) for k shipments, and one pass over the bounds if there are any.

use super::masses::{Masses, SIDES, TOLERANCE};
use super::sum::{Sum, is_exact};
use super::{Violation, cells, require};
use crate::error::short;
use crate::{Place, Plan, Problem, Shipment, Side};

/// Shipments that have passed every test of feasibility.
pub(super) struct FeasiblePlan<'a> {
    pub problem: &'a Problem<'a>,
    pub masses: Masses<'a>,
    /// By row, then by column.
    pub shipments: Vec<Shipment>,
    /// Masses, bounds and amounts are all whole, so no tolerance applies to them.
    whole: bool,
}

impl<'a> FeasiblePlan<'a> {
    pub fn verify(
        problem: &'a Problem<'a>,
        shipments: &[Shipment],
        objective: f64,
    ) -> Result<Self, Violation> {
        let plan = Self::unpriced(problem, shipments)?;
        plan.verify_objective(objective)?;
        Ok(plan)
    }

    /// Verifies all but the objective.
    pub fn unpriced(problem: &'a Problem<'a>, shipments: &[Shipment]) -> Result<Self, Violation> {
        let masses = Masses::new(problem);
        let mut plan = Self {
            problem,
            whole: masses.whole && shipments.iter().all(|cell| is_exact(cell.amount)),
            masses,
            shipments: shipments.to_vec(),
        };
        plan.shipments.sort_by_key(|cell| (cell.row, cell.column));
        plan.verify_cells()?;
        plan.shipments.retain(|cell| cell.amount != 0.0);
        plan.verify_lower_bounds()?;
        SIDES
            .into_iter()
            .try_for_each(|side| plan.verify_margins(side))?;
        Ok(plan)
    }

    /// How far an amount may be from `target`.
    pub fn tolerance(&self, target: f64) -> f64 {
        if self.whole {
            0.0
        } else {
            self.masses.tolerance(target)
        }
    }

    pub fn row(&self, row: usize) -> &[Shipment] {
        let rest = &self.shipments[self.shipments.partition_point(|cell| cell.row < row)..];
        &rest[..rest.partition_point(|cell| cell.row == row)]
    }

    /// The cost and the amount of each shipment.
    pub fn terms(&self) -> impl Iterator<Item = (f64, f64)> {
        let cells = self.shipments.iter();
        cells.map(|cell| (self.problem.cost(cell.row, cell.column), cell.amount))
    }

    /// The objective without rounding, if the data and the plan are whole numbers.
    pub fn exact_objective(&self) -> Option<i128> {
        let total = self.terms().try_fold(0_i128, |total, (cost, amount)| {
            let is_held = self.whole && is_exact(cost);
            total.checked_add(is_held.then(|| cost as i128 * amount as i128)?)
        });
        total.filter(|_| cells::costs_are_whole(self.problem))
    }

    /// What each line of a side has left of its mass.
    pub fn leftovers(&self, side: Side) -> Vec<f64> {
        let lines = self.totals(side).into_iter().zip(self.masses.of(side));
        lines.map(|(total, &mass)| total.short_of(mass)).collect()
    }

    fn totals(&self, side: Side) -> Vec<Sum> {
        let mut totals = vec![Sum::default(); self.masses.of(side).len()];
        for cell in &self.shipments {
            match side {
                Side::Rows => totals[cell.row].add(cell.amount),
                Side::Columns => totals[cell.column].add(cell.amount),
            }
        }
        totals
    }

    fn verify_cells(&self) -> Result<(), Violation> {
        let problem = self.problem;
        let mut previous = None;
        for cell in &self.shipments {
            let (place, amount) = (Place::Cell(cell.row, cell.column), cell.amount);
            require!(
                cell.row < problem.rows() && cell.column < problem.columns(),
                "{place} is outside the problem"
            );
            require!(previous != Some(place), "{place} stands twice in the plan");
            previous = Some(place);
            require!(
                amount.is_finite() && amount >= -self.tolerance(0.0),
                "{place} ships {}, but an amount must be a number from 0 up",
                short(amount)
            );
            require!(
                amount == 0.0 || problem.cost(cell.row, cell.column).is_finite(),
                "{place} ships {}, but that route is forbidden",
                short(amount)
            );
            let (_, upper) = problem.bounds(cell.row, cell.column);
            require!(
                amount <= upper + self.tolerance(upper),
                "{place} ships {}, but its upper bound is {}",
                short(amount),
                short(upper)
            );
        }
        Ok(())
    }

    fn verify_lower_bounds(&self) -> Result<(), Violation> {
        let bounds = self.problem.lower().unwrap_or_default();
        let bounded = bounds.iter().zip(cells::stored(self.problem));
        for (&lower, (row, column)) in bounded.filter(|&(&lower, _)| lower > 0.0) {
            let amount = amount_in(self.row(row), column);
            require!(
                amount >= lower - self.tolerance(lower),
                "{} ships {}, but its lower bound is {}",
                Place::Cell(row, column),
                short(amount),
                short(lower)
            );
        }
        Ok(())
    }

    fn verify_margins(&self, side: Side) -> Result<(), Violation> {
        let masses = &self.masses;
        require!(
            !(self.problem.requires_balance() && masses.is_larger(side)),
            "the totals must balance, but the supply is {} and the demand is {}",
            short(masses.supply),
            short(masses.demand)
        );
        let lines = self.totals(side).into_iter().zip(masses.of(side));
        for (line, (total, &mass)) in lines.enumerate() {
            let (left, tolerance) = (total.short_of(mass), self.tolerance(mass));
            require!(
                -tolerance <= left
                    && (masses.is_larger(side) || left <= masses.surplus(side) + tolerance),
                "the shipments of {} total {}, but its {} is {}",
                side.place(line),
                short(total.value()),
                side.mass_name(),
                short(mass)
            );
        }
        Ok(())
    }

    fn verify_objective(&self, claimed: f64) -> Result<(), Violation> {
        let products = || self.terms().map(|(cost, amount)| cost * amount);
        let (total, tolerance) = match self.exact_objective() {
            Some(total) => (total as f64, 0.0),
            None => (
                Sum::of(products()).value(),
                products().map(|product| TOLERANCE * product.abs()).sum(),
            ),
        };
        require!(
            (total - claimed).abs() <= tolerance,
            "the objective is given as {}, but the plan totals {}",
            short(claimed),
            short(total)
        );
        Ok(())
    }

    /// Verifies what the plan says is left or unmet.
    pub fn verify_leftovers(&self, plan: &Plan) -> Result<(), Violation> {
        for side in SIDES {
            let masses = self.masses.of(side);
            let mut claims = vec![0.0; masses.len()];
            for &(line, amount) in plan.leftover(side) {
                require!(
                    line < masses.len(),
                    "{} is outside the problem",
                    side.place(line)
                );
                claims[line] += amount;
            }
            for (line, (left, claim)) in self.leftovers(side).into_iter().zip(claims).enumerate() {
                require!(
                    (left - claim).abs() <= self.tolerance(masses[line]),
                    "{} is said to have {} left, but it has {}",
                    side.place(line),
                    short(claim),
                    short(left)
                );
            }
        }
        Ok(())
    }
}

/// The amount that the shipments of one row send to a column.
pub(super) fn amount_in(row: &[Shipment], column: usize) -> f64 {
    row.binary_search_by_key(&column, |cell| cell.column)
        .map_or(0.0, |found| row[found].amount)
}
