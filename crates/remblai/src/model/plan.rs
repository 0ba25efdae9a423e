//! A feasible plan: the cells that carry something, and what they cost.

use nalgebra_sparse::{CooMatrix, CsrMatrix};

use crate::{Error, Problem, Side};

/// An amount sent from a row to a column.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shipment {
    /// The row, from 0.
    pub row: usize,
    /// The column, from 0.
    pub column: usize,
    /// The amount.
    pub amount: f64,
}

/// A plan that meets the margins and bounds of its problem.
#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    shape: (usize, usize),
    shipments: Vec<Shipment>,
    leftover: Option<(Side, Vec<(usize, f64)>)>,
    cost: f64,
    exact_cost: Option<i128>,
}

impl Plan {
    /// Prices shipments that are positive, distinct and sorted by row, then column.
    pub(crate) fn new(
        problem: &Problem<'_>,
        shipments: Vec<Shipment>,
        leftover: Option<(Side, Vec<(usize, f64)>)>,
    ) -> Result<Self, Error> {
        // In a loop of their own, the cache misses of these reads overlap.
        let costs: Vec<f64> = shipments
            .iter()
            .map(|cell| problem.cost(cell.row, cell.column))
            .collect();
        let terms = || {
            costs
                .iter()
                .zip(&shipments)
                .map(|(&cost, cell)| (cost, cell.amount))
        };
        let exact_cost = terms().try_fold(0_i128, |total, (cost, amount)| {
            total.checked_add(whole(cost)?.checked_mul(whole(amount)?)?)
        });
        let cost = exact_cost.map_or_else(|| dot(terms()), |total| total as f64);
        if !cost.is_finite() {
            return Err(Error::TooLarge {
                what: "the total cost",
                limit: "a 64-bit float",
            });
        }
        Ok(Self {
            shape: (problem.rows(), problem.columns()),
            shipments,
            leftover,
            cost,
            exact_cost,
        })
    }

    /// The same shipments under costs that are not linear.
    pub(crate) fn with_cost(self, cost: f64) -> Self {
        Self {
            cost,
            exact_cost: None,
            ..self
        }
    }

    /// The cells with a positive amount, by row and then by column.
    pub fn shipments(&self) -> &[Shipment] {
        &self.shipments
    }

    /// The total of cost times amount.
    pub fn cost(&self) -> f64 {
        self.cost
    }

    /// The total without rounding, if every cost and amount in the plan is a whole number.
    pub fn exact_cost(&self) -> Option<i128> {
        self.exact_cost
    }

    /// Where the totals differ: the rows with supply left, or the columns with demand unmet,
    /// each with its amount. Empty for the other side, and for a balanced problem.
    pub fn leftover(&self, side: Side) -> &[(usize, f64)] {
        match &self.leftover {
            Some((larger, lines)) if *larger == side => lines,
            _ => &[],
        }
    }

    /// The amounts as a sparse matrix.
    pub fn to_csr(&self) -> CsrMatrix<f64> {
        let mut matrix = CooMatrix::new(self.shape.0, self.shape.1);
        for cell in &self.shipments {
            matrix.push(cell.row, cell.column, cell.amount);
        }
        CsrMatrix::from(&matrix)
    }
}

/// Floats past 2⁶³ are taken for real data: their last digits are an accident of rounding.
fn whole(value: f64) -> Option<i128> {
    let truncated = value as i64;
    (truncated as f64 == value && truncated != i64::MAX).then_some(truncated.into())
}

/// A sum of products that keeps the rounding error of every step, so it is good to the last digit.
fn dot(terms: impl Iterator<Item = (f64, f64)>) -> f64 {
    let (sum, error) = terms.fold((0.0_f64, 0.0), |(sum, error), (left, right)| {
        let product = left * right;
        let next = sum + product;
        let taken = next - sum;
        let lost = (sum - (next - taken)) + (product - taken);
        (next, error + lost + left.mul_add(right, -product))
    });
    sum + error
}
