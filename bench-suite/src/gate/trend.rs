//! How each solver's time and counts move across several folders of results.
//!
//! Only the cases that were answered on the same data in every folder count, so that a campaign that
//! grows, or a run that is lost, does not pass for a change in the solver.

use std::collections::BTreeMap;

use serde::Serialize;

use super::case::{self, Metric};
use crate::report::chart::{Content, Figure, Panel, Plot, Scale, Series};
use crate::report::document::{Block, Cell, Document, Section, Table};
use crate::report::format::html;
use crate::{Error, Provenance, Results};

/// Changes across folders of results, each against the first.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Trend {
    /// The folders' labels, in order.
    pub folders: Vec<String>,
    /// By metric, then by solver.
    pub lines: Vec<TrendLine>,
    #[serde(skip)]
    origins: Vec<Provenance>,
}

/// One metric of one solver.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TrendLine {
    /// `time`, `pivots` or `cells priced`.
    pub metric: &'static str,
    /// The solver's name.
    pub solver: String,
    /// The instances that count.
    pub instances: usize,
    /// For each folder, the geometric mean over the instances of the ratio to the first folder.
    pub ratios: Vec<f64>,
}

impl Trend {
    /// Follows labelled results, oldest first. They must have a case in common.
    pub fn new(folders: &[(String, Results)]) -> Result<Self, Error> {
        let all = || folders.iter().map(|(_, results)| results);
        let cases: Vec<_> = all().map(case::cases).collect();
        let hashes: Vec<_> = all().map(case::hashes).collect();
        let is_same_data =
            |name| (hashes.windows(2)).all(|two| two[0].get(name) == two[1].get(name));
        let mut lines = Vec::new();
        for metric in Metric::ALL {
            let mut by_solver = BTreeMap::<&str, Vec<Vec<f64>>>::new();
            for key in cases.first().into_iter().flat_map(BTreeMap::keys) {
                let medians: Option<Vec<f64>> = (cases.iter())
                    .map(|cases| Some(metric.spread(cases.get(key)?)?.median))
                    .collect();
                if let Some(medians) = medians.filter(|_| is_same_data(key.0)) {
                    by_solver.entry(key.1).or_default().push(medians);
                }
            }
            lines.extend(by_solver.into_iter().map(|(solver, instances)| {
                TrendLine {
                    metric: metric.name(),
                    solver: solver.to_owned(),
                    instances: instances.len(),
                    ratios: (0..folders.len())
                        .map(|folder| mean_ratio(&instances, folder))
                        .collect(),
                }
            }));
        }
        if lines.is_empty() {
            return Err(Error::new(
                "no case was answered on the same data in every folder",
            ));
        }
        Ok(Self {
            folders: folders.iter().map(|(label, _)| label.clone()).collect(),
            lines,
            origins: all()
                .map(|results| results.manifest.provenance.clone())
                .collect(),
        })
    }

    /// One self-contained page, with a chart and a table of each metric.
    pub fn html(&self) -> Result<String, Error> {
        let titles = ["Time", "Pivots", "Cells priced"];
        let charts = (titles.into_iter().zip(Metric::ALL))
            .map(|(title, metric)| self.section(title, metric));
        html::page(&Document {
            title: "Trend".into(),
            subtitle:
                "Each solver against folder 0, on the instances that it answered in every folder."
                    .into(),
            sections: charts.chain([self.key()]).collect(),
        })
    }

    fn section(&self, title: &'static str, metric: Metric) -> Section {
        let name = metric.name();
        let lines = || self.lines.iter().filter(|line| line.metric == name);
        let series = lines().map(|line| {
            let changes = line.ratios.iter().map(|ratio| 100.0 * (ratio - 1.0));
            let points: Vec<_> = (0..).map(f64::from).zip(changes).collect();
            Series {
                name: line.solver.clone(),
                // A solver keeps its colour from chart to chart.
                style: (self
                    .lines
                    .iter()
                    .position(|first| first.solver == line.solver))
                .unwrap_or(0),
                line: points.clone(),
                marks: points,
            }
        });
        let figure = Figure {
            name,
            caption: format!(
                "The change in {name}, as a geometric mean over instances. Lower is better."
            ),
            axes: ["Folder", "Change (%)"],
            panels: vec![Panel {
                title: String::new(),
                content: Content::Plot(Plot {
                    scales: [Scale::Linear; 2],
                    series: series.collect(),
                }),
            }],
        };
        let numbers = (0..self.folders.len()).map(|folder| folder.to_string());
        let headings = ["Solver", "Instances"]
            .map(String::from)
            .into_iter()
            .chain(numbers);
        let rows = lines().map(|line| {
            let ratios = (line.ratios.iter())
                .map(|&ratio| Cell::number(ratio, |ratio| format!("{ratio:.3}")));
            [Cell::words(&line.solver), Cell::count(line.instances)]
                .into_iter()
                .chain(ratios)
                .collect()
        });
        let table = Table::new(
            name,
            "The same, as a ratio for each folder.",
            headings,
            rows,
        );
        Section {
            title,
            blocks: vec![Block::Figure(figure), Block::Table(table)],
        }
    }

    fn key(&self) -> Section {
        let rows = self.origins.iter().enumerate().map(|(number, origin)| {
            let build = origin.commit.as_ref().unwrap_or(&origin.version);
            let facts = [&self.folders[number], build, &origin.started, &origin.cpu];
            [Cell::count(number)]
                .into_iter()
                .chain(facts.map(Cell::words))
                .collect()
        });
        let caption =
            "Where each folder came from. Times from different processors do not compare.";
        let headings = ["Folder", "Name", "Build", "Started", "Processor"];
        Section {
            title: "Folders",
            blocks: vec![Block::Table(Table::new("folders", caption, headings, rows))],
        }
    }
}

/// A count of 0, which an optimal start gives, is taken as 1 so that its ratio exists.
fn mean_ratio(instances: &[Vec<f64>], folder: usize) -> f64 {
    let log_ratio = |medians: &Vec<f64>| (medians[folder].max(1.0) / medians[0].max(1.0)).ln();
    (instances.iter().map(log_ratio).sum::<f64>() / instances.len() as f64).exp()
}

#[cfg(test)]
mod tests {
    use super::Trend;
    use crate::gate::fixture;

    #[test]
    fn only_cases_common_to_all_folders_count() {
        let mut folders = ["<old>", "new"].map(|label| (label.to_owned(), fixture::results()));
        for run in &mut folders[1].1.runs[..3] {
            run.measurement.pivots = Some(400);
        }
        let assert_pivots = |trend: Trend, instances, ratio: f64| {
            let line = &trend.lines[1];
            assert_eq!(
                (line.metric, line.instances, line.ratios[0]),
                ("pivots", instances, 1.0)
            );
            assert!((line.ratios[1] - ratio).abs() < 1e-12, "{line:?}");
        };
        assert_pivots(Trend::new(&folders).unwrap(), 2, 2.0);

        let page = Trend::new(&folders).unwrap().html().unwrap();
        assert_eq!(page.matches("<svg").count(), 3);
        assert!(page.contains("&lt;old&gt;") && page.contains("2.000"));

        folders[1].1.manifest.instances[1].hash = "other".into();
        assert_pivots(Trend::new(&folders).unwrap(), 1, 4.0);
        folders[1].1.runs.drain(..3);
        assert!(Trend::new(&folders).is_err());
    }
}
