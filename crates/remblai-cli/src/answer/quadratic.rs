//! The answer to a problem with quadratic costs, which has a solver and a check of its own.

use remblai::{Control, Problem, Settings, check};

use super::{Answer, Finding};
use crate::exit::Failure;
use crate::input::Input;
use crate::text::Seconds;

impl<'a> Answer<'a> {
    /// Solves and checks, if the input has quadratic costs.
    pub fn of_quadratic(
        input: &'a Input,
        problem: &'a Problem<'a>,
        settings: &Settings,
        control: &Control,
    ) -> Result<Option<Self>, Failure> {
        let Some(cost) = input.quadratic(problem)? else {
            return Ok(None);
        };
        let (solved, seconds) = Seconds::of(|| settings.solve_quadratic(problem, &cost, control));
        let outcome = solved.map_err(|error| input.blame(error))?.outcome;
        let residual =
            check::convex_outcome(problem, &cost, &outcome).map_err(Failure::wrong_answer)?;
        Ok(Some(Self {
            input,
            problem,
            finding: Finding::Solved(outcome),
            residual,
            seconds,
        }))
    }
}
