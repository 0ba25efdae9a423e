//! Why IPF has stalled. Either no table has the margins, or some cells are zero in all that do, or
//! it is only slow. A flow decides for a two-way table, and linear programs for any other.

use remblai::{Problem, Side};

use super::task::{ByMargin, Halt, Task, dot};
use super::{components, network};
use crate::Infeasibility;
use crate::lp::{self, Ending, Program};

/// A flow below this share of the most that its cell could hold is rounding.
const FLOW_NOISE: f64 = 1e-12;
/// The same for a value from a linear program.
const PROGRAM_NOISE: f64 = 1e-9;
/// A cell is rewarded only for this share of the most that it could hold, so that many can be at once.
const REWARDED_SHARE: f64 = 1e-3;
/// A program takes about as long as sweeps over one cell for this many of its rows cubed.
const CUBED_ROWS_PER_CELL: f64 = 16.0;

/// The cells that must be zero, and the multipliers that prove it.
pub(super) struct Boundary {
    pub cells: Vec<usize>,
    pub proof: ByMargin,
}

/// A large program waits until the sweeps have cost about as much, as the fit may only be slow.
pub(super) fn is_worth_settling(task: &Task<'_>) -> bool {
    let rows: usize = task
        .margins
        .iter()
        .map(|margin| margin.values().len())
        .sum();
    let work = task.sweeps as f64 * task.seed.values().len() as f64;
    task.two_way().is_some() || work * CUBED_ROWS_PER_CELL >= (rows as f64).powi(3)
}

/// On infeasible margins the cells settle while the multipliers drift on. Lowered until no cell's
/// price is positive, the drift of one sweep is then a Farkas certificate, found without a program.
pub(super) fn refute_by_drift(task: &Task<'_>, mut drift: ByMargin) -> Result<(), Halt> {
    let mut prices = require_open_cells(task)?;
    prices
        .iter_mut()
        .for_each(|room| *room = if *room > 0.0 { 0.0 } else { f64::NEG_INFINITY });
    for (view, drift) in task.layout.views.iter().zip(&drift) {
        view.spread(&mut prices, 0, (drift, 0), |price, drift| price + drift);
    }
    let highest = prices.into_iter().fold(0.0, f64::max);
    drift[0].iter_mut().for_each(|value| *value -= highest);
    let wanted: ByMargin = task
        .margins
        .iter()
        .map(|margin| margin.values().to_vec())
        .collect();
    let total: f64 = wanted[0].iter().sum();
    let largest = drift
        .iter()
        .flatten()
        .fold(1.0, |most, value| value.abs().max(most));
    if dot(&drift, &wanted) > PROGRAM_NOISE * largest * total {
        return Err(Halt::Infeasible(Infeasibility::Farkas {
            multipliers: drift,
        }));
    }
    Ok(())
}

/// Halts if no table exists, and otherwise finds the cells that must be zero, if any.
pub(super) fn settle(task: &mut Task<'_>) -> Result<Option<Boundary>, Halt> {
    // Margins that share no axis are met by their product, which is positive.
    let mut axes: Vec<_> = task
        .margins
        .iter()
        .flat_map(|margin| margin.axes())
        .collect();
    axes.sort_unstable();
    if !task.has_zeros && axes.is_sorted_by(|one, next| one < next) {
        return Ok(None);
    }
    let room = require_open_cells(task)?;
    let boundary = match task.two_way() {
        Some(sides) => by_flow(task, &room, sides)?,
        None => by_programs(task, &room)?,
    };
    Ok((!boundary.cells.is_empty()).then_some(boundary))
}

/// The most that each cell could hold: nothing at a zero of the seed, else its least wanted sum.
/// Halts if that leaves a positive sum with no cell.
pub(super) fn require_open_cells(task: &Task<'_>) -> Result<Vec<f64>, Halt> {
    let limit = |&seed: &f64| if seed > 0.0 { f64::INFINITY } else { 0.0 };
    let mut room: Vec<f64> = task.seed.values().iter().map(limit).collect();
    for (view, margin) in task.layout.views.iter().zip(task.margins) {
        view.spread(&mut room, 0, (margin.values(), 0), f64::min);
    }
    task.require_cells(&task.layout.sums(&room))?;
    Ok(room)
}

