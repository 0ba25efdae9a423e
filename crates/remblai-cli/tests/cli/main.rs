//! Runs the built binary as a user would.

mod by_hand;
mod campaign;
#[cfg(unix)]
mod cluster;
mod compare;
mod gate;
mod generate;
mod heuristics;
mod monge;
mod output;
mod quadratic;
mod report;
#[cfg(target_os = "linux")]
mod resume;
mod sandbox;
mod solve;
mod start;
mod usage;
mod verify;
