//! Which piece of a file's text is which cell of a table. No number is parsed here, so a reader
//! may take each one as it was typed.

use remblai_tables::Axis;

use super::{Role, TableForm, TableOptions, cell_count, long, wide};
use crate::error::{Error, Result, quoted};
use crate::labels::kept_apart;
use crate::table::Row;

/// A place in the text: an index into its rows, and a column.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub(super) row: usize,
    pub(super) column: usize,
}

/// What the file itself says of an axis. The rest is made up.
#[derive(Clone, Copy, Debug)]
pub(super) struct Known {
    pub(super) name: bool,
    pub(super) labels: bool,
}

impl Known {
    pub(super) const NOTHING: Self = Self {
        name: false,
        labels: false,
    };
}

pub(super) struct Layout<'a> {
    pub(super) axes: Vec<Axis>,
    pub(super) known: Vec<Known>,
    pub(super) form: TableForm,
    /// The name of each column of the text, for messages.
    pub(super) headings: Vec<&'a str>,
    /// Each cell that is present, by its index in the flat table.
    pub(super) cells: Vec<(usize, Spot)>,
    /// An axis, and the sum wanted at each of its positions.
    pub(super) targets: Vec<(usize, Vec<Spot>)>,
    /// Where a row and a column of targets meet.
    pub(super) corner: Option<Spot>,
}

impl<'a> Layout<'a> {
    pub(super) fn find(rows: &'a [Row], role: Role, options: &TableOptions) -> Result<Self> {
        let is_main = matches!(role, Role::Seed | Role::Costs);
        if let Some(shape) = options.shape.as_ref().filter(|_| is_main) {
            return Self::bare(rows, 0, shape);
        }
        let targets = is_main && options.targets;
        if role == Role::Margin && rows.iter().all(|row| row.len() == 1) {
            let skipped =
                usize::from(rows[0].cell(0).starts_with(char::is_alphabetic) && rows.len() > 1);
            return Self::bare(rows, skipped, &[rows.len() - skipped]);
        }
        match (long::value_column(rows, role, options)?, &options.value) {
            (Some(_), _) if targets => Err(Error::new("--targets needs a table in wide form")),
            (Some(column), _) => long::layout(rows, column),
            (None, Some(name)) if is_main => {
                Err(rows[0].error(format!("no column is named {}", quoted(name))))
            }
            (None, _) if role == Role::Margin && rows.len() == 1 => {
                Self::bare(rows, 0, &[rows[0].len()])
            }
            (None, _) => wide::layout(rows, role, targets),
        }
    }

    /// A cell's position on each axis.
    pub(super) fn positions(&self, mut cell: usize) -> Vec<usize> {
        let mut positions: Vec<usize> = self.axes.iter().map(Axis::length).collect();
        for position in positions.iter_mut().rev() {
            (*position, cell) = (cell % *position, cell / *position);
        }
        positions
    }

    /// What the text was taken for, in words.
    pub(super) fn meaning(&self) -> String {
        let sizes: Vec<String> = (self.axes.iter())
            .map(|axis| format!("{} ({})", axis.name(), axis.length()))
            .collect();
        let form = match &self.form {
            TableForm::Wide { .. } => "wide form".to_owned(),
            TableForm::Long { value } if !self.headings.is_empty() => {
                format!("long form, values in {}", quoted(value))
            }
            _ => "bare numbers".to_owned(),
        };
        let mut meaning = format!("{} in {form}", sizes.join(" × "));
        for (axis, spots) in &self.targets {
            let (spot, first_cell) = (spots[0], self.cells[0].1);
            let is_first = spot.row < first_cell.row || spot.column < first_cell.column;
            let end = if is_first { "first" } else { "last" };
            meaning += &format!(", totals in the {end} {}", ["column", "row"][*axis]);
        }
        meaning + &kept_apart(self.axes.iter().filter(|_| !self.headings.is_empty()))
    }

    /// Numbers without labels, in reading order.
    fn bare(rows: &[Row], skipped: usize, shape: &[usize]) -> Result<Self> {
        let axes: Vec<Axis> = (shape.iter().enumerate())
            .map(|(index, &length)| Axis::numbered(format!("axis{index}"), length))
            .collect();
        let needed = cell_count(&axes)?;
        let cells: Vec<(usize, Spot)> = (skipped..rows.len())
            .flat_map(|row| (0..rows[row].len()).map(move |column| Spot { row, column }))
            .enumerate()
            .collect();
        if cells.len() != needed {
            return Err(Error::new(format!(
                "the shape needs {needed} numbers, but the file has {}",
                cells.len()
            )));
        }
        Ok(Self {
            known: vec![Known::NOTHING; axes.len()],
            axes,
            form: TableForm::long(),
            headings: Vec::new(),
            cells,
            targets: Vec::new(),
            corner: None,
        })
    }
}
