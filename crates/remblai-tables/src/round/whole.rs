//! Whole numbers for a fitted table, with its margins met exactly.
//!
//! Cells first go to neighbouring whole numbers. Three axes may allow no such table, and then cells may
//! stray further: each is split into a fall, the step across its value and a rise, at rising costs.

use remblai::Control;
use remblai::internal::Watch;

use super::engines::whole_optimum;
use super::model::Halt;
use super::solve::settle;
use super::{NoRounding, Outcome, Problem, Proof, Rounding, Settings};
use crate::margin::check_margins;
use crate::projection::Projection;
use crate::{Error, Margin, Table, multi};

/// A table of whole numbers near `table`, in the sum of changes, that meets every whole sum of `margins`.
///
/// Zeros stay, and no cell changes sign. If some sums are fractions, only a controlled rounding is
/// tried. The outcome is never `Optimal`; verify it with [`check::whole_table`](crate::check::whole_table).
pub fn to_margins(
    table: &Table<'_>,
    margins: &[Margin],
    control: &Control,
) -> Result<Outcome, Error> {
    check_margins(table, margins)?;
    let mut problem = Problem::new(table, 1.0)?;
    problem.state(margins)?;
    settle(
        &problem,
        1.0,
        search(&problem, margins, &mut control.watch()),
    )
}

fn search(
    problem: &Problem<'_>,
    margins: &[Margin],
    watch: &mut Watch<'_>,
) -> Result<Outcome, Halt> {
    let sums = || margins.iter().flat_map(Margin::values);
    let are_whole = sums().all(|sum| sum.fract() == 0.0);
    let shape = problem.table.shape();
    let agree = crate::consistency::first_disagreement(shape, margins, 0.0).is_none();
    // A margin that keeps every axis fixes cells, which is no rounding of them.
    let are_totals = margins
        .iter()
        .all(|margin| margin.axes().len() < shape.len());
    if !are_whole || shape.len() <= 2 && agree && are_totals {
        match Settings::default().run(problem, watch)? {
            Outcome::Optimal(rounding) => return Ok(Outcome::Feasible(rounding)),
            outcome if !are_whole => return Ok(outcome),
            _ => {}
        }
    }
    for reach in [0.0, 1.0, sums().copied().fold(2.0, f64::max)] {
        if let Some(multiples) = within(problem.table, margins, reach, watch)? {
            return Ok(Outcome::Feasible(Rounding::new(
                problem,
                multiples,
                1.0,
                Proof::Absent,
            )));
        }
    }
    Ok(Outcome::Infeasible(NoRounding {
        cause: "no table of whole numbers has these margins and the zeros of the fit",
        proof: Proof::Absent,
    }))
}

/// The nearest table with no cell more than `reach` beyond its neighbouring whole numbers.
fn within(
    table: &Table<'_>,
    margins: &[Margin],
    reach: f64,
    watch: &Watch<'_>,
) -> Result<Option<Vec<i64>>, Halt> {
    let (mut least, mut costs, mut upper) = (Vec::new(), Vec::new(), Vec::new());
    for &value in table.values() {
        let (floor, ceiling) = (value.floor(), value.ceil());
        let (fall, rise) = match value {
            0.0 => (0.0, 0.0),
            ..0.0 => (reach, reach.min(-ceiling)),
            _ => (reach.min(floor), reach),
        };
        least.push(floor - fall);
        costs.extend([-1.0, 1.0 - 2.0 * (value - floor), 1.0]);
        upper.extend([fall, ceiling - floor, rise]);
    }
    let mut rests = Vec::new();
    for margin in margins {
        let taken = Projection::new(table.shape(), margin.axes()).sums(&least);
        let rest: Vec<f64> = (margin.values().iter().zip(taken))
            .map(|(sum, taken)| sum - taken)
            .collect();
        if rest.iter().any(|&rest| rest < 0.0) {
            return Ok(None);
        }
        rests.push(Margin::new(margin.axes().to_vec(), rest));
    }
    let pieces = Table::from_shape(&[table.shape(), &[3]].concat(), costs)?;
    let outcome = whole_optimum(&pieces, &rests, &upper, watch)?;
    let multiples = outcome.plan().map(|plan| {
        (plan.cells().iter()).for_each(|&(piece, amount)| least[piece / 3] += amount);
        least.into_iter().map(|count| count as i64).collect()
    });
    match outcome {
        multi::Outcome::Stopped(stopped) => Err(Halt::Stopped(stopped.reason(), multiples)),
        _ => Ok(multiples),
    }
}
