//! Costs u·v, with or without a term for each row and column: Monge once u falls and v rises.
//!
//! Taking the first row and column from the matrix leaves one of rank one, which one more row and
//! column then describe.

use rayon::prelude::*;

use super::{Arrangement, SpecialCase, sorted_by};
use crate::control::Watch;
use crate::network::{Network, RowScratch};

/// Cells tried for a pivot, and against it, before any row is read.
const PROBES: usize = 8;
/// Differences of costs lose digits, so the rank is judged loosely.
const TOLERANCE: f64 = 1e-10;

pub(super) fn arrange(network: &Network<'_>, watch: &Watch<'_>) -> Option<Arrangement> {
    let (rows, columns) = (network.rows(), network.columns());
    let corner = network.cost(0, 0);
    let twist = |row, column| {
        (network.cost(row, column) - network.cost(row, 0)) - (network.cost(0, column) - corner)
    };
    let probes: [_; PROBES] = std::array::from_fn(|step| {
        (
            (rows - 1) * (step + 1) / PROBES,
            (columns - 1) * (PROBES - step) / PROBES,
        )
    });
    let twists = probes.map(|(row, column)| twist(row, column));
    let strongest =
        (0..PROBES).max_by(|&left, &right| twists[left].abs().total_cmp(&twists[right].abs()))?;
    let ((pivot_row, pivot_column), pivot) = (probes[strongest], twists[strongest]);
    let row_factor = |row| twist(row, pivot_column);
    let column_factor = |column| twist(pivot_row, column) / pivot;
    let fits = |twist: f64, product: f64| {
        (twist - product).abs() <= TOLERANCE * (product.abs() + pivot.abs())
    };
    if !probes
        .iter()
        .zip(twists)
        .all(|(&(row, column), twist)| fits(twist, row_factor(row) * column_factor(column)))
    {
        return None;
    }

    let column_factors: Vec<f64> = (0..columns).map(column_factor).collect();
    let first_row: Vec<f64> = (0..columns)
        .map(|column| network.cost(0, column) - corner)
        .collect();
    let row_fits = |scratch: &mut RowScratch, row: usize| {
        let (costs, factor) = (network.row(row, scratch).costs, row_factor(row));
        let cells = costs.iter().zip(&first_row).zip(&column_factors);
        watch.interruption().is_ok()
            && network.kernels.run(
                #[inline(always)]
                || {
                    cells.fold(true, |all, ((cost, first), other)| {
                        all & fits((cost - costs[0]) - first, factor * other)
                    })
                },
            )
    };
    (0..rows)
        .into_par_iter()
        .with_min_len(crate::kernel::PARALLEL_CELLS / columns)
        .map_init(RowScratch::default, row_fits)
        .all(|fits| fits)
        .then(|| Arrangement {
            case: SpecialCase::Product,
            rows: sorted_by((0..rows).map(|row| -row_factor(row))),
            columns: sorted_by(column_factors.iter().copied()),
        })
}