/// Given one table, a cell can be raised exactly if a cycle leads back from its column to its row,
/// lowering positive cells and raising open ones in turn.
fn by_flow(task: &Task<'_>, room: &[f64], sides: [usize; 2]) -> Result<Boundary, Halt> {
    let [supply, demand] = sides.map(|side| task.margins[side].values());
    let (rows, columns) = (supply.len(), demand.len());
    let open = network::routes(
        columns,
        room.chunks(columns).map(|row| {
            (0..columns)
                .filter(move |&column| row[column] > 0.0)
                .map(|column| (column, 0.0))
        }),
    )?;
    let arcs = || {
        open.triplet_iter()
            .map(|(row, column, _)| (row, rows + column))
    };
    let problem = Problem::new(supply, demand, &open)?;
    let solution = network::solve(task, &problem, sides, |side, lines, multipliers| {
        let first = if side == Side::Rows { 0 } else { rows };
        lines
            .iter()
            .for_each(|line| multipliers[first + line] = 1.0);
        // Cells in a line that wants nothing are closed, so they need no multiplier.
        for (row, column) in arcs() {
            let (own, other) = if side == Side::Rows {
                (row, column)
            } else {
                (column, row)
            };
            if multipliers[own] > 0.0 {
                multipliers[other] = -1.0;
            }
        }
    })?;
    let back = (solution.plan().shipments().iter())
        .filter(|flow| flow.amount > FLOW_NOISE * room[flow.row * columns + flow.column])
        .map(|flow| (rows + flow.column, flow.row));
    let ranks = components::ranks(rows + columns, arcs().chain(back));
    let signed = |(line, &rank): (usize, &usize)| {
        if line < rows {
            rank as f64
        } else {
            -(rank as f64)
        }
    };
    let by_line: Vec<f64> = ranks.iter().enumerate().map(signed).collect();
    Ok(Boundary {
        cells: arcs()
            .filter(|&(row, column)| ranks[row] != ranks[column])
            .map(|(row, column)| row * columns + column - rows)
            .collect(),
        proof: network::by_margin(task, sides, &by_line),
    })
}

/// Rewards the cells that no table so far has used, until none of them can be. The last duals prove it.
fn by_programs(task: &mut Task<'_>, room: &[f64]) -> Result<Boundary, Halt> {
    let (mut program, cells) = Program::of_table(task.seed.shape(), task.margins, |cell| {
        (room[cell] > 0.0).then_some((0.0, f64::INFINITY))
    });
    let (count, families) = (cells.len(), program.families());
    let mut unused: Vec<usize> = (0..count).collect();
    loop {
        program.rows.truncate(count * families);
        program.costs.truncate(count);
        program.upper.truncate(count);
        for &index in &unused {
            program
                .rows
                .extend_from_within(index * families..(index + 1) * families);
            program.costs.push(-1.0);
            program.upper.push(REWARDED_SHARE * room[cells[index]]);
        }
        let (values, duals) = match lp::solve(&program, &mut task.watch)? {
            Ending::Optimal { values, duals } => (values, duals),
            Ending::Infeasible { multipliers } => {
                let multipliers = program.by_family(&multipliers);
                return Err(Halt::Infeasible(Infeasibility::Farkas { multipliers }));
            }
            Ending::Stopped(reason) => return Err(reason.into()),
        };
        let still_unused: Vec<usize> = (unused.iter().zip(&values[count..]))
            .filter(|&(&index, rewarded)| {
                values[index] + rewarded <= PROGRAM_NOISE * room[cells[index]]
            })
            .map(|(&index, _)| index)
            .collect();
        if still_unused.is_empty() || still_unused.len() == unused.len() {
            return Ok(Boundary {
                cells: still_unused.into_iter().map(|index| cells[index]).collect(),
                proof: program.by_family(&duals),
            });
        }
        unused = still_unused;
    }
}
