//! Dantzig's rule with a witness, for a trace. The loop is compiled once for each rule, so the
//! others pay nothing for it.

use super::arc::Arc;
use super::pricing::{Dantzig, Rule};
use super::tree::Tree;
use super::{Simplex, run};
use crate::control::Watch;
use crate::network::Network;
use crate::trace::{Pivot, Tableau};
use crate::{Error, Outcome, StopReason};

impl Simplex {
    /// Solves by Dantzig's rule, and adds the basis before each pivot and the last to `tableaux`.
    pub(crate) fn solve_recorded(
        &self,
        network: &Network<'_>,
        tableaux: &mut Vec<Tableau>,
    ) -> Result<Outcome, Error> {
        self.solve_by(
            network,
            self.control.watch(),
            |tree, _, gentle_penalty, watch| {
                let mut witness = Witness {
                    tableaux,
                    chosen: None,
                };
                let is_feasible = run::solve(tree, &mut witness, gentle_penalty, watch);
                witness.tableaux.push(tree.tableau());
                is_feasible
            },
        )
    }
}

struct Witness<'a> {
    tableaux: &'a mut Vec<Tableau>,
    /// A pivot that is chosen but not yet made, as a limit may forbid it.
    chosen: Option<(Tableau, Pivot, i64)>,
}

impl Rule for Witness<'_> {
    fn select(
        &mut self,
        tree: &Tree<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Arc>, StopReason> {
        let entering = Dantzig.select(tree, watch)?;
        self.chosen = entering.map(|arc| {
            let pivot = tree.cycle_of(arc);
            let units = tree.units_in(pivot.entering);
            (tree.tableau(), pivot, units)
        });
        Ok(entering)
    }

    fn pivoted(&mut self, tree: &Tree<'_>, leaving: Option<Arc>) {
        if let Some((mut tableau, mut pivot, units)) = self.chosen.take() {
            pivot.theta = tree
                .network
                .amount((tree.units_in(pivot.entering) - units).abs());
            pivot.leaving = leaving.map(|arc| arc.cell(tree.network));
            tableau.pivot = Some(pivot);
            self.tableaux.push(tableau);
        }
    }
}
