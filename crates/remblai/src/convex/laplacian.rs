//! Newton's system: a weighted graph's Laplacian plus a multiple of the identity.
//!
//! Conjugate gradients solve it in O(edges) a step. The preconditioner keeps the diagonal and the
//! heaviest spanning forest. It is exact on a forest, which nearly linear costs give, and close on
//! a dense graph of even weights.

use crate::StopReason;
use crate::control::Watch;

/// Newton's method gains about this factor a step; solving more closely is wasted far from the end.
const ACCURACY: f64 = 1e-5;
/// Every iterate is a direction of ascent, so a system that is slow to solve may be cut short.
const MOST_STEPS: usize = 500;

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub ends: [usize; 2],
    pub weight: f64,
}

pub(super) fn solve(
    mut edges: Vec<Edge>,
    damping: f64,
    right_side: &[f64],
    watch: &Watch<'_>,
) -> Result<Vec<f64>, StopReason> {
    edges.sort_unstable_by(|left, right| right.weight.total_cmp(&left.weight));
    let forest = Forest::new(&edges, damping, right_side.len());
    let mut solution = vec![0.0; right_side.len()];
    let mut residual = right_side.to_vec();
    let mut direction = forest.solve(&residual);
    let mut energy = dot(&residual, &direction);
    let goal = ACCURACY * ACCURACY * dot(right_side, right_side);
    for _ in 0..MOST_STEPS {
        watch.interruption()?;
        let mut image: Vec<f64> = direction.iter().map(|value| damping * value).collect();
        for &Edge { ends, weight } in &edges {
            let flow = weight * (direction[ends[0]] - direction[ends[1]]);
            image[ends[0]] += flow;
            image[ends[1]] -= flow;
        }
        let length = energy / dot(&direction, &image);
        if !(length > 0.0 && length.is_finite()) {
            break;
        }
        for node in 0..solution.len() {
            solution[node] += length * direction[node];
            residual[node] -= length * image[node];
        }
        if dot(&residual, &residual) <= goal {
            break;
        }
        let smoothed = forest.solve(&residual);
        let before = std::mem::replace(&mut energy, dot(&residual, &smoothed));
        for (direction, smoothed) in direction.iter_mut().zip(smoothed) {
            *direction = smoothed + energy / before * *direction;
        }
    }
    Ok(solution)
}

pub(super) fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter()
        .zip(right)
        .map(|(left, right)| left * right)
        .sum()
}

/// The factors of the preconditioner.
struct Forest {
    /// A leaf, its parent and the share that it passes up, in the order of elimination.
    eliminated: Vec<(usize, usize, f64)>,
    pivots: Vec<f64>,
}

impl Forest {
    /// Kruskal's rule on edges that come heaviest first. Elimination subtracts nothing, so weights
    /// of any range keep their digits.
    fn new(edges: &[Edge], damping: f64, nodes: usize) -> Self {
        let mut leaders: Vec<usize> = (0..nodes).collect();
        let mut pivots = vec![damping; nodes];
        // A leaf's one edge is the exclusive-or of the edges that it has had.
        let (mut degrees, mut incident) = (vec![0_usize; nodes], vec![0; nodes]);
        for (index, edge) in edges.iter().enumerate() {
            let [first, second] = edge.ends.map(|mut node| {
                while leaders[node] != node {
                    leaders[node] = leaders[leaders[node]];
                    node = leaders[node];
                }
                node
            });
            leaders[first] = second;
            for node in edge.ends {
                if first == second {
                    pivots[node] += edge.weight;
                } else {
                    degrees[node] += 1;
                    incident[node] ^= index;
                }
            }
        }
        let mut eliminated = Vec::with_capacity(nodes);
        for mut leaf in 0..nodes {
            while degrees[leaf] == 1 {
                let Edge { ends, weight } = edges[incident[leaf]];
                let parent = ends[0] ^ ends[1] ^ leaf;
                let share = weight / (pivots[leaf] + weight);
                pivots[parent] += share * pivots[leaf];
                pivots[leaf] += weight;
                eliminated.push((leaf, parent, share));
                degrees[leaf] = 0;
                degrees[parent] -= 1;
                incident[parent] ^= incident[leaf];
                leaf = parent;
            }
        }
        Self { eliminated, pivots }
    }

    fn solve(&self, right_side: &[f64]) -> Vec<f64> {
        let mut values = right_side.to_vec();
        for &(leaf, parent, share) in &self.eliminated {
            values[parent] += share * values[leaf];
        }
        for (value, pivot) in values.iter_mut().zip(&self.pivots) {
            *value /= pivot;
        }
        for &(leaf, parent, share) in self.eliminated.iter().rev() {
            values[leaf] += share * values[parent];
        }
        values
    }
}
