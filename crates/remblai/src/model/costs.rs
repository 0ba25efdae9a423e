//! The three forms that costs take. All are borrowed.

use nalgebra_sparse::CsrMatrix;

use crate::names::named_enum;

/// The cost of shipping one unit along each route.
///
/// A cost of `f64::INFINITY` forbids its route, also when maximising.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Costs<'a> {
    /// Every cell, row by row.
    Dense(&'a [f64]),
    /// The allowed routes alone; a cell that is not stored is forbidden.
    Sparse(&'a CsrMatrix<f64>),
    /// Distances between points, computed when they are needed.
    Points(Points<'a>),
}

impl<'a> From<&'a [f64]> for Costs<'a> {
    fn from(costs: &'a [f64]) -> Self {
        Self::Dense(costs)
    }
}

impl<'a, const CELLS: usize> From<&'a [f64; CELLS]> for Costs<'a> {
    fn from(costs: &'a [f64; CELLS]) -> Self {
        Self::Dense(costs)
    }
}

impl<'a> From<&'a Vec<f64>> for Costs<'a> {
    fn from(costs: &'a Vec<f64>) -> Self {
        Self::Dense(costs)
    }
}

impl<'a> From<&'a CsrMatrix<f64>> for Costs<'a> {
    fn from(costs: &'a CsrMatrix<f64>) -> Self {
        Self::Sparse(costs)
    }
}

impl<'a> From<Points<'a>> for Costs<'a> {
    fn from(points: Points<'a>) -> Self {
        Self::Points(points)
    }
}

named_enum! {
    /// The cost between two points.
    pub enum Metric as "cost" {
        /// The sum of squared differences.
        SqEuclidean = "sqeuclidean",
        /// The straight-line distance.
        Euclidean = "euclidean",
        /// The sum of absolute differences.
        Cityblock = "cityblock",
    }
}

impl Metric {
    /// The cost between two points of the same dimension.
    pub fn between(self, source: &[f64], target: &[f64]) -> f64 {
        let differences = source.iter().zip(target).map(|(from, to)| to - from);
        match self {
            Self::SqEuclidean => differences.fold(0.0, |sum, step| sum + step * step),
            Self::Euclidean => Self::SqEuclidean.between(source, target).sqrt(),
            Self::Cityblock => differences.fold(0.0, |sum, step| sum + step.abs()),
        }
    }
}

/// A point for each row and each column, and the cost between two points.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Points<'a> {
    /// The coordinates of the rows' points, point by point.
    pub sources: &'a [f64],
    /// The coordinates of the columns' points, point by point.
    pub targets: &'a [f64],
    /// Coordinates per point.
    pub dimension: usize,
    /// The cost between two points.
    pub metric: Metric,
}

impl<'a> Points<'a> {
    /// Points with `dimension` coordinates each. [`crate::Problem::new`] checks them.
    pub fn new(sources: &'a [f64], targets: &'a [f64], dimension: usize, metric: Metric) -> Self {
        Self {
            sources,
            targets,
            dimension,
            metric,
        }
    }

    pub(crate) fn source(&self, row: usize) -> &'a [f64] {
        &self.sources[row * self.dimension..][..self.dimension]
    }

    pub(crate) fn target(&self, column: usize) -> &'a [f64] {
        &self.targets[column * self.dimension..][..self.dimension]
    }
}
