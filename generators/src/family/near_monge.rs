//! The matrix of `monge` plus noise as large as its density.
//!
//! About a fifth of the adjacent squares then break the property at any size, but distant ones
//! keep it, so the optimum stays near the north-west corner's plan.

use remblai::Instance;

use super::monge;
use crate::draws::Draws;
use crate::masses::Masses;
use crate::{Error, Spec, matrix};

pub(super) fn generate(spec: &Spec) -> Result<Instance, Error> {
    let mut costs = monge::costs(spec)?;
    matrix::update_rows(&mut costs, spec.size, |row, cells| {
        let mut draws = Draws::new(spec, "noise", row);
        for cell in cells {
            *cell += draws.cost(0..=monge::GREATEST_DENSITY);
        }
    });
    Ok(Masses::balanced(spec).with_dense(costs))
}
