//! A few equal depots and many small customers, with the costs of `sqeuclidean`.

use remblai::{Instance, Metric};

use crate::masses::{self, Masses};
use crate::{Error, Spec, cloud};

const GREATEST_DEMAND: u64 = 99;

pub(super) fn generate(spec: &Spec) -> Result<Instance, Error> {
    let (rows, columns) = (spec.size.rows as u64, spec.size.columns as u64);
    let mut masses = Masses::drawn(spec, GREATEST_DEMAND);
    // Rounding down keeps the demands in range; but each column must get at least 1.
    let each = (masses::total(&masses.demand) / rows).max(columns.div_ceil(rows));
    masses.supply.fill(each);
    masses::scale_to(&mut masses.demand, each * rows);
    Ok(masses.with_dense(cloud::unit_square(spec, Metric::SqEuclidean)?))
}
