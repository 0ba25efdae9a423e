//! The cheapest table of zeros and ones with given line sums: by selection for one axis, the network
//! simplex for two, and branch and bound for more.

use remblai::internal::Watch;
use remblai::nalgebra_sparse::CsrMatrix;
use remblai::{Outcome, Side, Simplex, StopReason};

use super::model::Halt;
use crate::{Error, Infeasibility, Margin, Table, multi};

/// With fewer than one cell in this many open, a list of routes is smaller than the matrix.
const SPARSE_BELOW: usize = 4;

pub(super) struct Lines<'a> {
    pub shape: &'a [usize],
    /// The axes that each family of lines keeps, and its sums.
    pub kept: &'a [Vec<usize>],
    pub sums: Vec<Vec<f64>>,
    /// An infinite cost holds its place at zero.
    pub costs: Vec<f64>,
}

/// The places that hold a one, and the duals of the lines; or no table, and a Farkas certificate.
#[derive(Default)]
pub(super) struct Ending {
    pub ones: Option<Vec<usize>>,
    pub duals: Option<Vec<Vec<f64>>>,
    /// What cut the search short, in which case nothing is proven.
    pub limit: Option<StopReason>,
}

impl Lines<'_> {
    fn zeros(&self) -> Vec<Vec<f64>> {
        self.sums.iter().map(|sums| vec![0.0; sums.len()]).collect()
    }

    /// One line wants more than it can hold or, with a negative weight, less than nothing.
    fn blame(&self, family: usize, line: usize, weight: f64) -> Ending {
        let mut duals = self.zeros();
        duals[family][line] = weight;
        infeasible(Some(duals))
    }
}

fn infeasible(duals: Option<Vec<Vec<f64>>>) -> Ending {
    Ending {
        duals,
        ..Ending::default()
    }
}

pub(super) fn solve(lines: &Lines<'_>, watch: &Watch<'_>) -> Result<Ending, Halt> {
    for (family, sums) in lines.sums.iter().enumerate() {
        if let Some(line) = sums.iter().position(|&sum| sum < 0.0) {
            return Ok(lines.blame(family, line, -1.0));
        }
    }
    match lines.shape.len() {
        1 => Ok(by_selection(lines)),
        2 => by_network(lines, watch),
        _ => by_branching(lines, watch),
    }
}

fn by_selection(lines: &Lines<'_>) -> Ending {
    let (costs, count) = (&lines.costs, lines.sums[0][0] as usize);
    let mut open: Vec<usize> = (0..costs.len())
        .filter(|&place| costs[place].is_finite())
        .collect();
    if count > open.len() {
        return lines.blame(0, 0, 1.0);
    }
    let mut price = 0.0;
    if let Some(last) = open.len().checked_sub(1) {
        let order = |&one: &usize, &other: &usize| {
            costs[one].total_cmp(&costs[other]).then(one.cmp(&other))
        };
        price = costs[*open.select_nth_unstable_by(count.min(last), order).1];
    }
    open.truncate(count);
    Ending {
        ones: Some(open),
        duals: Some(vec![vec![price]]),
        limit: None,
    }
}

fn by_network(lines: &Lines<'_>, watch: &Watch<'_>) -> Result<Ending, Halt> {
    let (supply, demand, costs) = (&lines.sums[0], &lines.sums[1], &lines.costs);
    let columns = demand.len();
    let open = costs.iter().filter(|cost| cost.is_finite()).count();
    let (routes, upper);
    let problem = if open * SPARSE_BELOW < costs.len() {
        routes = open_routes(costs, columns)?;
        upper = vec![1.0; open];
        remblai::Problem::new(supply, demand, &routes)?
    } else {
        upper = vec![1.0; costs.len()];
        remblai::Problem::new(supply, demand, &costs[..])?
    };
    match Simplex::new()
        .control(watch.rest())
        .solve(&problem.with_upper(&upper)?)?
    {
        Outcome::Optimal(solution) => {
            let ones = solution.plan().shipments().iter();
            Ok(Ending {
                ones: Some(ones.map(|one| one.row * columns + one.column).collect()),
                duals: Some(vec![
                    solution.row_duals().to_vec(),
                    solution.column_duals().to_vec(),
                ]),
                limit: None,
            })
        }
        Outcome::Stopped(progress) => Err(Halt::empty_handed(progress.reason())),
        Outcome::Infeasible(remblai::Infeasibility::Bottleneck {
            side,
            lines: wanting,
            ..
        }) => {
            let (near, far) = if side == Side::Rows { (0, 1) } else { (1, 0) };
            let (mut duals, strides) = (lines.zeros(), [columns, 1]);
            wanting.iter().for_each(|&line| duals[near][line] = 1.0);
            // A line of the far side limits the flow by its sum, or else by its open cells.
            for (other, &sum) in lines.sums[far].iter().enumerate() {
                let is_open =
                    |line: &&usize| costs[*line * strides[near] + other * strides[far]].is_finite();
                if sum < wanting.iter().filter(is_open).count() as f64 {
                    duals[far][other] = -1.0;
                }
            }
            Ok(infeasible(Some(duals)))
        }
        Outcome::Infeasible(_) => {
            Err(Error::Numerical("a flow failed without a bottleneck").into())
        }
    }
}

fn open_routes(costs: &[f64], columns: usize) -> Result<CsrMatrix<f64>, Error> {
    let by_row = costs
        .chunks(columns)
        .map(|row| (row.iter().copied().enumerate()).filter(|(_, cost)| cost.is_finite()));
    crate::fit::routes(columns, by_row)
}

fn by_branching(lines: &Lines<'_>, watch: &Watch<'_>) -> Result<Ending, Halt> {
    let costs = Table::from_shape(lines.shape, &lines.costs[..])?;
    let margins: Vec<Margin> = (lines.kept.iter().zip(&lines.sums))
        .map(|(kept, sums)| Margin::new(kept.clone(), sums.clone()))
        .collect();
    let upper = vec![1.0; lines.costs.len()];
    let outcome = whole_optimum(&costs, &margins, &upper, watch)?;
    let mut ending = Ending {
        ones: (outcome.plan()).map(|plan| plan.cells().iter().map(|&(place, _)| place).collect()),
        ..Ending::default()
    };
    match outcome {
        multi::Outcome::Optimal(solution) => ending.duals = solution.duals().map(<[_]>::to_vec),
        multi::Outcome::Stopped(stopped) => ending.limit = Some(stopped.reason()),
        multi::Outcome::Infeasible(Infeasibility::EmptyLine { margin, entry }) => {
            ending = lines.blame(margin, entry, 1.0)
        }
        multi::Outcome::Infeasible(Infeasibility::Farkas { multipliers }) => {
            ending.duals = Some(multipliers)
        }
        multi::Outcome::Infeasible(_) | multi::Outcome::Feasible(_) => {}
    }
    Ok(ending)
}

pub(super) fn whole_optimum(
    costs: &Table<'_>,
    margins: &[Margin],
    upper: &[f64],
    watch: &Watch<'_>,
) -> Result<multi::Outcome, Error> {
    let problem = multi::Problem::new(costs, margins)?.with_upper(upper)?;
    let settings = multi::Settings {
        integer: true,
        ..multi::Settings::default()
    };
    settings.solve(&problem, &watch.rest())
}
