//! Multi-index problems: every answer goes through the checker.

mod examples;
mod properties;
mod scales;

use remblai::Control;
use remblai_tables::multi::{Method, Outcome, Problem, Settings};
use remblai_tables::{Margin, Table, check};

const AXIAL: &[&[usize]] = &[&[0], &[1], &[2]];
const PLANAR: &[&[usize]] = &[&[0, 1], &[0, 2], &[1, 2]];

fn checked(problem: &Problem<'_>, method: Method, integer: bool) -> Outcome {
    let mut settings = Settings::default();
    (settings.method, settings.integer) = (method, integer);
    let outcome = settings.solve(problem, &Control::new()).unwrap();
    check::multi(problem, &outcome).unwrap();
    outcome
}

fn optimum(problem: &Problem<'_>, integer: bool) -> f64 {
    let outcome = checked(problem, Method::Auto, integer);
    assert_eq!(outcome.status(), "optimal");
    outcome.plan().unwrap().objective()
}

fn table(shape: &[usize], value: impl FnMut(usize) -> f64) -> Table<'static> {
    Table::from_shape(
        shape,
        (0..shape.iter().product()).map(value).collect::<Vec<_>>(),
    )
    .unwrap()
}

fn margins_of(table: &Table<'_>, family: &[&[usize]]) -> Vec<Margin> {
    family
        .iter()
        .map(|kept| table.margin(kept).unwrap())
        .collect()
}

fn margins(family: &[&[usize]], sums: [&[u8]; 3]) -> Vec<Margin> {
    family
        .iter()
        .zip(sums)
        .map(|(kept, sums)| {
            Margin::new(kept.to_vec(), sums.iter().map(|&sum| sum.into()).collect())
        })
        .collect()
}
