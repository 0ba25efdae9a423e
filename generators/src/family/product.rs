//! Costs of rank one: Monge once the lines are sorted, and a trap for greedy starts.

use remblai::Instance;

use crate::draws::Draws;
use crate::masses::Masses;
use crate::{Error, Spec, matrix};

const GREATEST_FACTOR: u64 = 1000;

pub(super) fn generate(spec: &Spec) -> Result<Instance, Error> {
    let factors = |topic, lines| Draws::new(spec, topic, 0).costs(lines, 1..=GREATEST_FACTOR);
    let row_factors = factors("row factors", spec.size.rows);
    let column_factors = factors("column factors", spec.size.columns);
    let costs = matrix::by_rows(spec.size, |row, cells| {
        for (cell, factor) in cells.iter_mut().zip(&column_factors) {
            *cell = row_factors[row] * factor;
        }
    })?;
    Ok(Masses::balanced(spec).with_dense(costs))
}
