//! The choice of a method: consistency first, then the cheapest route to what was asked for.

use remblai::internal::{Watch, named_enum};
use remblai::{Control, Simplex};
use serde::{Deserialize, Serialize};

use super::axial::Axial;
use super::outcome::stopped;
use super::problem::unsupported;
use super::{Outcome, Plan, Problem, Solution, integer, three_phase};
use crate::consistency::first_disagreement;
use crate::lp::{self, Ending};
use crate::{Error, Infeasibility};

/// Sums of real numbers that differ by less than this share are equal but for rounding.
const AGREEMENT: f64 = 1e-10;

named_enum! {
    /// How to find a table.
    #[derive(Default)]
    pub enum Method as "multi-index method" {
        /// The optimum, by the route that suits the problem.
        #[default]
        Auto = "auto",
        /// The generalised north-west corner rule, for axial problems.
        Northwest = "northwest",
        /// The cheapest cells first, for axial problems.
        LeastCost = "least-cost",
        /// The product of the margins, for axial problems.
        Product = "product",
        /// The three-phase start for three-way planar problems, or the optimum if it fails.
        ThreePhase = "three-phase",
    }
}

/// What to ask of a multi-index solve.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Settings {
    /// The method.
    pub method: Method,
    /// Whether amounts must be whole. Only [`Method::Auto`] takes it.
    pub integer: bool,
    /// The seed of the three-phase method's choices.
    pub seed: u64,
}

impl Settings {
    /// Solves a problem. A method refuses by name what it cannot honour.
    pub fn solve(&self, problem: &Problem<'_>, control: &Control) -> Result<Outcome, Error> {
        let name = self.method.name();
        if self.integer && self.method != Method::Auto {
            return Err(unsupported(name, "whole amounts"));
        }
        let watch = &mut control.watch();
        if let Some(reason) =
            first_disagreement(problem.costs().shape(), problem.margins(), AGREEMENT)
        {
            return Ok(Outcome::Infeasible(reason));
        }
        Ok(match self.method {
            Method::Auto => match optimum(problem, watch)? {
                Outcome::Optimal(relaxed) if self.integer => {
                    integer::solve(problem, relaxed, watch)?
                }
                outcome => outcome,
            },
            Method::Northwest => Outcome::Feasible(Axial::for_start(problem, name)?.northwest().0),
            Method::LeastCost => Outcome::Feasible(Axial::for_start(problem, name)?.least_cost()),
            Method::Product => Outcome::Feasible(Axial::for_start(problem, name)?.product()),
            Method::ThreePhase => match three_phase::build(problem, self.seed, watch)? {
                Some(plan) => Outcome::Feasible(plan),
                None => by_lp(problem, "lp-after-three-phase", watch)?,
            },
        })
    }
}

fn optimum(problem: &Problem<'_>, watch: &mut Watch<'_>) -> Result<Outcome, Error> {
    if let Some(axial) = Axial::of(problem) {
        if problem.restriction().is_none() && axial.is_monge() {
            let (plan, duals) = axial.northwest();
            return Ok(Outcome::Optimal(Solution {
                plan,
                duals: Some(by_margin(problem, &duals)),
                route: "monge",
                pivots: 0,
            }));
        }
        if let [supply, demand] = &axial.sums[..] {
            // An infeasible problem goes on to the LP, whose certificate is in terms of margins.
            if let Some(outcome) = by_network(problem, supply, demand, watch)? {
                return Ok(outcome);
            }
        }
    }
    by_lp(problem, "lp", watch)
}

/// Duals listed by axis, in the order of an axial problem's margins.
fn by_margin(problem: &Problem<'_>, by_axis: &[Vec<f64>]) -> Vec<Vec<f64>> {
    problem
        .margins()
        .iter()
        .map(|margin| by_axis[margin.axes()[0]].clone())
        .collect()
}

fn by_network(
    problem: &Problem<'_>,
    supply: &[f64],
    demand: &[f64],
    watch: &Watch<'_>,
) -> Result<Option<Outcome>, Error> {
    let cells = 0..problem.costs().values().len();
    let (costs, upper): (Vec<f64>, Vec<f64>) = cells
        .map(|cell| match problem.capacity(cell) {
            0.0 => (f64::INFINITY, f64::INFINITY),
            capacity => (problem.signed_cost(cell), capacity),
        })
        .unzip();
    let mut network = remblai::Problem::new(supply, demand, &costs[..])?;
    if upper.iter().any(|capacity| capacity.is_finite()) {
        network = network.with_upper(&upper)?;
    }
    let flatten = |plan: &remblai::Plan| {
        Plan::new(
            problem,
            plan.shipments().iter().map(|shipment| {
                (
                    shipment.row * demand.len() + shipment.column,
                    shipment.amount,
                )
            }),
        )
    };
    Ok(
        match Simplex::new().control(watch.rest()).solve(&network)? {
            remblai::Outcome::Optimal(solution) => {
                let duals = [solution.row_duals(), solution.column_duals()]
                    .map(|duals| signed(problem, duals));
                Some(Outcome::Optimal(Solution {
                    plan: flatten(solution.plan()),
                    duals: Some(by_margin(problem, &duals)),
                    route: "network-simplex",
                    pivots: solution.pivots(),
                }))
            }
            remblai::Outcome::Stopped(progress) => {
                Some(stopped(progress.reason(), progress.plan().map(flatten)))
            }
            remblai::Outcome::Infeasible(_) => None,
        },
    )
}

/// Duals of the minimising form, as those of the problem.
fn signed(problem: &Problem<'_>, duals: &[f64]) -> Vec<f64> {
    duals.iter().map(|dual| problem.sign() * dual).collect()
}

fn by_lp(
    problem: &Problem<'_>,
    route: &'static str,
    watch: &mut Watch<'_>,
) -> Result<Outcome, Error> {
    if let Err(reason) = watch.poll() {
        return Ok(stopped(reason, None));
    }
    let (program, cells) = problem.program();
    let mut is_served = vec![false; program.targets.len()];
    for row in (0..program.costs.len()).flat_map(|variable| program.rows_of(variable)) {
        is_served[row] = true;
    }
    if let Some(row) =
        (0..is_served.len()).find(|&row| !is_served[row] && program.targets[row] > 0.0)
    {
        let margin = program.family_starts.partition_point(|&start| start <= row) - 1;
        return Ok(Outcome::Infeasible(Infeasibility::EmptyLine {
            margin,
            entry: row - program.family_starts[margin],
        }));
    }
    Ok(match lp::solve(&program, watch)? {
        Ending::Optimal { values, duals } => Outcome::Optimal(Solution {
            plan: Plan::new(problem, cells.into_iter().zip(values)),
            duals: Some(program.by_family(&signed(problem, &duals))),
            route,
            pivots: watch.counts.pivots,
        }),
        Ending::Infeasible { multipliers } => Outcome::Infeasible(Infeasibility::Farkas {
            multipliers: program.by_family(&multipliers),
        }),
        Ending::Stopped(reason) => stopped(reason, None),
    })
}
