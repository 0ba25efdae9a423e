//! The guess for a small matrix: entropic scaling of all its cells, in vectors of single precision.
//!
//! While the matrix stays in cache, a round over all of it costs less than choosing candidates would.

use super::Candidates;
use super::scaling::{self, DECIDED, decay};
use crate::kernel::{each_at_most, join_lanes, lesser};
use crate::network::{Network, RowScratch};
use crate::simplex::arc::Arc;
use crate::simplex::scan::{scattered, share_of};

/// At 300×300 this guess and the general one take the same time.
const MOST_CELLS: usize = 70_000;
/// As a share of the usual reduced cost. At 0.1 the scales could not reach the duals of `shifted`.
const FIRST_TEMPERATURE: f64 = 0.3;
const FASTEST_COOLING: f64 = 0.25;
const MOST_STAGES: usize = 8;
/// With 20, a twentieth of the pivots is saved, at a higher price.
const MOST_ROUNDS: usize = 7;
/// Cooling ends when no more cells than this are in doubt for each line.
const SETTLED_PER_LINE: f64 = 7.0;

const LANES: usize = 16;
/// Cells from which the usual reduced cost is judged.
const SAMPLES: usize = 15;

type Lanes = [f32; LANES];

/// Rows are padded to whole vectors, with columns that have no flow.
struct Matrix {
    weights: Vec<Lanes>,
    width: usize,
    /// Of the rows, then of the columns.
    masses: [Vec<f32>; 2],
    roots: [Vec<f32>; 2],
    scales: [Vec<f32>; 2],
    sums: Vec<f32>,
}

/// Whether this guess is the quicker one.
pub(super) fn suits(network: &Network<'_>) -> bool {
    !network.is_sparse()
        && !network.is_capacitated()
        && network.cells() <= MOST_CELLS
        && network.columns() * 8 >= network.rows()
}

pub(super) fn candidates(network: &Network<'_>) -> Candidates {
    network.kernels.run(
        #[inline(always)]
        || {
            let mut potentials = minima(network);
            let usual = usual_reduced_cost(network, &potentials);
            let mut temperature = usual * FIRST_TEMPERATURE;
            let (mut matrix, settled) = (
                Matrix::new(network),
                SETTLED_PER_LINE * potentials.len() as f64,
            );
            let stages = if temperature.is_normal() {
                MOST_STAGES
            } else {
                0
            };
            for _ in 0..stages {
                let in_doubt = matrix.weigh(network, &mut potentials, temperature);
                matrix.balance();
                let (rows, columns) = potentials.split_at_mut(network.rows());
                scaling::absorb(rows, &matrix.scales[0], &matrix.roots[0], temperature);
                scaling::absorb(columns, &matrix.scales[1], &matrix.roots[1], -temperature);
                let colder = temperature * (0.7 * settled / in_doubt).max(FASTEST_COOLING);
                if in_doubt < settled || colder < scaling::coldest(network) {
                    break;
                }
                temperature = colder;
            }
            let arcs = cells_within(network, &potentials, f64::from(DECIDED) * temperature);
            Candidates {
                arcs,
                potentials,
                doubt: temperature,
            }
        },
    )
}

/// Potentials from the minima of the rows, then of the columns.
#[inline(always)]
fn minima(network: &Network<'_>) -> Vec<f64> {
    let mut potentials = vec![0.0; network.rows() + network.columns()];
    let (rows, zeros) = potentials.split_at_mut(network.rows());
    let (mut columns, mut scratch) = (vec![f64::NEG_INFINITY; zeros.len()], RowScratch::default());
    for (row, potential) in rows.iter_mut().enumerate() {
        let costs = network.row(row, &mut scratch).costs;
        let least = network.kernels.minimum(costs, zeros);
        *potential = if least.is_finite() { least } else { 0.0 };
        for (most, cost) in columns.iter_mut().zip(costs) {
            *most = if *potential - cost > *most {
                *potential - cost
            } else {
                *most
            };
        }
    }
    for (potential, most) in zeros.iter_mut().zip(columns) {
        *potential = if most.is_finite() { most } else { 0.0 };
    }
    potentials
}

/// The median of a sample, without the ties at zero and the forbidden cells.
fn usual_reduced_cost(network: &Network<'_>, potentials: &[f64]) -> f64 {
    let (mut sample, mut count) = ([0.0; SAMPLES], 0);
    for draw in 0..SAMPLES {
        let (row, column) = (
            draw * network.rows() / SAMPLES,
            share_of(scattered(draw + 1), network.columns()),
        );
        sample[count] =
            Arc::filling(network, row, column, network.cost(row, column)).reduced_cost(potentials);
        count += usize::from(sample[count].is_normal() && sample[count] > 0.0);
    }
    if count == 0 {
        0.0
    } else {
        *sample[..count]
            .select_nth_unstable_by(count / 2, f64::total_cmp)
            .1
    }
}

