//! `remblai bench install-peers`: sets up the solvers that campaigns compare with, without a clone.

use std::path::Path;

use remblai_bench::Peer;

use crate::exit::{Exit, Failure};
use crate::output::Output;

const EXAMPLES: &str = "\
Examples:
  remblai bench install-peers pot ortools
  REMBLAI_PEERS=~/peers remblai bench install-peers

LEMON needs g++ and its own headers. The others are fetched by pip, and need Python 3.11 or later with venv.";

/// Install other solvers for campaigns, under $REMBLAI_PEERS or else .peers/ in the working folder
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Such as lemon, pot, ortools, highs or scipy [default: all]
    #[arg(value_name = "PEER")]
    peers: Vec<String>,
}

pub fn run(arguments: Arguments, output: &Output) -> Result<Exit, Failure> {
    output.refuse_forms("install-peers")?;
    Peer::install(&arguments.peers, Path::new("."))?;
    Ok(Exit::Done)
}
