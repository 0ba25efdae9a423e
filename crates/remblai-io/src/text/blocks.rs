//! Many problems in one table. Each block is an `Instance` row, a `Capacity` row, a `Demand` row,
//! a `Cost` row, and then the costs, indented by one cell.
//!
//! The sizes on the `Instance` row leave out a dummy line, so the lists give the shape instead.

use remblai::{Instance, OwnedCosts};

use crate::error::Result;
use crate::number;
use crate::table::{Row, Table, keyword};

/// Whether these lines, none of them blank, open a block.
pub(crate) fn opens<'a>(lines: impl Iterator<Item = &'a str>) -> bool {
    lines
        .take(3)
        .map(keyword)
        .eq(["instance", "capacity", "demand"])
}

pub(crate) fn read(table: &Table) -> Result<Vec<Instance>> {
    table
        .rows()
        .chunk_by(|_, next| keyword(next.cell(0)) != "instance")
        .map(read_block)
        .collect()
}

fn read_block(block: &[Row]) -> Result<Instance> {
    let headings = block.iter().take(4).map(|row| keyword(row.cell(0)));
    if !headings.eq(["instance", "capacity", "demand", "cost"]) || block[3].len() > 1 {
        return Err(block[0].error(
            "a block must open with the rows Instance, Capacity and Demand, and then Cost alone",
        ));
    }
    let supply = values(&block[1], |text| number::mass(text, "capacity"))?;
    let demand = values(&block[2], |text| number::mass(text, "demand"))?;
    let rows = &block[4..];
    if rows.len() != supply.len() {
        return Err(block[3].error(format!(
            "{} rows of costs follow, but there are {} capacities",
            rows.len(),
            supply.len()
        )));
    }
    let mut costs = Vec::new();
    for row in rows {
        row.require_length_of(&block[2])?;
        costs.extend(values(row, number::cost)?);
    }
    Ok(Instance::new(supply, demand, OwnedCosts::Dense(costs)))
}

/// The numbers after a row's first cell.
fn values(row: &Row, parser: impl Fn(&str) -> Result<f64>) -> Result<Vec<f64>> {
    (1..row.len())
        .map(|column| row.parse(column, &[], &parser))
        .collect()
}
