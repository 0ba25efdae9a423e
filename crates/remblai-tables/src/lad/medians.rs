//! One factor: each level is fitted by its median, midway between the middle two of an even number.
//! The arcs are sorted already, so this is linear.

use super::arcs::{Arcs, Flow};

pub(super) fn solve(arcs: &Arcs) -> Flow {
    let (mut amounts, mut potentials) = (Vec::with_capacity(arcs.len()), Vec::new());
    for (level, mut wanted) in arcs.cells().zip(arcs.totals()) {
        let (mut below, mut above) = (0.0, None);
        for arc in level {
            let capacity = 2.0 * arcs.counts[arc];
            let amount = capacity.min(wanted);
            wanted -= amount;
            amounts.push(amount);
            if amount > 0.0 {
                below = arcs.responses[arc];
            }
            if amount < capacity {
                above.get_or_insert(arcs.responses[arc]);
            }
        }
        potentials.push(above.map_or(below, |above| below.midpoint(above)));
    }
    Flow {
        amounts,
        potentials,
    }
}
