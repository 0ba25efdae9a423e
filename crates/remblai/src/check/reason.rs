//! Infeasibility: each reason is added up afresh, and must show a shortfall beyond rounding.

use super::masses::{Masses, SIDES};
use super::sum::Sum;
use super::{Violation, cells, require};
use crate::error::short;
use crate::{Infeasibility, Problem, Side};

pub(super) fn verify(problem: &Problem<'_>, reason: &Infeasibility) -> Result<(), Violation> {
    let masses = &Masses::new(problem);
    match *reason {
        Infeasibility::Unbalanced { supply, demand } => {
            require!(
                problem.requires_balance(),
                "the problem allows unequal totals"
            );
            verify_figure(masses, "total supply", supply, masses.supply)?;
            verify_figure(masses, "total demand", demand, masses.demand)?;
            let rounding = rounding(masses, masses.shipped());
            require!(
                SIDES.iter().any(|&side| masses.surplus(side) > rounding),
                "the totals are equal"
            );
            Ok(())
        }
        Infeasibility::LowerBounds {
            side,
            line,
            required,
            mass,
        } => {
            let actual = mass_of(masses, side, line)?;
            let bounds = problem.lower().unwrap_or_default();
            let own = bounds
                .iter()
                .zip(cells::stored(problem))
                .filter(|&(_, cell)| oriented(side, cell).0 == line);
            let total = Sum::of(own.map(|(&lower, _)| lower));
            verify_figure(masses, side.mass_name(), mass, actual)?;
            verify_figure(masses, "total of the lower bounds", required, total.value())?;
            require!(
                -total.short_of(actual) > rounding(masses, actual),
                "the lower bounds of {} fit within its {}",
                side.place(line),
                side.mass_name()
            );
            Ok(())
        }
        Infeasibility::Bottleneck {
            side,
            ref lines,
            needed,
            available,
        } => {
            let mut is_named = vec![false; masses.of(side).len()];
            let mut need = Sum::default();
            for &line in lines {
                need.add(mass_of(masses, side, line)?);
                require!(!is_named[line], "{} is named twice", side.place(line));
                is_named[line] = true;
            }
            let (passable, magnitude) = passable(problem, masses, side, &is_named);
            verify_figure(masses, "mass of the named lines", needed, need.value())?;
            verify_figure(masses, "amount that can pass", available, passable.value())?;
            let excused = if problem.requires_balance() {
                0.0
            } else {
                masses.surplus(side)
            };
            require!(
                need.minus(passable) > excused + rounding(masses, magnitude),
                "the named lines hold {}, of which {} can pass and {} may be left, so they rule out no plan",
                short(need.value()),
                short(passable.value()),
                short(excused)
            );
            Ok(())
        }
    }
}

/// The most that can pass through the named lines, and the total of the figures behind it.
fn passable(
    problem: &Problem<'_>,
    masses: &Masses<'_>,
    side: Side,
    is_named: &[bool],
) -> (Sum, f64) {
    let partners = masses.of(if side == Side::Rows {
        Side::Columns
    } else {
        Side::Rows
    });
    let mut rooms = vec![Sum::default(); partners.len()];
    let mut promised = vec![Sum::default(); partners.len()];
    for (row, column) in cells::stored(problem) {
        let (line, partner) = oriented(side, (row, column));
        let (lower, upper) = problem.bounds(row, column);
        if !is_named[line] {
            promised[partner].add(lower);
        } else if problem.cost(row, column).is_finite() {
            rooms[partner].add(upper.min(partners[partner]));
        }
    }
    let (mut total, mut magnitude) = (Sum::default(), 0.0);
    for ((room, promised), &mass) in rooms.into_iter().zip(promised).zip(partners) {
        let (room, free) = (room.value(), promised.short_of(mass).max(0.0));
        total.add(room.min(free));
        magnitude += if free < room { mass } else { room };
    }
    (total, magnitude)
}

/// A cell as its line on `side`, and its partner on the other side.
fn oriented(side: Side, (row, column): (usize, usize)) -> (usize, usize) {
    match side {
        Side::Rows => (row, column),
        Side::Columns => (column, row),
    }
}

fn mass_of(masses: &Masses<'_>, side: Side, line: usize) -> Result<f64, Violation> {
    require!(
        line < masses.of(side).len(),
        "{} is outside the problem",
        side.place(line)
    );
    Ok(masses.of(side)[line])
}

/// The shortfall that comes of writing decimals as floats: 0.1 and 0.2 do fit within 0.3.
fn rounding(masses: &Masses<'_>, magnitude: f64) -> f64 {
    if masses.whole {
        0.0
    } else {
        f64::EPSILON * magnitude
    }
}

fn verify_figure(
    masses: &Masses<'_>,
    name: &str,
    claimed: f64,
    actual: f64,
) -> Result<(), Violation> {
    let tolerance = if masses.whole {
        0.0
    } else {
        masses.tolerance(actual)
    };
    require!(
        (claimed - actual).abs() <= tolerance,
        "the {name} is given as {}, but it is {}",
        short(claimed),
        short(actual)
    );
    Ok(())
}
