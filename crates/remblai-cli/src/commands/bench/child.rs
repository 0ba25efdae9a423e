//! `remblai bench child`, hidden: one run of a campaign, asked for on standard input.

use std::io;

pub fn run() -> ! {
    remblai_bench::serve_child(io::stdin(), io::stdout())
}
