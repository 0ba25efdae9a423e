//! `remblai bench compare`: holds new results to a baseline.

use std::fmt;
use std::io::{self, Write};
use std::path::PathBuf;

use remblai_bench::{CaseComparison, Comparison, Results, Tolerance};
use serde::Serialize;

use crate::exit::{Exit, Failure};
use crate::output::{Output, Report, write_records};
use crate::text::{Facts, Seconds, Table};

const EXAMPLES: &str = "\
Examples:
  remblai bench compare before after
  remblai bench compare before after --tolerance 0 --tolerance '*:modi*=10'";

/// Hold results to a baseline; exit 1 if an answer or a count got worse
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The baseline's folder
    base: PathBuf,

    /// The folder of new results
    new: PathBuf,

    /// Percent by which pivots and cells priced may rise, overall or in the cases INSTANCE:SOLVER
    /// that fit a pattern, as in '*:modi*=10'; may be repeated [default: 2]
    #[arg(long, value_name = "[PATTERN=]PERCENT", allow_negative_numbers = true)]
    tolerance: Vec<Tolerance>,
}

pub fn run(arguments: Arguments, output: &Output) -> Result<Exit, Failure> {
    let manifests = [&arguments.base, &arguments.new].map(|folder| folder.join("manifest.json"));
    output.vet(manifests.iter().map(PathBuf::as_path))?;
    let base = Results::read(&arguments.base)?;
    let new = Results::read(&arguments.new)?;
    let comparison = Comparison::new(&base, &new, &arguments.tolerance)?;
    output.deliver(&Verdict {
        passed: comparison.passed(),
        cases: comparison.cases,
    })
}

#[derive(Serialize)]
struct Verdict {
    passed: bool,
    cases: Vec<CaseComparison>,
}

#[derive(Serialize)]
struct Record<'a> {
    instance: &'a str,
    solver: &'a str,
    regressions: String,
    base_seconds: Option<f64>,
    new_seconds: Option<f64>,
}

impl Report for Verdict {
    fn exit(&self) -> Exit {
        if self.passed {
            Exit::Done
        } else {
            Exit::CheckFailed
        }
    }

    fn write_csv(&self, writer: &mut dyn Write) -> io::Result<()> {
        let records = self.cases.iter().map(|case| Record {
            instance: &case.instance,
            solver: &case.solver,
            regressions: Vec::from_iter(case.regressions.iter().map(|fault| &*fault.detail))
                .join("; "),
            base_seconds: case.base_seconds,
            new_seconds: case.new_seconds,
        });
        write_records(writer, records)
    }
}

impl Verdict {
    /// Each solver's total over the cases that both sides timed.
    fn times(&self) -> Table {
        let mut totals = std::collections::BTreeMap::<&str, (f64, f64)>::new();
        for case in &self.cases {
            if let Some((base, new)) = case.base_seconds.zip(case.new_seconds) {
                let total = totals.entry(&case.solver).or_default();
                *total = (total.0 + base, total.1 + new);
            }
        }
        let mut table = Table::new(1);
        table.push(["Time (not judged)", "Base", "New", "New/base"]);
        for (solver, (base, new)) in totals {
            let [was, is] = [base, new].map(|seconds| Seconds(seconds).to_string());
            table.push([solver, &was, &is, &format!("{:.2}", new / base)]);
        }
        table
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(formatter, "{}", self.times())?;
        let mut regressions = Facts::default();
        for case in &self.cases {
            for regression in &case.regressions {
                regressions.add(&case.case, &regression.detail);
            }
        }
        if !self.passed {
            writeln!(formatter, "Regressions\n{regressions}")?;
        }

        let count = |holds: fn(&&CaseComparison) -> bool| self.cases.iter().filter(holds).count();
        let mut facts = Facts::default();
        facts.add("Cases", self.cases.len());
        facts.add("Worse", count(|case| !case.regressions.is_empty()));
        for (label, cases) in [
            ("Better", count(|case| case.improved)),
            ("No baseline", count(|case| !case.in_baseline)),
        ] {
            if cases > 0 {
                facts.add(label, cases);
            }
        }
        facts.add("Gate", if self.passed { "passed" } else { "failed" });
        facts.fmt(formatter)
    }
}
