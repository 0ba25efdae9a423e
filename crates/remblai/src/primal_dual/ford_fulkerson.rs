//! Ford and Fulkerson's method: a maximum flow on the tight cells, a change of the duals, and again.
//!
//! Labels spread breadth first from every row with supply left. When they reach no column in need,
//! the labelled rows gain θ and the labelled columns lose it, θ being the least step that makes
//! another cell tight. Each labelling costs O(mn) and moves at least one whole unit, so it ends.

use super::labelling::{Labelling, Until};
use crate::StopReason;
use crate::control::Watch;
use crate::kernel::Length;

/// Returns the rows that a maximum flow leaves with supply.
pub(super) fn ship<L: Length>(
    labelling: &mut Labelling<'_, L>,
    watch: &mut Watch<'_>,
) -> Result<Vec<usize>, StopReason> {
    loop {
        let sources = labelling.residual.sources();
        if sources.is_empty() || !labelling.augment_from(&sources, Until::LevelExhausted, watch)? {
            return Ok(sources);
        }
    }
}
