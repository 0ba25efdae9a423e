//! NumPy arrays in, borrowed, and vectors out, handed over. Neither is copied.

use numpy::ndarray::Dimension;
use numpy::{Element, IntoPyArray, PyReadonlyArray, PyReadonlyArray2, PyUntypedArrayMethods};
use pyo3::prelude::*;
use remblai::{Points, Shipment};

use crate::failure::{Failure, Result};

/// A vector that reaches Python as an array.
pub struct Array<T = f64>(pub Vec<T>);

impl<'py, T: Element> IntoPyObject<'py> for Array<T> {
    type Target = numpy::PyArray1<T>;
    type Output = Bound<'py, Self::Target>;
    type Error = std::convert::Infallible;

    fn into_pyobject(self, py: Python<'py>) -> std::result::Result<Self::Output, Self::Error> {
        Ok(self.0.into_pyarray(py))
    }
}

impl From<&[f64]> for Array {
    fn from(values: &[f64]) -> Self {
        Self(values.to_vec())
    }
}

/// Rows, columns and amounts.
pub type Cells = (Array<isize>, Array<isize>, Array);

pub fn cells(shipments: &[Shipment]) -> Cells {
    (
        Array(shipments.iter().map(|cell| cell.row as isize).collect()),
        Array(shipments.iter().map(|cell| cell.column as isize).collect()),
        Array(shipments.iter().map(|cell| cell.amount).collect()),
    )
}

/// The values, with the last axis running fastest.
pub fn values<'a, T: Element, D: Dimension>(
    array: &'a PyReadonlyArray<'_, T, D>,
) -> Result<&'a [T]> {
    (array.as_slice().ok().filter(|_| array.is_c_contiguous()))
        .ok_or_else(|| Failure::invalid("an array is not aligned and in C order"))
}

/// Sources and targets, one point a row, and the name of a metric.
pub type PointArrays<'py> = (
    PyReadonlyArray2<'py, f64>,
    PyReadonlyArray2<'py, f64>,
    String,
);

pub fn points<'a>((sources, targets, metric): &'a PointArrays<'_>) -> Result<Points<'a>> {
    let (dimension, other) = (sources.shape()[1], targets.shape()[1]);
    if dimension != other {
        return Err(Failure::invalid(format!(
            "the sources have {dimension} coordinates each, but the targets have {other}"
        )));
    }
    let metric = metric.parse()?;
    Ok(Points::new(
        values(sources)?,
        values(targets)?,
        dimension,
        metric,
    ))
}
