//! A program without the rows that want nothing and the limits that cannot be reached, scaled by
//! powers of two so that its numbers are near 1.

use super::{Ending, NO_ROW, Program};

/// A value this near to a whole number, as a share of the usual target, is that number.
const WHOLE_WITHIN: f64 = 1e-12;

pub(super) struct Presolved {
    pub program: Program,
    /// The original number of each row and each variable that is left.
    rows: Vec<usize>,
    variables: Vec<u32>,
    /// The slack of each limit that was left out, with its row.
    idle_slacks: Vec<(usize, usize)>,
    /// Variables left without a row, which only their capacities hold.
    unconstrained: Vec<u32>,
    mass_unit: f64,
    cost_unit: f64,
}

impl Presolved {
    /// Costs above the ceiling are lowered to it.
    pub fn new(original: &Program, ceiling: f64) -> Self {
        let idle_slacks = idle_slacks(original);
        let mut is_kept: Vec<bool> = original.targets.iter().map(|&sum| sum > 0.0).collect();
        idle_slacks
            .iter()
            .for_each(|&(_, row)| is_kept[row] = false);
        let rows: Vec<usize> = (0..original.targets.len())
            .filter(|&row| is_kept[row])
            .collect();
        let mut renumbered = vec![NO_ROW; original.targets.len()];
        (0..)
            .zip(&rows)
            .for_each(|(new, &row)| renumbered[row] = new);
        let is_open = |variable: usize| {
            (original.rows_of(variable)).all(|row| original.targets[row] > 0.0)
                && idle_slacks
                    .binary_search_by_key(&variable, |&(slack, _)| slack)
                    .is_err()
        };
        let (variables, unconstrained): (Vec<u32>, Vec<u32>) = (0..original.costs.len() as u32)
            .filter(|&variable| is_open(variable as usize))
            .partition(|&variable| original.rows_of(variable as usize).any(|row| is_kept[row]));
        let kept = || variables.iter().map(|&variable| variable as usize);
        let mass_unit = unit(rows.iter().map(|&row| original.targets[row]));
        let cost_unit = unit(kept().map(|variable| original.costs[variable].min(ceiling)));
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
                .map(|variable| original.costs[variable].min(ceiling) / cost_unit)
                .collect(),
            upper: kept()
                .map(|variable| original.upper[variable] / mass_unit)
                .collect(),
        };
        Self {
            program,
            rows,
            variables,
            idle_slacks,
            unconstrained,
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
                for variable in self.unconstrained.iter().map(|&variable| variable as usize) {
                    if original.costs[variable] < 0.0 {
                        values[variable] = original.upper[variable];
                    }
                }
                if !self.idle_slacks.is_empty() {
                    let mut left = original.residuals(&values);
                    for &(slack, row) in &self.idle_slacks {
                        values[slack] = std::mem::take(&mut left[row]);
                    }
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

/// The slacks that can never run out, with their rows. A limit of 10³⁰ would drown every other sum.
fn idle_slacks(program: &Program) -> Vec<(usize, usize)> {
    let slack_row = |variable: usize| {
        if program.costs[variable] != 0.0 || program.upper[variable].is_finite() {
            return None;
        }
        let mut rows = program.rows_of(variable);
        rows.next().filter(|_| rows.next().is_none())
    };
    let variables = 0..program.costs.len();
    let mut slacks: Vec<_> = variables
        .clone()
        .filter_map(|variable| Some((variable, slack_row(variable)?)))
        .collect();
    if !slacks.is_empty() {
        let mut reach = vec![0.0; program.targets.len()];
        for variable in variables.filter(|&variable| slack_row(variable).is_none()) {
            let most = program.most(variable);
            program.rows_of(variable).for_each(|row| reach[row] += most);
        }
        slacks.retain(|&(_, row)| reach[row] < program.targets[row]);
    }
    slacks
}

/// A power of two near the median magnitude of a sample, which a few huge values do not move.
fn unit(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let median = quantile(values, 2).unwrap_or(1.0);
    f64::from_bits(median.to_bits() >> 52 << 52)
}

/// The magnitude that one in `parts` of a sample falls below, zeros aside.
pub(super) fn quantile(values: impl ExactSizeIterator<Item = f64>, parts: usize) -> Option<f64> {
    let stride = (values.len() / 1000) | 1;
    let mut sample: Vec<f64> = values
        .filter(|value| value.is_normal())
        .step_by(stride)
        .map(f64::abs)
        .collect();
    sample.sort_unstable_by(f64::total_cmp);
    sample.get(sample.len().saturating_sub(1) / parts).copied()
}
