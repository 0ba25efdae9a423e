//! The cells of the first pool, each once and in row order, with the potentials that go with them.

use rayon::prelude::*;

use crate::StopReason;
use crate::control::Watch;
use crate::kernel::lesser;
use crate::network::{Network, RowScratch};
use crate::simplex::arc::Arc;
use crate::simplex::scan::{scattered, share_of};

/// The cost of an offered cell that is yet to be read.
pub(super) const UNREAD: f64 = f64::NAN;
/// Costs read in one task.
const READS_PER_TASK: usize = 1 << 12;

pub(in crate::simplex) struct Candidates {
    pub arcs: Vec<Arc>,
    /// A guess at the optimal potentials.
    pub potentials: Vec<f64>,
    /// About how far off the guess may be.
    pub doubt: f64,
}

impl Candidates {
    /// Every cell that can take flow.
    pub fn all(network: &Network<'_>, watch: &mut Watch<'_>) -> Result<Self, StopReason> {
        let (mut arcs, mut scratch) = (Vec::with_capacity(network.cells()), RowScratch::default());
        for row in (0..network.rows()).filter(|&row| network.supply[row] > 0) {
            watch.interruption()?;
            let cells = network.row(row, &mut scratch);
            let open = cells
                .allowed()
                .filter(|&(column, _)| network.demand[column] > 0);
            arcs.extend(open.map(|(column, cost)| Arc::filling(network, row, column, cost)));
        }
        watch.counts.cells_priced += arcs.len() as u64;
        Ok(Self::reduced(network, arcs, &vec![0.0; network.columns()]))
    }

    /// The offered cells, less the twins and the forbidden ones.
    pub fn merge(network: &Network<'_>, offers: &[Vec<Arc>], offsets: &[f64]) -> Self {
        let mut places = vec![0; network.rows() + 1];
        for arc in offers.iter().flatten() {
            places[arc.tail as usize + 1] += 1;
        }
        for row in 0..network.rows() {
            places[row + 1] += places[row];
        }
        let mut arcs = vec![Arc::default(); places[network.rows()]];
        for arc in offers.iter().flatten() {
            let place = &mut places[arc.tail as usize];
            arcs[*place] = *arc;
            *place += 1;
        }
        let (mut last_rows, mut kept) = (vec![u32::MAX; network.rows() + network.columns()], 0);
        for place in 0..arcs.len() {
            let arc = arcs[place];
            arcs[kept] = arc;
            kept += usize::from(
                std::mem::replace(&mut last_rows[arc.head as usize], arc.tail) != arc.tail,
            );
        }
        arcs.truncate(kept);
        if network.is_worth_threads() {
            arcs.par_chunks_mut(READS_PER_TASK)
                .for_each(|arcs| read_costs(network, arcs));
        } else {
            read_costs(network, &mut arcs);
        }
        if !network.is_complete() {
            arcs.retain(|arc| arc.cost < f64::INFINITY);
        }
        Self::reduced(network, arcs, offsets)
    }

    /// With the rows' minima under these potentials of the columns, and then the columns' minima.
    fn reduced(network: &Network<'_>, arcs: Vec<Arc>, offsets: &[f64]) -> Self {
        let rows = network.rows();
        let mut potentials = vec![f64::INFINITY; rows + network.columns()];
        for row in arcs.chunk_by(|left, right| left.tail == right.tail) {
            let values = row
                .iter()
                .map(|arc| arc.cost + offsets[arc.head as usize - rows]);
            let least = values.fold(f64::INFINITY, lesser);
            potentials[row[0].tail as usize] = least;
            for arc in row {
                potentials[arc.head as usize] =
                    lesser(arc.cost - least, potentials[arc.head as usize]);
            }
        }
        for (node, least) in potentials.iter_mut().enumerate() {
            *least = if least.is_infinite() {
                0.0
            } else if node < rows {
                *least
            } else {
                -*least
            };
        }
        let doubt = usual_reduced_cost(&arcs, &potentials);
        Self {
            arcs,
            potentials,
            doubt,
        }
    }
}

/// These reads miss the cache; in a loop of their own, without a branch to mispredict, they overlap.
fn read_costs(network: &Network<'_>, arcs: &mut [Arc]) {
    let (mut unread, mut count) = (vec![0; arcs.len()], 0);
    for (place, arc) in arcs.iter().enumerate() {
        unread[count] = place;
        count += usize::from(arc.cost.is_nan());
    }
    for &place in &unread[..count] {
        let (row, column) = arcs[place].cell(network);
        arcs[place].cost = network.cost(row, column);
    }
}

/// The mean of a sample, in which a few huge costs count for no more than the large ones.
fn usual_reduced_cost(arcs: &[Arc], potentials: &[f64]) -> f64 {
    let count = arcs.len().min(256);
    let arc = |draw: usize| arcs[share_of(scattered(draw), arcs.len())];
    let mut sample: Vec<f64> = (0..count)
        .map(|draw| arc(draw).reduced_cost(potentials))
        .filter(|&cost| cost > 0.0)
        .collect();
    if sample.is_empty() {
        return 0.0;
    }
    let middle = sample.len() / 2;
    let ceiling = 4.0 * *sample.select_nth_unstable_by(middle, f64::total_cmp).1;
    sample
        .iter()
        .map(|cost| cost.min(ceiling) / count as f64)
        .sum()
}
