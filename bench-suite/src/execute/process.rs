//! The parent's side of a run: start the child, watch it, and leave nothing of its group alive.
//!
//! The reply ends the wait at once. Limits and interruption are looked at between ticks.

use std::fs::File;
use std::io::{BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, ExitStatus, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use super::outside::{Capture, MOST_LOG_BYTES, length};
use super::protocol::{ARGUMENTS, GREETING, Job, Reply};
use super::{Limits, Staged, failed, memory, out_of_memory, timeout};
use crate::{Error, Measurement, Status};

/// Short enough that a solver cannot take much memory unseen; long enough not to disturb its time.
pub(super) const TICK: Duration = Duration::from_millis(20);

/// The end of standard error that is searched for a last line.
const COMPLAINT_BYTES: u64 = 400;
/// A word with this many digits may be a time, an address or a process number.
const DIGITS_THAT_VARY: usize = 3;

const THREAD_VARIABLES: [&str; 4] = [
    "RAYON_NUM_THREADS",
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
];

pub(super) struct Supervisor<'a> {
    pub program: &'a Path,
    pub staged: &'a Staged,
    pub limits: &'a Limits,
    /// How long the child may live.
    pub patience: Option<Duration>,
    /// The output of an outside command, if the job is one.
    pub capture: Option<&'a Capture<'a>>,
    pub interrupted: &'a AtomicBool,
}

pub(super) enum Ending {
    Replied {
        reply: Reply,
        /// The last line of standard error, ready to end a message.
        complaint: String,
    },
    Failed(Measurement),
    Interrupted,
}

impl Supervisor<'_> {
    pub fn run(&self, job: &Job) -> Result<Ending, Error> {
        let request = serde_json::to_string(job).map_err(Error::new)? + "\n";
        let errors = self.staged.scratch().file()?;
        let mut group = self.spawn(errors.reopen().map_err(Error::at(errors.path()))?)?;
        let errors = errors.as_file();
        let heard = listen(group.0.stdout.take().expect("standard output is piped"));
        // A child that does not take its request has died, which the wait below reports.
        let requests = group.0.stdin.as_mut().expect("standard input is piped");
        let _ = requests.write_all(request.as_bytes());

        let started = Instant::now();
        let mut group_peak = None;
        let line = loop {
            match heard.recv_timeout(TICK) {
                Err(RecvTimeoutError::Timeout) => {}
                line => break line.ok(),
            }
            if self.capture.is_some() || self.limits.memory_mb.is_some() {
                // The child that only waits on a command is no part of that command's memory.
                let resident = memory::of_group(group.0.id(), self.capture.is_none());
                group_peak = group_peak.max(resident);
            }
            if self.interrupted.load(Ordering::Relaxed) {
                return Ok(Ending::Interrupted);
            } else if !self.limits.allow_memory(group_peak.unwrap_or(0)) {
                return Ok(Ending::Failed(out_of_memory()));
            } else if self.patience.is_some_and(|most| started.elapsed() > most) {
                return Ok(Ending::Failed(timeout()));
            } else if self.is_flooded(errors) {
                break None;
            }
        };
        let status = group.end().map_err(Error::at(self.program))?;
        if self.interrupted.load(Ordering::Relaxed) {
            return Ok(Ending::Interrupted);
        }
        if self.is_flooded(errors) {
            let message = "it printed more than an answer and a log can hold";
            return Ok(Ending::Failed(failed(Status::Crashed, message)));
        }
        let complaint = self.complaint(errors);
        match line {
            Some(line) if line.ends_with(b"\n") => {
                let mut reply: Reply =
                    serde_json::from_slice(&line).map_err(Error::at(self.program))?;
                reply.peak_memory_bytes = reply.peak_memory_bytes.max(group_peak);
                Ok(Ending::Replied { reply, complaint })
            }
            Some(_) => {
                let message = format!("{} with no answer{complaint}", describe(status));
                Ok(Ending::Failed(failed(Status::Crashed, message)))
            }
            None => Err(Error::at(self.program)(format_args!(
                "this is not a remblai that can do runs for this one: it did not say {:?}",
                GREETING.trim_end()
            ))),
        }
    }

    fn spawn(&self, errors: File) -> Result<Group, Error> {
        let mut command = Command::new(self.program);
        command.args(ARGUMENTS).stderr(errors);
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        if let Some(threads) = self.limits.threads {
            command.envs(THREAD_VARIABLES.map(|name| (name, threads.to_string())));
        }
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let child = command.spawn().map_err(Error::at(self.program))?;
        Ok(Group(child, None))
    }

    fn is_flooded(&self, errors: &File) -> bool {
        length(errors) > MOST_LOG_BYTES || self.capture.is_some_and(Capture::is_flooded)
    }

    /// The last line of standard error, without what would differ in another run.
    fn complaint(&self, mut errors: &File) -> String {
        let mut tail = Vec::new();
        let _ = errors
            .seek(SeekFrom::Start(
                length(errors).saturating_sub(COMPLAINT_BYTES),
            ))
            .and_then(|_| errors.take(COMPLAINT_BYTES).read_to_end(&mut tail));
        let folder = self.staged.scratch().path().to_string_lossy();
        let tail = String::from_utf8_lossy(&tail).replace(&*folder, "…");
        let Some(line) = tail.trim().lines().last() else {
            return String::new();
        };
        let varies = |word: &str| word.matches(char::is_numeric).count() >= DIGITS_THAT_VARY;
        let words = line.split(|letter: char| letter.is_whitespace() || letter.is_control());
        (words.filter(|word| !word.is_empty()))
            .map(|word| if varies(word) { "…" } else { word })
            .fold(":".into(), |text: String, word| text + " " + word)
    }
}

/// Sends what follows the greeting, up to the end of a line. Without a greeting it sends nothing.
fn listen(replies: ChildStdout) -> Receiver<Vec<u8>> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut replies = BufReader::new(replies);
        let mut greeting = [0; GREETING.len()];
        if replies.read_exact(&mut greeting).is_ok() && greeting == GREETING.as_bytes() {
            let mut line = Vec::new();
            let _ = replies.read_until(b'\n', &mut line);
            let _ = sender.send(line);
        }
    });
    receiver
}

/// A child that leads a process group, and how it ended. Dropping it kills the group.
struct Group(Child, Option<ExitStatus>);

impl Group {
    fn end(&mut self) -> std::io::Result<ExitStatus> {
        if let Some(status) = self.1 {
            return Ok(status);
        }
        // Until the leader is reaped, no other group can have its number.
        kill_group(self.0.id());
        let _ = self.0.kill();
        Ok(*self.1.insert(self.0.wait()?))
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        let _ = self.end();
    }
}

/// Kills the group that this process leads, if it leads one.
#[cfg(unix)]
pub(super) fn kill_group(leader: u32) {
    use nix::sys::signal::{Signal, killpg};
    let _ = killpg(
        nix::unistd::Pid::from_raw(leader.cast_signed()),
        Signal::SIGKILL,
    );
}

#[cfg(not(unix))]
pub(super) fn kill_group(_leader: u32) {}

/// How a process ended. Whether it dumped core depends on the machine, and is left out.
pub(super) fn describe(status: ExitStatus) -> String {
    let status = status.to_string();
    format!("it ended ({})", status.trim_end_matches(" (core dumped)"))
}
