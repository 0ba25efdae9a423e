//! Wide form: a matrix, with or without labels, and perhaps with targets in an outer row and column.
//!
//! Where a first row or column could be labels or numbers, the file is refused.

use std::collections::HashSet;
use std::ops::Range;

use remblai_tables::Axis;

use super::layout::{Known, Layout, Spot};
use super::{Role, TableForm, cell_count};
use crate::error::{Error, Result, quoted};
use crate::labels::{heads_row_numbers, is_only, tidy};
use crate::number::{is_forbidding, is_number};
use crate::sheet::{refuse_number_labels, refuse_remarks};
use crate::table::Row;

const TARGET_WORDS: [&str; 7] = [
    "target", "targets", "total", "totals", "sum", "supply", "demand",
];

/// Where the labels are.
struct Frame {
    has_header: bool,
    has_stub: bool,
    /// The header has no cell above the row labels, as R writes it.
    lacks_corner: bool,
}

impl Frame {
    fn find(rows: &[Row], role: Role) -> Result<Self> {
        let has_marks = matches!(role, Role::Costs | Role::Upper);
        let is_text =
            |cell: &str| !(cell.is_empty() || is_number(cell) || has_marks && is_forbidding(cell));
        let (top, corner) = (&rows[0], rows[0].cell(0));
        let text_above = top.cells().skip(1).any(is_text);
        let text_beside = rows[1..].iter().any(|row| is_text(row.cell(0)));
        let lacks_corner = is_text(corner)
            && text_above
            && rows.len() > 1
            && rows[1..].iter().all(|row| row.len() == top.len() + 1);
        let is_marked = heads_row_numbers(corner) || corner.contains(['/', '\\']);
        let is_margin = role == Role::Margin;
        let (has_header, has_stub) = match (text_above, text_beside) {
            _ if lacks_corner || is_marked => (true, true),
            // A stray letter among bare numbers is then reported where it stands.
            _ if !is_text(corner) => {
                refuse_number_labels(rows)?;
                (false, false)
            }
            (true, true) | (false, false) if top.len() > 1 && rows.len() > 1 => (true, true),
            (true, false) if is_margin && rows.len() == 2 => (true, false),
            (_, _) if is_margin && top.len() == 2 => (text_above, true),
            _ if top.len() == 1 && rows.iter().any(|row| row.len() > 1) => {
                return Err(top.error("this could be a title or part of the table; remove it, or choose the table with --range"));
            }
            _ => {
                return Err(top.error(
                    "labels cannot be told from numbers: for long form, name the column of values \
                     with --value; for wide form, label both rows and columns, and leave the first \
                     cell empty or write ROWS/COLUMNS in it",
                ));
            }
        };
        Ok(Self {
            has_header,
            has_stub,
            lacks_corner,
        })
    }
}

pub(super) fn layout(rows: &[Row], role: Role, has_targets: bool) -> Result<Layout<'_>> {
    let frame = Frame::find(rows, role)?;
    let (top, left) = (usize::from(frame.has_header), usize::from(frame.has_stub));
    let mut headings = vec![""; usize::from(frame.lacks_corner)];
    if frame.has_header {
        headings.extend(rows[0].cells());
    }
    let model = &rows[usize::from(frame.lacks_corner)];
    let may_total = role != Role::Margin || model.len() > 2;
    let heading = |column: usize| headings.get(column).copied().filter(|_| may_total);
    let label = |row: usize| {
        rows.get(row)
            .map(|row| row.cell(0))
            .filter(|_| frame.has_stub)
    };
    let (down, target_row) = split(top..rows.len(), label, has_targets);
    let (across, target_column) = split(left..model.len(), heading, has_targets);
    if down.is_empty() || across.is_empty() {
        return Err(rows[0].error("the table has no cell"));
    }
    refuse_remarks(&rows[top..], left..model.len(), &headings)?;
    for (index, row) in rows.iter().enumerate().skip(top) {
        // The grand total may be left out.
        if Some(index) != target_row || row.len() != across.end {
            row.require_length_of(model)?;
        }
    }

    let corner = headings
        .first()
        .copied()
        .filter(|_| frame.has_stub)
        .unwrap_or("");
    let (row_name, column_name) = match corner.split_once(['/', '\\']) {
        Some((rows, columns)) => (rows.trim(), columns.trim()),
        None if heads_row_numbers(corner) => ("", ""),
        None => (corner, ""),
    };
    let stub = frame
        .has_stub
        .then(|| rows[down.clone()].iter().map(|row| row.cell(0)).collect());
    let header = frame.has_header.then(|| headings[across.clone()].to_vec());
    let mut axes = vec![
        axis(row_name, "row", stub, down.len())?,
        axis(column_name, "column", header, across.len())?,
    ];
    if role == Role::Margin {
        // A single row or column of sums keeps one axis.
        if across.len() == 1 && column_name.is_empty() {
            axes.pop();
        } else if down.len() == 1 && row_name.is_empty() {
            axes.remove(0);
        }
    }
    let (axes, known): (Vec<Axis>, Vec<Known>) = axes.into_iter().unzip();
    cell_count(&axes)?;

    let in_row = |row| across.clone().map(move |column| Spot { row, column });
    let in_column = |column| down.clone().map(move |row| Spot { row, column });
    let mut targets = Vec::new();
    targets.extend(target_column.map(|column| (0, in_column(column).collect())));
    targets.extend(target_row.map(|row| (1, in_row(row).collect())));
    let spots = down.clone().flat_map(in_row);
    Ok(Layout {
        axes,
        known,
        form: TableForm::Wide {
            corner: frame.has_header.then(|| corner.to_owned()),
        },
        headings,
        cells: spots.enumerate().collect(),
        targets,
        corner: (target_row.zip(target_column)).map(|(row, column)| Spot { row, column }),
    })
}

/// Parts the lines of cells from the line of targets: the last, unless only the first is so labelled.
fn split<'a>(
    lines: Range<usize>,
    label: impl Fn(usize) -> Option<&'a str>,
    has_targets: bool,
) -> (Range<usize>, Option<usize>) {
    let (first, last) = (lines.start, lines.end - 1);
    match [first, last].map(|line| label(line).is_some_and(is_target)) {
        [true, false] => (first + 1..lines.end, Some(first)),
        [false, false] if !has_targets => (lines, None),
        _ => (first..last, Some(last)),
    }
}

fn axis(name: &str, side: &str, labels: Option<Vec<&str>>, length: usize) -> Result<(Axis, Known)> {
    let known = Known {
        name: !name.is_empty(),
        labels: labels.is_some(),
    };
    let name = if known.name { name } else { side };
    let Some(labels) = labels else {
        return Ok((Axis::numbered(name, length), known));
    };
    let mut seen = HashSet::new();
    for (number, label) in (1..).zip(&labels) {
        if label.is_empty() {
            return Err(Error::new(format!("{side} {number} has no label")));
        }
        if !seen.insert(tidy(label)) {
            return Err(Error::new(format!(
                "two {side}s are labelled {}; for long form, name the column of values with --value",
                quoted(label)
            )));
        }
    }
    Ok((
        Axis::new(name, labels.into_iter().map(str::to_owned).collect()),
        known,
    ))
}

/// `Total` and `row_target` are; `Total loss` is a category.
fn is_target(label: &str) -> bool {
    is_only(label, &TARGET_WORDS)
}
