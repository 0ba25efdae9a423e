//! Wide form: a matrix, with or without labels, and perhaps with targets in its last row and column.
//!
//! Where a first row or column could be labels or numbers, the file is refused.

use std::collections::HashSet;

use remblai_tables::Axis;

use super::layout::{Known, Layout, Spot};
use super::long::ROW_NUMBER_NAMES;
use super::{Role, TableForm, cell_count};
use crate::error::{Error, Result, quoted};
use crate::number::{is_forbidding, is_number};
use crate::table::Row;

const TARGET_WORDS: [&str; 7] = [
    "target", "targets", "total", "totals", "sum", "supply", "demand",
];
const QUALIFIERS: [&str; 5] = ["", "row", "col", "column", "grand"];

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
        let is_marked = ROW_NUMBER_NAMES.contains(&corner) || corner.contains(['/', '\\']);
        let is_margin = role == Role::Margin;
        let (has_header, has_stub) = match (text_above, text_beside) {
            _ if lacks_corner || is_marked => (true, true),
            // A stray letter among bare numbers is then reported where it stands.
            _ if !is_text(corner) => (false, false),
            (true, true) | (false, false) if top.len() > 1 && rows.len() > 1 => (true, true),
            (true, false) if is_margin && rows.len() == 2 => (true, false),
            (_, _) if is_margin && top.len() == 2 => (text_above, true),
            _ if top.len() == 1 && rows.iter().any(|row| row.len() > 1) => {
                return Err(top.error("the table must begin on the first line; remove any title"));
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
    let last = &rows[rows.len() - 1];
    let may_total = role != Role::Margin || model.len() > 2;
    let target_column =
        has_targets || may_total && headings.last().is_some_and(|label| is_target(label));
    let target_row = has_targets || frame.has_stub && is_target(last.cell(0));
    let (bottom, right) = (
        rows.len() - usize::from(target_row),
        model.len() - usize::from(target_column),
    );
    if bottom <= top || right <= left {
        return Err(Error::new("the table has no cell"));
    }
    for (index, row) in rows.iter().enumerate().skip(top) {
        // The grand total may be left out.
        if index < bottom || row.len() != right {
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
        None if ROW_NUMBER_NAMES.contains(&corner) => ("", ""),
        None => (corner, ""),
    };
    let stub = frame
        .has_stub
        .then(|| rows[top..bottom].iter().map(|row| row.cell(0)).collect());
    let header = frame.has_header.then(|| headings[left..right].to_vec());
    let mut axes = vec![
        axis(row_name, "row", stub, bottom - top)?,
        axis(column_name, "column", header, right - left)?,
    ];
    if role == Role::Margin {
        // A single row or column of sums keeps one axis.
        if right - left == 1 && column_name.is_empty() {
            axes.pop();
        } else if bottom - top == 1 && row_name.is_empty() {
            axes.remove(0);
        }
    }
    let (axes, known): (Vec<Axis>, Vec<Known>) = axes.into_iter().unzip();
    cell_count(&axes)?;

    let mut targets = Vec::new();
    if target_column {
        targets.push((
            0,
            (top..bottom)
                .map(|row| Spot { row, column: right })
                .collect(),
        ));
    }
    if target_row {
        targets.push((
            1,
            (left..right)
                .map(|column| Spot {
                    row: bottom,
                    column,
                })
                .collect(),
        ));
    }
    let spots = (top..bottom).flat_map(|row| (left..right).map(move |column| Spot { row, column }));
    Ok(Layout {
        axes,
        known,
        form: TableForm::Wide {
            corner: frame.has_header.then(|| corner.to_owned()),
        },
        headings,
        cells: spots.enumerate().collect(),
        targets,
    })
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
        if !seen.insert(label) {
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
    let label = label.to_lowercase();
    let mut words = (label.split(|character: char| !character.is_alphanumeric()))
        .filter(|word| !QUALIFIERS.contains(word));
    words
        .next()
        .is_some_and(|word| TARGET_WORDS.contains(&word))
        && words.next().is_none()
}
