//! The Hungarian method by shortest augmenting paths: each row in turn is emptied along them.
//!
//! A path carries its bottleneck, so masses are never split into units. After each row the flows
//! are optimal for the rows so far. A square assignment takes n searches of O(n²) at worst.

use super::labelling::{Labelling, Until};
use crate::StopReason;
use crate::control::Watch;
use crate::kernel::Length;

/// Returns the rows whose supply has nowhere to go, as soon as they prove that no plan exists.
pub(super) fn ship<L: Length>(
    labelling: &mut Labelling<'_, L>,
    watch: &mut Watch<'_>,
) -> Result<Vec<usize>, StopReason> {
    let mut stuck = Vec::new();
    for row in labelling.residual.sources() {
        while labelling.residual.is_source(row)
            && labelling.augment_from(&[row], Until::PathBlocked, watch)?
        {}
        if labelling.residual.is_source(row) {
            stuck.push(row);
            if !labelling.residual.is_rounding(stuck.iter().copied()) {
                break;
            }
        }
    }
    Ok(stuck)
}
