//! The main loop, and the stages around it: become feasible, become optimal, become precise.

use super::guess::{self, Candidates};
use super::knob;
use super::loading::Loading;
use super::pricing::{Exact, Pool, Rule};
use super::tree::Tree;
use crate::StopReason;
use crate::control::Watch;
use crate::network::Network;

/// Pivots between looks at the clock.
const POLL_INTERVAL: u64 = 64;
/// Rounded potentials are computed afresh after this many pivots, or a quarter as many as there are nodes.
const REFRESH_INTERVAL: usize = 2048;

/// Pivots until the rule has no improving arc in view, or the last unmet demand is met.
fn pivot(
    tree: &mut Tree<'_>,
    rule: &mut impl Rule,
    watch: &mut Watch<'_>,
) -> Result<(), StopReason> {
    let was_feasible = tree.is_feasible();
    let refresh_interval = REFRESH_INTERVAL.max(tree.nodes() / 4);
    let mut stale_pivots = 0;
    while tree.is_feasible() == was_feasible {
        let entering = rule.select(tree, watch)?;
        if let Some(entering) = entering {
            watch.allow_pivot()?;
            let pivot = tree.pivot(entering);
            watch.counts.degenerate_pivots += u64::from(pivot.is_degenerate);
            pivot
                .leaving
                .into_iter()
                .for_each(|leaving| rule.replace(leaving));
            stale_pivots += 1;
            if watch.counts.pivots.is_multiple_of(POLL_INTERVAL) {
                watch.poll()?;
            }
        } else if stale_pivots == 0 {
            break;
        }
        if entering.is_none() || (stale_pivots >= refresh_interval && !tree.is_exact()) {
            let was_exact = tree.is_exact();
            tree.refresh_potentials();
            stale_pivots = 0;
            if entering.is_none() && was_exact && tree.is_exact() {
                break;
            }
        }
    }
    Ok(())
}

/// A penalty on the anchors that outweighs the cost of any path of real cells.
fn decisive_penalty(tree: &Tree<'_>) -> f64 {
    let largest = tree.network.problem.summary().largest;
    (2.0 * tree.nodes() as f64 * if largest > 0.0 { largest } else { 1.0 }).min(f64::MAX / 8.0)
}

/// Drives the flow off the anchors, and says whether that could be done. The penalty starts at
/// `gentle`, so that costs steer the search, and rises while demand stays unmet.
pub(super) fn make_feasible(
    tree: &mut Tree<'_>,
    rule: &mut impl Rule,
    gentle: f64,
    watch: &mut Watch<'_>,
) -> Result<bool, StopReason> {
    if tree.is_feasible() {
        return Ok(true);
    }
    let guess = tree.potentials().to_vec();
    let mut penalty = if tree.network.problem.summary().whole {
        gentle.ceil()
    } else {
        gentle
    };
    let rounds = knob("ROUNDS", 6.0) as usize;
    for round in 0..=rounds {
        if round == rounds || penalty == 0.0 {
            tree.set_anchors(|_| 0.0);
            penalty = decisive_penalty(tree);
        }
        tree.penalize(penalty);
        pivot(tree, rule, watch)?;
        super::trace(&format!("penalty {penalty}"), watch);
        let is_decisive = penalty >= decisive_penalty(tree);
        while (is_decisive || round >= knob("SCANFROM", 3.0) as usize)
            && !tree.forgive_rounding()
            && rule.widen(tree, watch)?
        {
            pivot(tree, rule, watch)?;
            if !is_decisive {
                break;
            }
        }
        if tree.forgive_rounding() {
            tree.set_anchors(|node| guess[node]);
            return Ok(true);
        }
        if is_decisive {
            break;
        }
        penalty *= knob("GROWTH", 4.0);
    }
    Ok(false)
}

/// Pivots a feasible tree to the optimum.
pub(super) fn optimize(
    tree: &mut Tree<'_>,
    rule: &mut impl Rule,
    watch: &mut Watch<'_>,
) -> Result<(), StopReason> {
    let mut blurred_scale = f64::INFINITY;
    loop {
        pivot(tree, rule, watch)?;
        super::trace("pivoted", watch);
        if rule.widen(tree, watch)? {
            continue;
        }
        // An outsized edge that comes straight back is needed, and the scale then stays as it was.
        let scale = tree.scale();
        if scale > blurred_scale / 2.0 || !tree.drop_outsized_edges() {
            break;
        }
        blurred_scale = scale;
    }
    if Exact::is_needed(tree) {
        pivot(tree, &mut Exact::default(), watch)?;
    }
    Ok(())
}

/// The solver's own start: the most promising cells, loaded greedily. Also returns a gentle penalty.
pub(super) fn own_start<'a>(network: &'a Network<'a>, candidates: &Candidates) -> (Tree<'a>, f64) {
    let Candidates { arcs, potentials } = candidates;
    let mut loading = Loading::new(network);
    let mut order: Vec<(f64, u32)> = arcs
        .iter()
        .enumerate()
        .map(|(place, arc)| (arc.reduced_cost(potentials), place as u32))
        .collect();
    let mean = order.iter().map(|pair| pair.0).sum::<f64>() / order.len().max(1) as f64;
    let wanted = (knob("GREEDY", 2.0) * potentials.len() as f64) as usize;
    if order.len() > wanted {
        order.select_nth_unstable_by(wanted, |left, right| left.0.total_cmp(&right.0));
        order.truncate(wanted);
    }
    order.sort_unstable_by(|left, right| left.0.total_cmp(&right.0));
    for (_, place) in order {
        let (row, column) = arcs[place as usize].cell(network);
        loading.ship(row, column);
    }
    if knob("COMPLETE", 0.0) > 0.0 {
        loading.complete();
    }
    (
        Tree::new(&loading, |node| potentials[node]),
        mean * knob("GENTLE", 1.0),
    )
}

/// Potentials that are near enough to the optimal ones to steer a finer problem.
pub(super) fn rough_potentials(
    network: &Network<'_>,
    watch: &mut Watch<'_>,
) -> Result<Option<Vec<f64>>, StopReason> {
    let candidates = guess::candidates(network, watch)?;
    let (mut tree, gentle) = own_start(network, &candidates);
    let mut pool = Pool::new(candidates.arcs);
    super::trace(&format!("started {}", network.rows()), watch);
    if !make_feasible(&mut tree, &mut pool, gentle, watch)? {
        return Ok(None);
    }
    optimize(&mut tree, &mut pool, watch)?;
    Ok(Some(tree.potentials().to_vec()))
}
