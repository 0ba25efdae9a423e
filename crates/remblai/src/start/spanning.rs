//! Completes a forest of shipments to a spanning tree.
//!
//! Empty allowed cells are preferred, cheap ones first within a row; then saturated cells, which
//! keep their flow; then forbidden ones. It reads the matrix at most twice, and stops once it spans.

use super::ledger::Ledger;
use crate::kernel::rank;
use crate::network::{Flow, RowScratch};
use crate::{Side, StopReason};

pub(super) fn complete(ledger: &mut Ledger<'_, '_>) -> Result<(), StopReason> {
    let (rows, columns) = (ledger.network.rows(), ledger.network.columns());
    if ledger.tree.len() + 1 == rows + columns {
        return Ok(());
    }
    let mut forest = Forest {
        parents: (0..rows + columns).collect(),
        rows,
    };
    for flow in &ledger.tree {
        forest.join(flow.row, flow.column);
    }
    // One link a row comes first, so that the early rows do not take every link at any price.
    link_rows(ledger, &mut forest, Links::Cheapest)?;
    link_rows(ledger, &mut forest, Links::All)?;
    let linking = ledger
        .saturated
        .extract_if(.., |flow| forest.join(flow.row, flow.column));
    ledger.tree.extend(linking);
    let border = (0..columns)
        .map(|column| (0, column))
        .chain((0..rows).map(|row| (row, 0)));
    let forbidden = border.filter(|&(row, column)| forest.join(row, column));
    ledger.tree.extend(forbidden.map(|(row, column)| Flow {
        row,
        column,
        units: 0,
    }));
    Ok(())
}

#[derive(Clone, Copy, PartialEq)]
enum Links {
    Cheapest,
    All,
}

/// Adds empty allowed cells that lead out of each row's part of the forest.
fn link_rows(
    ledger: &mut Ledger<'_, '_>,
    forest: &mut Forest,
    links: Links,
) -> Result<(), StopReason> {
    let network = ledger.network;
    let (mut scratch, mut found) = (RowScratch::default(), Vec::new());
    // The last row seen to have a saturated cell in each column.
    let mut full_in = vec![usize::MAX; network.columns()];
    for row in 0..network.rows() {
        if ledger.tree.len() + 1 == forest.parents.len() {
            break;
        }
        ledger.watch.poll()?;
        for &column in ledger.full_partners(Side::Rows, row) {
            full_in[column] = row;
        }
        let (own, mut ceiling) = (forest.root(row), f64::INFINITY);
        let cells = network.row(row, &mut scratch);
        for (offset, &cost) in cells.costs.iter().enumerate() {
            if cost < ceiling {
                let column = cells.column(offset);
                if full_in[column] != row && forest.root(forest.rows + column) != own {
                    if links == Links::Cheapest {
                        ceiling = cost;
                        found.clear();
                    }
                    found.push((rank(cost), column));
                }
            }
        }
        found.sort_unstable();
        for (_, column) in found.drain(..) {
            if forest.join(row, column) {
                ledger.tree.push(Flow {
                    row,
                    column,
                    units: 0,
                });
            }
        }
    }
    Ok(())
}

/// Disjoint sets of lines: the rows, then the columns.
struct Forest {
    parents: Vec<usize>,
    rows: usize,
}

impl Forest {
    fn root(&mut self, mut node: usize) -> usize {
        while self.parents[node] != node {
            self.parents[node] = self.parents[self.parents[node]];
            node = self.parents[node];
        }
        node
    }

    /// Whether the row and the column were apart.
    fn join(&mut self, row: usize, column: usize) -> bool {
        let (first, second) = (self.root(row), self.root(self.rows + column));
        self.parents[first.max(second)] = first.min(second);
        first != second
    }
}
