//! The Hungarian method for at most 16 lines a side, with a row in two vectors and nothing on the heap.
//!
//! At this size, setting up a general method takes longer than the search. It answers only the
//! plain cases, and leaves to the simplex all that needs care.

use crate::kernel::{join_lanes, lesser};
use crate::network::{Flow, Network, RowScratch};
use crate::{Counts, Error, Solution};

const LINES: usize = 16;
/// Whole costs up to here leave every sum along a path exact.
const LARGEST_COST: f64 = 1e13;
/// Duals this many times the dearest cell that ships have been through a cell of dust, and lost digits.
const OUTSIZED: f64 = 1024.0;

type Lanes = [f64; LINES];

struct Tiny {
    /// Infinite past the last column.
    costs: [Lanes; LINES],
    /// By column, then row.
    flows: [[i64; LINES]; LINES],
    /// For each column, a bit for each row that ships to it.
    carriers: [u16; LINES],
    deficits: [i64; LINES],
    duals: Lanes,
    /// Minus the duals of the columns.
    offsets: Lanes,
    counts: Counts,
}

/// The optimum, if the problem is tiny and plain and its plan came out as a vertex.
pub(crate) fn solve(network: &Network<'_>) -> Option<Result<Solution, Error>> {
    let (rows, columns) = (network.rows(), network.columns());
    if rows.max(columns) > LINES
        || !network.is_complete()
        || network.is_sparse()
        || network.has_empty_columns
        || network.supply.contains(&0)
        || network.problem.summary().largest > LARGEST_COST
    {
        return None;
    }
    network.kernels.run(
        #[inline(always)]
        || {
            let mut tiny = Tiny::new(network);
            for (row, mut left) in network.supply.iter().copied().enumerate() {
                while left > 0 {
                    left -= tiny.augment(row, left);
                }
            }
            let flows = tiny.vertex(network)?;
            tiny.counts.cells_priced *= columns as u64;
            let column_duals = tiny.offsets[..columns]
                .iter()
                .map(|offset| -offset)
                .collect();
            Some(network.solution(
                flows,
                tiny.duals[..rows].to_vec(),
                column_duals,
                tiny.counts,
            ))
        },
    )
}

impl Tiny {
    /// No flow, and duals from the means of the columns, then the minima of the rows and of the columns.
    #[inline(always)]
    fn new(network: &Network<'_>) -> Self {
        let mut tiny = Self {
            costs: [[f64::INFINITY; LINES]; LINES],
            flows: [[0; LINES]; LINES],
            carriers: [0; LINES],
            deficits: std::array::from_fn(|column| {
                network.demand.get(column).copied().unwrap_or(0)
            }),
            duals: [0.0; LINES],
            offsets: [0.0; LINES],
            counts: Counts::default(),
        };
        let (mut minima, mut scratch) = ([f64::MAX; LINES], RowScratch::default());
        for row in 0..network.rows() {
            tiny.costs[row][..network.columns()]
                .copy_from_slice(network.row(row, &mut scratch).costs);
        }
        let mut sums = [0.0; LINES];
        // The mean of real costs could be large enough to take digits from the small ones.
        if network.problem.summary().whole {
            for costs in &tiny.costs[..network.rows()] {
                sums = std::array::from_fn(|column| sums[column] + costs[column]);
            }
        }
        // The lanes past the last column get nothing.
        let share = (network.rows() as f64).recip();
        let means = sums.map(|sum| {
            if sum < f64::INFINITY {
                (sum * share).trunc()
            } else {
                0.0
            }
        });
        for (costs, dual) in tiny.costs.iter().zip(&mut tiny.duals).take(network.rows()) {
            let centred = std::array::from_fn(|column| costs[column] - means[column]);
            *dual = join_lanes(centred, lesser);
            minima = std::array::from_fn(|column| lesser(costs[column] - *dual, minima[column]));
        }
        tiny.offsets = minima.map(|least| -least);
        tiny
    }

