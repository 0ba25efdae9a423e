//! The coefficients by LU factors: O(m³n³) time and 8m²n² bytes.
//!
//! The least-squares fit of rows, columns, south-west and north-east blocks has rank mn. Without
//! the north-east blocks and the last column its matrix is square and regular, so the fit is exact
//! and is solved as it stands: normal equations would only square the condition number.

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::lu::partial_pivoting::{factor, solve};
use faer::{Conj, Mat, MatMut, Par};

use super::decomposition::compose;
use super::wide::Wide;
use crate::{Error, Problem};

/// 80 × 80, whose system takes 330 MB.
const MOST_CELLS: usize = 6_400;
/// One solution and two corrections from its residual reach the precision of [`Wide`].
const ROUNDS: usize = 3;

pub(super) fn coefficients(problem: &Problem<'_>) -> Result<Vec<Wide>, Error> {
    let (cells, columns) = (problem.positions(), problem.columns());
    if cells > MOST_CELLS {
        return Err(Error::TooLarge {
            what: "the number of cells",
            limit: "6,400 (80 × 80) for LU; the method closed-form gives the same result",
        });
    }
    let place = |cell: usize| (cell / columns, cell % columns);
    let system = Mat::from_fn(cells, cells, |cell, unknown| {
        let (row, column) = place(cell);
        f64::from(match place(unknown) {
            (own_row, right) if right == columns - 1 => row == own_row,
            (0, own_column) => column == own_column,
            (top, right) => row >= top && column <= right,
        })
    });
    let mut coefficients = solve_refined(system, &|coefficients| {
        let fitted = compose(coefficients, columns, |value| value);
        let residuals = fitted.into_iter().enumerate().map(|(cell, fitted)| {
            let (row, column) = place(cell);
            (Wide::from(problem.cost(row, column)) - fitted).nearest()
        });
        residuals.collect()
    });
    if problem.summary().whole {
        // The system's inverse is whole too.
        for coefficient in &mut coefficients {
            *coefficient = coefficient.round();
        }
    }
    Ok(coefficients)
}

/// Not generic, so that faer's kernels are compiled once.
fn solve_refined(mut system: Mat<f64>, residual: &dyn Fn(&[Wide]) -> Vec<f64>) -> Vec<Wide> {
    let size = system.nrows();
    let (mut forward, mut inverse) = (vec![0_usize; size], vec![0_usize; size]);
    let mut scratch = MemBuffer::new(
        factor::lu_in_place_scratch::<usize, f64>(size, size, Par::Seq, Default::default()).or(
            solve::solve_in_place_scratch::<usize, f64>(size, 1, Par::Seq),
        ),
    );
    let stack = MemStack::new(&mut scratch);
    let (_, pivots) = factor::lu_in_place(
        system.as_mut(),
        &mut forward,
        &mut inverse,
        Par::Seq,
        stack,
        Default::default(),
    );
    let factors = system.as_ref();
    let mut solution = vec![Wide::ZERO; size];
    for _ in 0..ROUNDS {
        let mut steps = residual(&solution);
        let side = MatMut::from_column_major_slice_mut(&mut steps, size, 1);
        solve::solve_in_place_with_conj(factors, factors, pivots, Conj::No, side, Par::Seq, stack);
        for (value, step) in solution.iter_mut().zip(steps) {
            *value = *value + step.into();
        }
    }
    solution
}
