//! Assignment under SciPy's conventions: the infinity that is worst for the aim forbids a pair, the
//! other is an error, and any finite number is a cost.

use numpy::{PyReadonlyArray2, PyUntypedArrayMethods};
use pyo3::prelude::*;
use remblai::{Control, Outcome, Problem, Settings};

use crate::arrays::Array;
use crate::failure::{Failure, Result};
use crate::run::run;

/// A power of two that brings the greatest float within the solver's 1e300.
const SHRINK: f64 = 1.0 / (1_u64 << 28) as f64;

/// The rows in rising order, and their columns. A matrix in Fortran order is solved as its transpose.
#[pyfunction]
pub fn assign(
    matrix: PyReadonlyArray2<'_, f64>,
    maximize: bool,
) -> Result<(Array<isize>, Array<isize>)> {
    let costs = matrix.as_slice().map_err(Failure::invalid)?;
    let mut shape = [matrix.shape()[0], matrix.shape()[1]];
    let is_transposed = !matrix.is_c_contiguous();
    if is_transposed {
        shape.reverse();
    }
    let mut pairs = run(matrix.py(), costs.len(), Control::new(), |control| {
        pairs(shape, costs, maximize, control)
    })?;
    if is_transposed {
        pairs.iter_mut().for_each(|pair| *pair = (pair.1, pair.0));
        pairs.sort_unstable();
    }
    let (rows, columns) = pairs.into_iter().unzip();
    Ok((Array(rows), Array(columns)))
}

fn pairs(
    [rows, columns]: [usize; 2],
    costs: &[f64],
    maximize: bool,
    control: &Control,
) -> Result<Vec<(isize, isize)>> {
    if costs.is_empty() {
        return Ok(Vec::new());
    }
    let translated;
    let problem = match Problem::assignment(rows, columns, costs) {
        Ok(problem) if !maximize => problem,
        Ok(problem) if !costs.contains(&f64::INFINITY) => problem.maximize(),
        _ => {
            translated = to_minimise(costs, maximize)?;
            Problem::assignment(rows, columns, &translated)?
        }
    };
    match Settings::default().solve(&problem, control)? {
        Outcome::Optimal(best) => Ok((best.plan().shipments().iter())
            .map(|cell| (cell.row as isize, cell.column as isize))
            .collect()),
        // Callers of SciPy match on its two messages.
        Outcome::Infeasible(_) => Err(Failure::infeasible("cost matrix is infeasible")),
        Outcome::Stopped(stopped) => Err(Failure::limit(stopped)),
    }
}

/// Costs that the solver takes, with the same best assignment.
fn to_minimise(costs: &[f64], maximize: bool) -> Result<Vec<f64>> {
    let sign = if maximize { -1.0 } else { 1.0 };
    if (costs.iter()).any(|cost| cost.is_nan() || sign * cost == f64::NEG_INFINITY) {
        return Err(Failure::invalid("matrix contains invalid numeric entries"));
    }
    let is_huge = |cost: &f64| cost.is_finite() && cost.abs() > f64::MAX * SHRINK;
    let factor = if costs.iter().any(is_huge) {
        sign * SHRINK
    } else {
        sign
    };
    Ok(costs.iter().map(|cost| cost * factor).collect())
}
