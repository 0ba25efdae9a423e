//! The checks behind [`Problem`]. Costs are read once, and summarised on the way.

use rayon::prelude::*;

use super::bounds::BoundSummary;
use crate::kernel::{Kernels, PARALLEL_CELLS};
use crate::{Costs, Error, InstructionSet, Metric, Place, Points, Problem, Side};

/// 2⁵³: every whole number up to here is a float.
pub(crate) const LARGEST_WHOLE: f64 = 9_007_199_254_740_992.0;
/// 2⁶²: whole masses are added in 64 bits.
const LARGEST_WHOLE_TOTAL: f64 = LARGEST_WHOLE * 512.0;
/// Leaves room to add a cost for every line without overflow.
pub(super) const LARGEST_NUMBER: f64 = 1e300;
const LARGEST_COORDINATE: f64 = 1e140;
const MOST_LINES: usize = 50_000_000;

/// What one reading of the costs shows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct CostSummary {
    /// No finite cost is greater than this in magnitude.
    pub largest: f64,
    /// No cost has a fraction.
    pub whole: bool,
    /// Some stored cost is infinite.
    pub has_infinite: bool,
    /// Some cost is NaN or minus infinity.
    pub has_invalid: bool,
}

impl CostSummary {
    const EMPTY: Self = Self {
        largest: 0.0,
        whole: true,
        has_infinite: false,
        has_invalid: false,
    };

    fn merge(self, other: Self) -> Self {
        Self {
            largest: self.largest.max(other.largest),
            whole: self.whole && other.whole,
            has_infinite: self.has_infinite || other.has_infinite,
            has_invalid: self.has_invalid || other.has_invalid,
        }
    }
}

pub(super) fn shape(rows: usize, columns: usize, costs: Costs<'_>) -> Result<(), Error> {
    if rows == 0 || columns == 0 {
        return Err(Error::Empty {
            what: if rows == 0 { "supply" } else { "demand" },
        });
    }
    if rows.saturating_add(columns) > MOST_LINES || rows.checked_mul(columns).is_none() {
        return Err(Error::TooLarge {
            what: "the number of rows and columns",
            limit: "50 million together",
        });
    }
    match costs {
        Costs::Dense(costs) => length("cost matrix", rows * columns, costs.len()),
        Costs::Sparse(matrix) => {
            length("supply", matrix.nrows(), rows)?;
            length("demand", matrix.ncols(), columns)
        }
        Costs::Points(Points { dimension: 0, .. }) => Err(Error::Empty {
            what: "list of a point's coordinates",
        }),
        Costs::Points(Points {
            sources,
            targets,
            dimension,
            ..
        }) => {
            length(
                "list of source coordinates",
                rows.saturating_mul(dimension),
                sources.len(),
            )?;
            length(
                "list of target coordinates",
                columns.saturating_mul(dimension),
                targets.len(),
            )
        }
    }
}

fn length(what: &'static str, expected: usize, found: usize) -> Result<(), Error> {
    if expected == found {
        Ok(())
    } else {
        Err(Error::Length {
            what,
            expected,
            found,
        })
    }
}

pub(super) fn masses(masses: &[f64], side: Side) -> Result<(), Error> {
    if let Some(line) = masses
        .iter()
        .position(|mass| !(0.0..=LARGEST_NUMBER).contains(mass))
    {
        return Err(Error::Value {
            what: side.mass_name(),
            place: side.place(line),
            value: masses[line],
            rule: "a mass must be a number from 0 to 1e300",
        });
    }
    let total: f64 = masses.iter().sum();
    if total >= LARGEST_WHOLE_TOTAL
        && masses
            .iter()
            .all(|&mass| mass <= LARGEST_WHOLE && mass.fract() == 0.0)
    {
        return Err(Error::TooLarge {
            what: "the total of the whole-number masses",
            limit: "2^62, up to which they are held exactly",
        });
    }
    Ok(())
}

