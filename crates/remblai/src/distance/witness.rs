//! The witness: one function on the points of both sides, whose means differ by the distance.
//!
//! Under a metric cost c, f(x) = min c(x, y) − dual(y) over the targets y is Lipschitz. It equals
//! the dual where mass leaves and minus the dual where it arrives, so only other places take a scan.

use rayon::prelude::*;

use super::{Distance, Pair};
use crate::{Error, Side};

/// A function that changes between two points by no more than their cost: δ for Wasserstein-1, and
/// δ / (1 + δ) for the bounded Lipschitz distance.
///
/// Its mean over the source less its mean over the target is the distance. Its least value is 0.
#[derive(Clone, Debug, PartialEq)]
pub struct Witness {
    /// At the sources, then at the targets.
    pub(super) values: Vec<f64>,
    rows: usize,
}

impl Witness {
    /// Its value at each source.
    pub fn at_sources(&self) -> &[f64] {
        &self.values[..self.rows]
    }

    /// Its value at each target.
    pub fn at_targets(&self) -> &[f64] {
        &self.values[self.rows..]
    }
}

impl Pair<'_> {
    /// The witness of a distance of this pair, if its [kind has one](super::Kind::has_witness).
    pub fn witness(&self, distance: &Distance) -> Result<Witness, Error> {
        let (rows, columns) = (self.source.len(), self.target.len());
        let [row_duals, column_duals] = &distance.duals;
        let refuse = |feature| Error::Unsupported {
            method: "a witness",
            feature,
        };
        if !distance.kind.has_witness() {
            return Err(refuse("a p other than 1"));
        }
        if (row_duals.len(), column_duals.len()) != (rows, columns) {
            return Err(refuse("the distance of another pair"));
        }
        let mut known = vec![None; rows + columns];
        self.for_each_place(|sources, targets| {
            let value = (sources.iter().find_map(|&row| row_duals[row]))
                .or_else(|| (targets.iter()).find_map(|&column| Some(-column_duals[column]?)));
            sources.iter().for_each(|&row| known[row] = value);
            (targets.iter()).for_each(|&column| known[rows + column] = value);
        });

        let (sinks, duals): (Vec<usize>, Vec<f64>) = (column_duals.iter().enumerate())
            .filter_map(|(column, &dual)| Some((column, dual?)))
            .unzip();
        let sinks = self.coordinates(Side::Columns, &sinks, distance.zoom);
        let cost = distance.kind.cost(self.points);
        let envelope = |index: usize| {
            let point: Vec<f64> = (self.point(index).iter().map(|x| x * distance.zoom)).collect();
            (sinks.chunks(point.len()).zip(&duals))
                .map(|(sink, dual)| cost.between(&point, sink) - dual)
                .reduce(f64::min)
                .unwrap_or(0.0)
        };
        let mut values: Vec<f64> = (known.into_par_iter().enumerate())
            .map(|(index, value)| value.unwrap_or_else(|| envelope(index)))
            .collect();
        let least = values.iter().copied().fold(f64::INFINITY, f64::min);
        (values.iter_mut()).for_each(|value| *value = (*value - least) / distance.zoom);
        Ok(Witness { values, rows })
    }
}
