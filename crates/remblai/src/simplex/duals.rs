//! The duals of an optimal tree. Lines without mass took no part, and get theirs here.

use super::guess::column_duals;
use super::tree::Tree;
use crate::StopReason;
use crate::control::Watch;
use crate::network::RowScratch;

/// The duals of the rows and of the columns, the dummy included.
pub(super) fn duals(
    tree: &Tree<'_>,
    watch: &mut Watch<'_>,
) -> Result<(Vec<f64>, Vec<f64>), StopReason> {
    let network = tree.network;
    let (of_rows, of_columns) = tree.potentials()[..tree.nodes()].split_at(network.rows());
    let mut rows = of_rows.to_vec();
    let mut columns: Vec<f64> = of_columns.iter().map(|potential| -potential).collect();
    // Any smaller dual would do for an empty line; the cap keeps a huge cost out of the others.
    let cap = tree.scale();
    if network.has_empty_columns {
        let active: Vec<_> = (0..network.rows())
            .filter(|&row| network.supply[row] > 0)
            .map(|row| (row, Some(rows[row])))
            .collect();
        let greatest = column_duals(network, &active, watch)?;
        for column in (0..network.columns()).filter(|&column| network.demand[column] == 0) {
            columns[column] = greatest[column].min(cap);
        }
    }
    let offsets: Vec<f64> = columns.iter().map(|dual| -dual).collect();
    let mut scratch = RowScratch::default();
    for row in (0..network.rows()).filter(|&row| network.supply[row] == 0) {
        watch.interruption()?;
        let cells = network.row(row, &mut scratch);
        rows[row] = cap.min(match cells.columns {
            None => network.kernels.minimum(cells.costs, &offsets),
            Some(_) => cells
                .allowed()
                .map(|(column, cost)| cost + offsets[column])
                .fold(f64::INFINITY, f64::min),
        });
    }
    Ok((rows, columns))
}
