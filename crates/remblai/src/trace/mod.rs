//! Each step of a start and of MODI on a small problem, as data, for checking work done by hand.
//!
//! The steps are recorded from the solver itself. Where the totals differ, every table has a dummy
//! last row or column. Tables are lists of rows, and indices count from 0.
//!
//! ```
//! use remblai::{Control, Problem, Start, trace};
//!
//! let problem = Problem::new(&[3., 2.], &[1., 4.], &[4., 1., 2., 6.])?;
//! let (_, trace) = trace::modi(&problem, Start::Northwest, &Control::new())?;
//! let totals: Vec<f64> = trace.tableaux.iter().map(|tableau| tableau.objective).collect();
//! assert_eq!(totals, [18., 11.]);
//! # Ok::<(), remblai::Error>(())
//! ```

mod rounds;
mod steps;
#[cfg(test)]
mod tests;

pub use steps::{Cell, Pivot, Round, Tableau, Trace};

use crate::network::Network;
use crate::{Control, Error, Outcome, Problem, Simplex, Start};

/// A longer line no longer fits a screen, and its steps run to hundreds of tableaux.
const MOST_LINES: usize = 20;
/// Larger costs give duals that a float cannot hold, which the solver then prices out of sight.
const LARGEST_COST: f64 = 1e12;

/// Solves by MODI from `start`, taking the same steps as [`crate::Method::Modi`], and records them.
///
/// Refuses more than 20 rows or columns, and costs past 10¹².
pub fn modi(
    problem: &Problem<'_>,
    start: Start,
    control: &Control,
) -> Result<(Outcome, Trace), Error> {
    if problem.rows().max(problem.columns()) > MOST_LINES {
        return Err(Error::TooLarge {
            what: "the size of a traced problem",
            limit: "20 rows and 20 columns",
        });
    }
    if problem.summary().largest > LARGEST_COST {
        return Err(Error::TooLarge {
            what: "a cost of a traced problem",
            limit: "1e12",
        });
    }
    let mut trace = Trace::new(start);
    let network = match Network::new(problem) {
        Ok(network) => network,
        Err(reason) => return Ok((Outcome::Infeasible(reason), trace)),
    };
    let (basis, shipments) = start.build_recorded(&network)?;
    let amounts = |masses: &[i64]| masses.iter().map(|&units| network.amount(units)).collect();
    (trace.supply, trace.demand) = (amounts(&network.supply), amounts(&network.demand));
    trace.rounds = rounds::explain(start, &network, &shipments);
    let zeros = basis.tree.iter().filter(|flow| flow.units == 0);
    trace.zeros = zeros.map(|flow| (flow.row, flow.column)).collect();
    let simplex = Simplex::new().start_from(basis).control(control.clone());
    let outcome = simplex.solve_recorded(&network, &mut trace.tableaux)?;
    Ok((outcome, trace))
}
