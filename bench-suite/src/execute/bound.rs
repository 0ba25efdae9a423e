//! Methods that give a lower bound and no plan. A bound carries no proof, so it is held against the optimum.

use remblai::internal::named_enum;
use remblai::monge::{self, Decomposition};
use remblai::{Instance, Outcome, Problem};

use super::answer::{Answer, Claim, Verdict};
use super::own::time;
use super::{bare, failed, nanoseconds};
use crate::{Measurement, Status};

/// The share of the costs paid by which a real optimum may have been rounded.
const ROUNDING: f64 = 1e-12;

named_enum! {
    /// A way to bound the optimum from below.
    pub enum BoundMethod as "bound" {
        /// From the Monge decomposition.
        Monge = "monge-bound",
        /// From the least cost of each row, and then of each column.
        Reduction = "reduction-bound",
    }
}

pub(super) fn compute(instance: &Instance, method: BoundMethod) -> Claim {
    let (bound, took) = time(|| {
        let problem = instance.problem()?;
        match method {
            BoundMethod::Monge => Decomposition::new(&problem, monge::Method::default())?.bound(),
            BoundMethod::Reduction => monge::reduction_bound(&problem),
        }
    });
    let answer = bound.map_or_else(Answer::declining, |bound| Answer {
        bound: Some(bound),
        ..Answer::new(Verdict::Bound)
    });
    Claim {
        answer,
        nanoseconds: nanoseconds(took),
        ..Claim::default()
    }
}

pub(super) fn judge(problem: &Problem<'_>, claim: &Claim, reference: &Outcome) -> Measurement {
    let Some(bound) = claim.answer.bound else {
        return failed(Status::Wrong, "the answer has no \"bound\"");
    };
    if let Outcome::Optimal(best) = reference {
        let terms = (best.plan().shipments().iter())
            .map(|cell| (cell.amount * problem.cost(cell.row, cell.column)).abs());
        let allowance = match best.plan().exact_cost() {
            Some(_) => 0.0,
            None => ROUNDING * terms.sum::<f64>(),
        };
        if bound > best.cost() + allowance {
            let fault = format!("the bound is {bound}, but a plan costs {}", best.cost());
            return failed(Status::Wrong, fault);
        }
    }
    Measurement {
        bound: Some(bound),
        nanoseconds: Some(claim.nanoseconds),
        ..bare(Status::Bound)
    }
}
