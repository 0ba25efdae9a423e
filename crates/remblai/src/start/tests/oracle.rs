//! Each rule as it is stated, reading every live cell at every step.

use std::collections::BTreeSet;

use crate::Start;
use crate::network::{Flow, Network};

const INFINITY: f64 = f64::INFINITY;

/// A live cell and its cost, which Berka's rule reduces in place.
type Live = ([usize; 2], f64);

/// The positive flows in order, and the mass that could not be shipped.
pub fn flows(start: Start, network: &Network<'_>) -> (BTreeSet<Flow>, i64) {
    let mut left = [network.supply.clone(), network.demand.clone()];
    let mut live: Vec<Live> = (0..network.rows())
        .flat_map(|row| {
            (0..network.columns()).map(move |column| ([row, column], network.cost(row, column)))
        })
        .collect();
    let mut flows = BTreeSet::new();
    loop {
        live.retain(|&([row, column], cost)| {
            cost < INFINITY && left[0][row] > 0 && left[1][column] > 0
        });
        if live.is_empty() {
            return (flows, left[0].iter().sum());
        }
        let place = choose(start, &mut live, network.rows().max(network.columns()));
        let ([row, column], _) = live.remove(place);
        let units = left[0][row]
            .min(left[1][column])
            .min(network.capacity(row, column));
        left[0][row] -= units;
        left[1][column] -= units;
        flows.insert(Flow { row, column, units });
    }
}

fn choose(start: Start, live: &mut [Live], lines: usize) -> usize {
    if start == Start::Berka {
        for axis in 0..2 {
            let least = two_least(live, axis, 1.0, lines);
            live.iter_mut()
                .for_each(|(cell, cost)| *cost -= least[cell[axis]][0]);
        }
    }
    let sign = if start == Start::Russell { -1.0 } else { 1.0 };
    let [of_rows, of_columns] = [0, 1].map(|axis| two_least(live, axis, sign, lines));
    let key = |&([row, column], cost): &Live| {
        let (of_row, of_column) = (of_rows[row], of_columns[column]);
        match start {
            Start::Northwest => (0.0, 0.0),
            Start::Southwest => (-(row as f64), 0.0),
            Start::LeastCost => (cost, 0.0),
            Start::RowMinimum => (row as f64, cost),
            Start::ColumnMinimum => (column as f64, cost),
            Start::Vogel => (
                (of_row[0] - of_row[1]).min(of_column[0] - of_column[1]),
                cost,
            ),
            Start::Russell => (cost + of_row[0] + of_column[0], 0.0),
            Start::Berka => (cost, -(of_row[1] + of_column[1])),
        }
    };
    let keys = live.iter().map(key).enumerate();
    keys.reduce(|best, next| if next.1 < best.1 { next } else { best })
        .unwrap()
        .0
}

fn two_least(live: &[Live], axis: usize, sign: f64, lines: usize) -> Vec<[f64; 2]> {
    let mut least = vec![[INFINITY; 2]; lines];
    for &(cell, cost) in live {
        let [first, second] = least[cell[axis]];
        least[cell[axis]] = [first.min(sign * cost), second.min(first.max(sign * cost))];
    }
    least
}
