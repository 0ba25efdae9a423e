//! A strictly Monge matrix, on which the north-west corner gives the one optimal plan.
//!
//! A cost is the sum of a positive density over the cells above and to the right of it, its own
//! included, plus an offset for its row and one for its column. Each adjacent 2×2 square then
//! favours its diagonal by one density.

use remblai::Instance;

use crate::draws::Draws;
use crate::masses::Masses;
use crate::{Error, Size, Spec, matrix};

pub(super) const GREATEST_DENSITY: u64 = 10;
const GREATEST_OFFSET: u64 = 1000;

pub(super) fn generate(spec: &Spec) -> Result<Instance, Error> {
    Ok(Masses::balanced(spec).with_dense(costs(spec)?))
}

pub(crate) fn costs(spec: &Spec) -> Result<Vec<f64>, Error> {
    let Size { rows, columns } = spec.size;
    let mut costs = matrix::by_rows(spec.size, |row, cells| {
        let mut draws = Draws::new(spec, "density", row);
        let mut sum = 0.0;
        for cell in cells.iter_mut().rev() {
            sum += draws.cost(1..=GREATEST_DENSITY);
            *cell = sum;
        }
    })?;
    let row_offsets = Draws::new(spec, "row offsets", 0).costs(rows, 1..=GREATEST_OFFSET);
    let mut above = Draws::new(spec, "column offsets", 0).costs(columns, 1..=GREATEST_OFFSET);
    for (cells, offset) in costs.chunks_mut(columns).zip(row_offsets) {
        for (cell, sum) in cells.iter_mut().zip(&mut above) {
            *sum += *cell;
            *cell = *sum + offset;
        }
    }
    Ok(costs)
}
