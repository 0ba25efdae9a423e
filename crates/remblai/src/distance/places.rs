//! The points of both sides as one list, sources first, and those among them that coincide.

use std::cmp::Ordering;

use rayon::prelude::*;

use super::Pair;

impl Pair<'_> {
    pub(super) fn point(&self, index: usize) -> &[f64] {
        match index.checked_sub(self.source.len()) {
            None => self.points.source(index),
            Some(column) => self.points.target(column),
        }
    }

    /// Calls `visit` with the sources and the targets at each place, both in rising order.
    pub(super) fn for_each_place(&self, mut visit: impl FnMut(&[usize], &[usize])) {
        let rows = self.source.len();
        let mut order: Vec<(f64, usize)> = (0..rows + self.target.len())
            .map(|index| (self.point(index)[0] + 0.0, index))
            .collect();
        // The first coordinate settles most comparisons without a cache miss.
        let compare = |left: &(f64, usize), right: &(f64, usize)| {
            left.0.total_cmp(&right.0).then_with(|| {
                (self.point(left.1).partial_cmp(self.point(right.1))).unwrap_or(Ordering::Equal)
            })
        };
        order.par_sort_by(compare);
        let (mut sources, mut targets) = (Vec::new(), Vec::new());
        for place in order.chunk_by(|left, right| compare(left, right).is_eq()) {
            for &(_, index) in place {
                match index.checked_sub(rows) {
                    None => sources.push(index),
                    Some(column) => targets.push(column),
                }
            }
            visit(&sources, &targets);
            sources.clear();
            targets.clear();
        }
    }
}
