//! Two-index problems: solves and starts.

use numpy::{PyReadonlyArray1, PyReadonlyArray2};
use pyo3::prelude::*;
use remblai::nalgebra_sparse::CsrMatrix;
use remblai::{Control, Costs, Outcome, Plan, Problem, Settings, Start};

use crate::arrays::{Array, Cells, PointArrays, cells, points, values};
use crate::failure::{Failure, Result};
use crate::run::{limits, run};

type Vector<'py> = PyReadonlyArray1<'py, f64>;
type Indices<'py> = PyReadonlyArray1<'py, usize>;

#[derive(FromPyObject)]
pub enum CostArrays<'py> {
    Dense(PyReadonlyArray2<'py, f64>),
    /// Row offsets, column indices and values.
    Sparse((Indices<'py>, Indices<'py>, Vector<'py>)),
    Points(PointArrays<'py>),
}

/// `Given` of the Python half.
#[derive(FromPyObject)]
pub struct Given<'py>(
    Vector<'py>,
    Vector<'py>,
    CostArrays<'py>,
    Option<Vector<'py>>,
    Option<Vector<'py>>,
    bool,
    bool,
);

impl Given<'_> {
    /// Checks the problem and does `work` on it, both without the GIL.
    fn run<T: Send>(
        &self,
        limits: Control,
        work: impl FnOnce(&Problem<'_>, &Control) -> Result<T> + Send,
    ) -> Result<T> {
        let &Self(ref supply, ref demand, ref costs, ref lower, ref upper, maximize, balanced) =
            self;
        let py = supply.py();
        let (supply, demand) = (values(supply)?, values(demand)?);
        let lower = lower.as_ref().map(values).transpose()?;
        let upper = upper.as_ref().map(values).transpose()?;
        let matrix;
        let costs = match costs {
            CostArrays::Dense(costs) => Costs::Dense(values(costs)?),
            CostArrays::Points(arrays) => Costs::Points(points(arrays)?),
            CostArrays::Sparse((offsets, columns, costs)) => {
                matrix = CsrMatrix::try_from_csr_data(
                    supply.len(),
                    demand.len(),
                    values(offsets)?.to_vec(),
                    values(columns)?.to_vec(),
                    values(costs)?.to_vec(),
                )
                .map_err(|error| {
                    Failure::invalid(format!("the sparse costs are broken: {error}"))
                })?;
                Costs::Sparse(&matrix)
            }
        };
        run(
            py,
            supply.len().saturating_mul(demand.len()),
            limits,
            |control| {
                let mut problem = Problem::new(supply, demand, costs)?;
                if let Some(lower) = lower {
                    problem = problem.with_lower(lower)?;
                }
                if let Some(upper) = upper {
                    problem = problem.with_upper(upper)?;
                }
                if maximize {
                    problem = problem.maximize();
                }
                if balanced {
                    problem = problem.require_balance();
                }
                work(&problem, control)
            },
        )
    }
}

/// The cells, the cost and the exact cost.
type Priced = (Cells, f64, Option<i128>);

fn priced(plan: &Plan) -> Priced {
    (cells(plan.shipments()), plan.cost(), plan.exact_cost())
}

/// The plan; the row duals, column duals and the bound that they prove; the pivots; and why the run
/// ended, unless at an optimum.
type Solved = (
    Option<Priced>,
    Option<(Array, Array, f64)>,
    u64,
    Option<String>,
);

#[pyfunction]
#[pyo3(signature = (given, max_pivots=None, time_limit=None, method="auto", start=None, pricing=None, seed=0))]
pub fn solve(
    given: Given<'_>,
    max_pivots: Option<u64>,
    time_limit: Option<f64>,
    method: &str,
    start: Option<&str>,
    pricing: Option<&str>,
    seed: u64,
) -> Result<Solved> {
    let mut settings = Settings::new(method.parse()?);
    settings.start = start.map(str::parse).transpose()?;
    settings.pricing = pricing.map(str::parse).transpose()?;
    settings.seed = seed;
    given.run(
        limits(time_limit, max_pivots)?,
        |problem, control| match settings.solve(problem, control)? {
            Outcome::Optimal(best) => {
                let duals = (
                    best.row_duals().into(),
                    best.column_duals().into(),
                    best.cost(),
                );
                Ok((Some(priced(best.plan())), Some(duals), best.pivots(), None))
            }
            Outcome::Infeasible(reason) => Err(Failure::infeasible(reason)),
            Outcome::Stopped(stopped) => Ok((
                stopped.plan().map(priced),
                stopped.bound().map(|bound| {
                    (
                        bound.row_duals().into(),
                        bound.column_duals().into(),
                        bound.value(),
                    )
                }),
                stopped.counts().pivots,
                Some(stopped.to_string()),
            )),
        },
    )
}

#[pyfunction]
pub fn start(given: Given<'_>, rule: &str) -> Result<Priced> {
    let rule: Start = rule.parse()?;
    given.run(Control::new(), |problem, control| {
        let basis = rule
            .build_under(problem, control)?
            .map_err(Failure::limit)?;
        let plan = basis.repaired(problem)?.map_err(Failure::infeasible)?;
        Ok(priced(&plan))
    })
}

/// A sum that is good to the last digit, or NaN if a mass is negative or not finite.
#[pyfunction]
pub fn total(masses: Vector<'_>) -> Result<f64> {
    let (mut sum, mut lost) = (0.0_f64, 0.0);
    for &mass in values(&masses)? {
        if mass < 0.0 {
            return Ok(f64::NAN);
        }
        let next = sum + mass;
        lost += (sum.max(mass) - next) + sum.min(mass);
        sum = next;
    }
    Ok(sum + lost)
}
