//! What a start hands to the simplex.

use crate::network::Flow;
use crate::{Error, Infeasibility, Plan, Problem, Simplex};

/// A spanning tree of cells, and the plan that they carry.
///
/// Where the totals differ, the tree also spans a dummy last row or column that takes the
/// difference at no cost.
#[derive(Clone, Debug, PartialEq)]
pub struct Basis {
    /// The rows and columns of the problem that it was built for.
    pub(crate) shape: (usize, usize),
    /// The cells of the tree, zeros included.
    pub(crate) tree: Vec<Flow>,
    /// The cells outside the tree that are at their upper bound.
    pub(crate) saturated: Vec<Flow>,
    pub(crate) plan: Option<Plan>,
}

impl Basis {
    /// The row and column of each cell of the tree, those that carry nothing included.
    pub fn cells(&self) -> impl ExactSizeIterator<Item = (usize, usize)> {
        self.tree.iter().map(|flow| (flow.row, flow.column))
    }

    /// The plan, unless forbidden routes or bounds led the rule into a dead end. The simplex can
    /// start from the basis either way.
    pub fn plan(&self) -> Option<&Plan> {
        self.plan.as_ref()
    }

    /// The plan; after a dead end, the first one that pivoting reaches, or the reason that there is none.
    pub fn repaired(&self, problem: &Problem<'_>) -> Result<Result<Plan, Infeasibility>, Error> {
        match &self.plan {
            Some(plan) => Ok(Ok(plan.clone())),
            None => Simplex::first_plan(problem, self),
        }
    }
}
