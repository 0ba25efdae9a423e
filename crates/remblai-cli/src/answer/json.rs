//! An answer as JSON. A key that does not apply is left out; none is ever renamed.

use remblai::{Outcome, Plan, Side};
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::{Answer, Finding, Status};
use crate::text::Number;

impl Serialize for Answer<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_map(None)?;
        object.serialize_entry("status", &self.status())?;
        if let Some(reason) = self.reason() {
            object.serialize_entry("reason", &reason)?;
        }
        match &self.finding {
            Finding::Solved(Outcome::Infeasible(reason)) => {
                object.serialize_entry("certificate", reason)?
            }
            Finding::Started { repaired, .. } => object.serialize_entry("repaired", repaired)?,
            Finding::Solved(_) => {}
        }
        if let Some(plan) = self.plan() {
            serialize_plan(&mut object, plan)?;
        }
        if let Some(case) = self.solution().and_then(|solution| solution.special_case()) {
            object.serialize_entry("special_case", &case)?;
        }
        let mut duals = (self.solution()).map(|proof| (proof.row_duals(), proof.column_duals()));
        if let Some((bound, gap)) = self.bound() {
            object.serialize_entry("bound", &Number::from(bound.value()))?;
            object.serialize_entry("gap", &gap)?;
            duals = Some((bound.row_duals(), bound.column_duals()));
        }
        if let Some((rows, columns)) = duals {
            for (key, duals) in [("row_duals", rows), ("column_duals", columns)] {
                let duals: Vec<Number> = duals.iter().copied().map(Number::from).collect();
                object.serialize_entry(key, &duals)?;
            }
        }
        if let Some(residual) = self.residual {
            object.serialize_entry("residual", &residual)?;
        }
        let labels = self.input.labels();
        for (key, names) in [
            ("row_labels", &labels.rows),
            ("column_labels", &labels.columns),
        ] {
            if !names.is_empty() {
                object.serialize_entry(key, names)?;
            }
        }
        if let Some(counts) = self.counts() {
            object.serialize_entry("pivots", &counts.pivots)?;
            object.serialize_entry("degenerate_pivots", &counts.degenerate_pivots)?;
            object.serialize_entry("cells_priced", &counts.cells_priced)?;
        }
        object.serialize_entry("maximize", &self.problem.maximizes())?;
        object.serialize_entry(
            "checked",
            &(self.status() != Status::Limit || self.plan().is_some()),
        )?;
        object.serialize_entry("seconds", &self.seconds)?;
        object.end()
    }
}

fn serialize_plan<M: SerializeMap>(object: &mut M, plan: &Plan) -> Result<(), M::Error> {
    object.serialize_entry("objective", &Number::cost_of(plan))?;
    let cells: Vec<_> = (plan.shipments().iter())
        .map(|cell| (cell.row, cell.column, Number::from(cell.amount)))
        .collect();
    object.serialize_entry("plan", &cells)?;
    for (key, side) in [("supply_left", Side::Rows), ("demand_unmet", Side::Columns)] {
        let lines: Vec<_> = (plan.leftover(side).iter())
            .map(|&(line, amount)| (line, Number::from(amount)))
            .collect();
        object.serialize_entry(key, &lines)?;
    }
    Ok(())
}
