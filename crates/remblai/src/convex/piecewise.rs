//! Piecewise linear convex costs, as a larger linear problem.
//!
//! Each segment becomes a column whose demand is its width, and every line becomes a row. The
//! segment's source fills the part in use, at the segment's slope; its destination fills the rest
//! for nothing, from a supply that leaves exactly its demand in use. Slopes rise, so an optimum
//! uses a cell's segments in order. The problem has two routes a segment.

use nalgebra_sparse::{CooMatrix, CsrMatrix};

use super::routes::Routes;
use super::{CellCost, Search, verified};
use crate::control::Watch;
use crate::{Error, Outcome, Place, Problem, Simplex, StopReason};

/// A stretch of amounts over which a cost rises at one rate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Segment {
    /// How long the stretch is. A cell's last segment goes on for ever, whatever its width.
    pub width: f64,
    /// The cost of each unit in it.
    pub slope: f64,
}

/// A convex cost of straight segments for each cell, which is 0 at the amount 0.
#[derive(Clone, Debug)]
pub struct PiecewiseLinear<'a> {
    problem: &'a Problem<'a>,
    segments: Vec<Segment>,
    /// Where the segments of each stored cell begin.
    offsets: Vec<usize>,
}

impl<'a> PiecewiseLinear<'a> {
    /// Asks for the segments of each allowed row and column, from the amount 0 up. A cell without
    /// any has its linear cost alone.
    pub fn new<S: IntoIterator<Item = Segment>>(
        problem: &'a Problem<'a>,
        mut segments_of: impl FnMut(usize, usize) -> S,
    ) -> Result<Self, Error> {
        let (mut segments, mut offsets) = (Vec::new(), vec![0]);
        for position in 0..problem.positions() {
            let (row, column) = problem.cell_at(position);
            if problem.cost(row, column).is_finite() {
                segments.extend(segments_of(row, column));
            }
            require_convex(&segments[offsets[position]..], Place::Cell(row, column))?;
            offsets.push(segments.len());
        }
        Ok(Self {
            problem,
            segments,
            offsets,
        })
    }

    /// The start, end and slope of each segment. They cover every amount.
    fn pieces(&self, cell: Option<(usize, usize)>) -> impl Iterator<Item = (f64, f64, f64)> {
        let position = cell.and_then(|(row, column)| self.problem.position(row, column));
        let range = position.map_or(0..0, |at| self.offsets[at]..self.offsets[at + 1]);
        let (last_slope, others) = (self.segments[range].split_last())
            .map_or((0.0, &[][..]), |(last, others)| (last.slope, others));
        let segments = others.iter().map(|segment| (segment.width, segment.slope));
        (segments.chain([(f64::INFINITY, last_slope)])).scan(0.0, |end, (width, slope)| {
            let start = *end;
            *end += width;
            Some((start, *end, slope))
        })
    }
}

fn require_convex(segments: &[Segment], place: Place) -> Result<(), Error> {
    let mut least = -1e300;
    for &Segment { width, slope } in segments {
        let (what, value, rule) = if width.is_nan() || width < 0.0 {
            ("segment width", width, "it must be a number from 0 up")
        } else if !(least..=1e300).contains(&slope) {
            let rule = "slopes must be numbers within ±1e300 that never fall";
            ("segment slope", slope, rule)
        } else {
            least = slope;
            continue;
        };
        return Err(Error::Value {
            what,
            place,
            value,
            rule,
        });
    }
    Ok(())
}

impl CellCost for PiecewiseLinear<'_> {
    fn value(&self, row: usize, column: usize, amount: f64) -> f64 {
        self.pieces(Some((row, column)))
            .take_while(|&(start, ..)| start < amount)
            .map(|(start, end, slope)| slope * (amount.min(end) - start))
            .sum()
    }

    fn slope(&self, row: usize, column: usize, amount: f64) -> f64 {
        self.pieces(Some((row, column)))
            .find(|&(_, end, _)| amount < end)
            .map_or(f64::INFINITY, |(.., slope)| slope)
    }
}

pub(super) fn solve(
    routes: &Routes<'_>,
    cost: &PiecewiseLinear<'_>,
    watch: &mut Watch<'_>,
) -> Result<Search, Error> {
    let mut supply = routes.balances.clone();
    // The route and the cost of each segment, cut to the route's bounds.
    let (mut owners, mut widths) = (Vec::new(), Vec::new());
    for (at, route) in routes.list.iter().enumerate() {
        supply[route.ends[0]] -= route.lower;
        supply[route.ends[1]] += route.lower;
        for (start, end, slope) in cost.pieces(route.cell) {
            let width = end.min(route.upper) - start.max(route.lower);
            if width > 0.0 {
                supply[route.ends[1]] += width;
                owners.push((at, route.cost + slope));
                widths.push(width);
            }
        }
    }
    // Rounding may leave a mass just under 0, and a problem needs at least one column.
    supply.iter_mut().for_each(|mass| *mass = mass.max(0.0));
    widths.push(0.0);
    let mut costs = CooMatrix::new(supply.len(), widths.len());
    for (segment, &(at, slope)) in owners.iter().enumerate() {
        costs.push(routes.list[at].ends[0], segment, slope);
        costs.push(routes.list[at].ends[1], segment, 0.0);
    }
    let costs = CsrMatrix::from(&costs);
    let enlarged = Problem::new(&supply, &widths, &costs)?;
    let outcome = Simplex::new().control(watch.rest()).solve(&enlarged)?;
    let (counts, found) = match &outcome {
        Outcome::Optimal(solution) => (solution.counts, Ok(solution)),
        Outcome::Stopped(stopped) => (stopped.counts, Err(stopped.reason)),
        // A plan exists, so this can only be rounding.
        Outcome::Infeasible(_) => return Ok(Err(StopReason::Stalled)),
    };
    watch.counts.pivots += counts.pivots;
    watch.counts.degenerate_pivots += counts.degenerate_pivots;
    watch.counts.cells_priced += counts.cells_priced;
    let solution = match found {
        Ok(solution) => solution,
        Err(reason) => return Ok(Err(reason)),
    };
    let mut amounts: Vec<f64> = routes.list.iter().map(|route| route.lower).collect();
    for shipment in solution.plan.shipments() {
        let at = owners[shipment.column].0;
        if shipment.row == routes.list[at].ends[0] {
            amounts[at] = (amounts[at] + shipment.amount).min(routes.list[at].upper);
        }
    }
    verified(routes, cost, &amounts, &solution.row_duals)
}
