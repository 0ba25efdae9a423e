//! A guess at the duals, and the cells that it shows to be promising.
//!
//! The guess only steers the search: the answer is proven by a scan of the whole matrix.

mod candidates;
mod clusters;
mod coarse;
mod minima;

pub(super) use candidates::Candidates;
pub(super) use minima::column_duals;

use crate::StopReason;
use crate::control::Watch;
use crate::network::Network;

/// Column minima are taken over one row in this many, if that leaves enough rows.
const STRIDE: usize = 3;
const LEAST_ROWS_SAMPLED: usize = 200;

/// The first pool, chosen with duals from a coarser problem or, failing that, from row and column minima.
pub(super) fn candidates(
    network: &Network<'_>,
    watch: &mut Watch<'_>,
) -> Result<Candidates, StopReason> {
    let rows = coarse::row_duals(network, watch)?.unwrap_or_else(|| {
        let stride = if network.is_sparse() {
            1
        } else {
            (network.rows() / LEAST_ROWS_SAMPLED).clamp(1, STRIDE)
        };
        (0..network.rows())
            .filter(|&row| network.supply[row] > 0)
            .step_by(stride)
            .map(|row| (row, None))
            .collect()
    });
    let duals = column_duals(network, &rows, watch)?;
    let offsets = duals
        .into_iter()
        .map(|dual| if dual.is_finite() { -dual } else { 0.0 });
    Candidates::new(network, offsets.collect(), watch)
}
