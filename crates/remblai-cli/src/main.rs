//! The `remblai` command: arguments, progress and printing around the library.

mod answer;
mod arguments;
mod commands;
mod exit;
mod input;
mod interrupt;
mod limits;
mod output;
mod plot;
mod progress;
mod reading;
mod records;
mod tables;
mod text;
mod trace;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    let exit = arguments::Arguments::parse()
        .run()
        .unwrap_or_else(|failure| {
            output::tell("error", &failure.message);
            failure.exit
        });
    ExitCode::from(exit as u8)
}
