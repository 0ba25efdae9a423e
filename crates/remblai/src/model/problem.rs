//! A validated problem. Solvers trust whatever it holds.

use std::borrow::Cow;

use super::bounds::BoundSummary;
use super::validate::{self, CostSummary};
use crate::{Costs, Error, InstructionSet, Place, Side};

/// A transportation problem: ship the rows' supply to meet the columns' demand at least cost.
///
/// Where the totals differ, the smaller one is shipped, unless [`Problem::require_balance`]
/// forbids that.
///
/// ```
/// use remblai::{Problem, Simplex};
///
/// let problem = Problem::new(&[2., 2.], &[2., 2.], &[0., 1., 1., 0.])?.with_upper(&[1.; 4])?;
/// let solution = Simplex::new().solve(&problem)?.optimal().expect("a plan exists");
/// assert_eq!(solution.cost(), 2.);
/// # Ok::<(), remblai::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Problem<'a> {
    supply: Cow<'a, [f64]>,
    demand: Cow<'a, [f64]>,
    costs: Costs<'a>,
    lower: Option<&'a [f64]>,
    upper: Option<&'a [f64]>,
    maximize: bool,
    require_balance: bool,
    instruction_set: InstructionSet,
    summary: CostSummary,
    pub(crate) bound_summary: BoundSummary,
}

impl<'a> Problem<'a> {
    /// Checks the masses and reads the costs once to check them.
    pub fn new(
        supply: &'a [f64],
        demand: &'a [f64],
        costs: impl Into<Costs<'a>>,
    ) -> Result<Self, Error> {
        Self::validated(supply.into(), demand.into(), costs.into())
    }

    /// An assignment problem: every mass is 1, so each line of the shorter side gets one partner.
    pub fn assignment(
        rows: usize,
        columns: usize,
        costs: impl Into<Costs<'a>>,
    ) -> Result<Self, Error> {
        let costs = costs.into();
        validate::shape(rows, columns, costs)?;
        Self::validated(vec![1.0; rows].into(), vec![1.0; columns].into(), costs)
    }

    fn validated(
        supply: Cow<'a, [f64]>,
        demand: Cow<'a, [f64]>,
        costs: Costs<'a>,
    ) -> Result<Self, Error> {
        validate::shape(supply.len(), demand.len(), costs)?;
        validate::masses(&supply, Side::Rows)?;
        validate::masses(&demand, Side::Columns)?;
        let summary = validate::costs(costs, demand.len())?;
        Ok(Self {
            supply,
            demand,
            costs,
            lower: None,
            upper: None,
            maximize: false,
            require_balance: false,
            instruction_set: InstructionSet::best(),
            summary,
            bound_summary: BoundSummary::NONE,
        })
    }

    /// Sets the least amount of each cell: one value per cell, row by row, or one per stored
    /// value of sparse costs.
    pub fn with_lower(mut self, lower: &'a [f64]) -> Result<Self, Error> {
        self.lower = Some(lower);
        self.bound_summary = validate::bounds(&self)?;
        Ok(self)
    }

    /// Sets the greatest amount of each cell, laid out as in [`Problem::with_lower`]. Infinity
    /// leaves a cell unbounded.
    pub fn with_upper(mut self, upper: &'a [f64]) -> Result<Self, Error> {
        self.upper = Some(upper);
        self.bound_summary = validate::bounds(&self)?;
        Ok(self)
    }

    /// Looks for the greatest total instead of the least.
    #[must_use]
    pub fn maximize(mut self) -> Self {
        self.maximize = true;
        self
    }

    /// Makes unequal totals infeasible.
    #[must_use]
    pub fn require_balance(mut self) -> Self {
        self.require_balance = true;
        self
    }

    /// Runs the vector kernels on this instruction set instead of the best one. Results are the same.
    pub fn with_instruction_set(mut self, instruction_set: InstructionSet) -> Result<Self, Error> {
        if !instruction_set.is_available() {
            return Err(Error::Unsupported {
                method: "this processor",
                feature: instruction_set.name(),
            });
        }
        self.instruction_set = instruction_set;
        Ok(self)
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.supply.len()
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.demand.len()
    }

