//! Linear programs of the one shape that tables give: each variable adds to one row of each family.
//!
//! Few rows go to a revised simplex, and many to an interior-point method. Both see the program
//! after `presolve` has scaled it and taken out the rows that want nothing.

mod interior;
mod presolve;
mod program;
mod proof;
mod simplex;
#[cfg(test)]
mod tests;

use presolve::Presolved;
pub(crate) use program::{Ending, NO_ROW, Program};
use remblai::StopReason;
use remblai::internal::Watch;

use crate::Error;

/// Up to here the simplex takes a fraction of a second, and its answer is a vertex.
const FEW_ROWS: usize = 400;
/// The simplex updates a dense inverse at every pivot, which is 50 MB here.
const MOST_SIMPLEX_ROWS: usize = 2500;
/// With this many variables to a row, pricing a pool of them beats reading them all.
const MANY_PER_ROW: usize = 100;
/// Capacities that put this many variables in use cost the simplex a pivot each: a 12⁴ design with
/// 20,000 observations took it over 10 s, and the interior point 0.3 s.
const MOST_IN_USE: f64 = 2000.0;
/// Costs this many times a small one would leave the small ones fewer than nine digits.
const COST_RANGE: f64 = 1e7;

/// Why a method has no answer.
enum Failure {
    Stopped(StopReason),
    Failed(Error),
}

impl From<StopReason> for Failure {
    fn from(reason: StopReason) -> Self {
        Self::Stopped(reason)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

type Method = fn(&Program, &mut Watch<'_>) -> Result<Ending, Failure>;

/// Solves a program. Huge costs, which mostly stand for "never", are first tried at a ceiling: an
/// optimum that leaves their variables at zero is also optimal at the true costs.
pub(crate) fn solve(program: &Program, watch: &mut Watch<'_>) -> Result<Ending, Error> {
    let small_cost = presolve::quantile(program.costs.iter().copied(), 100);
    let mut ceiling = COST_RANGE * small_cost.unwrap_or(f64::INFINITY);
    loop {
        let ending = solve_below(program, ceiling, watch)?;
        let Ending::Optimal { values, .. } = &ending else {
            return Ok(ending);
        };
        let used = program
            .costs
            .iter()
            .zip(values)
            .filter(|(_, value)| **value > 0.0);
        let dearest = used.fold(0.0, |most, (cost, _)| cost.max(most));
        if dearest <= ceiling {
            return Ok(ending);
        }
        ceiling = COST_RANGE * dearest;
    }
}

/// Solves by the method that suits the shape, or by the other if that breaks down.
fn solve_below(program: &Program, ceiling: f64, watch: &mut Watch<'_>) -> Result<Ending, Error> {
    let presolved = Presolved::new(program, ceiling);
    let (rows, variables) = (
        presolved.program.targets.len(),
        presolved.program.costs.len(),
    );
    let methods: &[Method] = if rows > MOST_SIMPLEX_ROWS {
        &[interior::solve]
    } else if (rows <= FEW_ROWS || variables >= MANY_PER_ROW * rows)
        && fewest_in_use(&presolved.program) <= MOST_IN_USE
    {
        &[simplex::solve, interior::solve]
    } else {
        &[interior::solve, simplex::solve]
    };
    let mut result = methods[0](&presolved.program, watch);
    if let (Err(Failure::Failed(_)), Some(other)) = (&result, methods.get(1)) {
        result = other(&presolved.program, watch);
    }
    match result {
        Ok(ending) => Ok(presolved.restore(program, ending)),
        Err(Failure::Stopped(reason)) => Ok(Ending::Stopped(reason)),
        Err(Failure::Failed(error)) => Err(error),
    }
}

/// About how many variables it takes to hold the mass, at their mean capacity.
fn fewest_in_use(program: &Program) -> f64 {
    let mass = program.targets.iter().sum::<f64>() / program.families() as f64;
    let room: f64 = program.upper.iter().sum();
    if room > 0.0 {
        mass * program.upper.len() as f64 / room
    } else {
        0.0
    }
}
