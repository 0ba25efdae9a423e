//! A program without the rows that want nothing, scaled by powers of two so that its numbers are near 1.

use super::{Ending, NO_ROW, Program};

/// A value this near to a whole number, as a share of the usual target, is that number.
const WHOLE_WITHIN: f64 = 1e-12;

pub(super) struct Presolved {
    pub program: Program,
    /// The original number of each row and each variable that is left.
    rows: Vec<usize>,
    variables: Vec<u32>,
    mass_unit: f64,
    cost_unit: f64,
}

impl Presolved {
    pub fn new(original: &Program) -> Self {
        let rows: Vec<usize> = (0..original.targets.len())
            .filter(|&row| original.targets[row] > 0.0)
            .collect();
        let mut renumbered = vec![NO_ROW; original.targets.len()];
        (0..)
            .zip(&rows)
            .for_each(|(new, &row)| renumbered[row] = new);
        let is_open = |&variable: &u32| {
            original
                .rows_of(variable as usize)
                .all(|row| renumbered[row] != NO_ROW)
        };
        let variables: Vec<u32> = (0..original.costs.len() as u32).filter(is_open).collect();
        let kept = || variables.iter().map(|&variable| variable as usize);
        let mass_unit = unit(rows.iter().map(|&row| original.targets[row]));
        let cost_unit = unit(kept().map(|variable| original.costs[variable]));
        let mut entries = Vec::with_capacity(variables.len() * original.families());
        for variable in kept() {
            let renumber = |&row: &u32| renumbered.get(row as usize).copied().unwrap_or(NO_ROW);
            entries.extend(original.entries(variable).iter().map(renumber));
        }
        let program = Program {
            family_starts: (original.family_starts.iter())
                .map(|&start| rows.partition_point(|&row| row < start))
                .collect(),
            targets: rows
                .iter()
                .map(|&row| original.targets[row] / mass_unit)
                .collect(),
            rows: entries,
            costs: kept()
                .map(|variable| original.costs[variable] / cost_unit)
                .collect(),
            upper: kept()
                .map(|variable| original.upper[variable] / mass_unit)
                .collect(),
        };
        Self {
            program,
            rows,
            variables,
            mass_unit,
            cost_unit,
        }
    }

    /// An ending of the presolved program as one of the original.
    pub fn restore(&self, original: &Program, ending: Ending) -> Ending {
        match ending {
            Ending::Optimal {
                values: kept,
                duals,
            } => {
                let mut values = vec![0.0; original.costs.len()];
                for (&variable, value) in self.variables.iter().zip(kept) {
                    let variable = variable as usize;
                    values[variable] = self
                        .tidy(value * self.mass_unit)
                        .min(original.upper[variable]);
                }
                let duals = self.all_duals(original, &duals, self.cost_unit, |variable| {
                    original.costs[variable]
                });
                Ending::Optimal { values, duals }
            }
            Ending::Infeasible { multipliers } => Ending::Infeasible {
                multipliers: self.all_duals(original, &multipliers, 1.0, |_| 0.0),
            },
            stopped @ Ending::Stopped(_) => stopped,
        }
    }

    fn tidy(&self, value: f64) -> f64 {
        let is_whole =
            value > 0.5 && (value - value.round()).abs() <= WHOLE_WITHIN * self.mass_unit.min(1e6);
        if is_whole { value.round() } else { value }
    }

    /// A row that wants nothing gets a dual low enough to keep its variables out.
    fn all_duals(
        &self,
        original: &Program,
        kept: &[f64],
        unit: f64,
        cost: impl Fn(usize) -> f64,
    ) -> Vec<f64> {
        let mut duals = vec![0.0; original.targets.len()];
        self.rows
            .iter()
            .zip(kept)
            .for_each(|(&row, dual)| duals[row] = dual * unit);
        for variable in
            (0..original.costs.len()).take_while(|_| self.variables.len() < original.costs.len())
        {
            if let Some(row) = original
                .rows_of(variable)
                .find(|&row| original.targets[row] <= 0.0)
            {
                duals[row] += (cost(variable) - original.price(variable, &duals)).min(0.0);
            }
        }
        duals
    }
}

/// A power of two near the median magnitude of a sample, which a few huge values do not move.
fn unit(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let stride = (values.len() / 1000) | 1;
    let mut sample: Vec<f64> = values
        .filter(|value| value.is_normal())
        .step_by(stride)
        .map(f64::abs)
        .collect();
    sample.sort_unstable_by(f64::total_cmp);
    let median = sample
        .get(sample.len().saturating_sub(1) / 2)
        .copied()
        .unwrap_or(1.0);
    f64::from_bits(median.to_bits() >> 52 << 52)
}
