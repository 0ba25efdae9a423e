//! Verifies roundings by exact sums over every set of axes.
//!
//! With a multiplier on each total, a cell's price is the sum of those that it adds to. A rounding is
//! the best if no cell gains by going the other way at its price, and no total by its multiplier.

use super::{TOLERANCE, Violation, entry_of};
use crate::round::{Outcome, Problem, Proof, Rounding, Settings};
use crate::table::place;
use crate::{Margin, Table};

/// A cell or a total: where its multiplier is, and the numbers of bases that it may hold.
struct Total {
    place: usize,
    allowed: [i64; 2],
}

/// The totals that keep some axes, and the one that each cell adds to.
struct Family {
    kept: Vec<usize>,
    totals: Vec<Total>,
    entries: Vec<usize>,
}

/// Verifies that cells and totals are neighbouring multiples of the base, the objective, and the proof
/// of an optimum or of infeasibility. Branch and bound leaves none, so its verdicts are accepted.
pub fn round(
    problem: &Problem<'_>,
    settings: &Settings,
    outcome: &Outcome,
) -> Result<(), Violation> {
    let axes = problem.table.shape().len();
    let families = || (0..(1_usize << axes) - 1).map(|set| family(problem, settings, set));
    let choices: Vec<[i64; 2]> = (problem.amounts.iter())
        .map(|&amount| neighbours(amount, problem.step, 0, settings))
        .collect();
    let change =
        |cell: usize, count: i64| (i128::from(count) * problem.step - problem.amounts[cell]).abs();
    let rounding = match (outcome.rounding(), outcome) {
        (Some(rounding), _) => rounding,
        (None, Outcome::Infeasible(verdict)) => {
            require!(axes > 2, "a table with {axes} axes always has a rounding");
            return match &verdict.proof {
                Proof::Barrier { multipliers } => barrier(families(), &choices, multipliers),
                _ => Ok(()),
            };
        }
        (None, _) => return Ok(()),
    };

    let counts = &rounding.multiples;
    require!(
        rounding.table.shape() == problem.table.shape(),
        "the shape has changed"
    );
    let base = problem.base.to_f64();
    for (cell, (&count, value)) in counts.iter().zip(rounding.table.values()).enumerate() {
        require!(
            choices[cell].contains(&count)
                && (value - count as f64 * base).abs() <= 1e-15 * value.abs(),
            "{} holds {value}, which is no neighbouring multiple",
            problem.table.place(cell)
        );
    }
    let prices = match (outcome, &rounding.proof) {
        (
            Outcome::Optimal(_),
            Proof::Prices {
                multipliers,
                yardstick,
            },
        ) => Some((multipliers, *yardstick as f64)),
        _ => None,
    };
    let mut cell_prices = vec![0.0; counts.len()];
    let dearest = prices.map_or(1.0, |(all, _)| {
        all.iter()
            .fold(1.0, |most: f64, price| most.max(price.abs()))
    });
    for family in families() {
        let mut sums = vec![0; family.totals.len()];
        (family.entries.iter().zip(counts)).for_each(|(&entry, count)| sums[entry] += count);
        for (entry, (total, sum)) in family.totals.iter().zip(sums).enumerate() {
            let name = || place(problem.table.axes(), &family.kept, entry);
            require!(
                total.allowed.contains(&sum),
                "the sum for {} is no neighbouring multiple",
                name()
            );
            let multiplier = prices.map_or(0.0, |(multipliers, _)| multipliers[total.place]);
            require!(
                (total.allowed.iter())
                    .all(|other| multiplier * (sum - other) as f64 <= TOLERANCE * dearest),
                "the sum for {} would do better the other way",
                name()
            );
        }
        if let Some((multipliers, _)) = prices {
            family.charge(multipliers, &mut cell_prices);
        }
    }

    let changes = || (0..counts.len()).map(|cell| change(cell, counts[cell]));
    let largest = changes().max().unwrap_or(0);
    let in_largest = |change: i128| (change as f64 / largest.max(1) as f64).powf(settings.norm);
    let size = changes().map(in_largest).sum::<f64>();
    let norm = size.powf(settings.norm.recip()) * largest as f64 / problem.step as f64 * base;
    require!(
        (norm - rounding.objective).abs() <= TOLERANCE * norm,
        "the change is {norm}, not {}",
        rounding.objective
    );

    match (outcome, &rounding.proof, prices) {
        (Outcome::Feasible(_) | Outcome::Stopped(_), ..) => {}
        (_, _, Some((_, yardstick))) => {
            let cost = |change: i128| (change as f64 / yardstick).powf(settings.norm);
            for (cell, &count) in counts.iter().enumerate() {
                let other = choices[cell][0] + choices[cell][1] - count;
                let (now, then) = (change(cell, count), change(cell, other));
                let gain = cost(now) - cost(then) - cell_prices[cell] * (count - other) as f64;
                // A change that alone costs more than this whole rounding is part of no better one.
                require!(
                    gain <= TOLERANCE * dearest || then > largest && in_largest(then) >= size,
                    "{} would do better the other way",
                    problem.table.place(cell)
                );
            }
        }
        (_, Proof::Barrier { multipliers }, _)
            if settings.norm.is_infinite() && 2 * largest > problem.step =>
        {
            let nearer = |cell: usize| match choices[cell] {
                [down, up] if change(cell, up) >= largest => [down, down],
                [down, up] if change(cell, down) >= largest => [up, up],
                both => both,
            };
            barrier(
                families(),
                &(0..counts.len()).map(nearer).collect::<Vec<_>>(),
                multipliers,
            )?;
        }
        _ => {
            require!(
                axes > 2 || 2 * largest <= problem.step,
                "the optimum has no proof"
            );
        }
    }
    Ok(())
}

