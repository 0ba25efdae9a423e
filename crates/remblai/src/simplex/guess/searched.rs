//! The guess for points that can be searched. It works out a few hundred costs for each line.

use super::Rough;
use super::coarse::{self, Groups, Lesson};
use crate::control::Watch;
use crate::nearby::{Atlas, Search};
use crate::network::Network;
use crate::simplex::arc::Arc;
use crate::simplex::partners::Partners;
use crate::simplex::scan::share;
use crate::{Costs, Side, StopReason};

/// Columns whose potentials one task finds.
const COLUMNS_PER_TASK: usize = 512;

/// From a coarser problem between the centres of groups of neighbours.
pub(super) fn rough(
    network: &Network<'_>,
    watch: &mut Watch<'_>,
) -> Result<Option<Rough>, StopReason> {
    let (Costs::Points(points), Some([rows, columns])) =
        (network.problem.costs(), network.atlases())
    else {
        return Ok(None);
    };
    let (rows, columns) = (&rows.order, &columns.order);
    let groups = [
        coarse::groups(rows, columns.len()),
        coarse::groups(columns, rows.len()),
    ];
    let sources = centres(
        &groups[0],
        points.sources,
        points.dimension,
        &network.supply,
    );
    let targets = centres(
        &groups[1],
        points.targets,
        points.dimension,
        &network.demand,
    );
    let coarser = points.moved_to(&sources, &targets);
    let Some(Lesson { duals, cells }) =
        coarse::solve(network, groups.each_ref(), coarser.into(), watch)?
    else {
        return Ok(None);
    };
    let negated: Vec<f64> = duals.iter().map(|dual| -dual).collect();
    let atlas = Atlas::new(&sources, points.dimension, 0..groups[0].len());
    let search = Search::new(&atlas, coarser, network.kernels, &negated);
    let dummy_row = negated
        .get(groups[0].len())
        .copied()
        .unwrap_or(f64::INFINITY);
    let tasks: Vec<&[u32]> = columns.chunks(COLUMNS_PER_TASK).collect();
    let minima = share(network, watch, tasks.len(), |task, _, _| {
        let (mut found, mut priced) = (Vec::new(), 0);
        let least = |&column: &u32| {
            priced += search.least(points.target(column as usize), dummy_row, 1, 0, &mut found);
            found.first().map_or(dummy_row, |near| near.value)
        };
        Ok((tasks[task].iter().map(least).collect::<Vec<_>>(), priced))
    })?;
    // This is right for a dummy column, and means nothing for one without mass.
    let mut offsets =
        vec![duals.iter().copied().fold(f64::NEG_INFINITY, f64::max); network.columns()];
    for (&column, least) in columns.iter().zip(minima.into_iter().flatten()) {
        offsets[column as usize] = -least;
    }
    Ok(Some(Rough { offsets, cells }))
}

/// The centre of mass of each group.
fn centres(groups: &Groups<'_>, coordinates: &[f64], dimension: usize, masses: &[i64]) -> Vec<f64> {
    let mut centres = Vec::with_capacity(groups.len() * dimension);
    for group in groups {
        let lines = || group.iter().map(|&line| line as usize);
        let total = lines().map(|line| masses[line]).sum::<i64>() as f64;
        centres.extend((0..dimension).map(|axis| {
            let share =
                |line: usize| coordinates[line * dimension + axis] * (masses[line] as f64 / total);
            lines().map(share).sum::<f64>()
        }));
    }
    centres
}

/// The best cells of each row under `offsets` and, if columns are many, those of each column too.
pub(super) fn offers(
    network: &Network<'_>,
    offsets: &[f64],
    quotas: &[usize],
    watch: &mut Watch<'_>,
) -> Result<Option<Vec<Vec<Arc>>>, StopReason> {
    let (per_row, per_column) = quotas.split_at(network.rows());
    let Some(mut offers) = best_of(network, Side::Rows, offsets, per_row, watch)? else {
        return Ok(None);
    };
    // Elsewhere the coarser plan has given every column enough cells.
    if network.columns() > 2 * network.rows() {
        let mut negated = vec![f64::NEG_INFINITY; network.rows()];
        for arc in offers.iter().flatten() {
            let (row, column) = arc.cell(network);
            negated[row] = negated[row].max(-(arc.cost + offsets[column]));
        }
        offers.extend(
            best_of(network, Side::Columns, &negated, per_column, watch)?.unwrap_or_default(),
        );
    }
    Ok(Some(offers))
}

fn best_of(
    network: &Network<'_>,
    side: Side,
    offsets: &[f64],
    quotas: &[usize],
    watch: &mut Watch<'_>,
) -> Result<Option<Vec<Vec<Arc>>>, StopReason> {
    let wanted = |line: usize| (f64::INFINITY, quotas[line]);
    Partners::new(network, side, offsets)
        .map(|partners| partners.arcs(watch, wanted))
        .transpose()
}
