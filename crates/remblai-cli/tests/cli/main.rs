//! Runs the built binary as a user would.

mod by_hand;
mod campaign;
#[cfg(unix)]
mod cluster;
mod compare;
mod distance;
mod files;
mod fit;
mod gate;
mod generate;
mod heuristics;
mod lad;
mod limits;
mod manual;
mod monge;
mod multi;
mod output;
mod quadratic;
mod report;
#[cfg(target_os = "linux")]
mod resume;
mod round;
mod sandbox;
mod solve;
mod start;
mod tables;
mod usage;
mod verify;
