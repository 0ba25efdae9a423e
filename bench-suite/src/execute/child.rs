//! The child's side of a run.

use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::thread;

use super::answer::Claim;
use super::protocol::{GREETING, Job, Reply, Report};
use super::{bound, memory, outside, own, process, tables};

/// Does one run for a parent, as `remblai bench child`, and ends the process.
///
/// The parent holds `requests` open for as long as it wants the run. When they close, as they do
/// even if it is killed, this process and all that it started are killed too.
#[doc(hidden)]
pub fn serve_child(requests: impl Read + Send + 'static, replies: impl Write) -> ! {
    // The standard message holds a thread's number, and its last line is only a hint.
    std::panic::set_hook(Box::new(|panic| {
        eprintln!("{}", panic.to_string().replace('\n', " "));
    }));
    let mut replies = BufWriter::new(replies);
    let mut requests = BufReader::new(requests);
    let mut line = String::new();
    let job = (replies.write_all(GREETING.as_bytes()))
        .and_then(|()| replies.flush())
        .and_then(|()| requests.read_line(&mut line))
        .and_then(|_| Ok(serde_json::from_str(&line)?));
    thread::spawn(move || {
        let _ = io::copy(&mut requests, &mut io::sink());
        process::kill_group(std::process::id());
        std::process::exit(1);
    });
    let reply = job.and_then(perform).unwrap_or_else(|error| Reply {
        report: Report::Fault(format!("it cannot do this run: {error}")),
        peak_memory_bytes: None,
    });
    // A write fails only if the parent is gone, and the thread above sees to that.
    let _ = serde_json::to_writer(&mut replies, &reply);
    let _ = writeln!(replies).and_then(|()| replies.flush());
    loop {
        thread::park();
    }
}

fn perform(job: Job) -> io::Result<Reply> {
    let solved = |claim: Claim| Reply {
        report: Report::Solved(claim.into()),
        peak_memory_bytes: memory::own_peak(),
    };
    Ok(match job {
        Job::Solve {
            snapshot,
            settings,
            time_limit,
        } => solved(own::solve(&snapshot.read()?, &settings, time_limit)),
        Job::Bound { snapshot, method } => solved(bound::compute(&snapshot.read()?, method)),
        Job::Table {
            snapshot,
            method,
            time_limit,
        } => solved(tables::solve(&snapshot, &method, time_limit)?),
        Job::Run {
            command,
            problem,
            output,
        } => Reply {
            report: outside::run(&command, &problem, File::create(output)?),
            peak_memory_bytes: memory::children_peak(),
        },
    })
}
