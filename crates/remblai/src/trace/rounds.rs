//! The figures behind each shipment of a start, worked out as a person would, from every live cell.
//!
//! The starts keep only the few scores that can win, so the rest are not theirs to report. Nothing
//! is chosen here: the cells and amounts are those that the start shipped.

use super::{Cell, Round};
use crate::Start;
use crate::network::{Flow, Network};

/// Picks the row or the column of a cell.
type Axis = fn(Cell) -> usize;
const AXES: [Axis; 2] = [|cell| cell.0, |cell| cell.1];

pub(super) fn explain(start: Start, network: &Network<'_>, shipments: &[Flow]) -> Vec<Round> {
    let (mut supply, mut demand) = (network.supply.clone(), network.demand.clone());
    let mut live: Vec<(Cell, f64)> = (0..network.rows())
        .flat_map(|row| (0..network.columns()).map(move |column| (row, column)))
        .map(|cell| (cell, network.cost(cell.0, cell.1)))
        .collect();
    let amounts = |masses: &[i64]| masses.iter().map(|&units| network.amount(units)).collect();
    let mut rounds = Vec::new();
    for &Flow { row, column, units } in shipments.iter().filter(|flow| flow.units > 0) {
        live.retain(|&(cell, cost)| cost.is_finite() && supply[cell.0] > 0 && demand[cell.1] > 0);
        let mut round = Round {
            cell: (row, column),
            amount: network.amount(units),
            ..Round::default()
        };
        let open = |masses: &[i64]| masses.iter().filter(|&&units| units > 0).count();
        if open(&supply).min(open(&demand)) > 1 {
            score(start, &mut live, &mut round);
        }
        supply[row] -= units;
        demand[column] -= units;
        (round.supply_left, round.demand_left) = (amounts(&supply), amounts(&demand));
        round.costs.clone_from(&live);
        live.retain(|&(cell, _)| cell != round.cell);
        rounds.push(round);
    }
    rounds
}

/// The live costs of a line, rising, and infinity after them.
fn rising(live: &[(Cell, f64)], axis: Axis, line: usize) -> Vec<f64> {
    let cells = live.iter().filter(|&&(cell, _)| axis(cell) == line);
    let mut costs: Vec<f64> = cells
        .map(|&(_, cost)| cost)
        .chain([f64::INFINITY])
        .collect();
    costs.sort_by(f64::total_cmp);
    costs
}

fn score(start: Start, live: &mut [(Cell, f64)], round: &mut Round) {
    let of_lines = |live: &[(Cell, f64)], figure: fn(&[f64]) -> f64| {
        AXES.map(|axis| {
            let mut lines: Vec<usize> = live.iter().map(|&(cell, _)| axis(cell)).collect();
            lines.sort_unstable();
            lines.dedup();
            let scored = |line| (line, figure(&rising(live, axis, line)));
            lines.into_iter().map(scored).collect::<Vec<_>>()
        })
    };
    let of_both = |live: &[(Cell, f64)], cell: Cell, figure: fn(&[f64]) -> f64| -> f64 {
        AXES.iter()
            .map(|&axis| figure(&rising(live, axis, axis(cell))))
            .sum()
    };
    match start {
        Start::Vogel => {
            [round.row_scores, round.column_scores] = of_lines(live, |costs| costs[1] - costs[0]);
        }
        Start::Russell => {
            let dearest = |costs: &[f64]| costs[costs.len() - 2];
            [round.row_scores, round.column_scores] = of_lines(live, dearest);
            let scored = |&(cell, cost): &(Cell, f64)| (cell, cost - of_both(live, cell, dearest));
            round.cell_scores = live.iter().map(scored).collect();
        }
        Start::Berka => {
            for axis in AXES {
                let before = live.to_vec();
                for (cell, cost) in live.iter_mut() {
                    *cost -= rising(&before, axis, axis(*cell))[0];
                }
            }
            // Decimal costs can leave the zero that the start chose a rounding away from nothing.
            let zeros = live
                .iter()
                .filter(|&&(cell, cost)| cost == 0.0 || cell == round.cell);
            let scored = |&(cell, _): &(Cell, f64)| (cell, of_both(live, cell, |costs| costs[1]));
            round.cell_scores = zeros.map(scored).collect();
        }
        _ => {}
    }
}
