//! A problem that owns its data, as a file or a generator gives it.

use nalgebra_sparse::CsrMatrix;

use crate::convex::Quadratic;
use crate::{Costs, Error, Metric, Points, Problem, Side};

/// The data of a problem, owned and not yet checked. [`Instance::problem`] checks and lends it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Instance {
    /// The mass of each row.
    pub supply: Vec<f64>,
    /// The mass of each column.
    pub demand: Vec<f64>,
    /// The costs.
    pub costs: OwnedCosts,
    /// Lower bounds, laid out as in [`Problem::with_lower`].
    pub lower: Option<Vec<f64>>,
    /// Upper bounds, laid out likewise.
    pub upper: Option<Vec<f64>>,
    /// Coefficients `q`, laid out likewise, that make each cell cost `c·x + q·x²`.
    pub quadratic: Option<Vec<f64>>,
    /// The names of the lines.
    pub labels: Labels,
}

impl Instance {
    /// An instance without bounds or labels.
    pub fn new(supply: Vec<f64>, demand: Vec<f64>, costs: OwnedCosts) -> Self {
        Self {
            supply,
            demand,
            costs,
            lower: None,
            upper: None,
            quadratic: None,
            labels: Labels::default(),
        }
    }

    /// Checks the data and borrows it as a problem to minimise. Refuses quadratic costs, which a
    /// [`Problem`] does not hold.
    pub fn problem(&self) -> Result<Problem<'_>, Error> {
        if self.quadratic.is_some() {
            return Err(Error::Unsupported {
                method: "a method for linear costs",
                feature: "quadratic costs",
            });
        }
        self.linear_part()
    }

    /// Checks all the data, and borrows all but the quadratic costs; see [`crate::convex`].
    pub fn linear_part(&self) -> Result<Problem<'_>, Error> {
        let mut problem = Problem::new(&self.supply, &self.demand, &self.costs)?;
        if let Some(lower) = &self.lower {
            problem = problem.with_lower(lower)?;
        }
        if let Some(upper) = &self.upper {
            problem = problem.with_upper(upper)?;
        }
        if let Some(coefficients) = &self.quadratic {
            Quadratic::new(&problem, coefficients)?;
        }
        Ok(problem)
    }
}

/// The owned counterpart of [`Costs`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum OwnedCosts {
    /// Every cell, row by row.
    Dense(Vec<f64>),
    /// The allowed routes alone.
    Sparse(CsrMatrix<f64>),
    /// Distances between points.
    Points {
        /// The coordinates of the rows' points, point by point.
        sources: Vec<f64>,
        /// The coordinates of the columns' points, point by point.
        targets: Vec<f64>,
        /// Coordinates per point.
        dimension: usize,
        /// The cost between two points.
        metric: Metric,
    },
}

impl<'a> From<&'a OwnedCosts> for Costs<'a> {
    fn from(costs: &'a OwnedCosts) -> Self {
        match costs {
            OwnedCosts::Dense(costs) => Self::Dense(costs),
            OwnedCosts::Sparse(matrix) => Self::Sparse(matrix),
            OwnedCosts::Points {
                sources,
                targets,
                dimension,
                metric,
            } => Self::Points(Points::new(sources, targets, *dimension, *metric)),
        }
    }
}

/// The names of rows and columns. A side without names has an empty list.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Labels {
    /// The name of each row.
    pub rows: Vec<String>,
    /// The name of each column.
    pub columns: Vec<String>,
}

impl Labels {
    /// Names for both sides.
    pub fn new(rows: Vec<String>, columns: Vec<String>) -> Self {
        Self { rows, columns }
    }

    /// The name of a line, or "row 3" and the like, counted from 1, if it has none.
    pub fn name(&self, side: Side, line: usize) -> String {
        let names = match side {
            Side::Rows => &self.rows,
            Side::Columns => &self.columns,
        };
        names
            .get(line)
            .cloned()
            .unwrap_or_else(|| side.place(line).to_string())
    }
}
