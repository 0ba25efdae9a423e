//! A few random routes a line, and those of a hidden plan, which keep the problem feasible.
//!
//! Time and memory grow with the routes, not with the cells.

use nalgebra_sparse::CsrMatrix;
use rayon::prelude::*;
use remblai::{Instance, OwnedCosts};

use crate::draws::Draws;
use crate::masses::Masses;
use crate::{Error, Size, Spec, matrix};

/// Random routes for each line of the longer side. The hidden plan adds one or two.
const ROUTES_A_LINE: usize = 8;

pub(super) fn generate(spec: &Spec) -> Result<Instance, Error> {
    Ok(with_routes(spec, ROUTES_A_LINE))
}

pub(super) fn with_routes(spec: &Spec, routes_a_line: usize) -> Instance {
    let Size { rows, columns } = spec.size;
    let masses = Masses::balanced(spec);
    let draws_a_row = (routes_a_line * rows.max(columns))
        .div_ceil(rows)
        .min(columns);
    let routes: Vec<(Vec<usize>, Vec<f64>)> = masses
        .hidden_plan(spec)
        .into_par_iter()
        .enumerate()
        .map(|(row, planned)| {
            let mut draws = Draws::new(spec, "routes", row);
            let mut reached: Vec<usize> = (0..draws_a_row).map(|_| draws.index(columns)).collect();
            reached.extend(planned.iter().map(|&(column, _)| column));
            reached.sort_unstable();
            reached.dedup();
            let costs = draws.costs(reached.len(), matrix::UNIFORM_COSTS);
            (reached, costs)
        })
        .collect();

    let (mut offsets, mut indices, mut values) = (vec![0], Vec::new(), Vec::new());
    for (reached, costs) in routes {
        indices.extend(reached);
        values.extend(costs);
        offsets.push(indices.len());
    }
    let costs = CsrMatrix::try_from_csr_data(rows, columns, offsets, indices, values)
        .expect("each row's columns are sorted, distinct and in range");
    masses.with_costs(OwnedCosts::Sparse(costs))
}
