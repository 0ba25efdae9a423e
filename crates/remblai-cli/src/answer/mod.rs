//! The result of `solve` and `start`: a plan or the reason for none, with its evidence.
//!
//! An [`Answer`] can only be made through the checker, so nothing unchecked is ever printed.

mod json;
mod quadratic;
mod text;

use std::io::{self, Write};

use remblai::{Bound, Counts, Outcome, Plan, Problem, Solution, check};
use serde::{Deserialize, Serialize};

use crate::exit::{Exit, Failure};
use crate::input::Input;
use crate::output::Report;
use crate::text::Seconds;

/// What a result claims.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Optimal,
    Feasible,
    Infeasible,
    Limit,
}

impl Status {
    pub fn exit(self) -> Exit {
        match self {
            Self::Optimal | Self::Feasible => Exit::Done,
            Self::Infeasible => Exit::Infeasible,
            Self::Limit => Exit::Limit,
        }
    }
}

/// What a solver or a start came to.
pub enum Finding {
    Solved(Outcome),
    Started {
        plan: Plan,
        /// Whether the rule met a dead end, and pivots made the plan feasible.
        repaired: bool,
    },
}

pub struct Answer<'a> {
    input: &'a Input,
    problem: &'a Problem<'a>,
    finding: Finding,
    /// Of the optimality conditions, under quadratic costs.
    residual: Option<f64>,
    seconds: Seconds,
}

impl<'a> Answer<'a> {
    pub fn checked(
        input: &'a Input,
        problem: &'a Problem<'a>,
        finding: Finding,
        seconds: Seconds,
    ) -> Result<Self, Failure> {
        match &finding {
            Finding::Solved(outcome) => check::outcome(problem, outcome),
            Finding::Started { plan, .. } => {
                check::feasible(problem, plan.shipments(), plan.cost())
            }
        }
        .map_err(Failure::wrong_answer)?;
        Ok(Self {
            input,
            problem,
            finding,
            residual: None,
            seconds,
        })
    }

    fn status(&self) -> Status {
        match self.finding {
            Finding::Solved(Outcome::Optimal(_)) => Status::Optimal,
            Finding::Solved(Outcome::Infeasible(_)) => Status::Infeasible,
            Finding::Solved(Outcome::Stopped(_)) if self.bound().is_some() => Status::Feasible,
            Finding::Solved(Outcome::Stopped(_)) => Status::Limit,
            Finding::Started { .. } => Status::Feasible,
        }
    }

    pub fn plan(&self) -> Option<&Plan> {
        match &self.finding {
            Finding::Solved(Outcome::Optimal(solution)) => Some(solution.plan()),
            Finding::Solved(Outcome::Stopped(stopped)) => stopped.plan(),
            Finding::Solved(Outcome::Infeasible(_)) => None,
            Finding::Started { plan, .. } => Some(plan),
        }
    }

    fn solution(&self) -> Option<&Solution> {
        match &self.finding {
            Finding::Solved(Outcome::Optimal(solution)) => Some(solution),
            _ => None,
        }
    }

    /// A heuristic's bound, and its gap.
    fn bound(&self) -> Option<(&Bound, f64)> {
        match &self.finding {
            Finding::Solved(Outcome::Stopped(stopped)) => stopped.bound().zip(stopped.gap()),
            _ => None,
        }
    }

    fn counts(&self) -> Option<Counts> {
        match &self.finding {
            Finding::Solved(Outcome::Stopped(stopped)) => Some(stopped.counts()),
            _ => self.solution().map(Solution::counts),
        }
    }

    /// Why there is no optimum.
    fn reason(&self) -> Option<String> {
        match &self.finding {
            Finding::Solved(Outcome::Infeasible(reason)) => {
                Some(reason.describe(self.input.labels()))
            }
            Finding::Solved(Outcome::Stopped(stopped)) => Some(stopped.reason().to_string()),
            _ => None,
        }
    }
}

impl Report for Answer<'_> {
    fn exit(&self) -> Exit {
        self.status().exit()
    }

    fn has_csv(&self) -> bool {
        self.plan().is_some()
    }

    fn write_csv(&self, writer: &mut dyn Write) -> io::Result<()> {
        self.plan().map_or(Ok(()), |plan| {
            remblai_io::write_plan_csv(writer, plan, self.input.labels())
        })
    }
}
