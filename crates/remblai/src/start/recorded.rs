//! A start that keeps the order of its shipments, for a trace.

use super::ledger::Ledger;
use super::{Basis, Start};
use crate::network::{Flow, Network};
use crate::{Control, Error};

impl Start {
    /// The basis, and each shipment as the rule made it.
    pub(crate) fn build_recorded(self, network: &Network<'_>) -> Result<(Basis, Vec<Flow>), Error> {
        let control = Control::new();
        let mut watch = control.watch();
        let mut ledger = Ledger::new(network, &mut watch);
        ledger.journal = Some(Vec::new());
        self.fill(&mut ledger)
            .expect("nothing stops a run without limits");
        let shipments = ledger.journal.take().unwrap_or_default();
        Ok((ledger.into_basis()?, shipments))
    }
}
