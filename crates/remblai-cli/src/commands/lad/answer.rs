//! The answer of `lad`: facts and effects, and in a file each observation's fit as well.

use std::fmt::{self, Display};
use std::io::{self, Write};

use remblai_io::Observations;
use remblai_tables::Axis;
use remblai_tables::lad::{Disconnection, Factor, Fit, Outcome};
use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::json;

use crate::exit::{Exit, Failure};
use crate::output::{Output, Report};
use crate::tables::rounded;
use crate::text::{Facts, Number, Seconds, Table};

/// The levels of one factor that a screen takes.
const MOST_LEVELS_PRINTED: usize = 40;

pub struct Answer<'a> {
    data: &'a Observations,
    outcome: &'a Outcome,
    disconnections: Vec<Disconnection>,
    seconds: Seconds,
    is_brief: bool,
}

impl<'a> Answer<'a> {
    pub fn new(data: &'a Observations, outcome: &'a Outcome, seconds: Seconds) -> Self {
        Self {
            data,
            outcome,
            disconnections: data.problem.disconnections(),
            seconds,
            is_brief: false,
        }
    }

    pub fn deliver(mut self, output: &Output) -> Result<Exit, Failure> {
        let saved = output.save(&self);
        self.is_brief = true;
        saved.and(output.print(&self))
    }

    fn fit(&self) -> Option<&Fit> {
        match self.outcome {
            Outcome::Optimal(fit) => Some(fit),
            Outcome::Stopped(_) => None,
        }
    }

    fn axes(&self) -> impl Iterator<Item = &Axis> + Clone {
        self.data.problem.factors().iter().map(Factor::axis)
    }

    fn names(&self, disconnection: &Disconnection) -> [&str; 2] {
        (disconnection.factors).map(|factor| self.data.problem.factors()[factor].axis().name())
    }

    fn facts(&self) -> Facts {
        let mut facts = Facts::default();
        let terms = (self.axes()).map(|axis| format!("{} ({})", axis.name(), axis.length()));
        let terms = terms.collect::<Vec<_>>().join(" + ");
        facts.add("Model", format!("{} ~ {terms}", self.data.response));
        facts.add("Observations", self.data.lines.len());
        if self.data.dropped > 0 {
            facts.add(
                "Dropped",
                format!("{} without a response", self.data.dropped),
            );
        }
        for disconnection in &self.disconnections {
            let ([one, other], parts) = (self.names(disconnection), disconnection.parts);
            let note = "their effects compare only within a part";
            facts.add(
                "Disconnected",
                format!("{one} and {other} form {parts} parts; {note}"),
            );
        }
        facts.add("Status", self.outcome.status());
        match self.outcome {
            Outcome::Optimal(fit) => {
                facts.add("Objective", Number::from(fit.objective()));
                facts.add("Intercept", Number::from(fit.intercept()));
            }
            Outcome::Stopped(reason) => facts.add("Reason", reason),
        }
        facts.add("Time", self.seconds);
        facts
    }
}

impl Report for Answer<'_> {
    fn exit(&self) -> Exit {
        self.fit().map_or(Exit::Limit, |_| Exit::Done)
    }

    fn has_csv(&self) -> bool {
        self.fit().is_some()
    }

    fn write_csv(&self, writer: &mut dyn Write) -> io::Result<()> {
        (self.fit()).map_or(Ok(()), |fit| self.data.write_csv(writer, fit))
    }
}

impl Display for Answer<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.facts().fmt(formatter)?;
        let most = if self.is_brief {
            MOST_LEVELS_PRINTED
        } else {
            usize::MAX
        };
        for (axis, effects) in self.axes().zip(self.fit().map_or(&[][..], Fit::effects)) {
            let mut table = Table::new(1);
            table.push([axis.name(), "Effect"]);
            for (level, &effect) in effects.iter().enumerate().take(most) {
                table.push([&*axis.label(level), &rounded(effect)]);
            }
            write!(formatter, "\n{table}")?;
            if effects.len() > most {
                let more = effects.len() - most;
                writeln!(
                    formatter,
                    "… and {more} more; --json or --out FILE.txt gives all"
                )?;
            }
        }
        Ok(())
    }
}

/// A JSON object whose keys keep their order.
struct Object<I>(I);

impl<K: Serialize, V: Serialize, I: Iterator<Item = (K, V)> + Clone> Serialize for Object<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.clone())
    }
}

impl Serialize for Answer<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (mut map, fit) = (serializer.serialize_map(None)?, self.fit());
        map.serialize_entry("status", self.outcome.status())?;
        if let Outcome::Stopped(reason) = self.outcome {
            map.serialize_entry("reason", &reason.to_string())?;
        }
        map.serialize_entry("objective", &fit.map(Fit::objective).map(Number::from))?;
        map.serialize_entry("intercept", &fit.map(Fit::intercept).map(Number::from))?;
        let effects = fit.map(|fit| {
            Object(self.axes().zip(fit.effects()).map(|(axis, effects)| {
                let levels = effects.iter().enumerate();
                let pairs = levels.map(move |(at, &effect)| (axis.label(at), Number::from(effect)));
                (axis.name(), Object(pairs))
            }))
        });
        map.serialize_entry("effects", &effects)?;
        map.serialize_entry("observations", &self.data.lines.len())?;
        map.serialize_entry("dropped", &self.data.dropped)?;
        let disconnected = (self.disconnections.iter())
            .map(|pair| json!({"factors": self.names(pair), "parts": pair.parts}));
        map.serialize_entry("disconnected", &disconnected.collect::<Vec<_>>())?;
        map.serialize_entry("seconds", &self.seconds)?;
        if let Some(fit) = fit.filter(|_| !self.is_brief) {
            map.serialize_entry("lines", &self.data.lines)?;
            map.serialize_entry("fitted", fit.fitted())?;
            map.serialize_entry("residuals", fit.residuals())?;
            map.serialize_entry("duals", fit.duals())?;
        }
        map.end()
    }
}
