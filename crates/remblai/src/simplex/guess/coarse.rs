//! Duals from a coarser problem, in which one line stands for each small group of like lines.

use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;

use super::clusters::{FEATURES, Line, representative, sort_into_groups};
use super::minima::RowDual;
use crate::control::Watch;
use crate::network::{Network, RowScratch};
use crate::simplex::origin::Beginning;
use crate::simplex::run;
use crate::{Costs, Instance, OwnedCosts, Side, StopReason};

/// Lines in a group. Three measured the same, with a larger copy of the costs.
const GROUP: usize = 4;
/// With fewer lines than this, a coarser problem saves less than it costs.
const LEAST_LINES: usize = 300;
/// Groups whose lines are further apart than this share of any two lines are groups by chance. Points
/// in the plane measure under 0.01, in 32 dimensions 0.8, and independent costs 1.
const MOST_UNLIKE: f32 = 0.5;
/// Groups on which that share is measured.
const GROUPS_SAMPLED: usize = 128;

/// One side of the coarser problem: each line kept, rising, with the mass that it stands for.
type Kept = Vec<(usize, i64)>;

/// The rows that the coarser problem keeps, with their duals; nothing if the problem is small, or
/// its costs have no structure for a coarser one to capture.
pub(super) fn row_duals(
    network: &Network<'_>,
    watch: &mut Watch<'_>,
) -> Result<Option<Vec<RowDual>>, StopReason> {
    let with_mass = |masses: &[i64]| {
        (0..masses.len())
            .filter(|&line| masses[line] > 0)
            .collect::<Vec<_>>()
    };
    let rows = with_mass(&network.supply[..network.problem.rows()]);
    let columns = with_mass(&network.demand[..network.problem.columns()]);
    if network.is_sparse()
        || rows.len() + columns.len() < LEAST_LINES
        || rows.len().min(columns.len()) < 2
    {
        return Ok(None);
    }
    let ((kept_rows, row_spread), (kept_columns, column_spread)) = rayon::join(
        || {
            coarsen(&rows, &columns, &network.supply, |row, column| {
                network.cost(row, column)
            })
        },
        || {
            coarsen(&columns, &rows, &network.demand, |column, row| {
                network.cost(row, column)
            })
        },
    );
    if row_spread.min(column_spread) > MOST_UNLIKE {
        return Ok(None);
    }
    let instance = coarser_instance(network, &kept_rows, &kept_columns);
    let Ok(problem) = instance
        .problem()
        .and_then(|problem| problem.with_instruction_set(network.problem.instruction_set()))
    else {
        return Ok(None);
    };
    let is_negated = network.problem.maximizes() && matches!(problem.costs(), Costs::Points(_));
    let problem = if is_negated {
        problem.maximize()
    } else {
        problem
    };
    let Ok(coarser) = Network::new(&problem) else {
        return Ok(None);
    };
    let potentials = watch.aside(|watch| {
        let Beginning {
            mut tree,
            mut pool,
            gentle_penalty,
        } = Beginning::own(&coarser, watch)?;
        Ok(run::solve(&mut tree, &mut pool, gentle_penalty, watch)?
            .then(|| tree.potentials().to_vec()))
    })?;
    let Some(potentials) = potentials else {
        return Ok(None);
    };
    let dummy = (network.dummy == Some(Side::Rows) && coarser.dummy == network.dummy)
        .then_some(network.problem.rows());
    let rows = kept_rows.iter().map(|&(row, _)| row).chain(dummy);
    Ok(Some(
        rows.zip(potentials)
            .map(|(row, dual)| (row, Some(dual)))
            .collect(),
    ))
}

/// Groups a side's lines. Also returns how far apart the lines of a group are, on costs that did
/// not form the groups, as a share of the distance between any two lines.
fn coarsen(
    lines: &[usize],
    others: &[usize],
    masses: &[i64],
    cost: impl Fn(usize, usize) -> f64,
) -> (Kept, f32) {
    if lines.len() * GROUP <= others.len() {
        return (
            lines.iter().map(|&line| (line, masses[line])).collect(),
            f32::INFINITY,
        );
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
    let mut kept: Kept = described
        .chunks(GROUP)
        .map(|members| representative(members, masses))
        .collect();
    kept.sort_unstable();
    (kept, if between > 0.0 { within / between } else { 1.0 })
}

/// Points stay points. Other costs are copied in their standard form, without bounds.
fn coarser_instance(network: &Network<'_>, rows: &Kept, columns: &Kept) -> Instance {
    let costs = match network.problem.costs() {
        Costs::Points(points) => OwnedCosts::Points {
            sources: rows
                .iter()
                .flat_map(|&(row, _)| points.source(row))
                .copied()
                .collect(),
            targets: columns
                .iter()
                .flat_map(|&(column, _)| points.target(column))
                .copied()
                .collect(),
            dimension: points.dimension,
            metric: points.metric,
        },
        _ => {
            let mut costs = vec![0.0; rows.len() * columns.len()];
            costs.par_chunks_mut(columns.len()).zip(rows).for_each_init(
                RowScratch::default,
                |scratch, (costs, &(row, _))| {
                    let all = network.row(row, scratch).costs;
                    costs
                        .iter_mut()
                        .zip(columns)
                        .for_each(|(cost, &(column, _))| *cost = all[column]);
                },
            );
            OwnedCosts::Dense(costs)
        }
    };
    let masses = |kept: &Kept| kept.iter().map(|&(_, mass)| mass as f64).collect();
    Instance::new(masses(rows), masses(columns), costs)
}
