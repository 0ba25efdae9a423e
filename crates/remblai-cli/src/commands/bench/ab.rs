//! `remblai bench ab`: times two remblai binaries against each other.

use std::fmt;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use remblai_bench::{AbTest, AbVerdict, Campaign, Timing};
use serde::Serialize;

use crate::exit::{Exit, Failure};
use crate::interrupt;
use crate::output::{Output, Report, write_records};
use crate::progress::Progress;
use crate::text::{Facts, Seconds, Table, harmless};

const EXAMPLES: &str = "\
Examples:
  remblai bench ab quick old/remblai new/remblai
  remblai bench ab mine.toml old/remblai new/remblai --rounds 20 --threshold 5";

/// Time two remblai binaries in turn; exit 1 on a slowdown that is both large and significant
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A TOML file, or the name of a shipped campaign
    campaign: PathBuf,

    /// The path of the binary to compare with
    base: PathBuf,

    /// The path of the binary on trial
    new: PathBuf,

    /// Pairs of runs for each case
    #[arg(long, value_name = "N", default_value_t = AbTest::default().rounds)]
    rounds: u32,

    /// The slowdown that is let through
    #[arg(long, value_name = "PERCENT", allow_negative_numbers = true)]
    #[arg(default_value_t = AbTest::default().threshold_percent)]
    threshold: f64,

    /// Draws the order of the runs
    #[arg(long, value_name = "S", default_value_t = AbTest::default().seed)]
    seed: u64,

    #[arg(from_global)]
    threads: Option<u16>,
}

pub fn run(arguments: Arguments, output: &Output) -> Result<Exit, Failure> {
    output.vet([&*arguments.campaign])?;
    let (base, new) = (program(&arguments.base)?, program(&arguments.new)?);
    let campaign = Campaign::open(&arguments.campaign, arguments.threads.map(usize::from))?;
    let mut test = AbTest::default();
    test.rounds = arguments.rounds;
    test.threshold_percent = arguments.threshold;
    test.seed = arguments.seed;

    let interrupted = interrupt::flag()?;
    let progress = Progress::open_ended("preparing the instances");
    let verdict = test.run(&campaign, [&base, &new], &interrupted, |instance, round| {
        let instance = harmless(instance);
        progress.begin(&format!(
            "{instance}, round {} of {}",
            round + 1,
            test.rounds
        ));
    })?;
    drop(progress);
    output.deliver(&Verdict(verdict.ok_or_else(|| Failure {
        exit: Exit::Interrupted,
        message: "interrupted before a verdict".to_owned(),
    })?))
}

/// A bare name means the file here, and not whichever remblai is on the PATH.
fn program(path: &Path) -> Result<PathBuf, Failure> {
    (path.metadata().and_then(|_| std::path::absolute(path)))
        .map_err(|error| Failure::in_file(path, error))
}

#[derive(Serialize)]
struct Verdict(AbVerdict);

#[derive(Serialize)]
struct Record<'a> {
    case: &'a str,
    base_seconds: Option<f64>,
    new_seconds: Option<f64>,
    ratio: Option<f64>,
    p_value: Option<f64>,
    slower: Option<bool>,
    regression: Option<&'a str>,
    skipped: Option<&'a str>,
}

impl Report for Verdict {
    fn exit(&self) -> Exit {
        if self.0.passed {
            Exit::Done
        } else {
            Exit::CheckFailed
        }
    }

    fn write_csv(&self, writer: &mut dyn Write) -> io::Result<()> {
        let records = self.0.cases.iter().map(|case| Record {
            case: &case.case,
            base_seconds: case.timing.map(|timing| timing.base_seconds),
            new_seconds: case.timing.map(|timing| timing.new_seconds),
            ratio: case.timing.map(|timing| timing.ratio),
            p_value: case.timing.map(|timing| timing.p_value),
            slower: case.timing.map(|timing| timing.slower),
            regression: case.regression.as_ref().map(|fault| &*fault.detail),
            skipped: case.skipped.as_deref(),
        });
        write_records(writer, records)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let AbVerdict {
            passed,
            overall,
            cases,
            ..
        } = &self.0;
        let mut table = Table::new(1);
        table.push(["Case", "Base", "New", "New/base", "p"]);
        let timings = cases.iter().map(|case| (&*case.case, case.timing));
        for (name, timing) in timings.chain([("All cases", *overall)]) {
            if let Some(timing) = timing {
                table.push(row(name, timing));
            }
        }
        let mut facts = Facts::default();
        for case in cases {
            let fault = case.regression.as_ref().map(|fault| &fault.detail);
            if let Some(remark) = fault.or(case.skipped.as_ref()) {
                facts.add(&case.case, remark);
            }
        }
        let gate = match passed {
            true => "passed",
            false if cases.iter().any(|case| case.regression.is_some()) => "failed",
            false => "failed: slower",
        };
        facts.add("Gate", gate);
        write!(formatter, "{table}\n{facts}")
    }
}

fn row(name: &str, timing: Timing) -> [String; 6] {
    [
        name.to_owned(),
        Seconds(timing.base_seconds).to_string(),
        Seconds(timing.new_seconds).to_string(),
        format!("{:.3}", timing.ratio),
        match timing.p_value {
            small if small < 0.001 => format!("{small:.0e}"),
            p_value => format!("{p_value:.3}"),
        },
        if timing.slower { "slower" } else { "" }.to_owned(),
    ]
}
