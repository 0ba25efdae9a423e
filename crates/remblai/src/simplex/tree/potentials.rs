//! Potentials, and how far they can be trusted.

use super::Tree;
use crate::model::LARGEST_WHOLE;

/// A reduced cost counts as negative below this share of the largest potential: a thousand roundings.
const RELATIVE_TOLERANCE: f64 = 1024.0 * f64::EPSILON;
/// Whole potentials up to here leave room for exact sums and for the half unit of tolerance.
const LARGEST_EXACT: f64 = LARGEST_WHOLE / 8.0;

impl Tree<'_> {
    #[inline]
    pub fn potentials(&self) -> &[f64] {
        &self.potentials
    }

    #[inline]
    pub fn scale(&self) -> f64 {
        self.scale
    }

    /// Whether the costs are whole and the potentials small enough to hold no rounding.
    #[inline]
    pub fn is_exact(&self) -> bool {
        self.network.problem.summary().whole && self.scale <= LARGEST_EXACT
    }

    /// An arc improves the plan if its reduced cost is below this.
    #[inline]
    pub fn improving_below(&self) -> f64 {
        if self.is_exact() {
            -0.5
        } else {
            -self.scale * RELATIVE_TOLERANCE
        }
    }

    /// Computes the potentials afresh, carrying each sum's rounding error down the tree so that
    /// depth costs no accuracy.
    pub fn refresh_potentials(&mut self) {
        let mut errors = vec![0.0; self.links.len()];
        let root = self.nodes();
        self.potentials[root] = 0.0;
        self.scale = 0.0;
        for &node in &Self::top_down(&self.links)[1..] {
            let (node, parent) = (node as usize, self.links[node as usize].parent as usize);
            let (above, cost) = (self.potentials[parent], self.costs[node]);
            let sum = above + cost;
            let taken = sum - above;
            let error = (above - (sum - taken)) + (cost - taken) + errors[parent];
            self.potentials[node] = sum + error;
            errors[node] = error - (self.potentials[node] - sum);
            self.scale = self.scale.max(sum.abs());
        }
    }

    /// The potentials of whole costs, without rounding.
    pub fn exact_potentials(&self) -> Vec<i128> {
        let mut potentials = vec![0; self.links.len()];
        for &node in &Self::top_down(&self.links)[1..] {
            let node = node as usize;
            potentials[node] =
                potentials[self.links[node].parent as usize] + self.costs[node] as i128;
        }
        potentials
    }
}
