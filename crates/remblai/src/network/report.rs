//! The way between the standard form and the user's terms, for plans, duals and cuts.

use super::{Flow, Network, positive_lower_bounds};
use crate::{Counts, Error, Infeasibility, Plan, Shipment, Side, Solution};

/// Rounding each mass to a float leaves flows of up to about 2⁻⁵² of the total in cells that
/// should be empty. The network's tolerance is 2⁻⁴³ of it.
const DUST_BITS_BELOW_TOLERANCE: u32 = 8;

impl Network<'_> {
    /// The greatest flow that is an artefact of rounding the masses.
    pub fn dust(&self) -> i64 {
        self.tolerance >> DUST_BITS_BELOW_TOLERANCE
    }

    /// Units in the user's terms.
    pub fn amount(&self, units: i64) -> f64 {
        self.unit.amount(units)
    }

    /// What a cell holds when its flow is this far above its lower bound.
    pub fn amount_in(&self, row: usize, column: usize, units: i64) -> f64 {
        self.amount(units + self.unit.units(self.problem.bounds(row, column).0))
    }

    /// The plan of flows that meet every mass. A cell may stand more than once.
    pub fn plan(&self, flows: impl IntoIterator<Item = Flow>) -> Result<Plan, Error> {
        let problem = self.problem;
        // A small flow is real if it is a fair part of a small mass.
        let is_real = |flow: &Flow| {
            flow.units > self.dust()
                || flow.units > self.supply[flow.row].min(self.demand[flow.column]) >> 20
        };
        let lower_bounds = positive_lower_bounds(problem).map(|(row, column, lower)| Flow {
            row,
            column,
            units: self.unit.units(lower),
        });
        let mut flows: Vec<Flow> = flows.into_iter().collect();
        flows.retain(is_real);
        flows.extend(lower_bounds);
        // Full cells come in long sorted runs, which a stable sort only merges.
        flows.sort_by_key(|flow| (flow.row as u64) << 32 | flow.column as u64);
        let has_bounds = problem.lower().or(problem.upper()).is_some();
        let (mut shipments, mut leftover) = (Vec::with_capacity(flows.len()), Vec::new());
        for cell in
            flows.chunk_by(|left, right| (left.row, left.column) == (right.row, right.column))
        {
            let Flow { row, column, .. } = cell[0];
            let amount = self.unit.amount(cell.iter().map(|flow| flow.units).sum());
            if self.is_dummy(row, column) {
                leftover.push((if row == problem.rows() { column } else { row }, amount));
            } else {
                let (lower, upper) = if has_bounds {
                    problem.bounds(row, column)
                } else {
                    (0.0, f64::INFINITY)
                };
                shipments.push(Shipment {
                    row,
                    column,
                    amount: amount.clamp(lower, upper),
                });
            }
        }
        Plan::new(
            problem,
            shipments,
            self.larger_side().map(|side| (side, leftover)),
        )
    }

    /// The flows of a plan, which may be that of another problem of the same shape.
    pub fn flows(&self, plan: &Plan) -> Result<Vec<Flow>, Error> {
        let problem = self.problem;
        let mut flows = Vec::with_capacity(plan.shipments().len());
        for &Shipment {
            row,
            column,
            amount,
        } in plan.shipments()
        {
            problem.require_cell(row, column)?;
            let units = self.unit.units(amount) - self.unit.units(problem.bounds(row, column).0);
            flows.extend((units > 0).then_some(Flow { row, column, units }));
        }
        if let Some(side) = self.larger_side() {
            for &(line, amount) in plan.leftover(side) {
                let (row, column) = if side == Side::Rows {
                    (line, problem.columns())
                } else {
                    (problem.rows(), line)
                };
                if row < self.rows() && column < self.columns() {
                    flows.push(Flow {
                        row,
                        column,
                        units: self.unit.units(amount),
                    });
                }
            }
        }
        Ok(flows)
    }

    /// The duals of an earlier solution as potentials: those of the rows, then minus those of the columns.
    pub fn potentials(&self, earlier: &Solution) -> Vec<f64> {
        let sign = if self.problem.maximizes() { -1.0 } else { 1.0 };
        let is_whole = self.problem.summary().whole;
        let mut potentials = vec![0.0; self.rows() + self.columns()];
        for (first, duals, sign) in [
            (0, &earlier.row_duals, sign),
            (self.rows(), &earlier.column_duals, -sign),
        ] {
            for (potential, dual) in potentials[first..].iter_mut().zip(duals) {
                *potential = sign * if is_whole { dual.round() } else { *dual };
            }
        }
        potentials
    }

    fn larger_side(&self) -> Option<Side> {
        self.dummy.map(|side| {
            if side == Side::Rows {
                Side::Columns
            } else {
                Side::Rows
            }
        })
    }

    /// The solution of optimal flows and duals, both with the dummy.
    pub fn solution(
        &self,
        flows: impl IntoIterator<Item = Flow>,
        mut row_duals: Vec<f64>,
        mut column_duals: Vec<f64>,
        counts: Counts,
    ) -> Result<Solution, Error> {
        // The dummy's dual is brought to zero, so that it can be left out.
        let shift = match self.dummy {
            Some(Side::Rows) => row_duals.pop().map(|dual| -dual),
            Some(Side::Columns) => column_duals.pop(),
            None => None,
        };
        let shift = shift.unwrap_or(0.0);
        let sign = if self.problem.maximizes() { -1.0 } else { 1.0 };
        // Adding zero turns −0 into 0.
        row_duals
            .iter_mut()
            .for_each(|dual| *dual = sign * (*dual + shift) + 0.0);
        column_duals
            .iter_mut()
            .for_each(|dual| *dual = sign * (*dual - shift) + 0.0);
        Ok(Solution {
            plan: self.plan(flows)?,
            row_duals,
            column_duals,
            special_case: None,
            counts,
        })
    }

    /// The reason behind a cut: no more flow can enter the lines for which `is_starved` holds,
    /// and they have demand unmet.
    pub fn bottleneck(&self, is_starved: impl Fn(Side, usize) -> bool) -> Infeasibility {
        let problem = self.problem;
        // With demand to spare no column must be served in full, so the blame is on the rows.
        let (side, masses, partners) = match self.dummy {
            Some(Side::Rows) => (Side::Rows, problem.supply(), problem.demand()),
            _ => (Side::Columns, problem.demand(), problem.supply()),
        };
        let to_ship = if side == Side::Rows {
            &self.supply
        } else {
            &self.demand
        };
        let is_blamed =
            |line: usize| to_ship[line] > 0 && is_starved(side, line) == (side == Side::Columns);
        let lines: Vec<usize> = (0..masses.len()).filter(|&line| is_blamed(line)).collect();
        let mut free: Vec<i64> = partners.iter().map(|&mass| self.unit.units(mass)).collect();
        let mut room = vec![0_i64; partners.len()];
        for position in 0..problem.positions() {
            let (row, column) = problem.cell_at(position);
            let (line, partner) = if side == Side::Rows {
                (row, column)
            } else {
                (column, row)
            };
            let (lower, upper) = problem.bounds_at(position);
            if !is_blamed(line) {
                free[partner] -= self.unit.units(lower);
            } else if problem.cost(row, column) < f64::INFINITY {
                room[partner] = room[partner].saturating_add(self.upper_units(upper));
            }
        }
        let needed = lines
            .iter()
            .map(|&line| self.unit.units(masses[line]))
            .sum();
        let available = free
            .iter()
            .zip(&room)
            .map(|(&free, &room)| free.min(room).max(0))
            .sum();
        Infeasibility::Bottleneck {
            side,
            lines,
            needed: self.unit.amount(needed),
            available: self.unit.amount(available),
        }
    }
}
