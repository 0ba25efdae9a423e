//! Unbiased controlled rounding: the expected value of each cell and total is its true one.
//!
//! Remainders are edges between rows and columns, and add up to whole bases on every line. Shifting
//! them alternately up and down round a cycle keeps that. A shift goes until an edge is whole, one way
//! or the other, at odds that make its mean zero. Halves of the shorter side are cleared of cycles
//! first, which keeps cycles short: the time is O(mn log min(m, n)).

use std::ops::Range;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use remblai::internal::Watch;

use super::border;
use super::model::{Halt, Model};
use crate::Error;

/// A draw misses a stated total as often as the cells' sum is off it, in bases: very seldom.
const MOST_DRAWS: u64 = 100;
const OFF_PATH: usize = usize::MAX;

pub(super) fn draw(model: &Model<'_>, seed: u64, watch: &Watch<'_>) -> Result<Vec<i64>, Halt> {
    let (problem, step) = (model.problem, model.problem.step);
    let shape = problem.table.shape();
    // A list is a table of one row.
    let plane = [
        if let [rows, _] = *shape { rows } else { 1 },
        shape[shape.len() - 1],
    ];
    let (sums, signs) = (
        border::with_totals(&plane, &problem.amounts),
        border::signs(&plane),
    );
    let (lengths, strides) = (plane.map(|length| length + 1), [plane[1] + 1, 1]);
    let short = usize::from(lengths[1] < lengths[0]);
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    for _ in 0..MOST_DRAWS {
        let mut graph = Graph {
            amounts: (sums.iter().zip(&signs))
                .map(|(sum, &sign)| (sum * i128::from(sign)).rem_euclid(step))
                .collect(),
            step,
            width: lengths[1 - short],
            strides: [strides[short], strides[1 - short]],
            random: &mut random,
        };
        graph.forest(0..lengths[short], watch)?;
        let multiples: Vec<i64> = (model.cells.iter())
            .map(|&place| {
                sums[place].div_euclid(step) as i64 + i64::from(graph.amounts[place] == step)
            })
            .collect();
        let counts = border::with_totals(shape, &multiples);
        let is_allowed = |place: usize| {
            (0..=i64::from(model.may_rise[place])).contains(&(counts[place] - model.floors[place]))
        };
        if (0..counts.len()).all(is_allowed) {
            return Ok(multiples);
        }
    }
    Err(Error::Shape(
        "the cells are too far from their stated totals for a random rounding".to_owned(),
    )
    .into())
}

/// A line of the shorter side, and one of the longer.
type Edge = [usize; 2];

struct Graph<'a> {
    amounts: Vec<i128>,
    step: i128,
    /// The number of lines on the longer side.
    width: usize,
    strides: [usize; 2],
    random: &'a mut ChaCha8Rng,
}

impl Graph<'_> {
    fn place(&self, edge: Edge) -> usize {
        edge[0] * self.strides[0] + edge[1] * self.strides[1]
    }

    fn is_fraction(&self, edge: Edge) -> bool {
        (1..self.step).contains(&self.amounts[self.place(edge)])
    }

    /// Clears these lines of cycles, and returns the edges that are still fractions.
    fn forest(&mut self, lines: Range<usize>, watch: &Watch<'_>) -> Result<Vec<Edge>, Halt> {
        let mut edges: Vec<Edge>;
        if lines.len() == 1 {
            edges = (0..self.width).map(|other| [lines.start, other]).collect();
        } else {
            let middle = lines.start.midpoint(lines.end);
            edges = self.forest(lines.start..middle, watch)?;
            edges.extend(self.forest(middle..lines.end, watch)?);
            watch.interruption().map_err(Halt::empty_handed)?;
            self.clear_cycles(&edges, lines);
        }
        edges.retain(|&edge| self.is_fraction(edge));
        Ok(edges)
    }

    /// A depth-first walk, which backs up to the first edge that a shift has made whole.
    fn clear_cycles(&mut self, edges: &[Edge], lines: Range<usize>) {
        let (width, nodes) = (self.width, self.width + lines.len());
        // Edge e is listed as 2e at its first end and as 2e + 1 at its second.
        let node_of = |half: usize| match (edges[half / 2], half % 2) {
            ([line, _], 0) => width + line - lines.start,
            ([_, other], _) => other,
        };
        let (mut first, mut next) = (vec![None; nodes], vec![None; 2 * edges.len()]);
        for (half, next) in next.iter_mut().enumerate() {
            *next = first[node_of(half)].replace(half);
        }
        let mut is_spent = vec![false; edges.len()];
        let mut depth = vec![OFF_PATH; nodes];
        let (mut path, mut cycle): (Vec<usize>, Vec<usize>) = (Vec::new(), Vec::new());
        for root in width..nodes {
            loop {
                let node = path.last().map_or(root, |&half| node_of(half ^ 1));
                let unspent = |mut link: Option<usize>| {
                    while let Some(half) = link.filter(|half| is_spent[half / 2]) {
                        link = next[half];
                    }
                    link
                };
                first[node] = unspent(first[node]);
                let mut onward = first[node];
                if let Some(back) = onward.filter(|half| path.last() == Some(&(half ^ 1))) {
                    onward = unspent(next[back]);
                    next[back] = onward;
                }
                let Some(half) = onward else {
                    // The edge into a dead end lies on no cycle.
                    let Some(last) = path.pop() else { break };
                    (is_spent[last / 2], depth[node_of(last)]) = (true, OFF_PATH);
                    continue;
                };
                depth[node] = path.len();
                path.push(half);
                let start = depth[node_of(half ^ 1)];
                if start == OFF_PATH {
                    continue;
                }
                cycle.clear();
                cycle.extend(path[start..].iter().map(|half| self.place(edges[half / 2])));
                self.shift(&cycle);
                let mut kept = path.len();
                for at in (start..path.len()).rev() {
                    if !self.is_fraction(edges[path[at] / 2]) {
                        (is_spent[path[at] / 2], kept) = (true, at);
                    }
                }
                path.drain(kept..)
                    .for_each(|half| depth[node_of(half)] = OFF_PATH);
            }
        }
    }

    fn shift(&mut self, cycle: &[usize]) {
        let (mut forward, mut backward) = (self.step, self.step);
        let (pairs, _) = cycle.as_chunks();
        for &[rising, falling] in pairs {
            let (rising, falling) = (self.amounts[rising], self.amounts[falling]);
            forward = forward.min(self.step - rising).min(falling);
            backward = backward.min(rising).min(self.step - falling);
        }
        let change = if self.below(forward + backward) < backward {
            forward
        } else {
            -backward
        };
        for &[rising, falling] in pairs {
            self.amounts[rising] += change;
            self.amounts[falling] -= change;
        }
    }

    /// Exactly uniform, and from raw words, whose values no version of `rand` changes.
    fn below(&mut self, bound: i128) -> i128 {
        loop {
            let bits =
                u128::from(self.random.next_u64()) << 64 | u128::from(self.random.next_u64());
            let draw = (bits >> (bound - 1).leading_zeros()) as i128;
            if draw < bound {
                return draw;
            }
        }
    }
}
