//! Which piece of a file's text is which cell of a table. No number is parsed here, so a reader
//! may take each one as it was typed.

use remblai_tables::Axis;

use super::{Role, TableForm, TableOptions, cell_count, long, wide};
use crate::error::{Error, Result, quoted};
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
}

impl<'a> Layout<'a> {
    pub(super) fn find(rows: &'a [Row], role: Role, options: &TableOptions) -> Result<Self> {
        let is_main = matches!(role, Role::Seed | Role::Costs);
        if let Some(shape) = options.shape.as_ref().filter(|_| is_main) {
            return Self::bare(rows, 0, shape);
        }
        let targets = is_main && options.targets;
        if role == Role::Margin && rows.iter().all(|row| row.len() == 1) {
            let skipped = usize::from(long::is_value_name(rows[0].cell(0), options));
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
        })
    }
}
