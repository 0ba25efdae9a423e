//! The coarser problem of a matrix: one real line stands for each group, found without coordinates.

use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;

use super::clusters::{FEATURES, Line, representative, sort_into_groups};
use super::coarse::{self, GROUP, Groups, Lesson};
use super::minima::RowDual;
use crate::control::Watch;
use crate::network::{Network, RowScratch};
use crate::simplex::arc::Arc;
use crate::{Costs, StopReason};

/// With fewer lines than this, a coarser problem saves less than it costs.
const LEAST_LINES: usize = 300;
/// Groups whose lines are further apart than this share of any two lines are groups by chance. Points
/// in the plane measure under 0.01, in 32 dimensions 0.8, and independent costs 1.
const MOST_UNLIKE: f32 = 0.5;
/// Groups on which that share is measured.
const GROUPS_SAMPLED: usize = 128;

/// The rows that the coarser problem keeps, with their duals, and the cells of its plan.
type Advice = (Vec<RowDual>, Vec<Arc>);

/// One side, grouped.
struct Grouping {
    /// The lines, group by group.
    lines: Vec<u32>,
    /// The line that stands for each group.
    kept: Vec<usize>,
    /// How far apart the lines of a group are, as a share of the distance between any two lines.
    spread: f32,
}

/// Nothing if the problem is small, or its costs have no structure for a coarser one to capture.
pub(super) fn row_duals(
    network: &Network<'_>,
    watch: &mut Watch<'_>,
) -> Result<Option<Advice>, StopReason> {
    if network.is_sparse() || network.rows() + network.columns() < LEAST_LINES {
        return Ok(None);
    }
    let with_mass = |masses: &[i64]| {
        (0..masses.len())
            .filter(|&line| masses[line] > 0)
            .collect::<Vec<_>>()
    };
    let rows = with_mass(&network.supply[..network.problem.rows()]);
    let columns = with_mass(&network.demand[..network.problem.columns()]);
    if rows.len().min(columns.len()) < 2 {
        return Ok(None);
    }
    let (by_row, by_column) = network.join(
        || {
            Grouping::new(&rows, &columns, &network.supply, |row, column| {
                network.cost(row, column)
            })
        },
        || {
            Grouping::new(&columns, &rows, &network.demand, |column, row| {
                network.cost(row, column)
            })
        },
    );
    if by_row.spread.min(by_column.spread) > MOST_UNLIKE {
        return Ok(None);
    }
    let (row_groups, kept_rows) = by_row.in_order(columns.len());
    let (column_groups, kept_columns) = by_column.in_order(rows.len());
    let groups = [&row_groups, &column_groups];
    let lesson = if let Costs::Points(points) = network.problem.costs() {
        let sources: Vec<f64> = kept_rows
            .iter()
            .flat_map(|&row| points.source(row))
            .copied()
            .collect();
        let targets: Vec<f64> = kept_columns
            .iter()
            .flat_map(|&column| points.target(column))
            .copied()
            .collect();
        coarse::solve(
            network,
            groups,
            points.moved_to(&sources, &targets).into(),
            watch,
        )?
    } else {
        coarse::solve(
            network,
            groups,
            Costs::Dense(&kept_costs(network, &kept_rows, &kept_columns)),
            watch,
        )?
    };
    Ok(lesson.map(|Lesson { duals, cells }| {
        let rows = kept_rows.into_iter().chain([network.rows() - 1]);
        (rows.zip(duals.into_iter().map(Some)).collect(), cells)
    }))
}

impl Grouping {
    /// The spread is measured on costs that did not form the groups.
    fn new(
        lines: &[usize],
        others: &[usize],
        masses: &[i64],
        cost: impl Fn(usize, usize) -> f64,
    ) -> Self {
        if !coarse::is_grouped(lines.len(), others.len()) {
            return Self {
                lines: lines.iter().map(|&line| line as u32).collect(),
                kept: lines.to_vec(),
                spread: f32::INFINITY,
            };
        }
        let mut random = ChaCha8Rng::seed_from_u64(0);
        let mut draw = |from: &[usize]| -> [usize; FEATURES] {
            std::array::from_fn(|_| *from.choose(&mut random).unwrap_or(&0))
        };
        let (probes, fresh_probes) = (draw(others), draw(others));
        let mut sample: Vec<f64> = draw(lines)
            .iter()
            .flat_map(|&line| probes.map(|probe| cost(line, probe).abs()))
            .filter(|cost| cost.is_normal())
            .collect();
        sample.sort_unstable_by(f64::total_cmp);
        let scale = sample.get(sample.len() / 2).copied().unwrap_or(1.0);
        let describe = |line: usize, probes: [usize; FEATURES]| {
            Line::new(line, probes.map(|probe| cost(line, probe)), scale)
        };

        let mut described: Vec<Line> = lines.iter().map(|&line| describe(line, probes)).collect();
        sort_into_groups(&mut described, GROUP);
        let (mut within, mut between) = (0.0, 0.0);
        for members in described
            .chunks_exact(GROUP)
            .step_by((lines.len() / GROUP / GROUPS_SAMPLED).max(1))
        {
            let [first, second, stranger] = [
                members[0].index,
                members[1].index,
                *lines.choose(&mut random).unwrap_or(&0),
            ]
            .map(|line| describe(line, fresh_probes));
            within += first.distance(&second);
            between += first.distance(&stranger);
        }
        Self {
            lines: described.iter().map(|line| line.index as u32).collect(),
            kept: described
                .chunks(GROUP)
                .map(|members| representative(members, masses))
                .collect(),
            spread: if between > 0.0 { within / between } else { 1.0 },
        }
    }

    /// The groups and their kept lines, with those rising so that the matrix is read forwards.
    fn in_order(&self, others: usize) -> (Groups<'_>, Vec<usize>) {
        let mut pairs: Vec<_> = coarse::groups(&self.lines, others)
            .into_iter()
            .zip(self.kept.iter().copied())
            .collect();
        pairs.sort_unstable_by_key(|&(_, kept)| kept);
        pairs.into_iter().unzip()
    }
}

/// The costs between the kept lines, in their standard form and without bounds.
fn kept_costs(network: &Network<'_>, rows: &[usize], columns: &[usize]) -> Vec<f64> {
    let mut costs = vec![0.0; rows.len() * columns.len()];
    let copy = |scratch: &mut RowScratch, (costs, &row): (&mut [f64], &usize)| {
        let all = network.row(row, scratch).costs;
        for (cost, &column) in costs.iter_mut().zip(columns) {
            *cost = all[column];
        }
    };
    if network.is_worth_threads() {
        costs
            .par_chunks_mut(columns.len())
            .zip(rows)
            .for_each_init(RowScratch::default, copy);
    } else {
        let mut scratch = RowScratch::default();
        costs
            .chunks_mut(columns.len())
            .zip(rows)
            .for_each(|row| copy(&mut scratch, row));
    }
    costs
}
