//! Tables of any number of axes, and their margins: long form, wide form and `.npy`.
//!
//! Text is read in two steps. A [`Layout`] says which piece of text is which cell, and parses no
//! number; [`TableFile`] then parses them. Time and memory are linear in the text and the cells.

mod exact;
mod hidden;
mod layout;
mod long;
mod matching;
mod totals;
mod wide;
mod write;

use std::path::{Path, PathBuf};

use remblai_tables::{Axis, Margin, Table};

use crate::error::{Error, Result};
use crate::sheet::{Sheet, explain};
use crate::{limits, npz, number};
use layout::{Known, Layout, Spot};

pub use exact::ExactTable;
pub(crate) use long::levels;
pub use matching::MarginFile;
pub use write::{TableForm, write_table_csv};

/// How to read a table and its margins.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TableOptions {
    /// The column of values in long form, if it is not `value`, `Freq`, `count` or `cost`.
    pub value: Option<String>,
    /// The last row and column of a wide table are its targets, whatever their labels.
    pub targets: bool,
    /// The lengths of the axes of a table given as bare numbers, the last axis fastest.
    pub shape: Option<Vec<usize>>,
    /// How the files were saved.
    pub decoding: crate::Decoding,
}

/// What a file's numbers mean, which settles what an absent cell and a forbidding mark are.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Seed,
    Costs,
    Upper,
    Margin,
}

impl Role {
    /// NaN marks a gap, which matching fills or refuses.
    fn absent(self) -> f64 {
        match self {
            Self::Seed => 0.0,
            Self::Costs => f64::INFINITY,
            Self::Upper | Self::Margin => f64::NAN,
        }
    }

    fn parse(self, text: &str) -> Result<f64> {
        match self {
            Self::Seed => number::finite(text),
            Self::Costs => number::cost(text),
            Self::Upper if text.eq_ignore_ascii_case("inf") => Ok(f64::INFINITY),
            Self::Upper => number::mass(text, "capacity"),
            Self::Margin => number::mass(text, "sum"),
        }
    }
}

/// A table as read, to which margins and capacities are then matched.
#[derive(Debug)]
pub struct TableFile {
    path: PathBuf,
    table: Table<'static>,
    known: Vec<Known>,
    form: TableForm,
    targets: Vec<Margin>,
}

impl TableFile {
    /// Reads a table whose absent cells are zero.
    pub fn read_seed(path: &Path, options: &TableOptions) -> Result<Self> {
        Self::read(path, Role::Seed, options)
    }

    /// Reads a table whose absent cells are forbidden, which an infinite cost stands for.
    pub fn read_costs(path: &Path, options: &TableOptions) -> Result<Self> {
        Self::read(path, Role::Costs, options)
    }

    /// The table.
    pub fn table(&self) -> &Table<'static> {
        &self.table
    }

    /// The form that it came in.
    pub fn form(&self) -> &TableForm {
        &self.form
    }

    /// The margins in the last column and row of a wide table.
    pub fn targets(&self) -> &[Margin] {
        &self.targets
    }

    fn read(path: &Path, role: Role, options: &TableOptions) -> Result<Self> {
        let file = if npz::is_npy(path) {
            Self::from_npy(path, role, options)
        } else {
            Self::from_text(path, role, options)
        };
        file.map_err(|error| error.in_input(path))
    }

    fn from_npy(path: &Path, role: Role, options: &TableOptions) -> Result<Self> {
        if matches!(role, Role::Seed | Role::Costs) && (options.targets || options.shape.is_some())
        {
            return Err(Error::new("--targets and --shape are for text, not .npy"));
        }
        let (shape, values) = npz::read_npy(path)?;
        if let Some(index) = values.iter().position(|value| value.is_nan()) {
            return Err(Error::new(format!(
                "the value at flat index {index} is NaN"
            )));
        }
        let meaning = format!(
            "a NumPy array of shape {shape:?}{}",
            options.decoding.idle_sheet()
        );
        explain(path, &options.decoding, &meaning);
        Ok(Self {
            path: path.to_owned(),
            table: Table::from_shape(&shape, values).map_err(Error::new)?,
            known: vec![Known::NOTHING; shape.len()],
            form: TableForm::long(),
            targets: Vec::new(),
        })
    }

    fn from_text(path: &Path, role: Role, options: &TableOptions) -> Result<Self> {
        let text = Sheet::read(path, &options.decoding)?;
        let rows = text.rows();
        let mut layout = Layout::find(rows, role, options)?;
        let adds_up = matches!(role, Role::Seed | Role::Margin);
        let had_totals = adds_up && layout.remove_totals(rows, role)?;
        let parse = |spot: Spot, role: Role| {
            rows[spot.row].parse(spot.column, &layout.headings, |text| role.parse(text))
        };
        let mut values = filled(&layout.axes, role.absent())?;
        for &(cell, spot) in &layout.cells {
            values[cell] = parse(spot, role)?;
        }
        let mut targets = Vec::new();
        for (axis, spots) in &layout.targets {
            let sums = spots.iter().map(|&spot| parse(spot, Role::Margin));
            targets.push(Margin::new(vec![*axis], sums.collect::<Result<_>>()?));
        }
        if role == Role::Margin {
            layout.check_edges(rows)?;
        }
        layout.check_grand_total(rows)?;
        let totals = if had_totals {
            ", with totals that agree"
        } else {
            ""
        };
        text.explain(path, &options.decoding, &(layout.meaning() + totals));
        Ok(Self {
            path: path.to_owned(),
            table: Table::new(layout.axes, values).map_err(Error::new)?,
            known: layout.known,
            form: layout.form,
            targets,
        })
    }
}

fn cell_count(axes: &[Axis]) -> Result<usize> {
    limits::table_cells(&axes.iter().map(Axis::length).collect::<Vec<_>>())
}

fn filled(axes: &[Axis], value: f64) -> Result<Vec<f64>> {
    let count = cell_count(axes)?;
    let mut values = limits::reserve(count)?;
    values.resize(count, value);
    Ok(values)
}

fn labels(axis: &Axis) -> impl Iterator<Item = String> {
    (0..axis.length()).map(|position| axis.label(position).into_owned())
}
