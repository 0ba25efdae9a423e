//! A random point for each line, and the matrix of distances between them.

use rayon::prelude::*;
use remblai::Metric;

use crate::draws::Draws;
use crate::{Error, Spec, matrix};

/// Distances in the unit square are scaled by this, so that rounding leaves six digits.
pub(crate) const UNIT_SQUARE_SCALE: f64 = 1e6;

/// The points of the rows and of the columns.
pub(crate) struct Cloud<const DIMENSION: usize> {
    pub sources: Vec<[f64; DIMENSION]>,
    pub targets: Vec<[f64; DIMENSION]>,
}

impl<const DIMENSION: usize> Cloud<DIMENSION> {
    /// Points whose coordinates are independent draws.
    pub fn new(spec: &Spec, coordinate: fn(&mut Draws) -> f64) -> Self {
        let side = |topic, lines| {
            let point = |line| {
                let mut draws = Draws::new(spec, topic, line);
                std::array::from_fn(|_| coordinate(&mut draws))
            };
            (0..lines).into_par_iter().map(point).collect()
        };
        Self {
            sources: side("sources", spec.size.rows),
            targets: side("targets", spec.size.columns),
        }
    }

    /// The distances times `scale`, rounded unless costs are real.
    pub fn costs(&self, spec: &Spec, metric: Metric, scale: f64) -> Result<Vec<f64>, Error> {
        matrix::by_rows(spec.size, |row, cells| {
            for (cell, target) in cells.iter_mut().zip(&self.targets) {
                let cost = scale * metric.between(&self.sources[row], target);
                *cell = if spec.real_costs { cost } else { cost.round() };
            }
        })
    }
}

/// The costs between uniform points in the unit square.
pub(crate) fn unit_square(spec: &Spec, metric: Metric) -> Result<Vec<f64>, Error> {
    Cloud::<2>::new(spec, Draws::unit).costs(spec, metric, UNIT_SQUARE_SCALE)
}
