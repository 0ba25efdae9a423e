//! The costs of `uniform` under bounds so low that most cells of any plan are full.

use remblai::Instance;

use crate::draws::Draws;
use crate::masses::Masses;
use crate::{Error, Spec, matrix};

pub(super) fn generate(spec: &Spec) -> Result<Instance, Error> {
    let mut upper = matrix::by_rows(spec.size, |row, cells| {
        let mut draws = Draws::new(spec, "dense plan", row);
        cells.fill_with(|| draws.whole(1..=3) as f64);
    })?;
    let mut masses = Masses { supply: vec![0; spec.size.rows], demand: vec![0; spec.size.columns] };
    for (row, cells) in upper.chunks_mut(spec.size.columns).enumerate() {
        let mut draws = Draws::new(spec, "capacities", row);
        for (cell, demand) in cells.iter_mut().zip(&mut masses.demand) {
            masses.supply[row] += *cell as u64;
            *demand += *cell as u64;
            *cell += draws.whole(0..=1) as f64;
        }
    }
    let mut instance = masses.with_dense(matrix::uniform(spec, matrix::UNIFORM_COSTS)?);
    instance.upper = Some(upper);
    Ok(instance)
}