pub(super) fn costs(costs: Costs<'_>, columns: usize) -> Result<CostSummary, Error> {
    let values = match costs {
        Costs::Dense(values) => values,
        Costs::Sparse(matrix) => matrix.values(),
        Costs::Points(given) => return points(given),
    };
    let kernels = Kernels::new(InstructionSet::best());
    let summary = if values.len() <= PARALLEL_CELLS {
        kernels.summarize(values)
    } else {
        values
            .par_chunks(PARALLEL_CELLS)
            .map(|chunk| kernels.summarize(chunk))
            .reduce(|| CostSummary::EMPTY, CostSummary::merge)
    };
    let is_bad =
        |&cost: &f64| cost.is_nan() || (cost != f64::INFINITY && cost.abs() > LARGEST_NUMBER);
    if (summary.has_invalid || summary.largest > LARGEST_NUMBER)
        && let Some(position) = values.iter().position(is_bad)
    {
        let (row, column) = cell_at(costs, columns, position);
        return Err(Error::Value {
            what: "cost",
            place: Place::Cell(row, column),
            value: values[position],
            rule: "a cost must be a number within ±1e300, or inf to forbid the route",
        });
    }
    Ok(summary)
}

fn points(points: Points<'_>) -> Result<CostSummary, Error> {
    let mut low = vec![f64::INFINITY; points.dimension];
    let mut high = vec![f64::NEG_INFINITY; points.dimension];
    if !(points.degree() > 0.0 && points.degree().is_finite()) {
        return Err(Error::Unsupported {
            method: "a cost between points",
            feature: "a power that is not a positive number",
        });
    }
    let mut whole = points.metric != Metric::Euclidean && points.is_plain();
    for (side, coordinates) in [
        (Side::Rows, points.sources),
        (Side::Columns, points.targets),
    ] {
        for (line, point) in coordinates.chunks(points.dimension).enumerate() {
            for (axis, &value) in point.iter().enumerate() {
                if value.is_nan() || value.abs() > LARGEST_COORDINATE {
                    let rule = "a coordinate must be a number within ±1e140";
                    return Err(Error::Value {
                        what: "coordinate",
                        place: side.place(line),
                        value,
                        rule,
                    });
                }
                low[axis] = low[axis].min(value);
                high[axis] = high[axis].max(value);
                whole &= value.fract() == 0.0;
            }
        }
    }
    let largest = points.between(&low, &high);
    if largest.is_nan() || largest > LARGEST_NUMBER {
        return Err(Error::TooLarge {
            what: "the power of the greatest distance",
            limit: "1e300",
        });
    }
    // Past 2⁵³ the computed distances are rounded, so they are real data.
    Ok(CostSummary {
        largest,
        whole: whole && largest <= LARGEST_WHOLE,
        ..CostSummary::EMPTY
    })
}

pub(super) fn bounds(problem: &Problem<'_>) -> Result<BoundSummary, Error> {
    for (what, bounds) in [
        ("list of lower bounds", problem.lower()),
        ("list of upper bounds", problem.upper()),
    ] {
        bounds.map_or(Ok(()), |bounds| {
            length(what, problem.positions(), bounds.len())
        })?;
    }
    let summary = BoundSummary::of(problem.lower(), problem.upper());
    let may_be_forbidden = summary.has_floors && problem.summary().has_infinite;
    for position in (0..problem.positions()).take_while(|_| summary.has_invalid || may_be_forbidden)
    {
        let (lower, upper) = problem.bounds_at(position);
        let is_forbidden = || {
            let (row, column) = problem.cell_at(position);
            problem.cost(row, column) == f64::INFINITY
        };
        let (what, value, rule) = if !(0.0..=LARGEST_NUMBER).contains(&lower) {
            ("lower bound", lower, "it must be a number from 0 to 1e300")
        } else if upper.is_nan() || upper < 0.0 {
            ("upper bound", upper, "it must be a number from 0 up")
        } else if upper < lower {
            ("upper bound", upper, "the lower bound there is greater")
        } else if lower > 0.0 && is_forbidden() {
            ("lower bound", lower, "that route is forbidden")
        } else {
            continue;
        };
        let (row, column) = problem.cell_at(position);
        return Err(Error::Value {
            what,
            place: Place::Cell(row, column),
            value,
            rule,
        });
    }
    Ok(summary)
}

pub(super) fn cell_at(costs: Costs<'_>, columns: usize, position: usize) -> (usize, usize) {
    match costs {
        Costs::Sparse(matrix) => {
            let row = matrix
                .row_offsets()
                .partition_point(|&offset| offset <= position)
                - 1;
            (row, matrix.col_indices()[position])
        }
        _ => (position / columns, position % columns),
    }
}
