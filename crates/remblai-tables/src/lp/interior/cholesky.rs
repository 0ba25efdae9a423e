//! Cholesky factors of a singular matrix with a unit diagonal, on faer's products and solves.
//!
//! A row that depends on earlier ones gets a huge pivot, which leaves it out. faer's own
//! regularisation cannot do that: it does not store the pivot that it substitutes.

use faer::linalg::matmul::matmul;
use faer::linalg::triangular_solve::solve_lower_triangular_in_place;
use faer::reborrow::{Reborrow, ReborrowMut};
use faer::{Accum, MatMut, MatRef, Par};
use rayon::prelude::*;

/// A pivot below this is rounding. At 1e-13, four times as many programs whose amounts span six decades failed.
const LEAST_PIVOT: f64 = 1e-15;
const HUGE_ROOT: f64 = 1e20;
/// The largest square that is factored entry by entry.
const SMALL: usize = 24;
/// Columns that one task updates. Fixed, so that threads change no digit.
const STRIP: usize = 96;

/// Replaces the lower triangle by its factor.
pub(super) fn factor(mut square: MatMut<'_, f64>) {
    let size = square.nrows();
    if size > SMALL {
        let (mut first, _, mut panel, mut rest) = square.split_at_mut(size / 2, size / 2);
        factor(first.rb_mut());
        solve_lower_triangular_in_place(first.rb(), panel.rb_mut().transpose_mut(), Par::Seq);
        subtract_square(rest.rb_mut(), panel.rb());
        return factor(rest);
    }
    for column in 0..size {
        let pivot = square[(column, column)];
        let root = if pivot > LEAST_PIVOT {
            pivot.sqrt()
        } else {
            HUGE_ROOT
        };
        square[(column, column)] = root;
        for row in column + 1..size {
            square[(row, column)] /= root;
            for later in column + 1..=row {
                square[(row, later)] -= square[(row, column)] * square[(later, column)];
            }
        }
    }
}

pub(super) fn subtract(from: MatMut<'_, f64>, left: MatRef<'_, f64>, right: MatRef<'_, f64>) {
    matmul(from, Accum::Add, left, right, -1.0, Par::Seq);
}

/// Takes `panel` times its transpose from the lower triangle.
pub(super) fn subtract_square(mut from: MatMut<'_, f64>, panel: MatRef<'_, f64>) {
    let (size, mut strips) = (from.nrows(), Vec::new());
    for first in (0..size).step_by(STRIP) {
        let (strip, later) = from.split_at_col_mut(STRIP.min(size - first));
        strips.push((first, strip.subrows_mut(first, size - first)));
        from = later;
    }
    strips
        .into_par_iter()
        .with_max_len(1)
        .for_each(|(first, strip)| {
            let across = panel.subrows(first, strip.ncols()).transpose();
            subtract(strip, panel.subrows(first, size - first), across);
        });
}
