//! Primal pivots, as in MODI: a variable whose reduced cost improves enters, chosen with Devex weights.

use remblai::internal::Watch;

use super::{LEAST_PIVOT, MORE_PER_ROW, REFRESH_INTERVAL, Simplex, Standing};
use crate::Error;
use crate::lp::Failure;

/// A reduced cost counts as negative below this share of the largest dual.
const OPTIMALITY: f64 = 1e-13;

impl Simplex<'_> {
    /// Pivots a feasible basis until no variable of the program improves.
    pub(super) fn optimize(&mut self, shake: f64, watch: &mut Watch<'_>) -> Result<(), Failure> {
        // Off their bounds, the values meet slightly different targets and no pivot is degenerate.
        for place in 0..self.basis.len() {
            let margin = self.shaken(shake).min(self.upper_at(place) / 4.0);
            self.values[place] = self.values[place]
                .max(margin)
                .min(self.upper_at(place) - margin);
        }
        let mut run = 0;
        loop {
            let mut reduced_costs = self.refresh_duals();
            let below = -OPTIMALITY
                * self
                    .duals
                    .iter()
                    .fold(0.0, |most, dual| dual.abs().max(most));
            let (mut weights, before) = (vec![1.0; reduced_costs.len()], run);
            while run - before < REFRESH_INTERVAL
                && let Some(member) = self.most_improving(&reduced_costs, &weights, below)
            {
                self.allow_pivot(&mut run, watch)?;
                self.enter(member, &mut reduced_costs, &mut weights)?;
            }
            let program = self.program;
            if run == before {
                watch.counts.cells_priced += program.costs.len() as u64;
                if !self.pool.admit(
                    &self.duals,
                    |variable, price| program.costs[variable] - price,
                    below,
                    MORE_PER_ROW,
                ) {
                    return Ok(());
                }
            }
        }
    }

    fn most_improving(&self, reduced_costs: &[f64], weights: &[f64], below: f64) -> Option<usize> {
        let (mut best, mut steepest) = (None, 0.0);
        for (member, standing) in self.pool.standings.iter().enumerate() {
            let slope = reduced_costs[member] * standing.direction();
            if slope < below && (best.is_none() || slope * slope > steepest * weights[member]) {
                (best, steepest) = (Some(member), slope * slope / weights[member]);
            }
        }
        best
    }

    fn enter(
        &mut self,
        member: usize,
        reduced_costs: &mut [f64],
        weights: &mut [f64],
    ) -> Result<(), Failure> {
        let (column, direction) = (self.column(member), self.pool.standings[member].direction());
        let blocking = self
            .blocking(&column, direction)
            .filter(|&(_, step)| step < self.upper(member));
        let step = direction * blocking.map_or(self.upper(member), |(_, step)| step);
        if !step.is_finite() {
            return Err(Error::Numerical("the basis became singular").into());
        }
        self.shift(&column, step);
        let Some((place, _)) = blocking else {
            self.pool.standings[member] = if direction > 0.0 {
                Standing::Full
            } else {
                Standing::Empty
            };
            return Ok(());
        };
        let standing = if direction * column[place] > 0.0 {
            Standing::Empty
        } else {
            Standing::Full
        };
        self.exchange(member, &column, step, place, standing);
        let (reduced_cost, weight) = (reduced_costs[member], weights[member]);
        for (other, entry) in self
            .pool
            .prices(self.inverse.row(place))
            .into_iter()
            .enumerate()
        {
            reduced_costs[other] -= reduced_cost * entry;
            weights[other] = weights[other].max(entry * entry * weight);
        }
        Ok(())
    }

    /// The place that reaches a bound first, and the step. Of near ties, the largest pivot wins.
    fn blocking(&self, column: &[f64], direction: f64) -> Option<(usize, f64)> {
        let rooms = (0..column.len())
            .filter(|&place| column[place].abs() > LEAST_PIVOT)
            .map(|place| {
                let falls = direction * column[place] > 0.0;
                let room = if falls {
                    self.values[place]
                } else {
                    self.upper_at(place) - self.values[place]
                };
                (place, room.max(0.0), column[place].abs())
            });
        let longest = rooms
            .clone()
            .map(|(_, room, rate)| (room + self.tolerance) / rate)
            .fold(f64::INFINITY, f64::min);
        let blocking = rooms.filter(|&(_, room, rate)| room / rate <= longest);
        blocking
            .max_by(|left, right| left.2.total_cmp(&right.2))
            .map(|(place, room, rate)| (place, room / rate))
    }
}
