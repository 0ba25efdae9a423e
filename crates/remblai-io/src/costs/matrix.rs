//! A matrix of costs alone, with labels on either side, both or neither.
//!
//! Where a first row or column of numbers could be labels, the count of masses must settle it.

use remblai::{Instance, Labels, OwnedCosts};

use super::masses::Masses;
use crate::error::{Error, Result, quoted};
use crate::labels::{Lookup, heads_row_numbers, is_text};
use crate::limits;
use crate::number::{self, is_number};
use crate::sheet::{has_number, headings, refuse_number_labels, refuse_remarks};
use crate::table::{Row, typical};
use crate::tableau::is_margin_heading;

/// Without masses it is an assignment.
pub(super) fn read(rows: &[Row], masses: Option<&[Masses; 2]>) -> Result<(Instance, String)> {
    let (has_header, has_stub) = frame(rows, masses)?;
    let body = &rows[usize::from(has_header)..];
    let model = typical(body).ok_or_else(|| rows[0].error("no costs follow the header"))?;
    let mut header: Vec<&str> = rows[0].cells().filter(|_| has_header).collect();
    if has_header && has_stub && header.len() + 1 == model.len() && is_text(header[0]) {
        header.insert(0, "");
    } else if has_header {
        rows[0].require_length_of(model)?;
    }
    let columns = usize::from(has_stub)..model.len();
    refuse_remarks(body, columns.clone(), &header)?;
    let stub = body.iter().filter(|_| has_stub);
    let sides: [Vec<(&str, &Row)>; 2] = [
        stub.map(|row| (row.cell(0), row)).collect(),
        (header.iter().skip(columns.start))
            .map(|&label| (label, &rows[0]))
            .collect(),
    ];
    if let Some((label, row)) = (sides.iter().flatten()).find(|(label, _)| is_margin_heading(label))
    {
        return Err(row.error(format!(
            "{} is a margin, but --supply, --demand and --assignment are for costs alone",
            quoted(label)
        )));
    }

    let mut costs = limits::reserve(limits::cells(body.len() as u64, columns.len() as u64)?)?;
    for row in body {
        row.require_length_of(model)?;
        for column in columns.clone() {
            costs.push(row.parse(column, &header, number::cost)?);
        }
    }
    let shape = [body.len(), columns.len()];
    let [supply, demand] = [0, 1].map(|side| match masses {
        Some(masses) => arrange(&masses[side], &sides[side], shape[side], side),
        None => Ok(vec![1.0; shape[side]]),
    });
    let mut instance = Instance::new(supply?, demand?, OwnedCosts::Dense(costs));
    let [sources, destinations] =
        sides.map(|side| side.iter().map(|(label, _)| (*label).to_owned()).collect());
    instance.labels = Labels::new(sources, destinations);
    Ok((instance, format!("{} × {} costs", shape[0], shape[1])))
}

/// Whether the first row holds labels, and whether the first column does.
fn frame(rows: &[Row], masses: Option<&[Masses; 2]>) -> Result<(bool, bool)> {
    let (top, below) = (&rows[0], &rows[1..]);
    let stub = || below.iter().map(|row| row.cell(0));
    let corner = top.cell(0);
    let is_named_above = !has_number(top) && top.cells().any(is_text);
    let is_named_beside = !stub().any(is_number) && stub().any(is_text);
    let is_short = is_named_above && headings(top, below).len() > top.len();
    if heads_row_numbers(corner) || is_short || is_named_above && is_named_beside {
        return Ok((true, true));
    }
    // A stray letter among bare numbers is then reported where it stands.
    if !is_text(corner) && !is_named_above || corner.starts_with(char::is_numeric) {
        if masses.is_none() {
            refuse_number_labels(rows)?;
        }
        return Ok((false, false));
    }
    let rises = |cells: Vec<&str>| {
        let numbers: Option<Vec<u64>> = cells.iter().map(|cell| cell.parse().ok()).collect();
        numbers.is_some_and(|numbers| numbers.is_sorted_by(|left, right| left < right))
    };
    let is_all_labelled = match masses {
        Some([_, demand]) if is_named_above => demand.values.len() + 1 == top.len(),
        Some([supply, _]) => supply.values.len() + 1 == rows.len(),
        None if is_named_above && rows.len() == top.len() + 1 && !rises(stub().collect()) => false,
        None if is_named_beside
            && rows.len() + 1 == top.len()
            && !rises(top.cells().skip(1).collect()) =>
        {
            false
        }
        None => {
            return Err(top.error(
                "labels cannot be told from costs; label both sides, and leave the first cell empty",
            ));
        }
    };
    Ok((
        is_all_labelled || is_named_above,
        is_all_labelled || !is_named_above,
    ))
}

/// The masses in the matrix's order.
fn arrange(
    masses: &Masses,
    labels: &[(&str, &Row)],
    count: usize,
    side: usize,
) -> Result<Vec<f64>> {
    let (what, lines) = (masses.what, ["rows", "columns"][side]);
    let mut arranged = masses.values.clone();
    if !masses.labels.is_empty() {
        if labels.is_empty() {
            return Err(Error::new(format!(
                "the --{what} file has labels, but the {lines} of the costs have none to match; \
                 label both or neither"
            )));
        }
        let lookup = Lookup::new(&masses.labels);
        let mut unused: Vec<Option<f64>> = arranged.drain(..).map(Some).collect();
        for (label, row) in labels {
            let position = masses
                .position(&lookup, label)
                .map_err(|error| error.on_line(row.line()))?;
            let twice = || row.error(format!("two {lines} are labelled {}", quoted(label)));
            arranged.push(unused[position].take().ok_or_else(twice)?);
        }
        if let Some(position) = unused.iter().position(Option::is_some) {
            let label = quoted(&masses.labels[position]);
            return Err(Error::new(format!(
                "the --{what} file has {label}, but no costs are given for it"
            )));
        }
    }
    if arranged.len() != count {
        return Err(Error::new(format!(
            "the costs have {count} {lines}, but the --{what} file has {} numbers",
            arranged.len()
        )));
    }
    Ok(arranged)
}
