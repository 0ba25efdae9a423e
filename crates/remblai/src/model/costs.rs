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
    /// The cost between two points, before any power or bound.
    pub metric: Metric,
    exponent: f64,
    is_bounded: bool,
}

impl<'a> Points<'a> {
    /// Points with `dimension` coordinates each. [`crate::Problem::new`] checks them.
    pub fn new(sources: &'a [f64], targets: &'a [f64], dimension: usize, metric: Metric) -> Self {
        Self {
            sources,
            targets,
            dimension,
            metric,
            exponent: 1.0,
            is_bounded: false,
        }
    }

    /// Raises the metric to a positive power, as the Wasserstein distances do.
    #[must_use]
    pub fn raised_to(self, exponent: f64) -> Self {
        let exponent = self.exponent * exponent;
        if self.metric == Metric::Euclidean && exponent == 2.0 {
            Self {
                metric: Metric::SqEuclidean,
                exponent: 1.0,
                ..self
            }
        } else {
            Self { exponent, ..self }
        }
    }

    /// Turns each cost δ into δ / (1 + δ), as the bounded Lipschitz distance does. It applies after the power.
    #[must_use]
    pub fn bounded(self) -> Self {
        Self {
            is_bounded: true,
            ..self
        }
    }

    /// The cost between any two points.
    #[inline]
    pub fn between(&self, source: &[f64], target: &[f64]) -> f64 {
        self.bend(self.metric.between(source, target))
    }

    /// The cost at a value of the metric.
    #[inline(always)]
    pub(crate) fn bend(&self, distance: f64) -> f64 {
        let power = match self.exponent {
            1.0 => distance,
            1.5 => distance * distance.sqrt(),
            2.0 => distance * distance,
            3.0 => distance * distance * distance,
            exponent => libm::pow(distance, exponent),
        };
        if self.is_bounded {
            power / (1.0 + power)
        } else {
            power
        }
    }

    /// Turns sums over the axes, of squares or of absolute differences, into costs.
    #[inline(always)]
    pub(crate) fn finish(&self, sums: &mut [f64]) {
        if self.metric == Metric::Euclidean {
            sums.iter_mut().for_each(|sum| *sum = sum.sqrt());
        }
        self.bend_all(sums);
    }

    #[inline(always)]
    pub(crate) fn bend_all(&self, distances: &mut [f64]) {
        if self.exponent != 1.0 {
            distances
                .iter_mut()
                .for_each(|distance| *distance = self.bend(*distance));
        } else if self.is_bounded {
            distances
                .iter_mut()
                .for_each(|distance| *distance /= 1.0 + *distance);
        }
    }

    /// Whether the cost is the metric itself.
    #[inline]
    pub(crate) fn is_plain(&self) -> bool {
        self.exponent == 1.0 && !self.is_bounded
    }

    /// The power of a length that the cost is, unless it is bounded.
    #[inline]
    pub(crate) fn degree(&self) -> f64 {
        self.exponent
            * if self.metric == Metric::SqEuclidean {
                2.0
            } else {
                1.0
            }
    }

    pub(crate) fn is_convex(&self) -> bool {
        !self.is_bounded && self.degree() >= 1.0
    }

    /// The same cost between other points.
    pub(crate) fn moved_to<'b>(&self, sources: &'b [f64], targets: &'b [f64]) -> Points<'b> {
        Points {
            sources,
            targets,
            dimension: self.dimension,
            metric: self.metric,
            exponent: self.exponent,
            is_bounded: self.is_bounded,
        }
    }

    pub(crate) fn source(&self, row: usize) -> &'a [f64] {
        &self.sources[row * self.dimension..][..self.dimension]
    }

    pub(crate) fn target(&self, column: usize) -> &'a [f64] {
        &self.targets[column * self.dimension..][..self.dimension]
    }
}
