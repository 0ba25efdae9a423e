//! Better duals from entropic scaling on the candidates alone.
//!
//! Halving the error of the duals saves more than half the pivots, and a round costs as much as twenty
//! of them. As the temperature falls, cells that are plainly empty or plainly full drop out.

use super::Candidates;
use super::scaling::{self, DECIDED, LEAST_MASS, Pace, decay};
use crate::StopReason;
use crate::control::Watch;
use crate::network::{Network, UNBOUNDED};

// Times were flat, within a tenth, from two thirds of each of these to half as much again.
/// As a share of the candidates' usual reduced cost.
const FIRST_TEMPERATURE: f64 = 0.25;
const COOLING: f64 = 0.4;
const MOST_STAGES: usize = 8;
const FEWEST_ROUNDS: usize = 5;
const MOST_ROUNDS: usize = 24;
/// With fewer unbounded cells than this for each line, better duals save no pivots.
const LEAST_PER_LINE: usize = 2;
/// Cooling ends when no more cells than this are in doubt for each line.
const SETTLED_PER_LINE: usize = 5;

/// A cell whose flow is in doubt.
#[derive(Clone, Copy, Default)]
struct Cell {
    /// The nodes of its row and its column.
    ends: [u32; 2],
    weight: f32,
}

/// The problem at one temperature, with masses as shares of their mean.
struct Stage<'a> {
    network: &'a Network<'a>,
    cells: Vec<Cell>,
    /// One over the capacity of each cell; empty if no cell has one.
    tightness: Vec<f32>,
    /// The square root of each line's mass: its scale when its dual is right.
    roots: &'a [f32],
    /// What each line has left after the full cells.
    masses: Vec<f32>,
    scales: Vec<f32>,
    /// Each line's flow, and how fast that grows with the logarithm of its scale.
    sums: Vec<[f32; 2]>,
}

impl Candidates {
    /// Moves the potentials towards the optimal ones, and lowers `doubt` to match.
    pub fn sharpen(
        &mut self,
        network: &Network<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<(), StopReason> {
        let nodes = self.potentials.len();
        if self.arcs.len() < LEAST_PER_LINE * nodes && !network.is_capacitated() {
            return Ok(());
        }
        let (masses, share) = scaling::masses(network);
        let roots: Vec<f32> = masses.iter().map(|mass| mass.sqrt()).collect();
        let bounded = self.arcs.iter().take_while(|_| network.is_capacitated());
        let capacities: Vec<f32> = bounded
            .map(|arc| {
                let (row, column) = arc.cell(network);
                match network.capacity(row, column) {
                    UNBOUNDED => f32::INFINITY,
                    units => (units as f32 * share).max(LEAST_MASS),
                }
            })
            .collect();
        let mut stage = Stage {
            network,
            cells: Vec::new(),
            tightness: Vec::new(),
            roots: &roots,
            masses: masses.clone(),
            scales: roots.clone(),
            sums: vec![[0.0; 2]; nodes],
        };
        let mut temperature = self.doubt * FIRST_TEMPERATURE;
        for number in 0..MOST_STAGES {
            if temperature < scaling::coldest(network) {
                break;
            }
            watch.poll()?;
            stage.masses.copy_from_slice(&masses);
            stage.gather(self, &capacities, temperature);
            stage.balance();
            let (rows, columns) = self.potentials.split_at_mut(network.rows());
            scaling::absorb(rows, &stage.scales, &roots, temperature);
            scaling::absorb(
                columns,
                &stage.scales[rows.len()..],
                &roots[rows.len()..],
                -temperature,
            );
            self.doubt = temperature;
            temperature *= COOLING;
            if number > 0 && stage.cells.len() < SETTLED_PER_LINE * nodes {
                break;
            }
        }
        Ok(())
    }
}

impl Stage<'_> {
    /// Weighs the cells that are in doubt at this temperature.
    fn gather(&mut self, candidates: &Candidates, capacities: &[f32], temperature: f64) {
        let (arcs, per_degree) = (&candidates.arcs, temperature.recip());
        self.cells.resize(arcs.len(), Cell::default());
        self.tightness.resize(capacities.len(), 0.0);
        let mut count = 0;
        for (place, arc) in arcs.iter().enumerate() {
            let excess = (arc.reduced_cost(&candidates.potentials) * per_degree) as f32;
            let ends = [arc.tail, arc.head];
            if let Some(&capacity) = capacities.get(place) {
                if excess < -DECIDED && capacity.is_finite() {
                    ends.iter()
                        .for_each(|&end| self.masses[end as usize] -= capacity);
                    continue;
                }
                self.tightness[count] = capacity.recip();
            }
            self.cells[count] = Cell {
                ends,
                weight: excess,
            };
            count += usize::from(excess < DECIDED);
        }
        self.cells.truncate(count);
        self.tightness.truncate(count);
        for cell in &mut self.cells {
            cell.weight = decay(cell.weight);
        }
        // At no reduced cost, a narrow cell is half full.
        for (cell, tightness) in self.cells.iter_mut().zip(&self.tightness) {
            let [row, column] = cell.ends.map(|end| self.roots[end as usize]);
            cell.weight /= (tightness * row * column).max(1.0);
        }
        self.scales.copy_from_slice(self.roots);
    }

