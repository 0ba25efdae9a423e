//! The evidence that a table's outer column and row are supply and demand, and not more costs.
//!
//! The corner where they meet must be empty or hold the grand total. Labels that name both margins
//! also allow a 0 or a dash there, which in a bare matrix could well be a cost.

use remblai::Instance;

use super::layout::Layout;
use crate::error::{Result, quoted};
use crate::labels::{counts_up, is_total, words};
use crate::number::{is_forbidding, same_total};

const FOR_COSTS_ALONE: &str = "for costs alone, add --supply and --demand, or --assignment";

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

pub(crate) fn names_supply(label: &str) -> bool {
    names(label, &SUPPLY_WORDS)
}

pub(crate) fn names_demand(label: &str) -> bool {
    names(label, &DEMAND_WORDS)
}

pub(super) fn names_margin(label: &str) -> bool {
    names_supply(label) || names_demand(label) || is_total(label)
}

/// A label such as `Demand centre` may be a place; the bare word cannot be, nor `Demand (t)`.
pub(crate) fn is_margin_heading(label: &str) -> bool {
    let name = label.split(['(', '[']).next().unwrap_or(label);
    let is_bare = words(name).filter(|word| word != "total").count() <= 1;
    is_bare && names_margin(name)
}

fn names(label: &str, choices: &[&str]) -> bool {
    let label = label.to_lowercase();
    let first = words(label.strip_prefix("total").unwrap_or(&label)).next();
    first.is_some_and(|word| choices.contains(&&*word))
}

pub(super) fn confirm(layout: &Layout<'_>, instance: &Instance) -> Result<()> {
    refuse_misplaced_names(layout)?;
    let totals = [&instance.supply, &instance.demand].map(|masses| masses.iter().sum());
    confirm_corner(layout, totals)?;
    if layout.is_supply_first() || layout.is_demand_first() {
        return refuse_labels_as_margins(layout, instance, totals);
    }
    refuse_shifted_total(layout, instance, totals)?;
    refuse_numbering(layout, instance, totals)
}

fn refuse_misplaced_names(layout: &Layout<'_>) -> Result<()> {
    let destinations = layout.header.get(layout.cost_columns.clone());
    let mut destinations = destinations.into_iter().flatten();
    if let Some(label) = destinations.find(|label| is_margin_heading(label)) {
        return Err(layout.sources[0].error(format!(
            "the column {} is among the costs; there must be one margin column, first or last",
            quoted(label)
        )));
    }
    let is_crossed =
        names_demand(layout.supply_heading()) || names_supply(layout.label(layout.demand));
    if is_crossed && !layout.is_transposed() {
        return Err(layout.demand.error(
            "the margins may be the wrong way round; label one Supply and the other Demand",
        ));
    }
    Ok(())
}

fn confirm_corner(layout: &Layout<'_>, [supply, demand]: [f64; 2]) -> Result<()> {
    let corner = layout.corner();
    let value = layout.demand.number(layout.supply_column);
    let equals = |total| value.is_some_and(|value| same_total(value, total));
    if corner.is_empty() || (layout.is_telling(supply) && equals(supply) && equals(demand)) {
        return Ok(());
    }
    let is_named = names_margin(layout.label(layout.demand))
        && (layout.header.is_empty() || names_margin(layout.supply_heading()));
    let is_absent = ["na", "nan"].contains(&&*corner.to_lowercase());
    let is_blank = is_forbidding(corner) || is_absent || equals(0.0);
    let cause = match is_named {
        true if is_blank || equals(supply) || equals(demand) => return Ok(()),
        true => format!(
            "the corner holds {}, but the supply totals {supply} and the demand {demand}",
            quoted(corner)
        ),
        false => format!(
            "the table seems to have no supply column and demand row: its corner, {}, is \
             neither empty nor the total of both; {FOR_COSTS_ALONE}",
            quoted(corner)
        ),
    };
    Err(layout.demand.error(cause))
}

/// Numbers before the costs may be labels. Unnamed, they must balance and not look like a numbering.
fn refuse_labels_as_margins(
    layout: &Layout<'_>,
    instance: &Instance,
    [supply, demand]: [f64; 2],
) -> Result<()> {
    let is_supply_sure = layout.label_column.is_some() || names_margin(layout.supply_heading());
    let is_demand_sure = !layout.header.is_empty() || names_margin(layout.label(layout.demand));
    let is_named =
        names_margin(layout.supply_heading()) || names_margin(layout.label(layout.demand));
    let is_outside = layout.label_column == Some(1) && layout.is_demand_first();
    if is_supply_sure && is_demand_sure && (is_named || is_outside) {
        return Ok(());
    }
    let mut sorted = instance.supply.clone();
    sorted.sort_by(f64::total_cmp);
    let is_distinct = sorted.windows(2).all(|pair| pair[0] != pair[1]);
    let repeats_labels = is_distinct && instance.supply == instance.demand;
    let is_numbered = counts_up(layout.sources.iter().map(|row| row.cell(0)))
        && counts_up((layout.cost_columns.clone()).map(|column| layout.demand.cell(column)));
    if same_total(supply, demand) && !repeats_labels && !is_numbered {
        return Ok(());
    }
    Err(layout.demand.error(format!(
        "the first row or column could be a margin or not; label the margins Supply and Demand, \
         or, {FOR_COSTS_ALONE}"
    )))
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
    /// Shorter runs are common among costs.
    const LEAST_RUN: usize = 3;
    if same_total(supply, demand) {
        return Ok(());
    }
    let first = layout.sources[0];
    let first_column = layout.sources.iter().chain([&layout.demand]);
    let line = if layout.header.is_empty()
        && first.len() >= LEAST_RUN
        && counts_up(first.cells())
        && same_total(supply - instance.supply[0], demand)
    {
        "row"
    } else if counts_up(first_column.map(|row| row.cell(0)))
        && layout.label_column.is_none()
        && layout.sources.len() + 1 >= LEAST_RUN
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
