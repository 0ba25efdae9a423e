//! Controlled rounding: worked examples, brute force on small tables, and the odds of random draws.

mod examples;
mod properties;

use remblai::Control;
use remblai_tables::round::{Outcome, Problem, Settings};
use remblai_tables::{Table, check};

fn settings(norm: f64, unrestricted: bool) -> Settings {
    let mut settings = Settings::default();
    (settings.norm, settings.unrestricted) = (norm, unrestricted);
    settings
}

fn random(seed: u64) -> Settings {
    let mut settings = Settings::default();
    settings.random = Some(seed);
    settings
}

#[track_caller]
fn checked(problem: &Problem<'_>, settings: &Settings) -> Outcome {
    let outcome = settings.solve(problem, &Control::new()).unwrap();
    check::round(problem, settings, &outcome).unwrap();
    outcome
}

#[track_caller]
fn solve(shape: &[usize], values: &[f64], base: f64, settings: &Settings) -> Outcome {
    let table = Table::from_shape(shape, values).unwrap();
    checked(&Problem::new(&table, base).unwrap(), settings)
}

fn cells(outcome: &Outcome) -> &[f64] {
    outcome.rounding().unwrap().table().values()
}

/// Every total of a table.
fn totals(shape: &[usize], values: &[f64]) -> Vec<f64> {
    let table = Table::from_shape(shape, values).unwrap();
    let margin = |set: usize| {
        let kept: Vec<usize> = (0..shape.len())
            .filter(|axis| set >> axis & 1 == 1)
            .collect();
        table.margin(&kept).unwrap().values().to_vec()
    };
    (0..(1 << shape.len()) - 1).flat_map(margin).collect()
}
