//! Ctrl-C and SIGTERM as a flag, for a command that must end its children before it ends itself.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use signal_hook::consts::{SIGINT, SIGTERM};

use crate::exit::Failure;

/// From now on these signals set the flag, and no longer end the program.
pub fn flag() -> Result<Arc<AtomicBool>, Failure> {
    let flag = Arc::default();
    for signal in [SIGINT, SIGTERM] {
        signal_hook::flag::register(signal, Arc::clone(&flag))
            .map_err(|error| Failure::bad_input(format!("cannot handle signals: {error}")))?;
    }
    Ok(flag)
}
