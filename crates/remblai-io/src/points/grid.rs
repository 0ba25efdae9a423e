//! A matrix of masses as points on the unit grid, less its labels and totals.

use super::{Cloud, mass, refuse_numbering};
use crate::error::{Result, quoted};
use crate::labels::{counts_up, counts_years, heads_row_numbers, hints_at_total, is_text};
use crate::sheet::{has_number, headings, refuse_remarks};
use crate::sums::Block;
use crate::table::{Row, typical};

pub(super) fn read(rows: &[Row]) -> Result<Cloud> {
    let top = &rows[0];
    let is_name = |cell: &str| cell.is_empty() || cell.starts_with(char::is_alphabetic);
    let has_header = top.cell(0).is_empty() && counts_up(top.cells().skip(1))
        || !has_number(top) && top.len() > 1 && top.cells().all(is_name);
    let body = &rows[usize::from(has_header)..];
    let model = typical(body).ok_or_else(|| top.error("no masses follow the header"))?;
    let header = match has_header {
        true => headings(top, body),
        false => Vec::new(),
    };
    let has_stub =
        has_header && (heads_row_numbers(header[0]) || body.iter().all(|row| is_text(row.cell(0))));
    refuse_numbering(rows, rows.len() == top.len() + 1)?;
    if rows.len() > 1 && counts_years(top.cells()) {
        return Err(top.error(
            "the first row could be masses or years; remove it, or put a header such as a,b,c above it",
        ));
    }
    let left = usize::from(has_stub);
    let follows_gap = |&column: &usize| model.origin(column) > model.origin(column - 1) + 1;
    if let Some(column) = (left + 1..model.len()).find(follows_gap) {
        let empty = model.origin(column);
        return Err(model.error(format!(
            "column {empty} is empty; write 0 where there is no mass"
        )));
    }
    refuse_remarks(body, left..model.len(), &header)?;

    let mut block = Block {
        rows: body,
        lines: [(0..body.len()).collect(), (left..model.len()).collect()],
    };
    let label = |side: usize, line: usize| match side {
        0 => (if has_stub { body[line].cell(0) } else { "" }, &body[line]),
        _ => (header.get(line).copied().unwrap_or(""), top),
    };
    let totals = [0, 1].map(|side| total(&block, side, |line| label(side, line)));
    let [down, across] = totals;
    let totals = [down?, across?];
    if totals.contains(&None)
        && let Some(outer) = block.outer_totals()
    {
        return Err(body[outer[0]].error(format!(
            "{}; remove them if they are totals, or else put a row of zeros above and below both grids",
            block.describe(outer)
        )));
    }
    for (lines, total) in block.lines.iter_mut().zip(totals) {
        lines.retain(|&line| Some(line) != total);
    }

    let labels = match (has_header, has_stub) {
        (true, true) => ", less its first row and column",
        (true, false) => ", less its header",
        _ => "",
    };
    let sums = match totals {
        [None, None] => "",
        _ => " and its totals",
    };
    let [down, across] = &block.lines;
    let mut cloud = Cloud {
        axes: vec![String::new(); 2],
        meaning: format!("a {} × {} grid{labels}{sums}", down.len(), across.len()),
        ..Cloud::default()
    };
    for (y, row) in down.iter().map(|&line| &body[line]).enumerate() {
        row.require_length_of(model)?;
        for (x, &column) in across.iter().enumerate() {
            cloud.masses.push(row.parse(column, &[], mass)?);
            cloud.coordinates.extend([y as f64, x as f64]);
        }
    }
    Ok(cloud)
}

/// The row or column that is labelled as the totals. A grid has no categories, so it must be them.
fn total<'a>(
    block: &Block<'_>,
    side: usize,
    label: impl Fn(usize) -> (&'a str, &'a Row),
) -> Result<Option<usize>> {
    let lines = &block.lines[side];
    let mut hinted = (lines.iter().copied()).filter(|&line| hints_at_total(label(line).0));
    let Some(line) = hinted.next().filter(|_| lines.len() > 1) else {
        return Ok(None);
    };
    let odd = match block.parts_of(side, line) {
        Some(_) => hinted.next(),
        None => Some(line),
    };
    match odd.map(label) {
        None => Ok(Some(line)),
        Some((name, row)) => Err(row.error(format!(
            "the {} {} is not the sum of all the others; remove it, or rename it if it holds masses",
            ["row", "column"][side],
            quoted(name)
        ))),
    }
}
