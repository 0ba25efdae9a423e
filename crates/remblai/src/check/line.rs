//! The least reduced cost of every row, for points on a line, without reading every cell.
//!
//! A convex cost makes the best column of a row move one way as its point moves the other, whatever
//! the duals. So the middle row's best column splits the search in two: O((m + n) log m) in all.

use crate::{Costs, Points, Problem};

/// Smaller problems are read whole.
const LEAST_CELLS: usize = 1 << 20;

/// The place and the index of each point of a side, by rising place.
type Sorted = Vec<(f64, usize)>;

pub(super) struct Line<'a> {
    points: Points<'a>,
    maximizes: bool,
    sources: Sorted,
    targets: Sorted,
}

impl<'a> Line<'a> {
    /// The points of a large problem without bounds, if they differ along one axis only.
    pub fn of(problem: &Problem<'a>) -> Option<Self> {
        let Costs::Points(points) = problem.costs() else {
            return None;
        };
        if !points.is_convex()
            || problem.lower().or(problem.upper()).is_some()
            || problem.rows() * problem.columns() < LEAST_CELLS
        {
            return None;
        }
        let mut axis = None;
        for (place, &value) in points.sources.iter().chain(points.targets).enumerate() {
            let own = place % points.dimension;
            if value != points.sources[own] && *axis.get_or_insert(own) != own {
                return None;
            }
        }
        let sorted = |coordinates: &[f64]| {
            let places = coordinates
                .chunks(points.dimension)
                .map(|point| point[axis.unwrap_or(0)]);
            let mut sorted: Sorted = places.zip(0..).collect();
            sorted.sort_unstable_by(|left, right| left.0.total_cmp(&right.0));
            sorted
        };
        Some(Self {
            points,
            maximizes: problem.maximizes(),
            sources: sorted(points.sources),
            targets: sorted(points.targets),
        })
    }

    /// For each row, a column where the cost to minimise less the column's dual is least.
    pub fn best_columns(&self, column_duals: &[f64]) -> Vec<usize> {
        let mut targets: Vec<_> = self
            .targets
            .iter()
            .map(|&(place, column)| (place, column_duals[column], column))
            .collect();
        let sign = if self.maximizes { -1.0 } else { 1.0 };
        if self.maximizes {
            targets.reverse();
        }
        let mut best = vec![0; self.sources.len()];
        let mut pending = vec![(&self.sources[..], &targets[..])];
        while let Some((sources, targets)) = pending.pop() {
            let middle = sources.len() / 2;
            let Some(&(source, row)) = sources.get(middle) else {
                continue;
            };
            let values = targets
                .iter()
                .map(|&(target, dual, _)| sign * self.points.between(&[source], &[target]) - dual);
            let split = values
                .enumerate()
                .min_by(|left, right| left.1.total_cmp(&right.1))
                .map_or(0, |(place, _)| place);
            best[row] = targets[split].2;
            pending.extend([
                (&sources[..middle], &targets[..=split]),
                (&sources[middle + 1..], &targets[split..]),
            ]);
        }
        best
    }

    /// The costs of the least and the greatest distance between two different places.
    pub fn cost_range(&self) -> Option<(f64, f64)> {
        let mut places: Vec<f64> = self
            .sources
            .iter()
            .chain(&self.targets)
            .map(|&(place, _)| place)
            .collect();
        places.sort_by(f64::total_cmp);
        let steps = places
            .windows(2)
            .map(|pair| self.points.between(&pair[..1], &pair[1..]));
        let least = steps.filter(|&cost| cost > 0.0).reduce(f64::min)?;
        Some((
            least,
            self.points
                .between(&places[..1], &places[places.len() - 1..]),
        ))
    }
}
