//! What every family promises, what defines each, and the bytes that are promised for good.

mod agreement;
mod every;
mod pinned;
mod properties;
mod requests;
mod tables;

use remblai::Instance;
use remblai_generators::{Family, Size, Spec};

fn spec(family: Family, rows: usize, columns: usize, seed: u64) -> Spec {
    Spec::new(family, Size { rows, columns }, seed)
}

fn generate(family: Family, rows: usize, columns: usize, seed: u64) -> Instance {
    spec(family, rows, columns, seed).generate().unwrap()
}

/// The costs by rows, with infinity where a route is forbidden.
fn costs(instance: &Instance) -> Vec<Vec<f64>> {
    let problem = instance.problem().unwrap();
    let row = |row| {
        (0..problem.columns())
            .map(|column| problem.cost(row, column))
            .collect()
    };
    (0..problem.rows()).map(row).collect()
}

fn total(masses: &[f64]) -> f64 {
    masses.iter().sum()
}
