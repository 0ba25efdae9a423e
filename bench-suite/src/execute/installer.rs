//! The peers' installer and adapters, carried in the binary so that it needs no clone.

use std::path::Path;
use std::process::Command;
use std::{fs, io};

use crate::Error;

macro_rules! carried {
    ($($name:literal),+ $(,)?) => {
        &[$(($name, include_str!(concat!("../../peers/", $name)))),+]
    };
}

const FILES: &[(&str, &str)] = carried![
    "highs_adapter.py",
    "highs_lad.py",
    "install-peers.sh",
    "lap_adapter.py",
    "lemon.cpp",
    "npz.hpp",
    "numpy_adapter.py",
    "ortools_adapter.py",
    "pot_adapter.py",
    "protocol.py",
    "scipy_adapter.py",
    "tables.py",
];

pub(super) fn run(names: &[String], home: &Path) -> Result<(), Error> {
    let folder = tempfile::tempdir().map_err(Error::at(&std::env::temp_dir()))?;
    let folder = folder.path();
    for (name, text) in FILES {
        fs::write(folder.join(name), text).map_err(Error::at(folder))?;
    }
    let status = Command::new("bash")
        .arg(folder.join("install-peers.sh"))
        .args(names)
        .env("REMBLAI_ADAPTERS", folder)
        .env("REMBLAI_PEERS", home)
        .stdout(io::stderr())
        .status()
        .map_err(|error| Error::new(format_args!("bash did not start: {error}")))?;
    if !status.success() {
        return Err(Error::new("not every peer was installed"));
    }
    Ok(())
}

#[test]
fn every_adapter_is_carried() {
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/peers")).unwrap() {
        let path = entry.unwrap().path();
        let is_carried = FILES.iter().any(|(name, _)| path.ends_with(name));
        assert!(is_carried || path.is_dir(), "{}", path.display());
    }
}