/// Verifies a table from [`to_margins`](crate::round::to_margins): it is whole, keeps the zeros and
/// signs of `table`, meets the whole sums, and is less than 1 from the others.
pub fn whole_table(
    table: &Table<'_>,
    margins: &[Margin],
    rounding: &Rounding,
) -> Result<(), Violation> {
    let values = rounding.table.values();
    require!(
        rounding.table.shape() == table.shape(),
        "the shape has changed"
    );
    for (cell, (&whole, &value)) in values.iter().zip(table.values()).enumerate() {
        require!(
            whole.fract() == 0.0 && (whole == 0.0 || whole * value > 0.0),
            "{} holds {whole} for {value}",
            table.place(cell)
        );
    }
    for margin in margins {
        let mut sums = vec![(0.0, 0.0); margin.values().len()];
        for (cell, (whole, value)) in values.iter().zip(table.values()).enumerate() {
            let sum = &mut sums[entry_of(table.shape(), margin.axes(), cell)];
            *sum = (sum.0 + whole, sum.1 + value);
        }
        for (entry, ((sum, fitted), &wanted)) in sums.into_iter().zip(margin.values()).enumerate() {
            require!(
                sum == wanted || wanted.fract() != 0.0 && (sum - fitted).abs() <= 1.0,
                "the sum for {} is {sum}, not {wanted}",
                place(table.axes(), margin.axes(), entry)
            );
        }
    }
    Ok(())
}

fn neighbours(amount: i128, step: i128, blur: i128, settings: &Settings) -> [i64; 2] {
    let below = (amount + blur).div_euclid(step);
    let is_multiple = amount - below * step <= blur;
    [
        below as i64,
        below as i64 + i64::from(settings.unrestricted || !is_multiple),
    ]
}

/// The totals that keep the axes whose bits are in `set`.
fn family(problem: &Problem<'_>, settings: &Settings, set: usize) -> Family {
    let shape = problem.table.shape();
    let kept: Vec<usize> = (0..shape.len())
        .filter(|axis| set >> axis & 1 == 1)
        .collect();
    let entries: Vec<usize> = (0..problem.amounts.len())
        .map(|cell| entry_of(shape, &kept, cell))
        .collect();
    let mut sums = vec![0; kept.iter().map(|&axis| shape[axis]).product()];
    (entries.iter().zip(&problem.amounts)).for_each(|(&entry, amount)| sums[entry] += amount);
    let total = |(entry, sum): (usize, i128)| {
        let (mut place, mut stride, mut rest) = (0, 1, entry);
        for (axis, &length) in shape.iter().enumerate().rev() {
            let mut position = length;
            if kept.contains(&axis) {
                (position, rest) = (rest % length, rest / length);
            }
            (place, stride) = (place + position * stride, stride * (length + 1));
        }
        let stated = (problem
            .stated
            .iter()
            .rev()
            .filter(|(axes, _)| *axes == kept))
        .find_map(|(_, counts)| counts[entry]);
        let sum = stated.map_or(sum, |count| i128::from(count) * problem.step);
        let allowed = neighbours(sum, problem.step, problem.blur, settings);
        Total { place, allowed }
    };
    let totals = sums.into_iter().enumerate().map(total).collect();
    Family {
        kept,
        totals,
        entries,
    }
}

impl Family {
    fn charge(&self, multipliers: &[f64], prices: &mut [f64]) {
        for (price, &entry) in prices.iter_mut().zip(&self.entries) {
            *price += multipliers[self.totals[entry].place];
        }
    }
}

/// Verifies that the totals, weighted by the multipliers, ask for more than these choices can give.
fn barrier(
    families: impl Iterator<Item = Family>,
    choices: &[[i64; 2]],
    multipliers: &[f64],
) -> Result<(), Violation> {
    // Counting from each cell's lower choice keeps large values from cancelling.
    let (mut prices, mut asked) = (vec![0.0; choices.len()], 0.0);
    for family in families {
        family.charge(multipliers, &mut prices);
        let mut least = vec![0; family.totals.len()];
        (family.entries.iter().zip(choices)).for_each(|(&entry, choice)| least[entry] += choice[0]);
        for (total, least) in family.totals.iter().zip(least) {
            let [low, high] = total
                .allowed
                .map(|sum| multipliers[total.place] * (sum - least) as f64);
            asked += low.min(high);
        }
    }
    let given: f64 = (prices.iter().zip(choices))
        .map(|(price, [down, up])| price.max(0.0) * (up - down) as f64)
        .sum();
    require!(
        asked > given,
        "the totals ask for {asked}, and the cells can give {given}"
    );
    Ok(())
}
