//! How many candidates each line offers.

use crate::network::Network;
use crate::simplex::scan::{scattered, share_of};

/// Cells from each line of a square problem. With 8 more scans are needed, and 16 gained nothing.
const PER_LINE: usize = 12;
const LEAST_PER_LINE: usize = 4;
/// Under bounds a line also offers enough cells to hold this many times its mass.
const COVER: f64 = 2.5;
/// Cells of a line from which its usual capacity is judged.
const SAMPLES: usize = 8;

/// A number for each row, then for each column.
pub(super) fn quotas(network: &Network<'_>) -> Vec<usize> {
    let (rows, columns) = (network.rows(), network.columns());
    let mut quotas = vec![usual(rows, columns); rows];
    quotas.resize(rows + columns, usual(columns, rows));
    if network.is_capacitated() {
        for (node, quota) in quotas.iter_mut().enumerate() {
            *quota += (COVER * cells_to_fill(network, node)) as usize;
        }
    }
    quotas
}

/// Whether choosing would leave out too few cells to be worth its time.
pub(super) fn calls_for_all(network: &Network<'_>, quotas: &[usize]) -> bool {
    let offered: usize = quotas.iter().sum();
    network.cells() <= offered
        || (network.is_capacitated() && (network.is_sparse() || network.cells() < 3 * offered))
}

/// Lines of the longer side need few.
fn usual(lines: usize, others: usize) -> usize {
    (PER_LINE * PER_LINE * others.min(lines) / lines)
        .isqrt()
        .max(LEAST_PER_LINE)
}

/// About how many cells it takes to hold a line's mass.
fn cells_to_fill(network: &Network<'_>, node: usize) -> f64 {
    let (rows, columns) = (network.rows(), network.columns());
    let sample = |draw: usize| {
        let place = scattered(node * SAMPLES + draw);
        match node.checked_sub(rows) {
            None => (node, share_of(place, columns)),
            Some(column) => (share_of(place, rows), column),
        }
    };
    let rooms = (0..SAMPLES).map(sample).map(|(row, column)| {
        let masses = network.supply[row].min(network.demand[column]);
        network.capacity(row, column).min(masses)
    });
    let (count, room) = rooms
        .filter(|&room| room > 0)
        .fold((0.0, 0.0), |(count, total), room| {
            (count + 1.0, total + room as f64)
        });
    let (mass, partners) = match node.checked_sub(rows) {
        None => (network.supply[node], columns),
        Some(column) => (network.demand[column], rows),
    };
    (mass as f64 * count / room.max(1.0)).min(partners as f64)
}
