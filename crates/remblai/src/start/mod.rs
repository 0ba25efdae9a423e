//! Rules that build a first plan.
//!
//! A rule names the next cell and the [`Ledger`] ships all that the cell can take. A line is *open*
//! while it has mass left; a cell is *live* while it is allowed, not full, and on two open lines.

mod basis;
mod berka;
mod corner;
mod leaders;
mod least_cost;
mod ledger;
mod line_minimum;
mod lines;
mod recorded;
mod russell;
mod shortlist;
mod sides;
mod spanning;
#[cfg(test)]
mod tests;
mod tournament;
mod vogel;

pub use basis::Basis;
pub(crate) use corner::{staircase, steps};
use ledger::Ledger;

use crate::control::Watch;
use crate::names::named_enum;
use crate::network::Network;
use crate::{Control, Error, Problem, Side, StopReason};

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
    ///
    /// Where the masses and lower bounds alone rule out a plan, the basis has no cells.
    ///
    /// ```
    /// use remblai::{Problem, Start};
    ///
    /// let costs = [19., 30., 50., 10., 70., 30., 40., 60., 40., 8., 70., 20.];
    /// let problem = Problem::new(&[7., 9., 18.], &[5., 8., 7., 14.], &costs)?;
    /// let basis = Start::Vogel.build(&problem)?;
    /// assert_eq!(basis.plan().map(|plan| plan.cost()), Some(779.));
    /// # Ok::<(), remblai::Error>(())
    /// ```
    pub fn build(self, problem: &Problem<'_>) -> Result<Basis, Error> {
        let basis = self.build_under(problem, &Control::new())?;
        Ok(basis.expect("nothing stops a run without limits"))
    }

    /// Applies the rule, unless a limit comes first. For the Python module, which is released in step.
    #[doc(hidden)]
    pub fn build_under(
        self,
        problem: &Problem<'_>,
        control: &Control,
    ) -> Result<Result<Basis, StopReason>, Error> {
        let Ok(network) = Network::new(problem) else {
            return Ok(Ok(Basis {
                shape: (problem.rows(), problem.columns()),
                tree: Vec::new(),
                saturated: Vec::new(),
                plan: None,
            }));
        };
        self.build_on(&network, &mut control.watch())
    }

    /// Applies the rule to the standard form, giving up when the watch says so.
    pub(crate) fn build_on(
        self,
        network: &Network<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<Result<Basis, StopReason>, Error> {
        let mut ledger = Ledger::new(network, watch);
        if let Err(reason) = self.fill(&mut ledger) {
            return Ok(Err(reason));
        }
        ledger.into_basis().map(Ok)
    }

    fn fill(self, ledger: &mut Ledger<'_, '_>) -> Result<(), StopReason> {
        ledger.watch.poll()?;
        let rows = 0..ledger.network.rows();
        match self {
            Self::Northwest => corner::fill(ledger, rows),
            Self::Southwest => corner::fill(ledger, rows.rev()),
            Self::LeastCost => least_cost::fill(ledger),
            Self::RowMinimum => line_minimum::fill(ledger, Side::Rows),
            Self::ColumnMinimum => line_minimum::fill(ledger, Side::Columns),
            Self::Vogel => vogel::fill(ledger),
            Self::Russell => russell::fill(ledger),
            Self::Berka => berka::fill(ledger),
        }?;
        ledger.fill_last_line()?;
        spanning::complete(ledger)
    }
}
