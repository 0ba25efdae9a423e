//! The standard form that every method works on: balanced, minimising, without lower bounds,
//! and with whole-number flows. It is a view; no cost is copied.
//!
//! Unequal totals add one last row or column, the dummy, whose cells cost nothing.

mod report;
mod rows;
mod unit;

pub(crate) use rows::{Row, RowScratch};
use unit::Unit;

use std::sync::OnceLock;

use crate::kernel::{Kernels, PARALLEL_CELLS};
use crate::nearby::{Atlas, MOST_DIMENSIONS};
use crate::{Costs, Infeasibility, Problem, Side};

/// The capacity of a cell without an upper bound.
pub(crate) const UNBOUNDED: i64 = i64::MAX;

/// A search costs about as much as reading this many distances.
const LEAST_LINES_SEARCHED: usize = 600;

/// Past this, the rounding of a search's bounds could hide one unit of a whole cost.
const LARGEST_WHOLE_SEARCHED: f64 = 1e13;

/// A flow in a cell of the network, in units above its lower bound. It may be zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Flow {
    pub row: usize,
    pub column: usize,
    pub units: i64,
}

pub(crate) struct Network<'a> {
    pub problem: &'a Problem<'a>,
    pub kernels: Kernels,
    /// The mass of each row in units, the dummy's included. Its total is that of `demand`.
    pub supply: Vec<i64>,
    pub demand: Vec<i64>,
    /// The side that has a dummy line.
    pub dummy: Option<Side>,
    /// A shortfall of at most this many units is rounding, not infeasibility.
    pub tolerance: i64,
    pub has_empty_columns: bool,
    unit: Unit,
    /// The larger of the two totals, as given.
    total: f64,
    /// Some cell's bounds may leave it no room, and then it must look forbidden.
    has_fixed_cells: bool,
    /// The stored matrix if it is also that of the standard form, and otherwise empty.
    plain_costs: &'a [f64],
    /// The target points axis by axis, for the distance kernel.
    target_axes: Vec<f64>,
    /// Made when they are first needed.
    atlases: OnceLock<[Atlas; 2]>,
}

impl<'a> Network<'a> {
    /// Fails where the masses and lower bounds alone rule out a plan.
    pub fn new(problem: &'a Problem<'a>) -> Result<Self, Infeasibility> {
        let total = problem
            .supply()
            .iter()
            .sum::<f64>()
            .max(problem.demand().iter().sum());
        let unit = Unit::of(problem, total);
        let in_units = |masses: &[f64]| {
            masses
                .iter()
                .map(|&mass| unit.units(mass))
                .collect::<Vec<_>>()
        };
        let (supply, demand) = (in_units(problem.supply()), in_units(problem.demand()));
        let target_axes = match problem.costs() {
            Costs::Points(points) => (0..points.dimension)
                .flat_map(|axis| {
                    points
                        .targets
                        .iter()
                        .copied()
                        .skip(axis)
                        .step_by(points.dimension)
                })
                .collect(),
            _ => Vec::new(),
        };
        let mut network = Self {
            problem,
            kernels: Kernels::new(problem.instruction_set()),
            tolerance: unit.tolerance(supply.iter().sum::<i64>().max(demand.iter().sum())),
            supply,
            demand,
            dummy: None,
            has_empty_columns: false,
            unit,
            total,
            has_fixed_cells: false,
            plain_costs: &[],
            target_axes,
            atlases: OnceLock::new(),
        };
        network.choose_dummy()?;
        network.ship_lower_bounds()?;
        network.balance();
        network.has_empty_columns = network.demand.contains(&0);
        network.has_fixed_cells = problem.bound_summary.least_room <= network.unit.amount(1)
            && (problem.bound_summary.least_room == 0.0 || !unit.is_exact());
        if let Costs::Dense(costs) = problem.costs()
            && network.dummy.is_none()
            && !network.has_fixed_cells
            && !problem.maximizes()
        {
            network.plain_costs = costs;
        }
        Ok(network)
    }

    fn totals(&self) -> (i64, i64) {
        (self.supply.iter().sum(), self.demand.iter().sum())
    }

    fn choose_dummy(&mut self) -> Result<(), Infeasibility> {
        let (supply, demand) = self.totals();
        if (supply - demand).abs() <= self.tolerance {
            return Ok(());
        }
        if self.problem.requires_balance() {
            return Err(Infeasibility::Unbalanced {
                supply: self.unit.amount(supply),
                demand: self.unit.amount(demand),
            });
        }
        self.dummy = Some(if supply > demand {
            Side::Columns
        } else {
            Side::Rows
        });
        Ok(())
    }

    fn ship_lower_bounds(&mut self) -> Result<(), Infeasibility> {
        if !self.problem.bound_summary.has_floors {
            return Ok(());
        }
        let (mut by_row, mut by_column) = (vec![0.0; self.rows()], vec![0.0; self.columns()]);
        for (row, column, lower) in positive_lower_bounds(self.problem) {
            let units = self.unit.units(lower);
            self.supply[row] = self.supply[row].saturating_sub(units);
            self.demand[column] = self.demand[column].saturating_sub(units);
            by_row[row] += lower;
            by_column[column] += lower;
        }
        for (side, left, required, masses) in [
            (Side::Rows, &mut self.supply, by_row, self.problem.supply()),
            (
                Side::Columns,
                &mut self.demand,
                by_column,
                self.problem.demand(),
            ),
        ] {
            if let Some(line) = left.iter().position(|&units| units < -self.tolerance) {
                return Err(Infeasibility::LowerBounds {
                    side,
                    line,
                    required: required[line],
                    mass: masses[line],
                });
            }
            left.iter_mut().for_each(|units| *units = (*units).max(0));
        }
        Ok(())
    }

