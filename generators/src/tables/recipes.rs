//! The cells and margins of each family of tables. `flat` is the table's size as a matrix.

use remblai_tables::Margin;

use crate::draws::Draws;
use crate::family::monge_costs;
use crate::masses::{GREATEST_MASS, scale_to, total};
use crate::{Error, Size, Spec, matrix};

type Drawn = Result<(Vec<f64>, Vec<Margin>), Error>;

pub(super) fn axial(flat: &Spec, shape: &[usize]) -> Drawn {
    let costs = matrix::uniform(flat, matrix::UNIFORM_COSTS)?;
    Ok((costs, axial_margins(flat, shape)))
}

pub(super) fn planar(flat: &Spec, shape: &[usize]) -> Drawn {
    let hidden = matrix::by_rows(flat.size, |row, cells| {
        let mut draws = Draws::new(flat, "hidden table", row);
        cells.fill_with(|| draws.whole(1..=10) as f64);
    })?;
    let margins = planar_margins(shape, hidden);
    Ok((matrix::uniform(flat, 1..=1000)?, margins))
}

/// A sum of Monge matrices, one for each pair of axes, is Monge in every plane.
pub(super) fn monge(flat: &Spec, shape: &[usize]) -> Drawn {
    let mut costs = matrix::by_rows(flat.size, |_, _| {})?;
    let mut seeds = Draws::new(flat, "planes", 0);
    let stride = |axis: usize| shape[axis + 1..].iter().product::<usize>();
    for second in 1..shape.len() {
        for first in 0..second {
            let (rows, columns) = (shape[first], shape[second]);
            let plane = monge_costs(&Spec {
                size: Size { rows, columns },
                seed: seeds.whole(1..=u64::MAX),
                ..*flat
            })?;
            let (down, across) = (stride(first), stride(second));
            matrix::update_rows(&mut costs, flat.size, |row, cells| {
                for (cell, cost) in (row * cells.len()..).zip(cells) {
                    *cost += plane[cell / down % rows * columns + cell / across % columns];
                }
            });
        }
    }
    Ok((costs, axial_margins(flat, shape)))
}

pub(super) fn noisy_seed(flat: &Spec, shape: &[usize]) -> Drawn {
    let seed = matrix::uniform(flat, 1..=100)?;
    let perturbed = matrix::by_rows(flat.size, |row, cells| {
        let mut draws = Draws::new(flat, "noise", row);
        for (value, cell) in seed[row * cells.len()..].iter().zip(cells) {
            *cell = (value * (0.5 + draws.unit())).round().max(1.0);
        }
    })?;
    Ok((seed, planar_margins(shape, perturbed)))
}

/// The usual masses on each axis, scaled up to the greatest of their totals.
fn axial_margins(flat: &Spec, shape: &[usize]) -> Vec<Margin> {
    let draw = |(axis, &length)| {
        let mut draws = Draws::new(flat, "masses", axis);
        Vec::from_iter((0..length).map(|_| draws.whole(1..=GREATEST_MASS)))
    };
    let drawn: Vec<_> = shape.iter().enumerate().map(draw).collect();
    let greatest = drawn.iter().map(|masses| total(masses)).fold(0, u64::max);
    let margin = |(axis, mut masses): (usize, Vec<u64>)| {
        scale_to(&mut masses, greatest);
        Margin::new(vec![axis], masses.iter().map(|&mass| mass as f64).collect())
    };
    drawn.into_iter().enumerate().map(margin).collect()
}

/// The sums along each axis in turn, the last first.
fn planar_margins(shape: &[usize], values: Vec<f64>) -> Vec<Margin> {
    let table = super::table(shape, values);
    let along = |summed| {
        let kept: Vec<_> = (0..shape.len()).filter(|&axis| axis != summed).collect();
        table.margin(&kept).expect("the axes rise")
    };
    (0..shape.len()).rev().map(along).collect()
}