    /// The mass of each row.
    pub fn supply(&self) -> &[f64] {
        &self.supply
    }

    /// The mass of each column.
    pub fn demand(&self) -> &[f64] {
        &self.demand
    }

    /// The costs, as they were given.
    pub fn costs(&self) -> Costs<'a> {
        self.costs
    }

    /// The lower bounds, as they were given.
    pub fn lower(&self) -> Option<&'a [f64]> {
        self.lower
    }

    /// The upper bounds, as they were given.
    pub fn upper(&self) -> Option<&'a [f64]> {
        self.upper
    }

    /// Whether the greatest total is wanted.
    pub fn maximizes(&self) -> bool {
        self.maximize
    }

    /// Whether unequal totals are infeasible.
    pub fn requires_balance(&self) -> bool {
        self.require_balance
    }

    /// The cost of a cell; infinity if it is forbidden or outside the problem.
    #[inline]
    pub fn cost(&self, row: usize, column: usize) -> f64 {
        let Some(position) = self.position(row, column) else {
            return f64::INFINITY;
        };
        match self.costs {
            Costs::Dense(costs) => costs[position],
            Costs::Sparse(matrix) => matrix.values()[position],
            Costs::Points(points) => points.between(points.source(row), points.target(column)),
        }
    }

    /// The least and the greatest amount that the bounds allow in a cell.
    #[inline]
    pub fn bounds(&self, row: usize, column: usize) -> (f64, f64) {
        self.position(row, column)
            .map_or((0.0, 0.0), |position| self.bounds_at(position))
    }

    #[inline]
    pub(crate) fn bounds_at(&self, position: usize) -> (f64, f64) {
        (
            self.lower.map_or(0.0, |lower| lower[position]),
            self.upper.map_or(f64::INFINITY, |upper| upper[position]),
        )
    }

    /// Where a cell stands among the stored costs and bounds.
    #[inline]
    pub(crate) fn position(&self, row: usize, column: usize) -> Option<usize> {
        if row >= self.rows() || column >= self.columns() {
            return None;
        }
        let Costs::Sparse(matrix) = self.costs else {
            return Some(row * self.columns() + column);
        };
        let offset = matrix.pattern().lane(row).binary_search(&column).ok()?;
        Some(matrix.row_offsets()[row] + offset)
    }

    /// The positions of a row's cells.
    #[inline]
    pub(crate) fn row_positions(&self, row: usize) -> std::ops::Range<usize> {
        match self.costs {
            Costs::Sparse(matrix) => matrix.row_offsets()[row]..matrix.row_offsets()[row + 1],
            _ => row * self.columns()..(row + 1) * self.columns(),
        }
    }

    /// The column of the cell that stands `offset` after the `first` position of its row.
    #[inline]
    pub(crate) fn column_at(&self, first: usize, offset: usize) -> usize {
        match self.costs {
            Costs::Sparse(matrix) => matrix.col_indices()[first + offset],
            _ => offset,
        }
    }

    /// The row and column at a position; the inverse of [`Problem::position`].
    pub(crate) fn cell_at(&self, position: usize) -> (usize, usize) {
        validate::cell_at(self.costs, self.columns(), position)
    }

    /// Refuses a cell that the problem does not have.
    pub(crate) fn require_cell(&self, row: usize, column: usize) -> Result<(), Error> {
        if row < self.rows() && column < self.columns() {
            Ok(())
        } else {
            Err(Error::Outside {
                place: Place::Cell(row, column),
            })
        }
    }

    /// How many costs are stored or implied.
    pub(crate) fn positions(&self) -> usize {
        match self.costs {
            Costs::Sparse(matrix) => matrix.nnz(),
            _ => self.rows() * self.columns(),
        }
    }

    pub(crate) fn summary(&self) -> CostSummary {
        self.summary
    }

    pub(crate) fn instruction_set(&self) -> InstructionSet {
        self.instruction_set
    }
}
