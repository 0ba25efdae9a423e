//! Distances between weighted points.

use numpy::PyReadonlyArray1;
use pyo3::prelude::*;
use remblai::distance::{Kind, Measured, Pair};

use crate::arrays::{Array, Cells, PointArrays, cells, points, values};
use crate::failure::{Failure, Result};
use crate::run::{limits, run};

/// Its values at the sources and at the targets.
type Witness = (Array, Array);

/// The distance, the coupling and any witness. Without a power, the distance is bounded Lipschitz.
#[pyfunction]
pub fn measure(
    source: PyReadonlyArray1<'_, f64>,
    target: PyReadonlyArray1<'_, f64>,
    arrays: PointArrays<'_>,
    power: Option<f64>,
    time_limit: Option<f64>,
) -> Result<(f64, Cells, Option<Witness>)> {
    let py = source.py();
    let kind = power.map_or(Kind::BoundedLipschitz, Kind::Wasserstein);
    let (source, target, points) = (values(&source)?, values(&target)?, points(&arrays)?);
    let size = source.len().saturating_mul(target.len());
    run(py, size, limits(time_limit, None)?, |control| {
        let pair = Pair::new(source, target, points)?;
        let distance = match pair.measure(kind, control)? {
            Measured::Optimal(distance) => distance,
            Measured::Stopped { reason, .. } => return Err(Failure::limit(reason)),
        };
        let witness = kind
            .has_witness()
            .then(|| pair.witness(&distance))
            .transpose()?;
        let witness = witness.map(|at| (at.at_sources().into(), at.at_targets().into()));
        Ok((distance.value(), cells(distance.coupling()), witness))
    })
}
