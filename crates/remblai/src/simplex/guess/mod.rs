//! A guess at the duals, and the cells that it shows to be promising.
//!
//! A coarser problem gives rough duals and a rough plan (`groups` or `searched`, then `coarse`). Each line
//! offers its best cells under them (`scanned` or `searched`), and scaling on those sharpens the duals.
//! A `small` matrix is scaled whole instead. The guess only steers the search: the answer is proven against every cell.

mod candidates;
mod clusters;
mod coarse;
mod groups;
mod minima;
mod quota;
mod scaling;
mod scanned;
mod searched;
mod sharpen;
mod small;

pub(super) use candidates::Candidates;
pub(super) use minima::column_duals;

use super::arc::Arc;
use crate::StopReason;
use crate::control::Watch;
use crate::network::Network;

/// Column minima are taken over one row in this many, if that leaves enough rows.
const STRIDE: usize = 3;
const LEAST_ROWS_SAMPLED: usize = 200;

/// What is known before the candidates are chosen.
struct Rough {
    /// Potentials of the columns.
    offsets: Vec<f64>,
    /// Cells, still without their costs, that are likely to hold a good plan.
    cells: Vec<Arc>,
}

/// The first pool, and potentials near the optimal ones.
pub(super) fn candidates(
    network: &Network<'_>,
    watch: &mut Watch<'_>,
) -> Result<Candidates, StopReason> {
    if small::suits(network) {
        watch.poll()?;
        watch.counts.cells_priced += network.cells() as u64;
        return Ok(small::candidates(network));
    }
    let quotas = quota::quotas(network);
    let mut candidates = if quota::calls_for_all(network, &quotas) {
        Candidates::all(network, watch)?
    } else {
        let rough = rough(network, watch)?;
        choose(network, rough, &quotas, watch)?
    };
    candidates.sharpen(network, watch)?;
    Ok(candidates)
}

/// The first pool under the potentials of an earlier solution.
pub(super) fn candidates_near(
    network: &Network<'_>,
    potentials: &[f64],
    watch: &mut Watch<'_>,
) -> Result<Candidates, StopReason> {
    let rough = Rough {
        offsets: potentials[network.rows()..].to_vec(),
        cells: Vec::new(),
    };
    choose(network, rough, &quota::quotas(network), watch)
}

fn rough(network: &Network<'_>, watch: &mut Watch<'_>) -> Result<Rough, StopReason> {
    if let Some(rough) = searched::rough(network, watch)? {
        return Ok(rough);
    }
    let (rows, cells) = groups::row_duals(network, watch)?.unwrap_or_else(|| {
        let stride = if network.is_sparse() {
            1
        } else {
            (network.rows() / LEAST_ROWS_SAMPLED).clamp(1, STRIDE)
        };
        let rows = (0..network.rows()).filter(|&row| network.supply[row] > 0);
        (
            rows.step_by(stride).map(|row| (row, None)).collect(),
            Vec::new(),
        )
    });
    let duals = column_duals(network, &rows, watch)?.into_iter();
    let offsets = duals
        .map(|dual| if dual.is_finite() { -dual } else { 0.0 })
        .collect();
    Ok(Rough { offsets, cells })
}

fn choose(
    network: &Network<'_>,
    Rough { offsets, cells }: Rough,
    quotas: &[usize],
    watch: &mut Watch<'_>,
) -> Result<Candidates, StopReason> {
    let mut offers = match searched::offers(network, &offsets, quotas, watch)? {
        Some(offers) => offers,
        None => scanned::offers(network, &offsets, quotas, watch)?,
    };
    offers.push(cells);
    Ok(Candidates::merge(network, &offers, &offsets))
}
