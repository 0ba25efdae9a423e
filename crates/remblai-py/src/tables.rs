//! Tables: fits to margins, L1 classification and controlled rounding. Tables go back flat.

use numpy::{PyReadonlyArray1, PyReadonlyArrayDyn, PyUntypedArrayMethods};
use pyo3::prelude::*;
use remblai_tables::{Axis, Margin, Table, fit as fitting, lad as classification, round};

use crate::arrays::{Array, values};
use crate::failure::{Failure, Result};
use crate::run::{limits, run};

/// The table, objective, residual, sweeps and multipliers.
#[pyfunction]
pub fn fit(
    seed: PyReadonlyArrayDyn<'_, f64>,
    margins: Vec<(Vec<usize>, PyReadonlyArrayDyn<'_, f64>)>,
    method: &str,
    non_negative: bool,
    tolerance: f64,
    max_sweeps: Option<u64>,
    time_limit: Option<f64>,
) -> Result<(Array, f64, f64, u64, Vec<Array>)> {
    let mut settings = fitting::Settings::default();
    settings.method = method.parse()?;
    settings.non_negative = non_negative;
    settings.tolerance = tolerance;
    settings.max_sweeps = max_sweeps;
    let table = Table::from_shape(seed.shape(), values(&seed)?)?;
    let margins = (margins.into_iter())
        .map(|(axes, sums)| Ok(Margin::new(axes, values(&sums)?.to_vec())))
        .collect::<Result<Vec<_>>>()?;
    run(
        seed.py(),
        table.values().len(),
        limits(time_limit, None)?,
        |control| match settings.solve(&table, &margins, control)? {
            fitting::Outcome::Converged(fit) | fitting::Outcome::Optimal(fit) => {
                let multipliers = fit.multipliers().iter().cloned().map(Array).collect();
                let (objective, residual, sweeps) = (fit.objective(), fit.residual(), fit.sweeps());
                let fitted = Array(fit.into_table().into_values());
                Ok((fitted, objective, residual, sweeps, multipliers))
            }
            fitting::Outcome::Infeasible(reason) => {
                Err(Failure::infeasible(reason.describe(table.axes(), &margins)))
            }
            fitting::Outcome::Stopped(stopped) => Err(Failure::limit(format!(
                "{}; after {} sweeps the residual is {:.1e}",
                stopped.reason(),
                stopped.sweeps(),
                stopped.residual()
            ))),
        },
    )
}

/// The objective, intercept, effects, fitted values, residuals, duals and disconnected factors.
type Classified = (
    f64,
    f64,
    Vec<Vec<f64>>,
    Array,
    Array,
    Array,
    Vec<[usize; 2]>,
);

/// A factor is its name, its labels, and the level of each observation.
#[pyfunction]
pub fn lad(
    responses: PyReadonlyArray1<'_, f64>,
    factors: Vec<(String, Vec<String>, PyReadonlyArray1<'_, usize>)>,
    time_limit: Option<f64>,
) -> Result<Classified> {
    let (py, responses) = (responses.py(), values(&responses)?);
    let factors = (factors.into_iter())
        .map(|(name, labels, levels)| {
            let levels = values(&levels)?.to_vec();
            Ok(classification::Factor::new(Axis::new(name, labels), levels))
        })
        .collect::<Result<Vec<_>>>()?;
    run(py, responses.len(), limits(time_limit, None)?, |control| {
        let problem = classification::Problem::new(responses.to_vec(), factors)?;
        match problem.solve(control)? {
            classification::Outcome::Optimal(fit) => Ok((
                fit.objective(),
                fit.intercept(),
                fit.effects().to_vec(),
                fit.fitted().into(),
                fit.residuals().into(),
                fit.duals().into(),
                problem
                    .disconnections()
                    .iter()
                    .map(|pair| pair.factors)
                    .collect(),
            )),
            classification::Outcome::Stopped(reason) => Err(Failure::limit(reason)),
        }
    })
}

/// Any table found, with its objective and largest change; the status; and the limit, if one was hit.
type Rounded = (Option<(Array, f64, f64)>, &'static str, Option<String>);

#[pyfunction]
pub fn round_table(
    cells: PyReadonlyArrayDyn<'_, f64>,
    base: f64,
    norm: f64,
    unrestricted: bool,
    random: Option<u64>,
    time_limit: Option<f64>,
) -> Result<Rounded> {
    let mut settings = round::Settings::default();
    settings.norm = norm;
    settings.unrestricted = unrestricted;
    settings.random = random;
    let table = Table::from_shape(cells.shape(), values(&cells)?)?;
    // From three axes on the problem is NP-hard, so no table counts as small.
    let size = if cells.ndim() > 2 {
        usize::MAX
    } else {
        table.values().len()
    };
    run(cells.py(), size, limits(time_limit, None)?, |control| {
        let outcome = settings.solve(&round::Problem::new(&table, base)?, control)?;
        let limit = match &outcome {
            round::Outcome::Infeasible(reason) => return Err(Failure::infeasible(reason)),
            round::Outcome::Stopped(stopped) => Some(stopped.to_string()),
            round::Outcome::Optimal(_) | round::Outcome::Feasible(_) => None,
        };
        let found = (outcome.rounding()).map(|found| {
            (
                found.table().values().into(),
                found.objective(),
                found.largest_change(),
            )
        });
        Ok((found, outcome.status(), limit))
    })
}
