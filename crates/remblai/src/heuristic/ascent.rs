//! Raises the lower bound by subgradient steps on the columns' duals.
//!
//! Any column duals prove a bound, once each row takes its least reduced cost as its own dual.
//! A round sends every row to that cheapest column, and raises the duals of the columns left
//! short, by Polyak's step towards the cost of a known plan. A round is one pass over the cells.

use super::shares;
use crate::StopReason;
use crate::control::Watch;
use crate::network::{Network, RowScratch};

/// The step is halved after this many rounds without a better bound.
const PATIENCE: usize = 5;
/// The share of a direction that is kept in the next, which damps zigzags.
const MOMENTUM: f64 = 0.7;

pub(super) struct Ascent<'a> {
    network: &'a Network<'a>,
    pub supply: Vec<f64>,
    pub demand: Vec<f64>,
    /// The best bound so far, and its duals.
    pub bound: f64,
    pub row_duals: Vec<f64>,
    column_duals: Vec<f64>,
}

impl<'a> Ascent<'a> {
    pub fn new(network: &'a Network<'a>) -> Self {
        Self {
            network,
            supply: shares(&network.supply),
            demand: shares(&network.demand),
            bound: f64::NEG_INFINITY,
            row_duals: vec![0.0; network.rows()],
            column_duals: vec![0.0; network.columns()],
        }
    }

    pub fn column_duals(&self) -> &[f64] {
        &self.column_duals
    }

    /// Takes up to `rounds` steps from the best duals. No bound is above `target`.
    pub fn climb(
        &mut self,
        target: f64,
        rounds: usize,
        watch: &mut Watch<'_>,
    ) -> Result<(), StopReason> {
        if self.bound == f64::NEG_INFINITY {
            self.reduce(watch)?;
        }
        let mut duals = self.column_duals.clone();
        let mut direction = vec![0.0; duals.len()];
        let (mut pace, mut idle) = (1.0, 0);
        for _ in 0..rounds {
            let before = self.bound;
            let (bound, shortfalls) = self.offer(&duals, watch)?;
            idle = if bound > before { 0 } else { idle + 1 };
            if idle == PATIENCE {
                (pace, idle) = (pace / 2.0, 0);
            }
            for (slope, shortfall) in direction.iter_mut().zip(shortfalls) {
                *slope = MOMENTUM * *slope + shortfall;
            }
            let length: f64 = direction.iter().map(|slope| slope * slope).sum();
            let step = pace * (target - bound) / length;
            if !(step > 0.0 && step.is_finite()) {
                break;
            }
            for (dual, slope) in duals.iter_mut().zip(&direction) {
                *dual += step * slope;
            }
        }
        Ok(())
    }

    /// Begins with the duals of row, then column reduction, so that no bound is below theirs.
    fn reduce(&mut self, watch: &mut Watch<'_>) -> Result<(), StopReason> {
        let mut duals = vec![f64::INFINITY; self.demand.len()];
        let mut scratch = RowScratch::default();
        for row in 0..self.supply.len() {
            watch.poll()?;
            let costs = self.network.row(row, &mut scratch).costs;
            let least = costs.iter().copied().fold(f64::INFINITY, f64::min);
            for (dual, cost) in duals.iter_mut().zip(costs) {
                *dual = dual.min(cost - least);
            }
        }
        self.offer(&duals, watch).map(drop)
    }

    /// Keeps these column duals if they are the best yet. Returns their bound and its subgradient.
    pub fn offer(
        &mut self,
        duals: &[f64],
        watch: &mut Watch<'_>,
    ) -> Result<(f64, Vec<f64>), StopReason> {
        let mut shortfalls = self.demand.clone();
        let mut bound: f64 = duals
            .iter()
            .zip(&self.demand)
            .map(|(dual, mass)| dual * mass)
            .sum();
        let (mut scratch, mut row_duals) = (RowScratch::default(), Vec::new());
        for (row, mass) in self.supply.iter().enumerate() {
            watch.poll()?;
            let costs = self.network.row(row, &mut scratch).costs;
            let (mut cheapest, mut least) = (0, f64::INFINITY);
            for (column, (cost, dual)) in costs.iter().zip(duals).enumerate() {
                if cost - dual < least {
                    (cheapest, least) = (column, cost - dual);
                }
            }
            watch.counts.cells_priced += costs.len() as u64;
            shortfalls[cheapest] -= mass;
            bound += least * mass;
            row_duals.push(least);
        }
        if bound > self.bound && bound.is_finite() {
            (self.bound, self.row_duals) = (bound, row_duals);
            self.column_duals.copy_from_slice(duals);
        }
        Ok((bound, shortfalls))
    }
}
