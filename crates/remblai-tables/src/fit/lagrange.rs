//! Lagrange's equations for the least chi-square, by Cholesky's method on a dense matrix.
//!
//! Margins overlap, so the matrix is singular: the largest pivot goes first, and equations whose
//! pivots vanish are left out. It costs the cube of the number of sums. The loops are plain because
//! a library's would round differently on each instruction set.

use super::task::{ByMargin, Halt, Task};

/// Such a matrix takes 72 MB and a few seconds.
const MOST_SUMS: usize = 3000;
/// A pivot below this share of its first value is rounding.
const VANISHED: f64 = 1e-12;

/// The columns of the factor, each with its pivot's equation, in the order of elimination.
pub(super) struct Factors(Vec<(usize, Vec<f64>)>);

impl Factors {
    pub fn new(task: &mut Task<'_>) -> Result<Self, Halt> {
        let mut matrix = equations(task)?;
        let mut open: Vec<usize> = (0..matrix.len())
            .filter(|&row| matrix[row][row] > 0.0)
            .collect();
        let first: Vec<f64> = (0..matrix.len()).map(|row| matrix[row][row]).collect();
        let mut left = first.clone();
        let mut columns: Vec<(usize, Vec<f64>)> = Vec::new();
        loop {
            task.watch.poll()?;
            open.retain(|&row| left[row] > VANISHED * first[row]);
            let share = |place: &usize| left[open[*place]] / first[open[*place]];
            let Some(place) =
                (0..open.len()).max_by(|one, other| share(one).total_cmp(&share(other)))
            else {
                return Ok(Self(columns));
            };
            let pivot = open.remove(place);
            let mut row = std::mem::take(&mut matrix[pivot]);
            for (_, earlier) in columns.iter().filter(|(_, earlier)| earlier[pivot] != 0.0) {
                let weight = earlier[pivot];
                task.layout.views[0]
                    .pairwise(&mut row, earlier, |value, earlier| value - weight * earlier);
            }
            let mut column = vec![0.0; row.len()];
            column[pivot] = left[pivot].sqrt();
            for &other in &open {
                column[other] = row[other] / column[pivot];
                left[other] -= column[other] * column[other];
            }
            columns.push((pivot, column));
        }
    }

    /// The multipliers that make up the shortfalls, if any do.
    pub fn multipliers(&self, mut shortfalls: ByMargin) -> ByMargin {
        let mut rest = shortfalls.concat();
        let mut halfway = Vec::new();
        for (pivot, column) in &self.0 {
            let value = rest[*pivot] / column[*pivot];
            rest.iter_mut()
                .zip(column)
                .for_each(|(rest, factor)| *rest -= value * factor);
            halfway.push(value);
        }
        let mut solution = vec![0.0; rest.len()];
        for ((pivot, column), value) in self.0.iter().zip(halfway).rev() {
            let known: f64 = column
                .iter()
                .zip(&solution)
                .map(|(factor, known)| factor * known)
                .sum();
            solution[*pivot] = (value - known) / column[*pivot];
        }
        shortfalls
            .iter_mut()
            .flatten()
            .zip(solution)
            .for_each(|(slot, value)| *slot = value);
        shortfalls
    }
}

/// For each two sums, the total of the seed over the cells that they share.
fn equations(task: &Task<'_>) -> Result<Vec<Vec<f64>>, remblai::Error> {
    let mut starts = vec![0];
    for margin in task.margins {
        starts.push(starts[starts.len() - 1] + margin.values().len());
    }
    let size = starts[task.margins.len()];
    if size > MOST_SUMS {
        return Err(remblai::Error::TooLarge {
            what: "the number of sums",
            limit: "the 3000 that lagrange takes; friedlander finds the same table",
        });
    }
    let (mut matrix, projections) = (vec![vec![0.0; size]; size], task.projections());
    for (down, top) in projections.iter().zip(&starts) {
        for (across, left) in projections.iter().zip(&starts) {
            let places = down.each_entry().zip(across.each_entry());
            for ((row, column), value) in places.zip(task.seed.values()) {
                matrix[top + row][left + column] += value;
            }
        }
    }
    Ok(matrix)
}
