//! The readers and writers, through their public surface.

mod decoding;
mod dimacs;
mod layouts;
mod mangled;
mod npz;
mod points;
mod public_data;
mod tableau;
mod text;
mod workbook;
mod writing;

use std::path::{Path, PathBuf};

use remblai::{Instance, OwnedCosts};
use remblai_io::{Error, ReadOptions, read_problem};
use tempfile::NamedTempFile;

const INF: f64 = f64::INFINITY;

fn sample_path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/files")
        .join(name)
}

fn saved(content: impl AsRef<[u8]>) -> NamedTempFile {
    let file = NamedTempFile::new().unwrap();
    std::fs::write(&file, content).unwrap();
    file
}

fn read(content: impl AsRef<[u8]>) -> Result<Instance, Error> {
    read_problem(saved(content).path(), &ReadOptions::default())
}

fn dense(supply: &[f64], demand: &[f64], costs: &[f64]) -> Instance {
    Instance::new(
        supply.into(),
        demand.into(),
        OwnedCosts::Dense(costs.into()),
    )
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T, Error>, cause: &str) {
    let message = result.expect_err(cause).to_string();
    assert!(message.contains(cause), "{message:?} lacks {cause:?}");
}

/// The problem of every file in `tests/files`, without labels.
fn sample() -> Instance {
    let costs = [11., 4., 7., 15., 6., 13., 9.5, 8., 17., 10., 12., 5.];
    dense(&[40., 55., 50.], &[30., 35., 45., 35.], &costs)
}

fn unlabelled(mut instance: Instance) -> Instance {
    instance.labels = remblai::Labels::default();
    instance
}

/// Seeded, so that a failure repeats.
fn cases(count: u32) -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        cases: count,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1781),
        failure_persistence: None,
        ..Default::default()
    }
}
