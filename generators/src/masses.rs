//! Supplies and demands: positive whole numbers, balanced in exact arithmetic.

use remblai::{Instance, OwnedCosts};

use crate::draws::Draws;
use crate::{Size, Spec};

/// The greatest mass drawn, unless a family says otherwise.
pub(crate) const GREATEST_MASS: u64 = 1000;

/// The margins of an instance. Every mass is at least 1.
pub(crate) struct Masses {
    pub supply: Vec<u64>,
    pub demand: Vec<u64>,
}

impl Masses {
    /// The usual masses: 1..1000, balanced.
    pub fn balanced(spec: &Spec) -> Self {
        Self::balanced_up_to(spec, GREATEST_MASS)
    }

    /// Draws both sides, then scales the shorter to the total of the longer. In a square the
    /// heavier side is scaled down, so that every mass stays in range.
    pub fn balanced_up_to(spec: &Spec, greatest: u64) -> Self {
        let mut masses = Self::drawn(spec, greatest);
        let Self { supply, demand } = &mut masses;
        if (supply.len(), total(demand)) < (demand.len(), total(supply)) {
            scale_to(supply, total(demand));
        } else {
            scale_to(demand, total(supply));
        }
        masses
    }

    /// Independent masses from 1 to `greatest`, not balanced.
    pub fn drawn(spec: &Spec, greatest: u64) -> Self {
        let side = |topic, lines| {
            let mut draws = Draws::new(spec, topic, 0);
            (0..lines).map(|_| draws.whole(1..=greatest)).collect()
        };
        Self {
            supply: side("supply", spec.size.rows),
            demand: side("demand", spec.size.columns),
        }
    }

    /// The masses of an assignment problem.
    pub fn ones(size: Size) -> Self {
        Self {
            supply: vec![1; size.rows],
            demand: vec![1; size.columns],
        }
    }

    /// A plan that owes nothing to the costs: the north-west corner rule on shuffled lines.
    /// It lists each row's columns and amounts. The masses must balance.
    pub fn hidden_plan(&self, spec: &Spec) -> Vec<Vec<(usize, u64)>> {
        let rows = Draws::new(spec, "row order", 0).permutation(self.supply.len());
        let columns = Draws::new(spec, "column order", 0).permutation(self.demand.len());
        let mut unmet = self.demand.clone();
        let mut plan = vec![Vec::new(); rows.len()];
        let mut columns_met = 0;
        for row in rows {
            let mut left = self.supply[row];
            while left > 0 {
                let column = columns[columns_met];
                let amount = left.min(unmet[column]);
                plan[row].push((column, amount));
                left -= amount;
                unmet[column] -= amount;
                columns_met += usize::from(unmet[column] == 0);
            }
        }
        plan
    }

    pub fn with_costs(&self, costs: OwnedCosts) -> Instance {
        let floats = |masses: &[u64]| masses.iter().map(|&mass| mass as f64).collect();
        Instance::new(floats(&self.supply), floats(&self.demand), costs)
    }

    pub fn with_dense(&self, costs: Vec<f64>) -> Instance {
        self.with_costs(OwnedCosts::Dense(costs))
    }
}

pub(crate) fn total(masses: &[u64]) -> u64 {
    masses.iter().sum()
}

/// Gives each line 1, and shares the rest of `target` in proportion to what it had above 1.
/// Rounding the running sum, not each share, makes the total exact.
pub(crate) fn scale_to(masses: &mut [u64], target: u64) {
    let lines = masses.len() as u64;
    if total(masses) == lines {
        // With nothing above 1 to go by, the shares are equal.
        masses.fill(2);
    }
    let (old_excess, new_excess) = (total(masses) - lines, target - lines);
    let (mut seen, mut given) = (0, 0);
    for mass in masses {
        seen += *mass - 1;
        let due = (u128::from(seen) * u128::from(new_excess) / u128::from(old_excess)) as u64;
        *mass = 1 + due - given;
        given = due;
    }
}
