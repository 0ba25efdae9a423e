//! The textbook tableau: costs, with the supplies to their right and the demands beneath.
//!
//! [`layout`] finds where the numbers are, and [`margins`] confirms that the last row and column
//! really are margins. A table that fails either is refused.

mod layout;
mod margins;

use remblai::{Instance, Labels, OwnedCosts};

use crate::error::Result;
use crate::table::Table;
use crate::{limits, number};
use layout::Layout;

pub(crate) fn read(table: &Table) -> Result<Instance> {
    let layout = Layout::of(table)?;
    let (header, columns) = (&layout.header[..], layout.cost_columns.clone());

    let cells = limits::cells(layout.sources.len() as u64, columns.len() as u64)?;
    let mut costs = limits::reserve(cells)?;
    let mut supply = Vec::new();
    for row in layout.sources {
        for column in columns.clone() {
            costs.push(row.parse(column, header, number::cost)?);
        }
        supply.push(row.parse(columns.end, header, |text| number::mass(text, "supply"))?);
    }
    let demand = columns
        .clone()
        .map(|column| {
            let mass = |text: &str| number::mass(text, "demand");
            layout.demand.parse(column, header, mass)
        })
        .collect::<Result<_>>()?;

    let mut instance = Instance::new(supply, demand, OwnedCosts::Dense(costs));
    margins::confirm(&layout, &instance)?;
    instance.labels = Labels::new(layout.source_labels(), layout.destination_labels());
    Ok(instance)
}
