//! The answer of a command on tables: facts, and a table that is printed or goes to `--out`.

use std::fmt::{self, Display};
use std::io::{self, Write};
use std::path::PathBuf;

use remblai_io::TableForm;
use remblai_tables::{Infeasibility, Margin, Table, round};
use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::{Value, json};

use super::view::{Cells, rounded};
use crate::exit::{Exit, Failure};
use crate::output::{Output, Report, tell};
use crate::text::{Facts, Number, Seconds};

/// As [`Output::vet`], for commands that also write `.npy`.
pub fn vet(output: &Output, inputs: &[PathBuf]) -> Result<(), Failure> {
    let inputs = inputs.iter().map(PathBuf::as_path);
    match output.file_ending_in("npy") {
        Some(path) => crate::output::vet_place(path, "--out", inputs),
        None => output.vet(inputs),
    }
}

pub struct TableAnswer<'a> {
    exit: Exit,
    facts: Facts,
    keys: Vec<(&'static str, Value)>,
    cells: Option<Cells<'a>>,
    form: TableForm,
    /// What CSV holds, if that is more than the cells.
    saved: Option<&'a Table<'a>>,
}

impl<'a> TableAnswer<'a> {
    /// Opens with the axes of the problem, what its margins keep, and the status.
    pub fn new(status: &str, table: &Table<'_>, margins: &[Margin]) -> Self {
        let axes = table.axes();
        let sizes: Vec<String> = axes
            .iter()
            .map(|axis| format!("{} ({})", axis.name(), axis.length()))
            .collect();
        let kept: Vec<Vec<&str>> = (margins.iter())
            .map(|margin| {
                margin
                    .axes()
                    .iter()
                    .map(|&axis| axes[axis].name())
                    .collect()
            })
            .collect();
        let names: Vec<String> = (kept.iter().zip(margins))
            .map(|(kept, margin)| {
                let sense = if margin.is_at_most() { "at most " } else { "" };
                format!("{sense}[{}]", kept.join(", "))
            })
            .collect();
        let mut facts = Facts::default();
        facts.add("Table", sizes.join(" × "));
        if !margins.is_empty() {
            facts.add("Margins", names.join(" "));
        }
        facts.add("Status", status);
        let labels = |axis: &remblai_tables::Axis| -> Vec<String> {
            (0..axis.length())
                .map(|position| axis.label(position).into_owned())
                .collect()
        };
        let axes = axes
            .iter()
            .map(|axis| json!({"name": axis.name(), "labels": labels(axis)}));
        Self {
            exit: match status {
                "infeasible" => Exit::Infeasible,
                "limit" => Exit::Limit,
                _ => Exit::Done,
            },
            facts,
            keys: vec![
                ("status", json!(status)),
                ("axes", axes.collect()),
                ("margins", json!(kept)),
            ],
            cells: None,
            form: TableForm::long(),
            saved: None,
        }
    }

    /// A fact for both text and JSON.
    pub fn add(&mut self, label: &str, key: &'static str, value: impl Display + Serialize) {
        self.facts.add(label, &value);
        self.add_key(key, value);
    }

    /// A statistic, which text shows to a few digits. One that is undefined is null in JSON.
    pub fn add_statistic(&mut self, label: &str, key: &'static str, value: Option<f64>) {
        self.facts
            .add(label, value.map_or_else(|| "undefined".to_owned(), rounded));
        self.add_key(key, value.map(Number::from));
    }

    pub fn add_key(&mut self, key: &'static str, value: impl Serialize) {
        self.keys.push((key, json!(value)));
    }

    pub fn add_infeasibility(
        &mut self,
        reason: &Infeasibility,
        table: &Table<'_>,
        margins: &[Margin],
    ) {
        self.add("Reason", "reason", reason.describe(table.axes(), margins));
        self.add_key("certificate", reason);
    }

    pub fn set_table(&mut self, table: &'a Table<'a>, form: TableForm) {
        self.cells = Some(Cells {
            table,
            with_totals: None,
            is_brief: false,
        });
        self.form = form;
    }

    /// Gives the table with exact totals: all of them for text, and those that it came with for CSV.
    pub fn set_totals(&mut self, shown: &'a Table<'a>, saved: &'a Table<'a>) {
        if let Some(cells) = &mut self.cells {
            cells.with_totals = Some(shown);
        }
        self.saved = Some(saved);
    }

    /// Why a rounding is missing, or not known to be the best.
    pub fn add_rounding_reason(&mut self, outcome: &round::Outcome) {
        match outcome {
            round::Outcome::Infeasible(verdict) => {
                self.add("Reason", "reason", verdict.to_string())
            }
            round::Outcome::Stopped(stopped) => self.add("Reason", "reason", stopped.to_string()),
            round::Outcome::Optimal(_) | round::Outcome::Feasible(_) => {}
        }
    }

    /// Saves and prints. Cells that reach a file are not printed as well.
    pub fn deliver(mut self, seconds: Seconds, output: &Output) -> Result<Exit, Failure> {
        self.add("Time", "seconds", seconds);
        let saved = match (output.file_ending_in("npy"), &self.cells) {
            (Some(path), Some(cells)) => {
                remblai_io::write_npy(path, cells.table).map_err(Failure::from)
            }
            (Some(path), None) => {
                tell(
                    "warning",
                    &format!("there is no table, so {} was not written", path.display()),
                );
                Ok(())
            }
            (None, _) => output.save(&self),
        };
        if output.has_file() && saved.is_ok() {
            self.cells = None;
        } else if let Some(cells) = &mut self.cells {
            cells.is_brief = true;
        }
        saved.and(output.print(&self))
    }
}

impl Report for TableAnswer<'_> {
    fn exit(&self) -> Exit {
        self.exit
    }

    fn has_csv(&self) -> bool {
        self.cells.is_some()
    }

    fn write_csv(&self, writer: &mut dyn Write) -> io::Result<()> {
        (self.cells.as_ref()).map_or(Ok(()), |cells| {
            remblai_io::write_table_csv(writer, self.saved.unwrap_or(cells.table), &self.form)
        })
    }
}

impl Display for TableAnswer<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.facts.fmt(formatter)?;
        (self.cells.as_ref()).map_or(Ok(()), |cells| write!(formatter, "\n{cells}"))
    }
}

impl Serialize for TableAnswer<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        for (key, value) in &self.keys {
            map.serialize_entry(key, value)?;
        }
        if let Some(cells) = &self.cells {
            map.serialize_entry("cells", cells)?;
        }
        map.end()
    }
}
