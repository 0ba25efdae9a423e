//! The first pool: the cells of least reduced cost in each row and column, from one reading.
//!
//! Rows are dealt into classes. Each class keeps only its best row for each column, which needs no
//! branch and no shared state; a column then takes the best of its classes' winners.

use super::minima::ColumnMinima;
use crate::StopReason;
use crate::control::Watch;
use crate::network::Network;
use crate::simplex::arc::Arc;

use crate::simplex::scan::{Wanted, hide_empty_columns, scattered, share, share_of};

/// Cells from each line of a square problem. With 8 more scans are needed; 24 slows the pricing.
const PER_LINE: usize = 12;
const LEAST_PER_LINE: usize = 4;

pub(in crate::simplex) struct Candidates {
    pub arcs: Vec<Arc>,
    /// Potentials under which every reduced cost is at least zero, and each line has a zero.
    pub potentials: Vec<f64>,
}

/// What one class of rows found.
struct Class {
    arcs: Vec<Arc>,
    /// Each row with its dual and the place of its arcs.
    rows: Vec<(usize, f64, std::ops::Range<usize>)>,
    minima: ColumnMinima,
}

/// How many cells each line of a side offers. Lines of the longer side need few.
fn offered(lines: usize, others: usize) -> usize {
    (PER_LINE * PER_LINE * others.min(lines) / lines)
        .isqrt()
        .max(LEAST_PER_LINE)
}

impl Candidates {
    /// `offsets` are guessed potentials of the columns.
    pub fn new(
        network: &Network<'_>,
        mut offsets: Vec<f64>,

        watch: &mut Watch<'_>,
    ) -> Result<Self, StopReason> {
        let (rows, columns) = (network.rows(), network.columns());
        let (per_row, per_column) = (offered(rows, columns), offered(columns, rows));
        hide_empty_columns(network, &mut offsets);
        let class_count = (2 * per_column)
            .min(network.cells().div_ceil(columns))
            .max(1);
        let mut members = vec![Vec::new(); class_count];
        for row in (0..rows).filter(|&row| network.supply[row] > 0) {
            members[share_of(scattered(row), class_count)].push(row);
        }
        let classes = share(network, watch, class_count, |class, scanner, watch| {
            let members = &members[class];
            let mut found = Class {
                arcs: Vec::with_capacity(members.len() * per_row),
                rows: Vec::with_capacity(members.len()),
                minima: ColumnMinima::new(network),
            };
            let mut priced = 0;
            for &row in members {
                watch.interruption()?;
                // The top bits chose the class, so others choose the turn.
                let wanted = Wanted {
                    below: f64::INFINITY,
                    count: per_row,
                    turn: scattered(row).rotate_left(11),
                };
                let (cells, least) = scanner.least(network, row, &offsets, &[], wanted);
                priced += cells.costs.len();
                let Some(dual) = least.iter().map(|cell| cell.value).reduce(f64::min) else {
                    continue;
                };
                found
                    .rows
                    .push((row, dual, found.arcs.len()..found.arcs.len() + least.len()));
                found.arcs.extend(least.iter().map(|cell| {
                    Arc::filling(
                        network,
                        row,
                        cells.column(cell.position as usize),
                        cells.costs[cell.position as usize],
                    )
                }));
                found.minima.lower(network, row, cells, dual);
            }
            Ok((found, priced))
        })?;

        Ok(Self::merge(network, &classes, per_column))
    }

    fn merge(network: &Network<'_>, classes: &[Class], per_column: usize) -> Self {
        let rows = network.rows();
        let mut potentials = vec![0.0; rows + network.columns()];
        let mut taken: Vec<&[Arc]> = vec![&[]; rows];
        let mut arcs = Vec::with_capacity(
            classes.iter().map(|class| class.arcs.len()).sum::<usize>()
                + per_column * network.columns(),
        );
        for class in classes {
            arcs.extend_from_slice(&class.arcs);
            for (row, dual, place) in &class.rows {
                (potentials[*row], taken[*row]) = (*dual, &class.arcs[place.clone()]);
            }
        }
        let from_rows = arcs.len();
        let mut winners = Vec::new();
        for column in (0..network.columns()).filter(|&column| network.demand[column] > 0) {
            winners.clear();
            let (later, earlier) = classes.split_at(column % classes.len());
            let all = earlier.iter().chain(later).map(|class| {
                (
                    class.minima.values[column],
                    class.minima.rows[column] as usize,
                )
            });
            winners.extend(all.filter(|&(value, _)| value < f64::INFINITY));
            if winners.len() > per_column {
                winners.select_nth_unstable_by(per_column - 1, |left, right| {
                    left.0.total_cmp(&right.0)
                });
                winners.truncate(per_column);
            }
            potentials[rows + column] = -winners
                .iter()
                .map(|&(value, _)| value)
                .reduce(f64::min)
                .unwrap_or(0.0);
            for &(_, row) in &winners {
                let arc = Arc::filling(network, row, column, 0.0);
                if !taken[row]
                    .iter()
                    .fold(false, |is_taken, other| is_taken | (other.head == arc.head))
                {
                    arcs.push(arc);
                }
            }
        }
        // These reads miss the cache; in a loop of their own they overlap.
        for arc in &mut arcs[from_rows..] {
            let (row, column) = arc.cell(network);
            arc.cost = network.cost(row, column);
        }
        Self { arcs, potentials }
    }
}
