//! The cells of least reduced cost in each row and column, from one reading of the matrix.
//!
//! Rows are dealt into classes. Each class keeps only its best row for each column, which needs no
//! branch and no shared state; a column then takes the best of its classes' winners.

use super::candidates::UNREAD;
use super::minima::ColumnMinima;
use crate::StopReason;
use crate::control::Watch;
use crate::kernel::rank;
use crate::network::Network;
use crate::simplex::arc::Arc;
use crate::simplex::scan::{Wanted, hide_empty_columns, scattered, share, share_of};

/// Columns that choose among their winners in one task.
const COLUMNS_PER_TASK: usize = 512;

/// The best cells of each line, up to its quota, under these potentials of the columns.
pub(super) fn offers(
    network: &Network<'_>,
    offsets: &[f64],
    quotas: &[usize],
    watch: &mut Watch<'_>,
) -> Result<Vec<Vec<Arc>>, StopReason> {
    let (rows, columns) = (network.rows(), network.columns());
    let (per_row, per_column) = quotas.split_at(rows);
    let mut offsets = offsets.to_vec();
    hide_empty_columns(network, &mut offsets);
    let class_count = (2 * per_column.iter().sum::<usize>() / columns)
        .min(network.cells().div_ceil(columns))
        .max(1);
    let mut members = vec![Vec::new(); class_count];
    for row in (0..rows).filter(|&row| network.supply[row] > 0) {
        members[share_of(scattered(row), class_count)].push(row);
    }
    let classes = share(network, watch, class_count, |class, scanner, watch| {
        let mut arcs = Vec::with_capacity(members[class].iter().map(|&row| per_row[row]).sum());
        let (mut minima, mut priced) = (ColumnMinima::new(network), 0);
        for &row in &members[class] {
            watch.interruption()?;
            // The top bits chose the class, so others choose the turn.
            let wanted = Wanted {
                below: f64::INFINITY,
                count: per_row[row],
                turn: scattered(row).rotate_left(11),
            };
            let (cells, least) = scanner.least(network, row, &offsets, std::iter::empty(), wanted);
            priced += cells.costs.len();
            if let Some(dual) = least.iter().map(|cell| cell.value).reduce(f64::min) {
                let places = least.iter().map(|cell| cell.position as usize);
                arcs.extend(places.map(|place| {
                    Arc::filling(network, row, cells.column(place), cells.costs[place])
                }));
                minima.lower(network, row, cells, dual);
            }
        }
        Ok(((arcs, minima), priced))
    })?;
    let (mut offers, classes): (Vec<_>, Vec<_>) = classes.into_iter().unzip();
    offers.extend(share(
        network,
        watch,
        columns.div_ceil(COLUMNS_PER_TASK),
        |task, _, _| {
            let span = task * COLUMNS_PER_TASK..columns.min((task + 1) * COLUMNS_PER_TASK);
            Ok((best_winners(network, &classes, span, per_column), 0))
        },
    )?);
    Ok(offers)
}

fn best_winners(
    network: &Network<'_>,
    classes: &[ColumnMinima],
    columns: std::ops::Range<usize>,
    quotas: &[usize],
) -> Vec<Arc> {
    let (mut arcs, mut winners) = (
        Vec::with_capacity(quotas[columns.clone()].iter().sum()),
        Vec::new(),
    );
    for column in columns.filter(|&column| network.demand[column] > 0) {
        // Each column begins with another class, so that ties are spread.
        let (later, earlier) = classes.split_at(column % classes.len());
        winners.clear();
        for classes in [earlier, later] {
            let shown = classes
                .iter()
                .filter(|class| class.values[column] < f64::INFINITY);
            winners.extend(
                shown.map(|class| (rank(class.values[column]), class.rows[column] as usize)),
            );
        }
        if winners.len() > quotas[column] {
            winners.select_nth_unstable_by_key(quotas[column] - 1, |&(value, _)| value);
            winners.truncate(quotas[column]);
        }
        arcs.extend(
            winners
                .iter()
                .map(|&(_, row)| Arc::filling(network, row, column, UNREAD)),
        );
    }
    arcs
}
