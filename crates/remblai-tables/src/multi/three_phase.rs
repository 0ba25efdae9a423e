//! The three-phase start for three-way planar problems.
//!
//! Phases 1 and 2 meet every margin but may leave cells negative. Phase 3 repairs those by
//! ε-changes on 2×2×2 boxes, which keep the margins. It may fail, and that proves nothing.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use remblai::internal::Watch;

use super::problem::unsupported;
use super::{Plan, Problem};
use crate::Error;

/// Repairs that have not ended by now are most likely cycling.
const CHANGES_PER_CELL: usize = 20;
/// Of the largest sum: a cell no further below zero is rounding error.
const NOISE: f64 = 1e-13;

struct Cube {
    shape: [usize; 3],
    values: Vec<f64>,
}

/// A feasible table, unless the repairs fail or are interrupted.
pub(super) fn build(
    problem: &Problem<'_>,
    seed: u64,
    watch: &mut Watch<'_>,
) -> Result<Option<Plan>, Error> {
    if let Some(feature) = problem.restriction() {
        return Err(unsupported("three-phase", feature));
    }
    let margins = problem.margins();
    let planes =
        [[0, 1], [0, 2], [1, 2]].map(|axes| Some(margins[problem.margin_keeping(&axes)?].values()));
    let (&[m, n, p], [Some(ij), Some(ik), Some(jk)], 3) =
        (problem.costs().shape(), planes, margins.len())
    else {
        return Err(unsupported(
            "three-phase",
            "margins other than the three two-way ones of a three-way table",
        ));
    };
    let mut cube = Cube {
        shape: [m, n, p],
        values: vec![0.0; m * n * p],
    };
    cube.fill_slices(ik, jk);
    cube.meet_last_margin(ij);
    let noise = NOISE * ij.iter().copied().fold(0.0, f64::max);
    Ok(cube
        .repair(noise, seed, watch)
        .then(|| Plan::new(problem, cube.values.into_iter().enumerate())))
}

impl Cube {
    fn index(&self, [i, j, k]: [usize; 3]) -> usize {
        (i * self.shape[1] + j) * self.shape[2] + k
    }

    fn at(&self, place: [usize; 3]) -> f64 {
        self.values[self.index(place)]
    }

    fn shift(&mut self, gaining: &[[usize; 3]], losing: &[[usize; 3]], amount: f64) {
        for (&gains, &loses) in gaining.iter().zip(losing) {
            let (gains, loses) = (self.index(gains), self.index(loses));
            self.values[gains] += amount;
            self.values[loses] -= amount;
        }
    }

    /// Phase 1: the north-west corner rule in each slice.
    fn fill_slices(&mut self, ik: &[f64], jk: &[f64]) {
        let [_, n, p] = self.shape;
        let (mut ik, mut jk) = (ik.to_vec(), jk.to_vec());
        for (cell, value) in self.values.iter_mut().enumerate() {
            let (row, column) = (
                &mut ik[cell / (n * p) * p + cell % p],
                &mut jk[cell % (n * p)],
            );
            *value = row.min(*column);
            *row -= *value;
            *column -= *value;
        }
    }

    /// Phase 2: each line's error is pushed towards the last row and column, where it cancels.
    fn meet_last_margin(&mut self, ij: &[f64]) {
        let [m, n, p] = self.shape;
        for (i, j) in (0..m - 1).flat_map(|i| (0..n - 1).map(move |j| (i, j))) {
            let mut left = ij[i * n + j];
            for k in 0..p {
                let later: f64 = (k + 1..p).map(|l| self.at([i, j, l])).sum();
                let value = (left - later).clamp(0.0, left);
                self.shift(
                    &[[i, j, k], [i + 1, j + 1, k]],
                    &[[i + 1, j, k], [i, j + 1, k]],
                    value - self.at([i, j, k]),
                );
                left -= value;
            }
        }
    }

    /// Phase 3. Fixed choices often cycle, so both the cell and its box are drawn at random.
    fn repair(&mut self, noise: f64, seed: u64, watch: &mut Watch<'_>) -> bool {
        let [_, n, p] = self.shape;
        let cells = self.values.len();
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        for _ in 0..CHANGES_PER_CELL * cells {
            let first = (random.next_u64() % cells as u64) as usize;
            let Some(cell) = (first..cells)
                .chain(0..first)
                .find(|&cell| self.values[cell] < -noise)
            else {
                return true;
            };
            let [u, v, w] = [cell / (n * p), cell / p % n, cell % p];
            let (Some((room, [r, s, t])), Ok(())) = (
                self.roomiest_box([u, v, w], noise, &mut random),
                watch.poll(),
            ) else {
                return false;
            };
            let deficit = -self.values[cell];
            let amount = if room > noise {
                room.min(deficit)
            } else {
                deficit
            };
            self.shift(
                &[[u, v, w], [u, s, t], [r, s, w], [r, v, t]],
                &[[r, v, w], [u, s, w], [u, v, t], [r, s, t]],
                amount,
            );
        }
        false
    }

    /// The opposite corner whose box can give most, and how much. Ties are drawn evenly.
    fn roomiest_box(
        &self,
        [u, v, w]: [usize; 3],
        noise: f64,
        random: &mut ChaCha8Rng,
    ) -> Option<(f64, [usize; 3])> {
        let [m, n, p] = self.shape;
        let (mut best, mut most, mut ties) = (None, f64::NEG_INFINITY, 0);
        // A negative cell has a positive one on each of its lines, since no sum is negative.
        for r in (0..m).filter(|&r| self.at([r, v, w]) > noise) {
            for s in (0..n).filter(|&s| self.at([u, s, w]) > noise) {
                for t in (0..p).filter(|&t| self.at([u, v, t]) > noise) {
                    let giving = [[r, v, w], [u, s, w], [u, v, t], [r, s, t]];
                    let room = giving
                        .map(|place| self.at(place))
                        .into_iter()
                        .fold(f64::INFINITY, f64::min);
                    if room > most {
                        (most, ties) = (room, 0);
                    }
                    if room >= most {
                        ties += 1;
                        if random.next_u32().is_multiple_of(ties) {
                            best = Some((room, [r, s, t]));
                        }
                    }
                }
            }
        }
        best
    }
}
