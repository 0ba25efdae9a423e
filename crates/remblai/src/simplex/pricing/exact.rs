//! Pricing in 128-bit integers, to finish whole-number problems whose potentials outgrow a float.
//!
//! It is slow, with fresh potentials for every pivot, but it starts from a nearly optimal tree.

use super::Rule;
use crate::StopReason;
use crate::control::Watch;
use crate::network::RowScratch;
use crate::simplex::arc::Arc;
use crate::simplex::tree::Tree;

/// About 2¹⁰⁰: a sum of one such cost for every line fits in 128 bits.
const LARGEST_COST: f64 = 1e30;

#[derive(Default)]
pub(in crate::simplex) struct Exact {
    next_row: usize,
    scratch: RowScratch,
}

impl Exact {
    /// Whether the tree has whole costs that floats round and 128 bits do not.
    pub fn is_needed(tree: &Tree<'_>) -> bool {
        tree.network.problem.summary().whole && !tree.is_exact() && tree.scale() < LARGEST_COST
    }
}

impl Rule for Exact {
    fn select(
        &mut self,
        tree: &Tree<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Arc>, StopReason> {
        let (network, potentials) = (tree.network, tree.exact_potentials());
        for _ in 0..network.rows() {
            watch.interruption()?;
            let row = self.next_row;
            self.next_row = (row + 1) % network.rows();
            if network.supply[row] == 0 {
                continue;
            }
            let cells = network.row(row, &mut self.scratch);
            watch.counts.cells_priced += cells.costs.len() as u64;
            let best = cells
                .allowed()
                .filter(|&(column, cost)| network.demand[column] > 0 && cost.abs() < LARGEST_COST)
                .map(|(column, cost)| {
                    let filling = Arc::filling(network, row, column, cost);
                    let arc = if tree.saturated.contains((row, column)) {
                        filling.reversed()
                    } else {
                        filling
                    };
                    (
                        arc.cost as i128 + potentials[arc.head as usize]
                            - potentials[arc.tail as usize],
                        arc,
                    )
                })
                .min_by_key(|&(reduced_cost, _)| reduced_cost);
            if let Some((..0, arc)) = best {
                return Ok(Some(arc));
            }
        }
        Ok(None)
    }
}
