//! A checked distance as text, JSON and CSV, and its witness as CSV.

use std::fmt;
use std::io::{self, Write};
use std::path::Path;

use remblai::distance::{Distance, Kind, Measured, Witness};
use remblai::{Instance, Points, Side};
use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::answer::Status;
use crate::exit::{Exit, Failure};
use crate::output::{Report, tell};
use crate::text::{Facts, Number, Seconds, Table};

const SHARES_LISTED: usize = 10;

pub struct Measurement<'a> {
    pub names: &'a str,
    pub instance: &'a Instance,
    pub points: Points<'a>,
    pub kind: Kind,
    pub measured: Measured,
    pub witness: Option<Witness>,
    pub seconds: Seconds,
}

impl Measurement<'_> {
    pub fn distance(&self) -> Option<&Distance> {
        match &self.measured {
            Measured::Optimal(distance) => Some(distance),
            Measured::Stopped { .. } => None,
        }
    }

    fn status(&self) -> Status {
        self.distance().map_or(Status::Limit, |_| Status::Optimal)
    }

    pub fn title(&self) -> String {
        match self.kind {
            Kind::Wasserstein(power) => format!("Wasserstein-{} distance", Number::from(power)),
            _ => "Bounded Lipschitz distance".to_owned(),
        }
    }

    pub fn save_witness(&self, path: &Path) -> Result<(), Failure> {
        let Some(witness) = &self.witness else {
            tell(
                "warning",
                &format!("there is no witness, so {} was not written", path.display()),
            );
            return Ok(());
        };
        Ok(remblai_io::write_atomically(path, |writer| {
            remblai_io::write_witness_csv(writer, witness, self.points, &self.instance.labels)
        })?)
    }

    fn first_shares(&self, distance: &Distance) -> Table {
        let Points {
            sources,
            targets,
            dimension,
            ..
        } = self.points;
        let mut table = Table::new(2);
        table.push(["From", "To", "Share", "Length"]);
        for cell in distance.coupling().iter().take(SHARES_LISTED) {
            let length = self.points.between(
                &sources[cell.row * dimension..][..dimension],
                &targets[cell.column * dimension..][..dimension],
            );
            table.push([
                self.instance.labels.name(Side::Rows, cell.row),
                self.instance.labels.name(Side::Columns, cell.column),
                Number::from(cell.amount).to_string(),
                Number::from(length).to_string(),
            ]);
        }
        table
    }
}

impl Report for Measurement<'_> {
    fn exit(&self) -> Exit {
        self.status().exit()
    }

    fn has_csv(&self) -> bool {
        self.distance().is_some()
    }

    fn write_csv(&self, writer: &mut dyn Write) -> io::Result<()> {
        self.distance().map_or(Ok(()), |distance| {
            remblai_io::write_shipments_csv(writer, distance.coupling(), &self.instance.labels)
        })
    }
}

impl fmt::Display for Measurement<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (rows, columns) = (self.instance.supply.len(), self.instance.demand.len());
        let mut facts = Facts::default();
        facts.add("Points", format_args!("{}, {rows} × {columns}", self.names));
        facts.add(
            "Metric",
            format_args!("{}, on {} lengths", self.title(), self.points.metric),
        );
        match &self.measured {
            Measured::Optimal(distance) => {
                let proof = if self.witness.is_some() {
                    ", its duals and the witness"
                } else {
                    " and its duals"
                };
                facts.add(
                    "Status",
                    format_args!("optimal; the independent checker verified the coupling{proof}"),
                );
                facts.add("Distance", Number::from(distance.value()));
            }
            Measured::Stopped {
                reason, at_most, ..
            } => {
                facts.add("Status", format_args!("limit; {reason}"));
                if let Some(bound) = at_most {
                    facts.add("At most", Number::from(*bound));
                }
            }
        }
        facts.add("Time", self.seconds);
        facts.fmt(formatter)?;
        let Some(distance) = self.distance() else {
            return Ok(());
        };
        write!(formatter, "\n{}", self.first_shares(distance))?;
        match distance.coupling().len() {
            ..=SHARES_LISTED => Ok(()),
            count => writeln!(
                formatter,
                "These are the first {SHARES_LISTED} of {count} shares; --out FILE.csv or --json gives them all."
            ),
        }
    }
}

impl Serialize for Measurement<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_map(None)?;
        object.serialize_entry("status", &self.status())?;
        if let Kind::Wasserstein(power) = self.kind {
            object.serialize_entry("metric", "wasserstein")?;
            object.serialize_entry("p", &Number::from(power))?;
        } else {
            object.serialize_entry("metric", "bounded-lipschitz")?;
        }
        match &self.measured {
            Measured::Optimal(distance) => {
                object.serialize_entry("distance", &distance.value())?;
                let cells: Vec<_> = (distance.coupling().iter())
                    .map(|cell| (cell.row, cell.column, cell.amount))
                    .collect();
                object.serialize_entry("coupling", &cells)?;
                object.serialize_entry("pivots", &distance.counts().pivots)?;
            }
            Measured::Stopped {
                reason, at_most, ..
            } => {
                object.serialize_entry("reason", &reason.to_string())?;
                if let Some(bound) = at_most {
                    object.serialize_entry("at_most", bound)?;
                }
            }
        }
        if let Some(witness) = &self.witness {
            object.serialize_entry("source_witness", witness.at_sources())?;
            object.serialize_entry("target_witness", witness.at_targets())?;
        }
        object.serialize_entry("seconds", &self.seconds)?;
        object.end()
    }
}
