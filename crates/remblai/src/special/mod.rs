//! Costs whose structure gives the optimum without a search.
//!
//! In each case some order of the lines makes the north-west corner optimal. Where the duals
//! do not follow exactly, the simplex proves that basis with one scan, so a slip in recognition could
//! cost time but never truth.
//! Every test gives up at the first cells that fail it: other problems pay for a handful of reads.

mod line;
mod product;
mod squares;
mod two_lines;

use crate::names::named_enum;
use crate::network::{Flow, Network};
use crate::primal_dual::tiny;
use crate::start::staircase;
use crate::{Basis, Control, Error, Outcome, Problem, Simplex};

named_enum! {
    /// A structure that [`crate::Method::Auto`] recognises and uses.
    pub enum SpecialCase as "special case" {
        /// Points on a line, whose cost is a convex function of their distance.
        Line = "line",
        /// Two rows: a continuous knapsack.
        TwoRows = "two-rows",
        /// Two columns: a continuous knapsack.
        TwoColumns = "two-columns",
        /// A term for the row plus one for the column, which makes every plan optimal.
        Sum = "sum",
        /// A Monge matrix.
        Monge = "monge",
        /// An inverse Monge matrix.
        InverseMonge = "inverse-monge",
        /// A factor for the row times one for the column, with or without a sum beside it.
        Product = "product",
    }
}

/// The lines in an order that makes the north-west corner optimal.
struct Arrangement {
    case: SpecialCase,
    rows: Vec<usize>,
    columns: Vec<usize>,
}

/// Solves a special case as one, a tiny problem by the Hungarian method, and anything else by the simplex.
pub(crate) fn solve(problem: &Problem<'_>, control: &Control) -> Result<Outcome, Error> {
    let mut watch = control.watch();
    let network = match Network::new(problem) {
        Ok(network) => network,
        Err(reason) => return Ok(Outcome::Infeasible(reason)),
    };
    if !network.is_complete() || watch.poll().is_err() {
        return Simplex::new().solve_on(&network, watch);
    }
    if let Some(solution) = line::solve(&network) {
        return solution.map(Outcome::Optimal);
    }
    let arrangement = two_lines::arrange(&network)
        .or_else(|| squares::arrange(&network, &watch))
        .or_else(|| product::arrange(&network, &watch));
    let Some(arrangement) = arrangement else {
        return match tiny::solve(&network).transpose()? {
            Some(solution) if watch.allows(solution.pivots()) => Ok(Outcome::Optimal(solution)),
            _ => Simplex::new().solve_on(&network, watch),
        };
    };
    let case = arrangement.case;
    let tree = arrangement.corner(&network);
    if let Some((row_duals, column_duals)) = two_lines::duals(&network, case, &tree) {
        let mut solution = network.solution(tree, row_duals, column_duals, watch.counts)?;
        solution.special_case = Some(case);
        return Ok(Outcome::Optimal(solution));
    }
    let basis = Basis {
        shape: (problem.rows(), problem.columns()),
        tree,
        saturated: Vec::new(),
        plan: None,
    };
    let mut outcome = Simplex::new().start_from(basis).solve_on(&network, watch)?;
    if let Outcome::Optimal(solution) = &mut outcome {
        solution.special_case = Some(case);
    }
    Ok(outcome)
}

impl Arrangement {
    /// The north-west corner over the lines with mass; the simplex leaves the others out of its tree.
    fn corner(mut self, network: &Network<'_>) -> Vec<Flow> {
        self.rows.retain(|&row| network.supply[row] > 0);
        self.columns.retain(|&column| network.demand[column] > 0);
        staircase(network, &self.rows, &self.columns)
    }
}

/// The lines by rising key.
fn sorted_by(keys: impl Iterator<Item = f64>) -> Vec<usize> {
    let mut lines: Vec<(i64, usize)> = keys.map(crate::kernel::rank).zip(0..).collect();
    lines.sort_unstable_by_key(|&(key, _)| key);
    lines.into_iter().map(|(_, line)| line).collect()
}
