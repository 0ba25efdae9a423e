//! The n-way table: named axes over one flat array, the last axis fastest.

use std::borrow::Cow;

use crate::projection::Projection;
use crate::{Error, Margin};

pub(crate) const MOST_AXES: usize = 32;

/// One axis of a table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Axis {
    name: String,
    length: usize,
    /// Empty where the positions have no names.
    labels: Vec<String>,
}

impl Axis {
    /// An axis with a label for each position.
    pub fn new(name: impl Into<String>, labels: Vec<String>) -> Self {
        Self {
            name: name.into(),
            length: labels.len(),
            labels,
        }
    }

    /// An axis whose labels are its positions, from 0.
    pub fn numbered(name: impl Into<String>, length: usize) -> Self {
        Self {
            name: name.into(),
            length,
            labels: Vec::new(),
        }
    }

    /// The name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of positions.
    pub fn length(&self) -> usize {
        self.length
    }

    /// The label of a position.
    pub fn label(&self, position: usize) -> Cow<'_, str> {
        self.labels
            .get(position)
            .map_or_else(|| position.to_string().into(), Cow::from)
    }
}

/// A value for every combination of positions. The values are owned or borrowed.
///
/// ```
/// use remblai_tables::Table;
///
/// let table = Table::from_shape(&[2, 3], vec![1., 2., 3., 4., 5., 6.])?;
/// assert_eq!(table.margin(&[1])?.values(), [5., 7., 9.]);
/// # Ok::<(), remblai_tables::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Table<'a> {
    axes: Vec<Axis>,
    shape: Vec<usize>,
    values: Cow<'a, [f64]>,
}

impl<'a> Table<'a> {
    /// A table whose values are listed with the last axis changing fastest.
    pub fn new(axes: Vec<Axis>, values: impl Into<Cow<'a, [f64]>>) -> Result<Self, Error> {
        let values = values.into();
        if !(1..=MOST_AXES).contains(&axes.len()) {
            return Err(Error::Shape(format!(
                "a table has 1 to {MOST_AXES} axes, not {}",
                axes.len()
            )));
        }
        for (index, axis) in axes.iter().enumerate() {
            if axis.length == 0 {
                return Err(Error::Shape(format!("axis {:?} is empty", axis.name)));
            }
            if axes[..index]
                .iter()
                .any(|earlier| earlier.name == axis.name)
            {
                return Err(Error::Shape(format!("two axes are named {:?}", axis.name)));
            }
        }
        let shape: Vec<usize> = axes.iter().map(Axis::length).collect();
        if shape
            .iter()
            .try_fold(1_usize, |cells, &length| cells.checked_mul(length))
            != Some(values.len())
        {
            return Err(Error::Shape(format!(
                "{} values do not fill a table of shape {shape:?}",
                values.len()
            )));
        }
        Ok(Self {
            axes,
            shape,
            values,
        })
    }

    /// A table with numbered axes, named `axis0`, `axis1` and so on.
    pub fn from_shape(shape: &[usize], values: impl Into<Cow<'a, [f64]>>) -> Result<Self, Error> {
        let axes = shape
            .iter()
            .enumerate()
            .map(|(index, &length)| Axis::numbered(format!("axis{index}"), length));
        Self::new(axes.collect(), values)
    }

    /// The axes.
    pub fn axes(&self) -> &[Axis] {
        &self.axes
    }

    /// The length of each axis.
    pub fn shape(&self) -> &[usize] {
        &self.shape
    }

    /// The values, the last axis fastest.
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// Gives up the values.
    pub fn into_values(self) -> Vec<f64> {
        self.values.into_owned()
    }

    /// The position on each axis of the value at `cell`.
    pub fn positions(&self, cell: usize) -> Vec<usize> {
        positions(self.shape.iter().copied(), cell)
    }

    /// The sums over every axis but those in `kept`, which must rise.
    pub fn margin(&self, kept: &[usize]) -> Result<Margin, Error> {
        crate::margin::check_axes(self, kept)?;
        Ok(Margin::new(
            kept.to_vec(),
            Projection::new(&self.shape, kept).sums(&self.values),
        ))
    }

    /// A table on the same axes, with one new value for each of this one's.
    pub(crate) fn with_values(&self, values: Vec<f64>) -> Table<'static> {
        debug_assert_eq!(values.len(), self.values.len());
        Table {
            axes: self.axes.clone(),
            shape: self.shape.clone(),
            values: values.into(),
        }
    }

    /// A cell in words, such as `Hair = Brown, Eye = Blue`.
    pub(crate) fn place(&self, cell: usize) -> String {
        place(&self.axes, &(0..self.axes.len()).collect::<Vec<_>>(), cell)
    }
}

fn positions(lengths: impl DoubleEndedIterator<Item = usize>, mut index: usize) -> Vec<usize> {
    let mut positions: Vec<usize> = lengths
        .rev()
        .map(|length| {
            let position = index % length;
            index /= length;
            position
        })
        .collect();
    positions.reverse();
    positions
}

/// In words, the entry at `index` of a margin that keeps these axes.
pub(crate) fn place(axes: &[Axis], kept: &[usize], index: usize) -> String {
    if kept.is_empty() {
        return "the grand total".to_owned();
    }
    let positions = positions(kept.iter().map(|&axis| axes[axis].length), index);
    let names = kept
        .iter()
        .zip(positions)
        .map(|(&axis, position)| format!("{} = {}", axes[axis].name, axes[axis].label(position)));
    names.collect::<Vec<_>>().join(", ")
}
