//! The entry of a margin that each cell of a table adds to.

pub(crate) struct Projection {
    shape: Vec<usize>,
    /// How far the entry moves with one step on each axis; zero on an axis that is summed over.
    strides: Vec<usize>,
    entries: usize,
}

impl Projection {
    pub fn new(shape: &[usize], kept: &[usize]) -> Self {
        let (mut strides, mut entries) = (vec![0; shape.len()], 1);
        for &axis in kept.iter().rev() {
            strides[axis] = entries;
            entries *= shape[axis];
        }
        Self {
            shape: shape.to_vec(),
            strides,
            entries,
        }
    }

    /// The entry of one cell.
    pub fn entry(&self, mut cell: usize) -> usize {
        let mut entry = 0;
        for (length, stride) in self.shape.iter().zip(&self.strides).rev() {
            entry += cell % length * stride;
            cell /= length;
        }
        entry
    }

    /// The entry of every cell in turn, with one division for each run of the last axis.
    pub fn each_entry(&self) -> impl Iterator<Item = usize> {
        let (run, step) = (
            self.shape.last().copied().unwrap_or(1),
            self.strides.last().copied().unwrap_or(0),
        );
        (0..self.shape.iter().product())
            .step_by(run)
            .flat_map(move |cell| {
                let first = self.entry(cell);
                (0..run).map(move |position| first + position * step)
            })
    }

    /// The margin of a table's values.
    pub fn sums(&self, values: &[f64]) -> Vec<f64> {
        let mut sums = vec![0.0; self.entries];
        let run = self.shape.last().copied().unwrap_or(1);
        let is_summed = self.strides.last().is_none_or(|&step| step == 0);
        for (cell, values) in (0..).step_by(run).zip(values.chunks(run)) {
            let sums = &mut sums[self.entry(cell)..];
            if is_summed {
                sums[0] = values.iter().fold(sums[0], |sum, value| sum + value);
            } else {
                sums.iter_mut()
                    .zip(values)
                    .for_each(|(sum, value)| *sum += value);
            }
        }
        sums
    }
}
