//! The evidence that a table's last column and row are supply and demand, and not more costs.
//!
//! The corner where they meet must be empty or hold the grand total. Labels that name both margins
//! also allow a 0 or a dash there, which in a bare matrix could well be a cost.

use remblai::Instance;

use super::layout::Layout;
use crate::error::{Result, quoted};
use crate::number::{self, is_forbidding, same_total};
use crate::table::keyword;

const SUPPLY_WORDS: [&str; 7] = [
    "supply",
    "supplies",
    "capacity",
    "capacities",
    "availability",
    "available",
    "stock",
];
const DEMAND_WORDS: [&str; 6] = [
    "demand",
    "demands",
    "requirement",
    "requirements",
    "required",
    "need",
];

pub(super) fn names_supply(label: &str) -> bool {
    names(label, &SUPPLY_WORDS)
}

pub(super) fn names_demand(label: &str) -> bool {
    names(label, &DEMAND_WORDS)
}

/// A label such as `Demand centre` may be a place; the bare word cannot be.
pub(super) fn is_demand_heading(label: &str) -> bool {
    is_among(label, &DEMAND_WORDS)
}

fn is_among(label: &str, words: &[&str]) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(label))
}

fn names(label: &str, words: &[&str]) -> bool {
    let label = label.to_lowercase();
    words.contains(&&*keyword(label.strip_prefix("total").unwrap_or(&label)))
}

pub(super) fn confirm(layout: &Layout<'_>, instance: &Instance) -> Result<()> {
    refuse_misplaced_names(layout)?;
    let totals = [&instance.supply, &instance.demand].map(|masses| masses.iter().sum());
    confirm_corner(layout, totals)?;
    refuse_shifted_total(layout, instance, totals)?;
    refuse_numbering(layout, instance, totals)
}

fn supply_label<'a>(layout: &Layout<'a>) -> &'a str {
    layout.header.last().copied().unwrap_or("")
}

fn refuse_misplaced_names(layout: &Layout<'_>) -> Result<()> {
    let is_margin = |label: &str| is_among(label, &SUPPLY_WORDS) || is_demand_heading(label);
    let rule = "the supply must be the last column and the demand the last row";
    if let Some(row) = layout.sources.iter().find(|row| is_margin(row.cell(0))) {
        let label = quoted(row.cell(0));
        return Err(row.error(format!("the row {label} is among the costs; {rule}")));
    }
    let destinations = layout.header.get(layout.cost_columns.clone());
    let demand = layout.demand;
    if let Some(label) = destinations
        .into_iter()
        .flatten()
        .find(|label| is_margin(label))
    {
        let cause = format!("the column {} is among the costs; {rule}", quoted(label));
        return Err(crate::Error::new(cause));
    }
    if names_demand(supply_label(layout)) || names_supply(demand.cell(0)) {
        return Err(demand.error(format!("the margins are the wrong way round; {rule}")));
    }
    Ok(())
}

fn confirm_corner(layout: &Layout<'_>, [supply, demand]: [f64; 2]) -> Result<()> {
    let corner = layout.demand.cell(layout.cost_columns.end);
    let value = number::finite(corner).ok();
    let equals = |total| value.is_some_and(|value| same_total(value, total));
    // Zeros, or a lone number twice repeated, add up in many a bare matrix.
    let is_telling = supply > 0.0 && layout.sources.len() * layout.cost_columns.len() > 1;
    if corner.is_empty() || (is_telling && equals(supply) && equals(demand)) {
        return Ok(());
    }
    let is_named = names_demand(layout.demand.cell(0))
        && (layout.header.is_empty() || names_supply(supply_label(layout)));
    let is_blank = is_forbidding(corner) || matches!(corner, "NA" | "NaN" | "nan") || equals(0.0);
    let cause = match is_named {
        true if is_blank || equals(supply) || equals(demand) => return Ok(()),
        true => format!(
            "the corner holds {}, but the supply totals {supply} and the demand {demand}",
            quoted(corner)
        ),
        false => format!(
            "the table seems to have no supply column and demand row: its last cell, {}, is \
             neither empty nor the total of both",
            quoted(corner)
        ),
    };
    Err(layout.demand.error(cause))
}

/// A demand row that lacks a cell puts its grand total under the last destination.
fn refuse_shifted_total(
    layout: &Layout<'_>,
    instance: &Instance,
    [supply, demand]: [f64; 2],
) -> Result<()> {
    let row = layout.demand;
    if let [_, _, .., last] = instance.demand[..]
        && row.len() == layout.cost_columns.end
        && !row.is_padded()
        && last > 0.0
        && same_total(last, supply)
        && same_total(2.0 * last, demand)
    {
        return Err(row.error(format!(
            "{last} could be the last demand, or the grand total in a row that is one cell short; \
             if it is a demand, add the total supply after it"
        )));
    }
    Ok(())
}

/// Programs number the rows and columns that they save. Such a line looks like data, and shows
/// only by upsetting totals that would balance without it.
fn refuse_numbering(
    layout: &Layout<'_>,
    instance: &Instance,
    [supply, demand]: [f64; 2],
) -> Result<()> {
    if same_total(supply, demand) {
        return Ok(());
    }
    let first = &layout.sources[0];
    let first_column = layout.sources.iter().chain([layout.demand]);
    let line = if layout.header.is_empty()
        && counts_up(first.cells())
        && same_total(supply - instance.supply[0], demand)
    {
        "row"
    } else if counts_up(first_column.map(|row| row.cell(0)))
        && !layout.has_source_labels()
        && same_total(supply, demand - instance.demand[0])
    {
        "column"
    } else {
        return Ok(());
    };
    Err(first.error(format!(
        "the first {line} could be data or a numbering, as the totals balance only without it; \
         remove it, or label the rows and columns"
    )))
}

/// Whether the cells are three or more consecutive numbers, from 0 or from 1.
fn counts_up<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let numbers: Option<Vec<usize>> = cells.map(|cell| cell.parse().ok()).collect();
    numbers.is_some_and(|numbers| {
        matches!(numbers[..], [0 | 1, _, _, ..])
            && numbers.iter().zip(numbers[0]..).all(|(&a, b)| a == b)
    })
}
