//! `solve --trace`: the steps of a start and of MODI, ahead of the usual answer.

mod pivots;
mod rounds;
mod sheet;

use std::fmt;
use std::io::{self, Write};

use remblai::trace::{self, Trace};
use remblai::{Control, Method, Pricing, Settings, Start};
use serde::Serialize;
use serde_json::Value;

use self::sheet::Sheet;
use crate::answer::{Answer, Finding};
use crate::exit::{Exit, Failure};
use crate::input::Input;
use crate::output::{Output, Report};
use crate::text::{Number, Seconds};

pub fn run(
    settings: &Settings,
    control: &Control,
    input: &Input,
    output: &Output,
) -> Result<Exit, Failure> {
    let is_modi = match (settings.method, settings.pricing) {
        (Method::Auto | Method::Modi, None) => true,
        (Method::Auto | Method::Modi | Method::Simplex, pricing) => {
            pricing == Some(Pricing::Dantzig)
        }
        _ => false,
    };
    if !is_modi {
        return Err(Failure::bad_input(
            "--trace shows modi alone; leave out --method and --pricing",
        ));
    }
    let (problem, start) = (input.problem()?, settings.start.unwrap_or(Start::Northwest));
    let (solved, seconds) = Seconds::of(|| trace::modi(&problem, start, control));
    let (outcome, trace) = solved.map_err(|error| input.blame(error))?;
    output.deliver(&Traced {
        answer: Answer::checked(input, &problem, Finding::Solved(outcome), seconds)?,
        sheet: Sheet {
            problem: &problem,
            labels: input.labels(),
            trace: &trace,
        },
        trace: &trace,
    })
}

#[derive(Serialize)]
struct Traced<'a> {
    #[serde(flatten)]
    answer: Answer<'a>,
    #[serde(serialize_with = "with_whole_numbers")]
    trace: &'a Trace,
    #[serde(skip)]
    sheet: Sheet<'a>,
}

/// Writes 7 rather than 7.0, as the rest of the answer does.
fn with_whole_numbers<S: serde::Serializer>(
    trace: &&Trace,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    fn tidy(value: &mut Value) {
        match value {
            Value::Array(items) => items.iter_mut().for_each(tidy),
            Value::Object(entries) => entries.values_mut().for_each(tidy),
            _ => {
                if let Some(Number::Whole(whole)) = value.as_f64().map(Number::from) {
                    *value = (whole as i64).into();
                }
            }
        }
    }
    let mut value = serde_json::to_value(trace).map_err(serde::ser::Error::custom)?;
    tidy(&mut value);
    value.serialize(serializer)
}

impl fmt::Display for Traced<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.trace.supply.is_empty() {
            rounds::write(&self.sheet, formatter)?;
            pivots::write(&self.sheet, formatter)?;
        }
        self.answer.fmt(formatter)
    }
}

impl Report for Traced<'_> {
    fn exit(&self) -> Exit {
        self.answer.exit()
    }

    fn has_csv(&self) -> bool {
        self.answer.has_csv()
    }

    fn write_csv(&self, writer: &mut dyn Write) -> io::Result<()> {
        self.answer.write_csv(writer)
    }
}
