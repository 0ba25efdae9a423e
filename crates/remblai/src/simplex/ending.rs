//! Each outcome with its evidence, read from the last tree.

use super::guess::column_duals;
use super::loading::Loading;
use super::pricing::Exact;
use super::tree::Tree;
use crate::control::Watch;
use crate::network::{Flow, Network, RowScratch};
use crate::{Counts, Infeasibility, Side, StopReason, Stopped};

/// The duals of the rows and of the columns, the dummy included.
pub(super) type Duals = (Vec<f64>, Vec<f64>);

/// The duals of an optimal tree. Lines without mass took no part, and get theirs here.
pub(super) fn duals(tree: &Tree<'_>, watch: &mut Watch<'_>) -> Result<Duals, StopReason> {
    let network = tree.network;
    let mut rows = if Exact::is_needed(tree) {
        centred_potentials(tree)
    } else if network.problem.summary().whole {
        tree.potentials().to_vec()
    } else {
        grounded_potentials(tree)
    };
    let mut columns: Vec<f64> = rows[network.rows()..tree.nodes()]
        .iter()
        .map(|potential| -potential)
        .collect();
    rows.truncate(network.rows());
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

/// Real potentials, less the one nearest to zero. That takes the digits of the first guess out of them.
fn grounded_potentials(tree: &Tree<'_>) -> Vec<f64> {
    let masses = tree.network.supply.iter().chain(&tree.network.demand);
    let ground = (tree.potentials().iter().zip(masses))
        .filter_map(|(&potential, &mass)| (mass > 0).then_some(potential))
        .min_by(|left, right| left.abs().total_cmp(&right.abs()))
        .unwrap_or(0.0);
    tree.potentials()
        .iter()
        .map(|potential| potential - ground)
        .collect()
}

/// Exact potentials, shifted before they are rounded so that a float holds them if it can.
fn centred_potentials(tree: &Tree<'_>) -> Vec<f64> {
    let potentials = tree.exact_potentials();
    let lines = &potentials[..tree.nodes()];
    let centre = match tree.network.dummy {
        Some(Side::Rows) => lines[tree.network.rows() - 1],
        Some(Side::Columns) => lines[tree.nodes() - 1],
        None => lines
            .iter()
            .min()
            .zip(lines.iter().max())
            .map_or(0, |(low, high)| low.midpoint(*high)),
    };
    lines
        .iter()
        .map(|potential| (potential - centre) as f64)
        .collect()
}

/// The cut of a tree that is optimal under the decisive penalty and still has demand unmet.
pub(super) fn bottleneck(tree: &Tree<'_>) -> Infeasibility {
    let (is_starved, rows) = (tree.starved(), tree.network.rows());
    tree.network.bottleneck(|side, line| {
        is_starved[if side == Side::Rows {
            line
        } else {
            rows + line
        }]
    })
}

/// A stopped run, with a plan if it has one or its flows can be filled up to one.
pub(super) fn stopped(
    network: &Network<'_>,
    tree: Option<&Tree<'_>>,
    reason: StopReason,
    counts: Counts,
) -> Stopped {
    let flows = tree.into_iter().flat_map(Tree::flows);
    let flows: Option<Vec<Flow>> = if tree.is_some_and(Tree::is_feasible) {
        Some(flows.collect())
    } else {
        network
            .is_complete()
            .then(|| Loading::replay(network, flows).completed())
    };
    Stopped {
        reason,
        plan: flows.and_then(|flows| network.plan(flows).ok()),
        bound: None,
        counts,
    }
}
