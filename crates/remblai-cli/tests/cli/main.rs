//! Runs the built binary as a user would.

mod compare;
mod gate;
mod generate;
mod output;
mod report;
mod sandbox;
mod solve;
mod start;
mod usage;
mod verify;