    /// Ships up to `left` from a row along a shortest path, and returns how much.
    #[inline(always)]
    fn augment(&mut self, source: usize, left: i64) -> i64 {
        let (mut distances, mut open) = ([f64::INFINITY; LINES], self.offsets);
        let (mut parent_rows, mut parent_columns) = ([0_u64; LINES], [0_u8; LINES]);
        // The level at which each line was reached.
        let (mut row_levels, mut column_levels) = ([f64::INFINITY; LINES], [f64::INFINITY; LINES]);
        let (mut waiting, mut reached, mut level, mut column) = (1_u16 << source, 0, 0.0, 0);
        loop {
            reached |= waiting;
            while waiting != 0 {
                let row = waiting.trailing_zeros() as usize;
                waiting &= waiting - 1;
                (row_levels[row], parent_columns[row]) = (level, column as u8);
                self.counts.cells_priced += 1;
                for lane in 0..LINES {
                    let length = self.costs[row][lane] + open[lane] + (level - self.duals[row]);
                    parent_rows[lane] = if length < distances[lane] {
                        row as u64
                    } else {
                        parent_rows[lane]
                    };
                    distances[lane] = lesser(length, distances[lane]);
                }
            }
            level = join_lanes(distances, lesser);
            let nearest = (0..LINES).fold(0_u16, |lanes, lane| {
                lanes | u16::from(distances[lane] == level) << lane
            });
            column = nearest.trailing_zeros() as usize % LINES;
            if self.deficits[column] > 0 {
                break;
            }
            for lane in 0..LINES {
                let closing = if lane == column { f64::INFINITY } else { 0.0 };
                (distances[lane], open[lane]) = (distances[lane] + closing, open[lane] + closing);
                column_levels[lane] = if lane == column {
                    level
                } else {
                    column_levels[lane]
                };
            }
            waiting = self.carriers[column] & !reached;
        }
        for lane in 0..LINES {
            self.duals[lane] += level - lesser(row_levels[lane], level);
            self.offsets[lane] += level - lesser(column_levels[lane], level);
        }
        self.counts.pivots += 1;
        self.ship(
            source,
            left,
            column,
            parent_rows.map(|row| row as u8),
            parent_columns,
        )
    }

    #[inline(always)]
    fn ship(
        &mut self,
        source: usize,
        left: i64,
        sink: usize,
        parent_rows: [u8; LINES],
        parent_columns: [u8; LINES],
    ) -> i64 {
        let (mut units, mut row) = (
            left.min(self.deficits[sink]),
            usize::from(parent_rows[sink]),
        );
        while row != source {
            let column = usize::from(parent_columns[row]);
            units = units.min(self.flows[column][row]);
            row = usize::from(parent_rows[column]);
        }
        self.deficits[sink] -= units;
        let mut column = sink;
        loop {
            let row = usize::from(parent_rows[column]);
            self.flows[column][row] += units;
            self.carriers[column] |= 1 << row;
            if row == source {
                return units;
            }
            column = usize::from(parent_columns[row]);
            self.flows[column][row] -= units;
            self.carriers[column] &= !(u16::from(self.flows[column][row] == 0) << row);
        }
    }

    /// The flows by row, unless ties closed a cycle among them or the duals have lost digits.
    #[inline(always)]
    fn vertex(&self, network: &Network<'_>) -> Option<Vec<Flow>> {
        let (mut flows, mut dearest) = (Vec::with_capacity(2 * LINES), 0.0_f64);
        // For each column, the columns that the rows so far join it to.
        let mut joined: [u16; LINES] = std::array::from_fn(|column| 1 << column);
        for row in 0..network.rows() {
            let mut served = (0..LINES).fold(0_u16, |lanes, lane| {
                lanes | (self.carriers[lane] >> row & 1) << lane
            });
            let mut group = 0;
            while served != 0 {
                let column = served.trailing_zeros() as usize;
                served &= served - 1;
                if group & joined[column] != 0 {
                    return None;
                }
                group |= joined[column];
                let units = self.flows[column][row];
                dearest = dearest.max(if units > network.dust() {
                    self.costs[row][column].abs()
                } else {
                    0.0
                });
                flows.push(Flow { row, column, units });
            }
            joined = joined.map(|own| if own & group == 0 { own } else { group });
        }
        self.duals
            .iter()
            .all(|dual| dual.abs() <= OUTSIZED * dearest)
            .then_some(flows)
    }
}
