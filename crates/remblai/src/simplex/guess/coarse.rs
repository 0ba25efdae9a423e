//! A coarser problem, in which one line stands for each small group of like lines.

use super::candidates::UNREAD;
use crate::control::Watch;
use crate::network::{Flow, Network};
use crate::simplex::arc::Arc;
use crate::simplex::origin::Beginning;
use crate::simplex::run;
use crate::{Costs, Problem, StopReason};

/// Lines in a group. Three measured the same, with a larger copy of the costs.
pub(super) const GROUP: usize = 4;

/// The lines of one side that each coarser line stands for.
pub(super) type Groups<'a> = Vec<&'a [u32]>;

/// Lines in runs of [`GROUP`], unless their side is far the shorter already.
pub(super) fn groups(lines: &[u32], others: usize) -> Groups<'_> {
    lines
        .chunks(if is_grouped(lines.len(), others) {
            GROUP
        } else {
            1
        })
        .collect()
}

pub(super) fn is_grouped(lines: usize, others: usize) -> bool {
    lines * GROUP > others
}

/// What the coarser problem says of the finer one.
pub(super) struct Lesson {
    /// The potential of each group of rows, and last that of a dummy row.
    pub duals: Vec<f64>,
    /// The cells between groups that ship to one another. Without bounds they hold a plan.
    pub cells: Vec<Arc>,
}

/// Nothing if the coarser problem has no plan. Points keep the network's sense, and other costs are
/// in the standard form already.
pub(super) fn solve(
    network: &Network<'_>,
    [rows, columns]: [&Groups<'_>; 2],
    costs: Costs<'_>,
    watch: &mut Watch<'_>,
) -> Result<Option<Lesson>, StopReason> {
    let total = |group: &[u32], masses: &[i64]| {
        group.iter().map(|&line| masses[line as usize]).sum::<i64>() as f64
    };
    let supply: Vec<f64> = rows
        .iter()
        .map(|group| total(group, &network.supply))
        .collect();
    let demand: Vec<f64> = columns
        .iter()
        .map(|group| total(group, &network.demand))
        .collect();
    let instruction_set = network.problem.instruction_set();
    let Ok(problem) = Problem::new(&supply, &demand, costs)
        .and_then(|problem| problem.with_instruction_set(instruction_set))
    else {
        return Ok(None);
    };
    let is_negated = network.problem.maximizes() && matches!(costs, Costs::Points(_));
    let problem = if is_negated {
        problem.maximize()
    } else {
        problem
    };
    let Some(coarser) = Network::new(&problem)
        .ok()
        .filter(|coarser| coarser.dummy.is_none() || coarser.dummy == network.dummy)
    else {
        return Ok(None);
    };
    watch.aside(|watch| {
        let Beginning {
            mut tree,
            mut pool,
            gentle_penalty,
        } = Beginning::own(&coarser, watch)?;
        let is_feasible = run::solve(&mut tree, &mut pool, gentle_penalty, watch)?;
        Ok(is_feasible.then(|| Lesson {
            duals: tree.potentials()[..coarser.rows()].to_vec(),
            cells: lift(network, [rows, columns], tree.flows()),
        }))
    })
}

fn lift(
    network: &Network<'_>,
    [rows, columns]: [&Groups<'_>; 2],
    flows: impl Iterator<Item = Flow>,
) -> Vec<Arc> {
    let dummies = [network.rows(), network.columns()].map(|lines| [lines as u32 - 1]);
    let mut cells = Vec::with_capacity((rows.len() + columns.len()) * GROUP * GROUP);
    for flow in flows.filter(|flow| flow.units > 0) {
        for &row in rows.get(flow.row).copied().unwrap_or(&dummies[0]) {
            let columns = columns.get(flow.column).copied().unwrap_or(&dummies[1]);
            cells.extend(
                columns
                    .iter()
                    .map(|&column| Arc::filling(network, row as usize, column as usize, UNREAD)),
            );
        }
    }
    cells
}
