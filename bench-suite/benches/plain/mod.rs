//! What the benchmarks that print their own tables share.

use clap::Parser;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The options, or nothing under `cargo test`, which does not pass `--bench`.
pub fn options<T: Parser>() -> Option<T> {
    let (flags, rest): (Vec<_>, Vec<_>) = std::env::args_os().partition(|word| word == "--bench");
    (!flags.is_empty()).then(|| T::parse_from(rest))
}
