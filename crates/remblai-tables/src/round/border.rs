//! A table with its totals: each axis gains a last position, which holds the sum along it.

use std::ops::AddAssign;

/// The values with every total, in time linear in the result.
pub(super) fn with_totals<T: Copy + Default + AddAssign>(shape: &[usize], values: &[T]) -> Vec<T> {
    let mut values = std::borrow::Cow::Borrowed(values);
    let mut run = 1;
    for &length in shape.iter().rev() {
        let mut longer = Vec::with_capacity(values.len() / length * (length + 1));
        for block in values.chunks(length * run) {
            longer.extend_from_slice(block);
            let totals = longer.len();
            longer.resize(totals + run, T::default());
            for slice in block.chunks(run) {
                for (total, &value) in longer[totals..].iter_mut().zip(slice) {
                    *total += value;
                }
            }
        }
        values = longer.into();
        run *= length + 1;
    }
    values.into_owned()
}

/// Where the entries of a margin lie among the values with totals. Keeping every axis gives the cells.
pub(super) fn places(shape: &[usize], kept: &[usize]) -> Vec<usize> {
    (shape.iter().enumerate()).fold(vec![0], |places, (axis, &length)| {
        let positions = if kept.contains(&axis) {
            0..length
        } else {
            length..length + 1
        };
        let along = |place: usize| positions.clone().map(move |at| place * (length + 1) + at);
        places.into_iter().flat_map(along).collect()
    })
}

/// For each place, −1 if it sums over an odd number of axes, or else 1.
pub(super) fn signs(shape: &[usize]) -> Vec<i8> {
    shape.iter().fold(vec![1], |signs, &length| {
        let along = |sign: i8| std::iter::repeat_n(sign, length).chain([-sign]);
        signs.into_iter().flat_map(along).collect()
    })
}
