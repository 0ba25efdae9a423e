//! Two rows or two columns: the first takes the partners that it is relatively cheapest for.
//!
//! Only the partner at which its mass runs out need be in place, and halving by medians finds that
//! one in linear time.

use super::{Arrangement, SpecialCase};
use crate::kernel::rank;
use crate::network::{Flow, Network};

/// Differences of whole costs up to here are exact.
const LARGEST_EXACT: f64 = 1e15;

pub(super) fn arrange(network: &Network<'_>) -> Option<Arrangement> {
    let problem = network.problem;
    if network.rows() == 2 && problem.rows() == 2 {
        let columns = split(network.supply[0], &network.demand, |column| {
            network.cost(0, column) - network.cost(1, column)
        });
        Some(Arrangement {
            case: SpecialCase::TwoRows,
            rows: vec![0, 1],
            columns,
        })
    } else if network.columns() == 2 && problem.columns() == 2 {
        let rows = split(network.demand[0], &network.supply, |row| {
            network.cost(row, 0) - network.cost(row, 1)
        });
        Some(Arrangement {
            case: SpecialCase::TwoColumns,
            rows,
            columns: vec![0, 1],
        })
    } else {
        None
    }
}

/// The duals of the rows and of the columns, from the partner that the corner gives to both lines.
/// Rounded differences may have misplaced it, so real costs are left to the simplex.
pub(super) fn duals(
    network: &Network<'_>,
    case: SpecialCase,
    corner: &[Flow],
) -> Option<(Vec<f64>, Vec<f64>)> {
    let summary = network.problem.summary();
    let is_by_rows = case == SpecialCase::TwoRows;
    if !(is_by_rows || case == SpecialCase::TwoColumns)
        || !summary.whole
        || summary.largest > LARGEST_EXACT
    {
        return None;
    }
    let oriented = |first, second| {
        if is_by_rows {
            (first, second)
        } else {
            (second, first)
        }
    };
    let cost = |line, partner| {
        let (row, column) = oriented(line, partner);
        network.cost(row, column)
    };
    let mut cells = corner.iter().map(|flow| oriented(flow.row, flow.column));
    let (_, shared) = cells.clone().find(|&(line, _)| line == 1)?;
    cells.next().filter(|&(line, _)| line == 0)?;
    let lines = vec![cost(0, shared) - cost(1, shared), 0.0];
    let partners = (0..oriented(network.rows(), network.columns()).1)
        .map(|partner| (cost(0, partner) - lines[0]).min(cost(1, partner)))
        .collect();
    Some(if is_by_rows {
        (lines, partners)
    } else {
        (partners, lines)
    })
}

/// The partners, with none of a greater key before the one where `mass` runs out, and none of a lesser after it.
fn split(mut mass: i64, masses: &[i64], key: impl Fn(usize) -> f64) -> Vec<usize> {
    let mut partners: Vec<(i64, usize)> = (0..masses.len())
        .map(|partner| (rank(key(partner)), partner))
        .collect();
    let mut undecided = &mut partners[..];
    while undecided.len() > 1 {
        let middle = undecided.len() / 2;
        undecided.select_nth_unstable(middle);
        let (cheaper, dearer) = undecided.split_at_mut(middle);
        let taken: i64 = cheaper.iter().map(|&(_, partner)| masses[partner]).sum();
        if taken < mass {
            mass -= taken;
            undecided = dearer;
        } else {
            undecided = cheaper;
        }
    }
    partners.into_iter().map(|(_, partner)| partner).collect()
}
