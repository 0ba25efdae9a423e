//! Rules that build a first plan.

mod basis;

pub use basis::Basis;

use crate::control::Watch;
use crate::names::named_enum;
use crate::network::Network;
use crate::{Control, Error, Problem, StopReason};

named_enum! {
    /// A rule that builds a first plan.
    pub enum Start as "start" {
        /// From the top left corner; optimal for Monge costs.
        Northwest = "northwest",
        /// From the bottom left corner; optimal for inverse Monge costs.
        Southwest = "southwest",
        /// Cells in rising order of cost.
        LeastCost = "least-cost",
        /// Row by row, each to its cheapest columns.
        RowMinimum = "row-minimum",
        /// Column by column, each from its cheapest rows.
        ColumnMinimum = "column-minimum",
        /// The line that loses most by missing its cheapest cell goes first.
        Vogel = "vogel",
        /// The cell that is cheapest against the dearest of its row and column goes first.
        Russell = "russell",
        /// Vogel's idea on costs that are reduced again in every round.
        Berka = "berka",
    }
}

impl Start {
    /// Applies the rule.
    pub fn build(self, problem: &Problem<'_>) -> Result<Basis, Error> {
        let _ = (problem, Control::new());
        todo!()
    }

    /// Applies the rule to the standard form, giving up when the watch says so.
    pub(crate) fn build_on(
        self,
        network: &Network<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<Result<Basis, StopReason>, Error> {
        let _ = (network, watch);
        todo!()
    }
}
