//! The textbook tableau: costs, with a column of supplies and a row of demands.
//!
//! [`layout`] finds where the numbers are, and [`margins`] confirms that the outer row and column
//! really are margins. A table that fails either is refused.

mod layout;
mod margins;

use remblai::{Instance, Labels, OwnedCosts};

use crate::error::Result;
use crate::table::Row;
use crate::{limits, number};
use layout::Layout;

pub(crate) use margins::{is_margin_heading, names_demand, names_supply};

/// The problem, and in words how it lies.
pub(crate) fn read(rows: &[Row]) -> Result<(Instance, String)> {
    let layout = Layout::of(rows)?;
    let (header, columns) = (&layout.header[..], layout.cost_columns.clone());
    let [beside, across] = match layout.is_transposed() {
        false => ["supply", "demand"],
        true => ["demand", "supply"],
    };

    let cells = limits::cells(layout.sources.len() as u64, columns.len() as u64)?;
    let mut costs = limits::reserve(cells)?;
    let mut supply = Vec::new();
    for row in &layout.sources {
        for column in columns.clone() {
            costs.push(row.parse(column, header, number::cost)?);
        }
        let mass = |text: &str| number::mass(text, beside);
        supply.push(row.parse(layout.supply_column, header, mass)?);
    }
    let demand = columns
        .map(|column| (layout.demand).parse(column, header, |text| number::mass(text, across)))
        .collect::<Result<_>>()?;

    let mut instance = Instance::new(supply, demand, OwnedCosts::Dense(costs));
    margins::confirm(&layout, &instance)?;
    instance.labels = Labels::new(layout.source_labels(), layout.destination_labels());
    if layout.is_transposed() {
        transpose(&mut instance);
    }
    let end = |is_first| if is_first { "first" } else { "last" };
    let meaning = format!(
        "a {} × {} tableau, {beside} in the {} column, {across} in the {} row",
        instance.supply.len(),
        instance.demand.len(),
        end(layout.is_supply_first()),
        end(layout.is_demand_first()),
    );
    Ok((instance, meaning))
}

fn transpose(instance: &mut Instance) {
    let width = instance.demand.len();
    if let OwnedCosts::Dense(costs) = &mut instance.costs {
        let column = |column: usize| costs[column..].iter().step_by(width).copied();
        *costs = (0..width).flat_map(column).collect();
    }
    std::mem::swap(&mut instance.supply, &mut instance.demand);
    std::mem::swap(&mut instance.labels.rows, &mut instance.labels.columns);
}
