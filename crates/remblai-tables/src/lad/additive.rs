//! Three factors or more: no network, but a linear program with a row for each level.

use remblai::internal::Watch;

use super::arcs::{Arcs, Flow};
use super::solve::{Halt, NO_FLOW};
use crate::Error;
use crate::lp::{self, Ending, Program};

pub(super) fn solve(arcs: &Arcs, watch: &mut Watch<'_>) -> Result<Flow, Halt> {
    let program = Program {
        family_starts: arcs.starts.clone(),
        targets: arcs.totals(),
        rows: arcs.levels.clone(),
        costs: arcs.responses.clone(),
        upper: arcs.counts.iter().map(|count| 2.0 * count).collect(),
    };
    match lp::solve(&program, watch).map_err(Halt::Failed)? {
        Ending::Optimal { values, duals } => Ok(Flow {
            amounts: values,
            potentials: duals,
        }),
        Ending::Stopped(reason) => Err(Halt::Stopped(reason)),
        Ending::Infeasible { .. } => Err(Halt::Failed(Error::Numerical(NO_FLOW))),
    }
}
