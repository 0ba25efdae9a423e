//! Local search: tries the candidates in random order, and makes each ε-change that saves.
//!
//! A change runs round the whole cycle that its cell closes, since changes on four cells alone
//! stall far from the optimum. It ends when no candidate helps; other cells still might.

use super::Search;
use crate::StopReason;

/// Sweeps in a row that may change the tree without lowering the cost.
const PATIENCE: usize = 30;

pub(crate) fn local_search(search: &mut Search<'_, '_>) -> Result<(), StopReason> {
    let mut candidates = search.candidates()?;
    let Search {
        best,
        chance,
        watch,
        ..
    } = search;
    let (mut least, mut idle) = (best.mean_cost(), 0);
    while idle < PATIENCE {
        chance.shuffle(&mut candidates);
        let mut changed = false;
        for &cell in &candidates {
            watch.poll()?;
            changed |= best.improve(cell, chance, watch)?;
        }
        if !changed {
            break;
        }
        let cost = best.mean_cost();
        (least, idle) = if cost < least {
            (cost, 0)
        } else {
            (least, idle + 1)
        };
    }
    Ok(())
}
