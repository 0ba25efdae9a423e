//! The choice among the optima of two factors, which owes nothing to the path of the simplex.
//!
//! Every optimal flow allows the same potentials. With one level held still, each other level can
//! rise or fall by a shortest distance in the residual network, and all can do so at once. The
//! middle of those two extremes is optimal too, and is the usual median if a factor has one level.
//! It costs two runs of Dijkstra's method.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::arcs::{Arcs, Flow};

pub(super) fn centre(arcs: &Arcs, flow: &mut Flow) {
    let rows = arcs.starts[1];
    let mut incident = vec![Vec::new(); arcs.starts[2]];
    for arc in 0..arcs.len() {
        (arcs.ends(arc).iter()).for_each(|&level| incident[level].push(arc as u32));
    }
    let [rises, falls] = [true, false].map(|rows_rise| room(arcs, flow, &incident, rows_rise));
    for (level, potential) in flow.potentials.iter_mut().enumerate() {
        let shift = (rises[level] - falls[level]) / 2.0;
        *potential += if level < rows { shift } else { -shift };
    }
}

/// How far each level can move, rows one way and columns the other, while the first column of each
/// connected part stays.
fn room(arcs: &Arcs, flow: &Flow, incident: &[Vec<u32>], rows_rise: bool) -> Vec<f64> {
    let rows = arcs.starts[1];
    let mut distances = vec![f64::INFINITY; incident.len()];
    // Floats from 0 up are ordered as their bits are.
    let mut queue = BinaryHeap::new();
    for anchor in rows..incident.len() {
        if distances[anchor].is_infinite() {
            distances[anchor] = 0.0;
            queue.push(Reverse((0, anchor)));
        }
        while let Some(Reverse((bits, level))) = queue.pop() {
            if bits != distances[level].to_bits() {
                continue;
            }
            for arc in incident[level].iter().map(|&arc| arc as usize) {
                let other = arcs.ends(arc)[usize::from(level < rows)];
                let residual = arcs.responses[arc] - arcs.fitted(arc, &flow.potentials);
                let (binds, slack) = if (other < rows) == rows_rise {
                    (flow.amounts[arc] < 2.0 * arcs.counts[arc], residual)
                } else {
                    (flow.amounts[arc] > 0.0, -residual)
                };
                let distance = distances[level] + slack.max(0.0);
                if binds && distance < distances[other] {
                    distances[other] = distance;
                    queue.push(Reverse((distance.to_bits(), other)));
                }
            }
        }
    }
    distances
}
