//! `remblai completions`: a script with which a shell completes commands, options and their choices.

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::arguments;
use crate::exit::{Exit, Failure};
use crate::output::{Output, to_standard_output};

const EXAMPLES: &str = "\
Examples:
  remblai completions bash > ~/.local/share/bash-completion/completions/remblai
  remblai completions zsh > ~/.zfunc/_remblai
  remblai completions fish > ~/.config/fish/completions/remblai.fish";

/// Print a completion script for a shell
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The shell that will read the script
    shell: Shell,
}

pub fn run(Arguments { shell }: Arguments, output: &Output) -> Result<Exit, Failure> {
    output.refuse_forms("completions")?;
    // The generator panics if a write fails, so it must not meet a closed pipe.
    let mut script = Vec::new();
    let mut command = arguments::Arguments::command();
    clap_complete::generate(shell, &mut command, "remblai", &mut script);
    to_standard_output(|stdout| stdout.write_all(&script))?;
    Ok(Exit::Done)
}
