//! The dual of an L1 fit as flows: an observation is an arc through its levels that carries from 0
//! to 2 at the cost of its response, and each level takes as much as it has observations.
//!
//! An arc above the fit is empty and one below it is full; the levels' potentials are the effects.
//! Levels and arcs are sorted, so no solver sees the order of the observations. That costs n log n.

use std::ops::Range;

use rayon::prelude::*;

use super::Factor;

/// Arcs by cell, and within a cell by rising response. Levels are numbered through all factors.
pub(super) struct Arcs {
    /// The first level of each factor, and last the number of levels.
    pub starts: Vec<usize>,
    /// For each arc in turn, its level of each factor.
    pub levels: Vec<u32>,
    pub responses: Vec<f64>,
    /// The observations that each arc stands for, which is half its capacity.
    pub counts: Vec<f64>,
}

/// An optimum of the dual.
pub(super) struct Flow {
    /// For each arc.
    pub amounts: Vec<f64>,
    /// For each level.
    pub potentials: Vec<f64>,
}

/// Where the parts of a problem went.
pub(super) struct Numbering {
    /// For each factor, the number of each level.
    pub levels: Vec<Vec<usize>>,
    /// The arc of each observation.
    pub arcs: Vec<usize>,
}

impl Arcs {
    pub fn empty(starts: Vec<usize>) -> Self {
        Self {
            starts,
            levels: Vec::new(),
            responses: Vec::new(),
            counts: Vec::new(),
        }
    }

    /// Observations of one cell with equal responses share an arc.
    pub fn of(factors: &[Factor], responses: &[f64]) -> (Self, Numbering) {
        let (mut starts, mut levels) = (vec![0], Vec::new());
        for (at, factor) in factors.iter().enumerate() {
            levels.push(numbers_by_label(factor, starts[at]));
            starts.push(starts[at] + factor.axis().length());
        }
        let mut cells = Vec::with_capacity(responses.len() * factors.len());
        for observation in 0..responses.len() {
            let numbered = factors.iter().zip(&levels);
            cells.extend(numbered.map(|(factor, of)| of[factor.levels()[observation]] as u32));
        }
        let cell = |observation: usize| &cells[observation * factors.len()..][..factors.len()];
        let compare = |&one: &usize, &other: &usize| {
            (cell(one).cmp(cell(other))).then_with(|| responses[one].total_cmp(&responses[other]))
        };
        let mut order: Vec<usize> = (0..responses.len()).collect();
        order.par_sort_unstable_by(compare);

        let (mut merged, mut arcs) = (Self::empty(starts), vec![0; responses.len()]);
        for equals in order.chunk_by(|one, next| compare(one, next).is_eq()) {
            equals.iter().for_each(|&at| arcs[at] = merged.len());
            merged.push(cell(equals[0]), responses[equals[0]], equals.len() as f64);
        }
        (merged, Numbering { levels, arcs })
    }

    pub fn push(&mut self, cell: &[u32], response: f64, count: f64) {
        self.levels.extend(cell);
        self.responses.push(response);
        self.counts.push(count);
    }

    pub fn len(&self) -> usize {
        self.responses.len()
    }

    pub fn factors(&self) -> usize {
        self.starts.len() - 1
    }

    /// The levels of an arc.
    pub fn cell(&self, arc: usize) -> &[u32] {
        &self.levels[arc * self.factors()..][..self.factors()]
    }

    /// The levels of an arc of two factors.
    pub fn ends(&self, arc: usize) -> [usize; 2] {
        [0, 1].map(|factor| self.levels[2 * arc + factor] as usize)
    }

    /// The arcs of each cell that has any.
    pub fn cells(&self) -> impl Iterator<Item = Range<usize>> {
        let mut end = 0;
        (self.levels.chunks(self.factors()))
            .enumerate()
            .filter_map(move |(arc, cell)| {
                let is_last = arc + 1 == self.len() || self.cell(arc + 1) != cell;
                is_last.then(|| std::mem::replace(&mut end, arc + 1)..arc + 1)
            })
    }

    /// The number of observations at each level.
    pub fn totals(&self) -> Vec<f64> {
        let mut totals = vec![0.0; self.starts[self.factors()]];
        for (cell, count) in self.levels.chunks(self.factors()).zip(&self.counts) {
            (cell.iter()).for_each(|&level| totals[level as usize] += count);
        }
        totals
    }

    pub fn fitted(&self, arc: usize, potentials: &[f64]) -> f64 {
        (self.cell(arc).iter()).fold(0.0, |sum, &level| sum + potentials[level as usize])
    }
}

fn numbers_by_label(factor: &Factor, first: usize) -> Vec<usize> {
    let mut order: Vec<usize> = (0..factor.axis().length()).collect();
    order.sort_by_cached_key(|&level| factor.axis().label(level));
    let mut numbers = vec![0; order.len()];
    for (number, level) in (first..).zip(order) {
        numbers[level] = number;
    }
    numbers
}
