//! A guess at the duals, and the cells that it shows to be promising.
//!
//! The guess only steers the search: the answer is proven by a scan of the whole matrix.

mod candidates;
mod clusters;
mod coarse;
mod minima;

pub(super) use candidates::Candidates;
pub(super) use minima::column_duals;

use super::knob;
use crate::StopReason;
use crate::control::Watch;
use crate::network::Network;

/// The first pool, chosen with duals from a coarser problem or, failing that, from row and column minima.
pub(super) fn candidates(
    network: &Network<'_>,
    watch: &mut Watch<'_>,
) -> Result<Candidates, StopReason> {
    let (rows, per_line) = match coarse::row_duals(network, watch)? {
        Some(rows) => (rows, knob("K", 16.0)),
        None => {
            let stride = if network.is_sparse() || network.rows() < 500 {
                1
            } else {
                knob("STRIDE", 3.0) as usize
            };
            (
                (0..network.rows())
                    .step_by(stride)
                    .filter(|&row| network.supply[row] > 0)
                    .map(|row| (row, None))
                    .collect(),
                knob("KU", 12.0),
            )
        }
    };
    let duals = column_duals(network, &rows, watch)?;
    super::trace("extended", watch);
    let offsets = duals
        .into_iter()
        .map(|dual| if dual.is_finite() { -dual } else { 0.0 })
        .collect();
    Candidates::new(network, offsets, per_line, watch)
}
