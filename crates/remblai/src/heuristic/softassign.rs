//! Softassign, the annealed Hopfield network: entropic scaling at a falling temperature.
//!
//! Each row spreads its mass in proportion to exp(−reduced cost / temperature), and each column's
//! dual moves until it gets its demand. Exponents are taken from the row's least reduced cost, so
//! none overflows however cold it gets. No matrix is stored: a sweep is one pass over the cells.
//!
//! After each stage the soft plan is repaired: cut to fit the margins, filled up, and pushed round
//! its cycles until it is a tree. A tree with whole margins has whole flows.

use super::Search;
use super::tree::Tree;
use crate::StopReason;
use crate::network::{Flow, RowScratch};

/// Halvings of the temperature: enough to come down from a start that pays a prohibitive cost.
const MOST_STAGES: usize = 60;
const MOST_SWEEPS: usize = 100;
/// A stage ends once no more than this share of the mass is in the wrong column.
const MARGIN_ERROR: f64 = 1e-3;
/// Once the temperature is this far below the gap, the blur is no longer what causes it.
const FROZEN: f64 = 1.0 / 64.0;
/// A gap of this share of the cost is not worth another stage.
const CLOSE_ENOUGH: f64 = 1e-4;
/// Weights below exp(−this) count as 0, and no dual moves by more temperatures in a sweep.
const REACH: f64 = 20.0;
/// The repair drops a cell with less than this share of the smaller of its two masses.
const FAINT: f64 = 1e-4;

struct Field {
    temperature: f64,
    duals: Vec<f64>,
    scratch: RowScratch,
    /// The columns of the row last spread, each with its share of the row's mass.
    spread: Vec<(usize, f64)>,
}

pub(crate) fn softassign(search: &mut Search<'_, '_>) -> Result<(), StopReason> {
    let mut field = Field {
        temperature: search.best.mean_cost() - search.ascent.bound,
        duals: search.ascent.column_duals().to_vec(),
        scratch: RowScratch::default(),
        spread: Vec::new(),
    };
    for _ in 0..MOST_STAGES {
        let cost = search.best.mean_cost();
        let gap = cost - search.ascent.bound;
        if !(gap > CLOSE_ENOUGH * cost.abs() && field.temperature > FROZEN * gap) {
            break;
        }
        for _ in 0..MOST_SWEEPS {
            if field.sweep(search)? <= MARGIN_ERROR {
                break;
            }
        }
        let tree = field.repair(search)?;
        if tree.mean_cost() < cost {
            search.best = tree;
        }
        search.ascent.offer(&field.duals, &mut search.watch)?;
        field.temperature /= 2.0;
    }
    Ok(())
}

impl Field {
    fn spread_row(&mut self, row: usize, search: &mut Search<'_, '_>) -> Result<(), StopReason> {
        search.watch.poll()?;
        let costs = search.network.row(row, &mut self.scratch).costs;
        search.watch.counts.cells_priced += costs.len() as u64;
        let cells = costs
            .iter()
            .zip(&self.duals)
            .map(|(cost, dual)| cost - dual);
        let least = cells.clone().fold(f64::INFINITY, f64::min);
        let near = (cells.enumerate()).filter(|(_, cost)| cost - least <= REACH * self.temperature);
        let weigh = |(column, cost)| (column, libm::exp((least - cost) / self.temperature));
        self.spread.clear();
        self.spread.extend(near.map(weigh));
        let total: f64 = self.spread.iter().map(|(_, weight)| weight).sum();
        self.spread
            .iter_mut()
            .for_each(|(_, weight)| *weight /= total);
        Ok(())
    }

    /// Scales the rows, then the columns. Returns the share of the mass that was misplaced.
    fn sweep(&mut self, search: &mut Search<'_, '_>) -> Result<f64, StopReason> {
        let mut received = vec![0.0; self.duals.len()];
        for row in 0..search.network.rows() {
            self.spread_row(row, search)?;
            for &(column, share) in &self.spread {
                received[column] += share * search.ascent.supply[row];
            }
        }
        let mut misplaced = 0.0;
        for ((dual, got), &wanted) in self
            .duals
            .iter_mut()
            .zip(received)
            .zip(&search.ascent.demand)
        {
            misplaced += (got - wanted).max(0.0);
            if got != wanted {
                *dual += self.temperature * libm::log(wanted / got).clamp(-REACH, REACH);
            }
        }
        Ok(misplaced)
    }

    fn repair<'a>(&mut self, search: &mut Search<'a, '_>) -> Result<Tree<'a>, StopReason> {
        let network = search.network;
        // Units as fine as 62 bits allow hold the fractions of the soft plan.
        let total = network.supply.iter().sum::<i64>().max(1);
        let bits = total.leading_zeros().saturating_sub(2);
        let masses = network.supply.iter().chain(&network.demand);
        let masses: Vec<i64> = masses.map(|mass| mass << bits).collect();
        // The cells are made twice rather than stored: ties can make all of them count.
        let left = self.cut_to_fit(&masses, search, |_, _| ())?;
        let mut tree = Tree::greedy(network, left, &search.candidates()?);
        self.cut_to_fit(&masses, search, |flow, search| {
            tree.absorb(flow, &mut search.chance)
        })?;
        tree.coarsen(bits);
        Ok(tree)
    }

    /// Visits the flows of the soft plan, cut so that no line is overfull. Returns what each line has left.
    fn cut_to_fit(
        &mut self,
        masses: &[i64],
        search: &mut Search<'_, '_>,
        mut visit: impl FnMut(Flow, &mut Search<'_, '_>),
    ) -> Result<Vec<i64>, StopReason> {
        let (rows, mut left) = (search.network.rows(), masses.to_vec());
        for row in 0..rows {
            self.spread_row(row, search)?;
            for &(column, share) in &self.spread {
                let soft = share * masses[row] as f64;
                let units = (soft as i64).min(left[row]).min(left[rows + column]);
                if units as f64 > FAINT * masses[row].min(masses[rows + column]) as f64 {
                    left[row] -= units;
                    left[rows + column] -= units;
                    visit(Flow { row, column, units }, search);
                }
            }
        }
        Ok(left)
    }
}
