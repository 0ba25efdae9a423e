//! Rules that choose the entering arc.

mod exact;
mod matrix;
mod pool;

pub(super) use exact::Exact;
pub(super) use matrix::{Block, Dantzig};
pub(super) use pool::Pool;

use super::arc::Arc;
use super::tree::Tree;
use crate::StopReason;
use crate::control::Watch;
use crate::names::named_enum;

named_enum! {
    /// How the entering cell is chosen.
    #[derive(Default)]
    pub enum Pricing as "pricing rule" {
        /// The most negative reduced cost of the whole matrix: the MODI method.
        Dantzig = "dantzig",
        /// The most negative of the next block of cells that has one.
        Block = "block",
        /// Block search over a small pool of promising cells, refilled by scans of the matrix.
        #[default]
        Pool = "pool",
    }
}

pub(super) trait Rule {
    /// An improving arc among those that the rule has in view.
    fn select(&mut self, tree: &Tree<'_>, watch: &mut Watch<'_>)
    -> Result<Option<Arc>, StopReason>;

    /// Takes note of the arc that the last selected one pushed out.
    fn replace(&mut self, _leaving: Arc) {}

    /// Sees the tree after each pivot, and the arc that left it unless that was an anchor.
    fn pivoted(&mut self, _tree: &Tree<'_>, _leaving: Option<Arc>) {}

    /// Looks at the cells out of view, and says whether any of them improves.
    fn widen(&mut self, _tree: &Tree<'_>, _watch: &mut Watch<'_>) -> Result<bool, StopReason> {
        Ok(false)
    }
}
