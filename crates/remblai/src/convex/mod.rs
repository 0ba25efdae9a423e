//! Separable convex costs: a cell that ships `x` costs `c·x + f(x)`, with its own convex `f`.
//!
//! The simplex first settles whether a plan exists. [`solve`] then finds one Lagrange multiplier
//! for each line, and [`solve_piecewise`] runs the simplex on an enlarged problem. An outcome is
//! optimal only if [`check::convex`] accepts it.
//!
//! ```
//! use remblai::convex::{self, Quadratic};
//! use remblai::{Control, Problem};
//!
//! let problem = Problem::new(&[1., 1.], &[1., 1.], &[0., 1., 1., 0.])?;
//! let squares = Quadratic::new(&problem, &[1.; 4])?;
//! let solved = convex::solve(&problem, &squares, &Control::new())?;
//! let solution = solved.outcome.optimal().expect("a plan exists");
//! assert!((solution.cost() - 1.75).abs() < 1e-9);
//! # Ok::<(), remblai::Error>(())
//! ```

mod cost;
mod inverse;
mod laplacian;
mod multipliers;
mod piecewise;
mod routes;
#[cfg(test)]
mod tests;

pub use cost::{CellCost, Quadratic};
pub use piecewise::{PiecewiseLinear, Segment};

use crate::control::Watch;
use crate::{
    Control, Error, Method, Outcome, Problem, Settings, Simplex, Solution, StopReason, Stopped,
    check,
};
use routes::Routes;

/// How a convex solve ended.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[must_use]
pub struct Solved {
    /// Its plan's cost includes the convex part. Its pivots include Newton steps.
    pub outcome: Outcome,
    /// For an optimum, the residual of the optimality conditions, as [`check::convex`] defines it.
    pub residual: Option<f64>,
}

/// Minimises the problem's costs plus `cost`, which must be convex and differentiable.
pub fn solve(
    problem: &Problem<'_>,
    cost: &impl CellCost,
    control: &Control,
) -> Result<Solved, Error> {
    from_linear_optimum(problem, cost, control, |routes, linear, watch| {
        multipliers::solve(routes, cost, linear, watch)
    })
}

/// Minimises the problem's costs plus `cost` by the simplex. Whole data gives whole amounts.
pub fn solve_piecewise(
    problem: &Problem<'_>,
    cost: &PiecewiseLinear<'_>,
    control: &Control,
) -> Result<Solved, Error> {
    from_linear_optimum(problem, cost, control, |routes, _, watch| {
        piecewise::solve(routes, cost, watch)
    })
}

impl Settings {
    /// Solves as [`solve`] does. Only `auto` can, and without a start or a pricing rule.
    pub fn solve_quadratic(
        &self,
        problem: &Problem<'_>,
        cost: &Quadratic<'_>,
        control: &Control,
    ) -> Result<Solved, Error> {
        let method = match (self.method, self.start, self.pricing) {
            (Method::Auto, None, None) => return solve(problem, cost, control),
            (Method::Auto, Some(start), _) => start.name(),
            (Method::Auto, None, Some(_)) => "a pricing rule",
            (method, ..) => method.name(),
        };
        Err(Error::Unsupported {
            method,
            feature: "quadratic costs",
        })
    }
}

/// A verified optimum with its residual, or why there is none.
type Search = Result<(Solution, f64), StopReason>;

fn from_linear_optimum(
    problem: &Problem<'_>,
    cost: &impl CellCost,
    control: &Control,
    search: impl FnOnce(&Routes<'_>, &Solution, &mut Watch<'_>) -> Result<Search, Error>,
) -> Result<Solved, Error> {
    if problem.maximizes() {
        return Err(Error::Unsupported {
            method: "maximising",
            feature: "quadratic or other convex costs",
        });
    }
    let mut watch = control.watch();
    let (outcome, residual) = match Simplex::new().control(control.clone()).solve(problem)? {
        Outcome::Optimal(linear) => {
            watch.counts = linear.counts;
            let routes = Routes::new(problem, &linear.plan, cost)?;
            match search(&routes, &linear, &mut watch)? {
                Ok((mut solution, residual)) => {
                    solution.counts = watch.counts;
                    (Outcome::Optimal(solution), Some(residual))
                }
                Err(reason) => {
                    let stopped = Stopped {
                        reason,
                        plan: routes::repriced(problem, cost, linear.plan),
                        bound: None,
                        counts: watch.counts,
                    };
                    (Outcome::Stopped(stopped), None)
                }
            }
        }
        Outcome::Stopped(mut stopped) => {
            stopped.plan = (stopped.plan).and_then(|plan| routes::repriced(problem, cost, plan));
            (Outcome::Stopped(stopped), None)
        }
        infeasible => (infeasible, None),
    };
    Ok(Solved { outcome, residual })
}

/// The solution of these amounts and multipliers, if the checker accepts it.
fn verified(
    routes: &Routes<'_>,
    cost: &impl CellCost,
    amounts: &[f64],
    multipliers: &[f64],
) -> Result<Search, Error> {
    let solution = routes.solution(cost, amounts, multipliers)?;
    let residual = check::convex(
        routes.problem,
        cost,
        solution.plan.shipments(),
        solution.cost(),
        Some((&solution.row_duals, &solution.column_duals)),
    );
    Ok(residual.map_or(Err(StopReason::Stalled), |residual| {
        Ok((solution, residual))
    }))
}
