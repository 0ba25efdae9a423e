//! Dense matrices, filled a row at a time by rayon.

use std::ops::RangeInclusive;

use rayon::prelude::*;

use crate::draws::Draws;
use crate::{Error, Size, Spec};

/// The range of unstructured costs: wide enough that ties are rare.
pub(crate) const UNIFORM_COSTS: RangeInclusive<u64> = 1..=1_000_000;

/// A row-major matrix; `fill` gets the index and the cells of each row.
pub(crate) fn by_rows(
    size: Size,
    fill: impl Fn(usize, &mut [f64]) + Sync,
) -> Result<Vec<f64>, Error> {
    let cells = size.rows * size.columns;
    let mut matrix = Vec::new();
    matrix
        .try_reserve_exact(cells)
        .map_err(|_| Error::OutOfMemory(size))?;
    matrix.par_extend(rayon::iter::repeat_n(0.0, cells));
    update_rows(&mut matrix, size, fill);
    Ok(matrix)
}

/// Calls `update` with the index and the cells of each row.
pub(crate) fn update_rows(
    matrix: &mut [f64],
    size: Size,
    update: impl Fn(usize, &mut [f64]) + Sync,
) {
    matrix
        .par_chunks_mut(size.columns)
        .enumerate()
        .for_each(|(row, cells)| update(row, cells));
}

/// Independent costs from the range.
pub(crate) fn uniform(spec: &Spec, range: RangeInclusive<u64>) -> Result<Vec<f64>, Error> {
    by_rows(spec.size, |row, cells| {
        let mut draws = Draws::new(spec, "costs", row);
        cells.fill_with(|| draws.cost(range.clone()));
    })
}