    /// Gives the difference of the totals to the dummy or, if it is rounding, takes it from the
    /// largest masses.
    fn balance(&mut self) {
        let (supply, demand) = self.totals();
        match self.dummy {
            Some(Side::Columns) => self.demand.push((supply - demand).max(0)),
            Some(Side::Rows) => self.supply.push((demand - supply).max(0)),
            None => {}
        }
        let (supply, demand) = self.totals();
        let larger = if supply > demand {
            &mut self.supply
        } else {
            &mut self.demand
        };
        let mut excess = (supply - demand).abs();
        while excess > 0
            && let Some(largest) = larger.iter_mut().max()
        {
            let taken = excess.min(*largest);
            *largest -= taken;
            excess -= taken;
        }
    }

    /// The number of rows, with the dummy.
    #[inline]
    pub fn rows(&self) -> usize {
        self.supply.len()
    }

    /// The number of columns, with the dummy.
    #[inline]
    pub fn columns(&self) -> usize {
        self.demand.len()
    }

    #[inline]
    fn is_dummy(&self, row: usize, column: usize) -> bool {
        row == self.problem.rows() || column == self.problem.columns()
    }

    /// Whether any cell has an upper bound.
    #[inline]
    pub fn is_capacitated(&self) -> bool {
        self.problem.upper().is_some()
    }

    /// Whether every cell is allowed and unbounded, so that any greedy rule ends in a plan.
    pub fn is_complete(&self) -> bool {
        let problem = self.problem;
        !self.is_capacitated()
            && !problem.summary().has_infinite
            && problem.positions() == problem.rows() * problem.columns()
    }

    /// The sources and the targets that have mass, if searching them beats reading every cost.
    pub fn atlases(&self) -> Option<&[Atlas; 2]> {
        let problem = self.problem;
        let Costs::Points(points) = problem.costs() else {
            return None;
        };
        if points.dimension > MOST_DIMENSIONS
            || problem.maximizes()
            || self.is_capacitated()
            || (problem.summary().whole && problem.summary().largest > LARGEST_WHOLE_SEARCHED)
            || problem.rows().min(problem.columns()) < LEAST_LINES_SEARCHED
        {
            return None;
        }
        let atlas = |coordinates: &[f64], masses: &[i64]| {
            let lines = (0..coordinates.len() / points.dimension).filter(|&line| masses[line] > 0);
            Atlas::new(coordinates, points.dimension, lines)
        };
        Some(self.atlases.get_or_init(|| {
            self.join(
                || atlas(points.sources, &self.supply),
                || atlas(points.targets, &self.demand),
            )
            .into()
        }))
    }

    /// Whether the problem is large enough to repay waking a thread.
    pub fn is_worth_threads(&self) -> bool {
        self.cells() > 2 * PARALLEL_CELLS
    }

    /// Runs two tasks, side by side if that pays.
    pub fn join<A: Send, B: Send>(
        &self,
        first: impl FnOnce() -> A + Send,
        second: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        if self.is_worth_threads() {
            rayon::join(first, second)
        } else {
            (first(), second())
        }
    }

    /// The cost to minimise; infinity if the cell can take no flow.
    #[inline(always)]
    pub fn cost(&self, row: usize, column: usize) -> f64 {
        match self.plain_costs.get(row * self.columns() + column) {
            Some(&cost) => cost,
            None => self.derived_cost(row, column),
        }
    }

    fn derived_cost(&self, row: usize, column: usize) -> f64 {
        if self.is_dummy(row, column) {
            0.0
        } else if self.has_fixed_cells && self.capacity(row, column) == 0 {
            f64::INFINITY
        } else if self.problem.maximizes() {
            negated(self.problem.cost(row, column))
        } else {
            self.problem.cost(row, column)
        }
    }

    /// The room between a cell's bounds in units, or [`UNBOUNDED`].
    #[inline]
    pub fn capacity(&self, row: usize, column: usize) -> i64 {
        if !self.is_capacitated() || self.is_dummy(row, column) {
            return UNBOUNDED;
        }
        self.problem
            .position(row, column)
            .map_or(0, |position| self.capacity_at(position))
    }

    /// A bound above the total can never bind, and the unit was not chosen to hold it.
    #[inline]
    fn upper_units(&self, upper: f64) -> i64 {
        if upper > self.total {
            UNBOUNDED
        } else {
            self.unit.units(upper)
        }
    }

    #[inline]
    pub fn capacity_at(&self, position: usize) -> i64 {
        let (lower, upper) = self.problem.bounds_at(position);
        match self.upper_units(upper) {
            UNBOUNDED => UNBOUNDED,
            upper => upper - self.unit.units(lower),
        }
    }
}

/// Turns a profit into a cost. A forbidden route stays forbidden, and zero keeps its sign.
#[inline(always)]
fn negated(profit: f64) -> f64 {
    if profit == f64::INFINITY {
        profit
    } else {
        0.0 - profit
    }
}

/// The row, column and amount of each positive lower bound, in row order.
fn positive_lower_bounds<'a>(
    problem: &'a Problem<'_>,
) -> impl Iterator<Item = (usize, usize, f64)> + 'a {
    let lower = problem.lower().filter(|_| problem.bound_summary.has_floors);
    let bounds = lower.unwrap_or_default().iter().enumerate();
    bounds
        .filter(|&(_, &lower)| lower > 0.0)
        .map(|(position, &lower)| {
            let (row, column) = problem.cell_at(position);
            (row, column, lower)
        })
}
