//! A point inside the bounds, and Mehrotra's predictor and corrector from it.

use super::normal::Normal;

use crate::lp::Program;

/// How steps are taken.
#[derive(Clone, Copy)]
pub(super) struct Pace {
    /// The share of the way to the nearest bound that a step goes.
    pub boldness: f64,
    /// Keeps each weight below its value over this, so that large rows do not drown small ones.
    pub damping: f64,
}

/// One variable: how far it is from its lower and its upper bound, and the multipliers of those.
/// Without an upper bound, that room stays 1 and its multiplier 0.
#[derive(Clone, Copy, Default)]
pub(super) struct Variable {
    pub rooms: [f64; 2],
    pub multipliers: [f64; 2],
}

pub(super) struct Point {
    pub variables: Vec<Variable>,
    pub duals: Vec<f64>,
}

impl Point {
    /// Each variable takes an even share of its tightest row.
    pub fn start(program: &Program) -> Self {
        let mut counts = vec![0.0_f64; program.targets.len()];
        (0..program.costs.len())
            .flat_map(|index| program.rows_of(index))
            .for_each(|row| counts[row] += 1.0);
        let variable = |index: usize| {
            let (cost, upper) = (program.costs[index], program.upper[index]);
            let shares = program
                .rows_of(index)
                .map(|row| program.targets[row] / counts[row]);
            let value = (2.0 * shares.fold(f64::INFINITY, f64::min)).min(upper / 2.0);
            if upper.is_finite() {
                Variable {
                    rooms: [value, upper - value],
                    multipliers: [1.0 + cost.max(0.0), 1.0 - cost.min(0.0)],
                }
            } else {
                Variable {
                    rooms: [value, 1.0],
                    multipliers: [1.0 + cost.abs(), 0.0],
                }
            }
        };
        Self {
            variables: (0..program.costs.len()).map(variable).collect(),
            duals: vec![0.0; counts.len()],
        }
    }

    pub fn values(&self) -> Vec<f64> {
        self.variables
            .iter()
            .map(|variable| variable.rooms[0])
            .collect()
    }

    /// The sum of room times multiplier, which is the duality gap of a feasible point.
    pub fn gap(&self) -> f64 {
        self.variables.iter().map(Variable::gap).sum()
    }

    pub fn advance(&mut self, program: &Program, normal: &mut Normal<'_>, pace: Pace) {
        let weight = |variable: &Variable| {
            ((variable.multipliers[0] + pace.damping) / variable.rooms[0]
                + variable.multipliers[1] / variable.rooms[1])
                .recip()
        };
        let weights: Vec<f64> = self.variables.iter().map(weight).collect();
        normal.factor(&weights);
        let residuals = program.residuals(&self.values());
        let predictor = self.direction(program, normal, &weights, &residuals, |_| [0.0; 2]);
        let lengths = self.longest(&predictor);
        let pairs = self.variables.iter().zip(&predictor.variables);
        let predicted: f64 = pairs
            .map(|(variable, step)| variable.moved(step, lengths).gap())
            .sum();
        let (gap, bounds) = (
            self.gap(),
            weights.len()
                + program
                    .upper
                    .iter()
                    .filter(|upper| upper.is_finite())
                    .count(),
        );
        let aim = (predicted / gap).powi(3).min(1.0) * gap / bounds as f64;
        let step = self.direction(program, normal, &weights, &residuals, |index| {
            let Variable { rooms, multipliers } = predictor.variables[index];
            [0, 1].map(|side| aim - rooms[side] * multipliers[side])
        });
        let lengths = self.longest(&step).map(|length| length * pace.boldness);
        for (variable, step) in self.variables.iter_mut().zip(&step.variables) {
            *variable = variable.moved(step, lengths);
        }
        self.duals
            .iter_mut()
            .zip(step.duals)
            .for_each(|(dual, step)| *dual += lengths[1] * step);
    }

    /// Newton's step towards feasibility and these products of room and multiplier.
    fn direction(
        &self,
        program: &Program,
        normal: &Normal<'_>,
        weights: &[f64],
        residuals: &[f64],
        aims: impl Fn(usize) -> [f64; 2],
    ) -> Self {
        let wanted = |index: usize| {
            let ([lower, upper], rooms) = (aims(index), self.variables[index].rooms);
            [
                lower / rooms[0],
                if program.upper[index].is_finite() {
                    upper / rooms[1]
                } else {
                    0.0
                },
            ]
        };
        let mut steps: Vec<f64> = (0..weights.len())
            .map(|index| {
                let [lower, upper] = wanted(index);
                weights[index]
                    * (program.price(index, &self.duals) - program.costs[index] + lower - upper)
            })
            .collect();
        let duals = project(program, normal, weights, residuals, &mut steps);
        let variable = |(index, step): (usize, f64)| {
            let (Variable { rooms, multipliers }, wanted) = (self.variables[index], wanted(index));
            let steps = [
                step,
                if program.upper[index].is_finite() {
                    -step
                } else {
                    0.0
                },
            ];
            Variable {
                rooms: steps,
                multipliers: [0, 1].map(|side| {
                    wanted[side] - multipliers[side] * (1.0 + steps[side] / rooms[side])
                }),
            }
        };
        Self {
            variables: steps.into_iter().enumerate().map(variable).collect(),
            duals,
        }
    }

    /// The longest primal and dual steps, up to 1, that keep rooms and multipliers positive.
    fn longest(&self, step: &Self) -> [f64; 2] {
        let mut lengths = [1.0; 2];
        for (variable, step) in self.variables.iter().zip(&step.variables) {
            let parts = [
                (variable.rooms, step.rooms),
                (variable.multipliers, step.multipliers),
            ];
            for (length, (values, steps)) in lengths.iter_mut().zip(parts) {
                for (value, step) in values.into_iter().zip(steps) {
                    if value + *length * step < 0.0 {
                        *length = -value / step;
                    }
                }
            }
        }
        lengths
    }
}

impl Variable {
    fn gap(&self) -> f64 {
        self.rooms[0] * self.multipliers[0] + self.rooms[1] * self.multipliers[1]
    }

    fn moved(&self, step: &Self, [primal, dual]: [f64; 2]) -> Self {
        Self {
            rooms: [0, 1].map(|side| self.rooms[side] + primal * step.rooms[side]),
            multipliers: [0, 1].map(|side| self.multipliers[side] + dual * step.multipliers[side]),
        }
    }
}

/// Changes `values` by the least weighted squares that give these sums, and returns the multipliers.
/// A second round recovers the digits that ill-conditioning takes from the first.
pub(super) fn project(
    program: &Program,
    normal: &Normal<'_>,
    weights: &[f64],
    sums: &[f64],
    values: &mut [f64],
) -> Vec<f64> {
    let mut multipliers = vec![0.0; sums.len()];
    for _ in 0..2 {
        let mut misses = sums.to_vec();
        for (index, value) in values.iter().enumerate() {
            program.rows_of(index).for_each(|row| misses[row] -= value);
        }
        let change = normal.solve(&misses);
        for (index, value) in values.iter_mut().enumerate() {
            *value += weights[index] * program.price(index, &change);
        }
        multipliers
            .iter_mut()
            .zip(change)
            .for_each(|(multiplier, change)| *multiplier += change);
    }
    multipliers
}
