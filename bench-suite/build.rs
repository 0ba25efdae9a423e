//! Records the compiler, the profile and the commit, for the provenance of results.

use std::env;
use std::path::Path;
use std::process::Command;

/// An uncommitted change to any of these can change a measurement.
const SOURCES: [&str; 5] = [
    "src",
    "../crates/remblai/src",
    "../crates/remblai-io/src",
    "../generators/src",
    "../Cargo.toml",
];

fn main() {
    watch("build.rs");
    let compiler = env::var("RUSTC")
        .ok()
        .and_then(|rustc| ask(&rustc, &["--version"]));
    let facts = [
        ("COMPILER", compiler),
        ("PROFILE", env::var("PROFILE").ok()),
        ("COMMIT", commit()),
    ];
    for (name, value) in facts {
        println!(
            "cargo::rustc-env=REMBLAI_{name}={}",
            value.unwrap_or_default()
        );
    }
}

/// None outside git, and in a copy that merely lies inside another project's repository.
fn commit() -> Option<String> {
    git(&[
        "ls-files",
        "--error-unmatch",
        "build.rs",
        "../crates/remblai/Cargo.toml",
    ])?;
    let branch = git(&["symbolic-ref", "--quiet", "HEAD"]);
    for name in ["HEAD", "logs/HEAD"].into_iter().chain(branch.as_deref()) {
        watch(&git(&["rev-parse", "--git-path", name])?);
    }
    SOURCES.into_iter().for_each(watch);
    let changes = git(&[&["status", "--porcelain", "--"], &SOURCES[..]].concat())?;
    let mark = if changes.is_empty() { "" } else { "-dirty" };
    Some(git(&["rev-parse", "HEAD"])? + mark)
}

/// Cargo would run this script on every build if it watched a path that is absent.
fn watch(path: &str) {
    if Path::new(path).exists() {
        println!("cargo::rerun-if-changed={path}");
    }
}

fn git(arguments: &[&str]) -> Option<String> {
    ask("git", &[&["--no-optional-locks"], arguments].concat())
}

fn ask(program: &str, arguments: &[&str]) -> Option<String> {
    let output = Command::new(program).args(arguments).output().ok()?;
    let text = String::from_utf8(output.stdout).ok()?;
    output.status.success().then(|| text.trim().to_owned())
}