impl Matrix {
    fn new(network: &Network<'_>) -> Self {
        let (rows, width) = (network.rows(), network.columns().div_ceil(LANES));
        let weights = vec![Lanes::default(); rows * width];
        let mut masses = scaling::masses(network).0;
        let mut columns = masses.split_off(rows);
        columns.resize(width * LANES, scaling::LEAST_MASS);
        let roots = [&masses, &columns]
            .map(|masses| masses.iter().map(|mass| mass.sqrt()).collect::<Vec<_>>());
        Self {
            weights,
            width,
            masses: [masses, columns],
            scales: roots.clone(),
            roots,
            sums: vec![0.0; rows.max(width * LANES)],
        }
    }

    /// Scales rows and columns in turn until three columns in four are near their mass.
    #[inline(always)]
    fn balance(&mut self) {
        for round in 0..MOST_ROUNDS {
            for (sum, row) in self
                .sums
                .iter_mut()
                .zip(self.weights.chunks_exact(self.width))
            {
                *sum = dot(row, self.scales[1].as_chunks().0);
            }
            self.rescale(0, round > 0);
            for (block, sums) in self
                .sums
                .as_chunks_mut::<LANES>()
                .0
                .iter_mut()
                .take(self.width)
                .enumerate()
            {
                *sums = combine(&self.weights[block..], self.width, &self.scales[0]);
            }
            if self.rescale(1, round > 0) * 4 < self.scales[1].len() {
                break;
            }
        }
    }

    /// Returns how many of the lines that have flow were not near their mass.
    #[inline(always)]
    fn rescale(&mut self, side: usize, overshoots: bool) -> usize {
        let lines = self.scales[side]
            .iter_mut()
            .zip(&self.sums)
            .zip(self.masses[side].iter().zip(&self.roots[side]));
        let mut missed = 0;
        for ((scale, sum), (&mass, &root)) in lines {
            let flow = sum * *scale;
            missed += u32::from(
                scaling::step(
                    scale,
                    root,
                    mass,
                    [flow; 2],
                    scaling::Pace::exact(overshoots),
                ) & (flow > 0.0),
            );
        }
        missed as usize
    }

    /// Starts a stage, and returns the number of cells that are in doubt at its temperature.
    #[inline(always)]
    fn weigh(&mut self, network: &Network<'_>, potentials: &mut [f64], temperature: f64) -> f64 {
        let (per_degree, mut scratch) = (temperature.recip(), RowScratch::default());
        for (row, weights) in self.weights.chunks_exact_mut(self.width).enumerate() {
            let cells = network
                .row(row, &mut scratch)
                .costs
                .iter()
                .zip(&potentials[network.rows()..]);
            for (weight, (cost, offset)) in weights.as_flattened_mut().iter_mut().zip(cells) {
                *weight = ((cost + offset - potentials[row]) * per_degree) as f32;
            }
            weights.as_flattened_mut()[network.columns()..].fill(f32::INFINITY);
            // The heat of the last stage left every cell of the row some way above zero.
            let least = least(weights);
            if least.is_finite() {
                weights
                    .as_flattened_mut()
                    .iter_mut()
                    .for_each(|weight| *weight -= least);
                potentials[row] += f64::from(least) * temperature;
            }
        }
        let mut in_doubt = 0;
        for weight in self.weights.as_flattened_mut() {
            in_doubt += u32::from(*weight < DECIDED);
            *weight = decay(*weight);
        }
        self.scales
            .iter_mut()
            .zip(&self.roots)
            .for_each(|(scales, roots)| scales.copy_from_slice(roots));
        f64::from(in_doubt)
    }
}

#[inline(always)]
fn dot(left: &[Lanes], right: &[Lanes]) -> f32 {
    let mut sums = Lanes::default();
    for (left, right) in left.iter().zip(right) {
        (0..LANES).for_each(|lane| sums[lane] += left[lane] * right[lane]);
    }
    join_lanes(sums, |left, right| left + right)
}

#[inline(always)]
fn least(vectors: &[Lanes]) -> f32 {
    let mut minima = [f32::INFINITY; LANES];
    for vector in vectors {
        (0..LANES).for_each(|lane| minima[lane] = lesser(vector[lane], minima[lane]));
    }
    join_lanes(minima, lesser)
}

/// The sum of every `stride`-th vector times its factor.
#[inline(always)]
fn combine(vectors: &[Lanes], stride: usize, factors: &[f32]) -> Lanes {
    let mut sums = Lanes::default();
    for (vector, factor) in vectors.iter().step_by(stride).zip(factors) {
        (0..LANES).for_each(|lane| sums[lane] += vector[lane] * factor);
    }
    sums
}

/// The cells between lines with mass whose reduced cost is at most `limit`.
#[inline(always)]
fn cells_within(network: &Network<'_>, potentials: &[f64], limit: f64) -> Vec<Arc> {
    let (mut arcs, mut scratch) = (
        Vec::with_capacity(8 * potentials.len()),
        RowScratch::default(),
    );
    let offsets = &potentials[network.rows()..];
    for row in (0..network.rows()).filter(|&row| network.supply[row] > 0) {
        let costs = network.row(row, &mut scratch).costs;
        each_at_most(costs, offsets, potentials[row] + limit, |column| {
            if network.demand[column] > 0 {
                arcs.push(Arc::filling(network, row, column, costs[column]));
            }
        });
    }
    arcs
}
