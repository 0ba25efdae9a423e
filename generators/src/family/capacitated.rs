//! The problem of `uniform` with tight upper bounds, raised where a hidden plan needs it.

use remblai::Instance;

use crate::draws::Draws;
use crate::masses::Masses;
use crate::{Error, Spec, matrix};

pub(super) fn generate(spec: &Spec) -> Result<Instance, Error> {
    let masses = Masses::balanced(spec);
    let plan = masses.hidden_plan(spec);
    let upper = matrix::by_rows(spec.size, |row, cells| {
        let mut draws = Draws::new(spec, "capacities", row);
        for (cell, &demand) in cells.iter_mut().zip(&masses.demand) {
            // Half of what the cell could carry at most, so each line needs several routes.
            let greatest = masses.supply[row].min(demand).div_ceil(2);
            *cell = draws.whole(1..=greatest) as f64;
        }
        for &(column, amount) in &plan[row] {
            cells[column] = cells[column].max(amount as f64);
        }
    })?;
    let mut instance = masses.with_dense(matrix::uniform(spec, matrix::UNIFORM_COSTS)?);
    instance.upper = Some(upper);
    Ok(instance)
}
