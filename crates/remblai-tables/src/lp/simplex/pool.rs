//! The few variables that pivots look at, and the scan of all the others that adds to them.

use rayon::prelude::*;
use remblai::InstructionSet;
use remblai::internal::vectorized;

use crate::lp::Program;

/// Variables that one task of a scan prices.
const BLOCK: usize = 1 << 14;

/// Where a variable of the pool stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Standing {
    Empty,
    Full,
    Basic,
}

impl Standing {
    /// The direction in which the variable can move.
    #[inline]
    pub fn direction(self) -> f64 {
        match self {
            Self::Empty => 1.0,
            Self::Full => -1.0,
            Self::Basic => 0.0,
        }
    }
}

pub(super) struct Pool<'a> {
    program: &'a Program,
    pub variables: Vec<usize>,
    pub standings: Vec<Standing>,
    /// The members' rows, laid out as the program's.
    entries: Vec<u32>,
    is_member: Vec<bool>,
}

impl<'a> Pool<'a> {
    pub fn new(program: &'a Program) -> Self {
        Self {
            program,
            variables: Vec::new(),
            standings: Vec::new(),
            entries: Vec::new(),
            is_member: vec![false; program.costs.len()],
        }
    }

    /// For each member, the sum of `by_row` over its rows.
    pub fn prices(&self, by_row: &[f64]) -> Vec<f64> {
        prices(&self.entries, self.program.families(), by_row)
    }

    /// Scores each outsider from its cost and its price, and admits the `count` least of each row
    /// that are below `limit`. Says whether there were any.
    pub fn admit(
        &mut self,
        by_row: &[f64],
        score: impl Fn(usize, f64) -> f64 + Sync,
        limit: f64,
        count: usize,
    ) -> bool {
        let program = self.program;
        let blocks = program
            .rows
            .par_chunks(BLOCK * program.families())
            .enumerate();
        let scores: Vec<Vec<f64>> = blocks
            .map(|(block, entries)| {
                let mut scores = prices(entries, program.families(), by_row);
                (block * BLOCK..)
                    .zip(&mut scores)
                    .for_each(|(variable, price)| *price = score(variable, *price));
                scores
            })
            .collect();
        let mut limits = vec![limit; by_row.len()];
        // A scattered number breaks ties, so that rows do not all take their first variables.
        let mut best: Vec<Vec<(f64, u32, usize)>> = vec![Vec::new(); by_row.len()];
        let trim = |list: &mut Vec<(f64, u32, usize)>| {
            list.sort_unstable_by(|left, right| {
                left.0.total_cmp(&right.0).then(left.1.cmp(&right.1))
            });
            list.truncate(count);
        };
        for (variable, &score) in scores.iter().flatten().enumerate() {
            if score >= limit || self.is_member[variable] {
                continue;
            }
            for row in program.rows_of(variable) {
                if score <= limits[row] {
                    best[row].push((score, (variable as u32).wrapping_mul(0x9E37_79B9), variable));
                    if best[row].len() == 2 * count {
                        trim(&mut best[row]);
                        limits[row] = best[row][count - 1].0;
                    }
                }
            }
        }
        let before = self.variables.len();
        best.iter_mut().for_each(trim);
        for &(_, _, variable) in best.iter().flatten() {
            if !std::mem::replace(&mut self.is_member[variable], true) {
                self.variables.push(variable);
                self.standings.push(Standing::Empty);
                self.entries.extend(program.entries(variable));
            }
        }
        self.variables.len() > before
    }
}

/// Vector gathers, a family at a time.
fn prices(entries: &[u32], families: usize, by_row: &[f64]) -> Vec<f64> {
    // A last zero stands for "no row".
    let by_row = [by_row, &[0.0]].concat();
    let mut prices = vec![0.0; entries.len() / families];
    vectorized(
        InstructionSet::best(),
        #[inline(always)]
        || {
            let at = |row: u32| by_row[(row as usize).min(by_row.len() - 1)];
            if families == 3 {
                for (price, rows) in prices.iter_mut().zip(entries.as_chunks::<3>().0) {
                    *price = at(rows[0]) + at(rows[1]) + at(rows[2]);
                }
            } else {
                for (price, rows) in prices.iter_mut().zip(entries.chunks_exact(families)) {
                    *price = rows.iter().map(|&row| at(row)).sum();
                }
            }
        },
    );
    prices
}
