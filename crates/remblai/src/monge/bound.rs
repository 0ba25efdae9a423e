//! Two bounds on the optimum, each in O(mn). Both minimise; a maximum is the minimum of the negated
//! costs. Where the totals differ, a line of zero costs takes the surplus.

use super::require_matrix;
use super::wide::Wide;
use crate::model::LARGEST_WHOLE;
use crate::{Error, Problem};

/// Real totals this close, relative to their size, differ by rounding alone.
const BALANCE_TOLERANCE: f64 = 1e-12;

/// The bound of taking each row's least cost from it, and then each column's: a lower bound on the
/// least total, or, with greatest costs, an upper bound when maximising.
///
/// Lower bounds and capacities on routes are refused.
pub fn reduction_bound(problem: &Problem<'_>) -> Result<f64, Error> {
    let margins = Margins::of(problem, "the reduction bound")?;
    let sign = sign(problem);
    let ceiling = |has_free_line: bool| if has_free_line { 0.0 } else { f64::MAX };
    let mut column_minima =
        vec![Wide::from(ceiling(margins.surplus < Wide::ZERO)); problem.columns()];
    let mut free_column_minimum = f64::MAX;
    let mut total = Wide::ZERO;
    for (row, &supply) in margins.supply.iter().enumerate() {
        let costs = (0..problem.columns()).map(|column| sign * problem.cost(row, column));
        let least = (costs.clone()).fold(ceiling(margins.surplus > Wide::ZERO), f64::min);
        total = total + supply * least.into();
        free_column_minimum = free_column_minimum.min(-least);
        for (minimum, cost) in column_minima.iter_mut().zip(costs) {
            *minimum = minimum.min(Wide::difference(cost, least));
        }
    }
    for (&demand, least) in margins.demand.iter().zip(column_minima) {
        total = total + demand * least;
    }
    total = total + margins.surplus.max(Wide::ZERO) * free_column_minimum.into();
    rounded(total, sign)
}

/// The costs are a weighted sum of south-west blocks, counting those that span all rows or all
/// columns. The north-west rule puts the least possible mass in every block at once, and the
/// south-west rule the most, so each weight's sign picks one of the two.
pub(super) fn monge_bound(problem: &Problem<'_>, coefficients: &[Wide]) -> Result<f64, Error> {
    let margins = Margins::of(problem, "the Monge bound")?;
    let sign = sign(problem);
    let last = problem.columns() - 1;
    let at = |row: usize, column: usize| coefficients[row * (last + 1) + column];
    let weight = |row: usize, column: usize| match (row, last - column) {
        (0, 0 | 1) => at(0, column),
        (0, _) => at(0, column) - at(0, column + 1),
        (_, 0) => at(row, last) - at(row - 1, last),
        _ => at(row, column),
    };
    let demanded: Wide = margins.demand.iter().copied().sum();
    let all_mass = demanded + margins.surplus.max(Wide::ZERO);
    let (mut total, mut south) = (Wide::ZERO, Wide::ZERO);
    for (row, &supply) in margins.supply.iter().enumerate().rev() {
        south = south + supply;
        let mut west = Wide::ZERO;
        for (column, &demand) in margins.demand.iter().enumerate() {
            west = west + demand;
            let weight = weight(row, column);
            let weight = if sign < 0.0 { -weight } else { weight };
            let mass = if weight > Wide::ZERO {
                (south + west - all_mass).max(Wide::ZERO)
            } else {
                south.min(west)
            };
            total = total + weight * mass;
        }
    }
    rounded(total, sign)
}

fn sign(problem: &Problem<'_>) -> f64 {
    if problem.maximizes() { -1.0 } else { 1.0 }
}

/// Rounds away from the optimum, so that the float is still a bound.
fn rounded(least: Wide, sign: f64) -> Result<f64, Error> {
    let bound = sign * least.below() + 0.0;
    bound.is_finite().then_some(bound).ok_or(Error::TooLarge {
        what: "the bound",
        limit: "1e308",
    })
}

struct Margins {
    supply: Vec<Wide>,
    demand: Vec<Wide>,
    /// Total supply less total demand.
    surplus: Wide,
}

impl Margins {
    fn of(problem: &Problem<'_>, method: &'static str) -> Result<Self, Error> {
        require_matrix(problem, method)?;
        require_free_routes(problem, method)?;
        let widen = |masses: &[f64]| masses.iter().copied().map(Wide::from).collect::<Vec<_>>();
        let (supply, mut demand) = (widen(problem.supply()), widen(problem.demand()));
        let supplied: Wide = supply.iter().copied().sum();
        let mut surplus = supplied - demand.iter().copied().sum();
        let whole = (problem.supply().iter().chain(problem.demand()))
            .all(|&mass| mass <= LARGEST_WHOLE && mass.fract() == 0.0);
        if !whole && surplus.nearest().abs() <= BALANCE_TOLERANCE * supplied.nearest() {
            let by_mass =
                |one: &&mut Wide, other: &&mut Wide| one.nearest().total_cmp(&other.nearest());
            if let Some(largest) = demand.iter_mut().max_by(by_mass) {
                *largest = *largest + surplus;
            }
            surplus = Wide::ZERO;
        }
        Ok(Self {
            supply,
            demand,
            surplus,
        })
    }
}

/// A capacity that no plan could reach is no restriction.
fn require_free_routes(problem: &Problem<'_>, method: &'static str) -> Result<(), Error> {
    if problem.lower().is_none() && problem.upper().is_none() {
        return Ok(());
    }
    for (row, &supply) in problem.supply().iter().enumerate() {
        for (column, &demand) in problem.demand().iter().enumerate() {
            let feature = match problem.bounds(row, column) {
                (lower, _) if lower != 0.0 => "lower bounds on routes",
                (_, upper) if upper < supply.min(demand) => "capacities",
                _ => continue,
            };
            return Err(Error::Unsupported { method, feature });
        }
    }
    Ok(())
}
