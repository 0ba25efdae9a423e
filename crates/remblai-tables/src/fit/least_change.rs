//! Least absolute change, plain or weighted by 1/X.
//!
//! A two-way table takes linear time if nothing restricts it, and is a flow otherwise. Any other
//! is a linear program.

use remblai::StopReason;

use super::task::{ByMargin, Halt, Task};
use super::{Fit, Method, network};
use crate::lp::{self, Ending, Program};
use crate::{Error, Infeasibility};

/// Where cells may be negative the program lets them sink only so far. While its multipliers show
/// that this matters, the depth grows by this factor, at most this many times.
const DEEPENING: (f64, usize) = (8.0, 8);
/// The share of its terms by which the sum of a cell's multipliers may be off.
const PRICE_ERROR: f64 = 1e-9;

/// A table and its duals.
pub(super) type Changed = (Vec<f64>, ByMargin);
/// The cost of a unit of change, from the seed's value.
pub(super) type Weight = fn(f64) -> f64;

pub(super) fn solve(task: &mut Task<'_>) -> Result<Fit, Halt> {
    let is_plain = task.settings.method == Method::L1;
    let weight: Weight = if is_plain { |_| 1.0 } else { f64::recip };
    let (values, duals) = nearest(task, weight, is_plain)?;
    if !task.is_met(&task.shortfalls(&task.layout.sums(&values))) {
        return Err(StopReason::Stalled.into());
    }
    let changed = values
        .iter()
        .zip(task.seed.values())
        .filter(|(value, seed)| value != seed);
    let objective = changed.fold(0.0, |total, (value, &seed)| {
        total + (value - seed).abs() * weight(seed)
    });
    Ok(task.fit(values, objective, duals))
}

/// Halts if no table with the seed's zeros has the margins.
pub(super) fn require_a_table(task: &mut Task<'_>) -> Result<(), Halt> {
    nearest(task, |_| 1.0, true).map(drop)
}

fn nearest(task: &mut Task<'_>, weight: Weight, is_plain: bool) -> Result<Changed, Halt> {
    task.watch.poll()?;
    let seed_sums = task.layout.sums(task.seed.values());
    task.require_cells(&seed_sums)?;
    let changes = task.shortfalls(&seed_sums);
    let Some(sides) = task.two_way() else {
        return by_program(task, &changes, weight);
    };
    if is_plain && !task.has_zeros {
        let changed = by_corners(task.seed.values(), &changes, sides);
        if !task.settings.non_negative || changed.0.iter().all(|&value| value >= 0.0) {
            return Ok(changed);
        }
    }
    network::least_change(task, &changes, sides, weight)
}

/// Adds the north-west table of the rises and takes away that of the falls. The change is then the
/// greater of the two margins' absolute changes, which no table can beat.
fn by_corners(seed: &[f64], changes: &ByMargin, sides: [usize; 2]) -> Changed {
    let part = |side: usize, sign: f64| -> Vec<f64> {
        changes[side]
            .iter()
            .map(|change| (sign * change).max(0.0))
            .collect()
    };
    let [row_rise, column_rise] = sides.map(|side| part(side, 1.0).iter().sum::<f64>());
    let (lesser, greater) = if column_rise >= row_rise {
        (0, 1)
    } else {
        (1, 0)
    };
    let mut values = seed.to_vec();
    for sign in [1.0, -1.0] {
        let mut parts = sides.map(|side| part(side, sign));
        if let Some(last) = parts[lesser].last_mut() {
            *last += (column_rise - row_rise).abs();
        }
        let [mut rows, mut columns] = parts;
        let (mut row, mut column) = (0, 0);
        while row < rows.len() && column < columns.len() {
            let amount = rows[row].min(columns[column]);
            values[row * columns.len() + column] += sign * amount;
            rows[row] -= amount;
            columns[column] -= amount;
            if rows[row] == 0.0 {
                row += 1;
            } else {
                column += 1;
            }
        }
    }
    let mut duals = changes.clone();
    duals[sides[lesser]].fill(0.0);
    duals[sides[greater]]
        .iter_mut()
        .for_each(|change| *change = change.signum());
    (values, duals)
}

/// Each cell is its lowest value plus two variables: one that earns its weight up to the seed's
/// value, and one that pays it beyond.
fn by_program(task: &mut Task<'_>, changes: &ByMargin, weight: Weight) -> Result<Changed, Halt> {
    let (seed, non_negative) = (task.seed.values(), task.settings.non_negative);
    let (mut program, cells) = Program::of_table(task.seed.shape(), task.margins, |cell| {
        (seed[cell] > 0.0).then(|| (weight(seed[cell]), f64::INFINITY))
    });
    program.rows.extend_from_within(..);
    program
        .costs
        .extend(cells.iter().map(|&cell| -weight(seed[cell])));
    let (wanted, count) = (program.targets.clone(), cells.len());
    let largest_change = changes
        .iter()
        .flatten()
        .fold(0.0, |most, change| change.abs().max(most));
    let mut depth = if non_negative { 0.0 } else { largest_change };
    for _ in 0..DEEPENING.1 {
        program.upper.truncate(count);
        program
            .upper
            .extend(cells.iter().map(|&cell| seed[cell] + depth));
        let mut cells_in_row = vec![0.0; wanted.len()];
        (0..count)
            .flat_map(|index| program.rows_of(index))
            .for_each(|row| cells_in_row[row] += 1.0);
        program.targets = wanted
            .iter()
            .zip(cells_in_row)
            .map(|(sum, cells)| sum + cells * depth)
            .collect();
        // Whether no cell would gain by sinking further, at `share` of its weight.
        let is_deep_enough = |multipliers: &[f64], share: f64| {
            let largest = multipliers
                .iter()
                .fold(0.0, |most, value| value.abs().max(most));
            non_negative
                || (0..count).all(|index| {
                    let price: f64 = program.rows_of(index).map(|row| multipliers[row]).sum();
                    price + share * program.costs[index] >= -PRICE_ERROR * largest
                })
        };
        match lp::solve(&program, &mut task.watch)? {
            Ending::Optimal {
                values: parts,
                duals,
            } if is_deep_enough(&duals, 1.0) => {
                let mut values = vec![0.0; seed.len()];
                for (index, &cell) in cells.iter().enumerate() {
                    let fall = program.upper[count + index] - parts[count + index];
                    let value = seed[cell] + (parts[index] - fall);
                    values[cell] = if non_negative { value.max(0.0) } else { value };
                }
                return Ok((values, program.by_family(&duals)));
            }
            Ending::Infeasible { multipliers } if is_deep_enough(&multipliers, 0.0) => {
                let multipliers = program.by_family(&multipliers);
                return Err(Halt::Infeasible(Infeasibility::Farkas { multipliers }));
            }
            Ending::Stopped(reason) => return Err(reason.into()),
            Ending::Optimal { .. } | Ending::Infeasible { .. } => depth *= DEEPENING.0,
        }
    }
    Err(Error::Numerical("the cells would have to go too far below zero").into())
}