    /// Scales rows and columns in turn until their masses nearly hold.
    fn balance(&mut self) {
        let (rows, columns) = (self.network.rows(), self.network.columns());
        // A correction has further to travel in a larger problem.
        let rounds = ((rows + columns).isqrt() / 4).clamp(FEWEST_ROUNDS, MOST_ROUNDS);
        for round in 0..rounds {
            self.add_up::<0>();
            self.rescale(0..rows, round > 0);
            self.add_up::<1>();
            if self.rescale(rows..rows + columns, round > 0) * 50 < columns {
                break;
            }
        }
    }

    /// Sums the flows of the rows (`SIDE` 0) or of the columns.
    fn add_up<const SIDE: usize>(&mut self) {
        let (scales, sums) = (&self.scales[..], &mut self.sums[..]);
        if self.tightness.is_empty() {
            interleaved(&self.cells, |cell| {
                sums[cell.ends[SIDE] as usize][0] +=
                    cell.weight * scales[cell.ends[1 - SIDE] as usize];
            });
            return;
        }
        for (cell, tightness) in self.cells.iter().zip(&self.tightness) {
            let free = cell.weight * scales[cell.ends[0] as usize] * scales[cell.ends[1] as usize];
            let room = (1.0 + free * tightness).recip();
            let [flow, slope] = &mut sums[cell.ends[SIDE] as usize];
            (*flow, *slope) = (*flow + free * room, *slope + free * room * room);
        }
    }

    /// One Newton step for each of these lines. Returns how many were not near their mass.
    fn rescale(&mut self, lines: std::ops::Range<usize>, overshoots: bool) -> usize {
        let is_linear = self.tightness.is_empty();
        let pace = if is_linear {
            Pace::exact(overshoots)
        } else {
            Pace::CAREFUL
        };
        let (scales, sums) = (
            &mut self.scales[lines.clone()],
            &mut self.sums[lines.clone()],
        );
        let (masses, roots) = (&self.masses[lines.clone()], &self.roots[lines]);
        self.network.kernels.run(
            #[inline(always)]
            || {
                let mut missed = 0_u32;
                for (((scale, sum), mass), root) in scales
                    .iter_mut()
                    .zip(sums.iter_mut())
                    .zip(masses)
                    .zip(roots)
                {
                    let flow = if is_linear {
                        [sum[0] * *scale; 2]
                    } else {
                        *sum
                    };
                    missed += u32::from(scaling::step(scale, *root, *mass, flow, pace));
                    *sum = [0.0; 2];
                }
                missed as usize
            },
        )
    }
}

/// Visits four stretches in turn, so that no sum has to wait for the one before it.
#[inline(always)]
fn interleaved(cells: &[Cell], mut visit: impl FnMut(&Cell)) {
    let length = cells.len() / 4;
    let [first, second, third, fourth] =
        [0, 1, 2, 3].map(|stretch| &cells[stretch * length..][..length]);
    for place in 0..length {
        visit(&first[place]);
        visit(&second[place]);
        visit(&third[place]);
        visit(&fourth[place]);
    }
    cells[4 * length..].iter().for_each(visit);
}
