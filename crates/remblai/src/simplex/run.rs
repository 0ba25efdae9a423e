//! The main loop, and the stages around it: become feasible, become optimal, become precise.

use super::pricing::{Exact, Rule};
use super::tree::Tree;
use crate::StopReason;
use crate::control::Watch;

/// Pivots between looks at the clock.
const POLL_INTERVAL: u64 = 64;
/// Rounded potentials are computed afresh after this many pivots, or a quarter as many as there are nodes.
const REFRESH_INTERVAL: usize = 2048;

/// A gentle penalty is tried this many times, each four times the last.
const GENTLE_ROUNDS: i32 = 6;
/// Demand still unmet after this many rounds suggests that the rule has too few arcs in view.
const ROUNDS_BEFORE_WIDENING: i32 = 3;

/// Pivots to the optimum, and says whether there is one.
pub(super) fn solve(
    tree: &mut Tree<'_>,
    rule: &mut impl Rule,
    gentle_penalty: f64,
    watch: &mut Watch<'_>,
) -> Result<bool, StopReason> {
    let is_feasible = make_feasible(tree, rule, gentle_penalty, watch)?;
    if is_feasible {
        optimize(tree, rule, watch)?;
    }
    Ok(is_feasible)
}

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
            rule.pivoted(tree, pivot.leaving);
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

/// Drives the flow off the anchors, and says whether that could be done.
pub(super) fn make_feasible(
    tree: &mut Tree<'_>,
    rule: &mut impl Rule,
    gentle_penalty: f64,
    watch: &mut Watch<'_>,
) -> Result<bool, StopReason> {
    if tree.is_feasible() {
        return Ok(true);
    }
    let guess = tree.potentials().to_vec();
    let is_feasible = coax(tree, rule, gentle_penalty, watch)? || force(tree, rule, watch)?;
    if is_feasible {
        tree.set_anchors(|node| guess[node]);
    }
    Ok(is_feasible)
}

/// Tries small penalties, under which the costs still steer the search.
fn coax(
    tree: &mut Tree<'_>,
    rule: &mut impl Rule,
    penalty: f64,
    watch: &mut Watch<'_>,
) -> Result<bool, StopReason> {
    let penalty = if tree.network.problem.summary().whole {
        penalty.ceil()
    } else {
        penalty
    };
    for round in (0..GENTLE_ROUNDS).take_while(|_| penalty > 0.0) {
        tree.penalize(penalty * 4_f64.powi(round));
        pivot(tree, rule, watch)?;
        if round >= ROUNDS_BEFORE_WIDENING && !tree.forgive_rounding() && rule.widen(tree, watch)? {
            pivot(tree, rule, watch)?;
        }
        if tree.forgive_rounding() {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Sets a penalty that outweighs any path of real cells, so demand that stays unmet cannot be met.
fn force(
    tree: &mut Tree<'_>,
    rule: &mut impl Rule,
    watch: &mut Watch<'_>,
) -> Result<bool, StopReason> {
    let largest = tree.network.problem.summary().largest;
    let dearest_path = tree.nodes() as f64 * if largest > 0.0 { largest } else { 1.0 };
    tree.set_anchors(|_| 0.0);
    tree.penalize((2.0 * dearest_path).min(f64::MAX / 8.0));
    loop {
        pivot(tree, rule, watch)?;
        if tree.forgive_rounding() {
            return Ok(true);
        }
        if !rule.widen(tree, watch)? {
            return Ok(false);
        }
    }
}

/// Pivots a feasible tree to the optimum.
fn optimize(
    tree: &mut Tree<'_>,
    rule: &mut impl Rule,
    watch: &mut Watch<'_>,
) -> Result<(), StopReason> {
    let mut blurred_scale = f64::INFINITY;
    loop {
        pivot(tree, rule, watch)?;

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
