//! The adapters that `scripts/install-peers.sh` installs. `docs/peers.md` states their protocol.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;

use remblai::Instance;

use super::outside::{self, Capture};
use super::protocol::Report;
use super::{Staged, installer, judge};
use crate::{Error, Measurement};

/// Another solver, installed behind a command.
#[derive(Clone, Debug)]
pub struct Peer {
    program: PathBuf,
}

impl Peer {
    /// Finds a peer under `REMBLAI_PEERS`, or else under `.peers` in `folder`. The error for a
    /// missing one names the command that installs it.
    pub fn installed(name: &str, folder: &Path) -> Result<Self, Error> {
        let program = home(folder).join("bin").join(name);
        if program.is_file() {
            Ok(Self { program })
        } else {
            Err(Error::new(format_args!(
                "{name} is not installed; run `remblai bench install-peers {name}` \
                 (in a clone, scripts/install-peers.sh {name})"
            )))
        }
    }

    /// Installs these peers, or all if none is named, where [`Peer::installed`] looks for them.
    ///
    /// The adapters come with this crate. The solvers need bash, and pip or a C++ compiler; what
    /// those print goes to standard error.
    pub fn install(names: &[String], folder: &Path) -> Result<(), Error> {
        installer::run(names, &home(folder))
    }

    /// Runs the peer to its end and checks its answer. Unlike a campaign, this sets no limits,
    /// records no memory and leaves the peer's standard error on this process's.
    pub fn measure(&self, instance: Instance) -> Result<Measurement, Error> {
        let staged = Staged::new(instance)?;
        let capture = Capture::new(&staged)?;
        let output = File::create(capture.path()).map_err(Error::at(capture.path()))?;
        let claim = match outside::run(&self.command()?, &staged.npz()?, output) {
            Report::Ran(exit) => capture.claim(&exit, "")?,
            Report::Unstarted { cause, .. } => return Err(Error::new(cause)),
            report => unreachable!("a command gave {report:?}"),
        };
        match claim {
            Ok(claim) => judge::judge(&staged, &claim, &AtomicBool::new(false))
                .map(|row| row.expect("nothing interrupts")),
            Err(failure) => Ok(failure),
        }
    }

    pub(super) fn command(&self) -> Result<Vec<String>, Error> {
        let program = self.program.to_str().ok_or("the path is not UTF-8");
        Ok(vec![program.map_err(Error::at(&self.program))?.into()])
    }
}

fn home(folder: &Path) -> PathBuf {
    std::env::var_os("REMBLAI_PEERS")
        .filter(|peers| !peers.is_empty())
        .map_or_else(|| folder.join(".peers"), PathBuf::from)
}
