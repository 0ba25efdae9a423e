//! Two factors: a capacitated transportation problem from the levels of one to those of the other.
//!
//! A cell holds one route, so its second arc ends in a second copy of its column, and so on. A copy
//! demands all that its arcs can carry. A row of its own supplies that much for nothing, and sends
//! what the arcs displace on to the true column. The copy's potential then fits its arcs only where
//! the column's does too.

use remblai::nalgebra_sparse::{CooMatrix, CsrMatrix};
use remblai::{Outcome, Problem, Simplex, internal::Watch};

use super::arcs::{Arcs, Flow};
use super::solve::Halt;
use crate::Error;

pub(super) fn solve(arcs: &Arcs, watch: &mut Watch<'_>) -> Result<Flow, Halt> {
    let (rows, columns) = (arcs.starts[1], arcs.starts[2] - arcs.starts[1]);
    let mut supply = arcs.totals();
    let mut demand = supply.split_off(rows);
    let (mut copies, mut originals) = (vec![Vec::new(); columns], Vec::new());
    let mut routes = Vec::with_capacity(arcs.len());
    for cell in arcs.cells() {
        let [row, level] = arcs.ends(cell.start);
        let column = level - rows;
        routes.push((row, column));
        for (depth, arc) in cell.skip(1).enumerate() {
            if depth == copies[column].len() {
                copies[column].push(demand.len());
                originals.push(column);
                demand.push(0.0);
            }
            demand[copies[column][depth]] += 2.0 * arcs.counts[arc];
            routes.push((row, copies[column][depth]));
        }
    }
    supply.extend(&demand[columns..]);

    let mut costs = CooMatrix::new(supply.len(), demand.len());
    for (&(row, column), &response) in routes.iter().zip(&arcs.responses) {
        costs.push(row, column, response);
    }
    for (copy, &column) in originals.iter().enumerate() {
        costs.push(rows + copy, column, 0.0);
        costs.push(rows + copy, columns + copy, 0.0);
    }
    let costs = CsrMatrix::from(&costs);
    let position = |(row, column): (usize, usize)| {
        let span = costs.row_offsets()[row]..costs.row_offsets()[row + 1];
        span.start + costs.col_indices()[span].partition_point(|&other| other < column)
    };
    let positions: Vec<usize> = routes.into_iter().map(position).collect();
    let mut upper = vec![f64::INFINITY; costs.nnz()];
    for (&position, count) in positions.iter().zip(&arcs.counts) {
        upper[position] = 2.0 * count;
    }

    let problem = Problem::new(&supply, &demand, &costs)?.with_upper(&upper)?;
    let solution = match Simplex::new().control(watch.rest()).solve(&problem)? {
        Outcome::Optimal(solution) => solution,
        Outcome::Stopped(stopped) => return Err(Halt::Stopped(stopped.reason())),
        Outcome::Infeasible(_) => {
            return Err(Halt::Failed(Error::Numerical(super::solve::NO_FLOW)));
        }
    };
    watch.counts.pivots += solution.pivots();
    let mut shipped = vec![0.0; costs.nnz()];
    for shipment in solution.plan().shipments() {
        shipped[position((shipment.row, shipment.column))] = shipment.amount;
    }
    let (of_rows, of_columns) = (solution.row_duals(), solution.column_duals());
    Ok(Flow {
        amounts: positions.iter().map(|&at| shipped[at]).collect(),
        potentials: [&of_rows[..rows], &of_columns[..columns]].concat(),
    })
}
