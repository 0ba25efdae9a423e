//! The headline figures of each solver, for a terminal or as JSON.

use std::fmt;

use serde::Serialize;

use super::analysis::{Analysis, Contest, Measure};
use super::document::{Cell, Table};
use super::number::{counted, factor, significant, whole};
use super::{format, sections};
use crate::Status;

/// A campaign in brief. `Display` gives a plain table.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// The campaign's name.
    pub name: String,
    /// The runs recorded.
    pub runs: usize,
    /// The runs of the finished campaign.
    pub planned_runs: usize,
    /// The runs that reached a limit, crashed or were wrong.
    pub failed_runs: usize,
    /// The instances that every solver has met, on which they are compared.
    pub instances: usize,
    /// Exact solvers, fastest first, and then heuristics.
    pub solvers: Vec<SolverSummary>,
    /// The solvers that are not installed.
    pub not_installed: Vec<String>,
    /// Tables of ratios as plain text. Programs find them in the report's `tables/`.
    #[serde(skip)]
    ratios: String,
}

/// One solver over all the instances. Apart from `seconds`, a mean is absent if an instance lacks its value.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SolverSummary {
    /// The solver's name.
    pub name: String,
    /// The instances that it solved to the optimum, or showed to have no plan.
    pub solved: usize,
    /// The instances on which no exact solver was faster. Absent for a heuristic.
    pub fastest: Option<usize>,
    /// The shifted geometric mean of its times. An exact solver is charged for what it left unsolved.
    pub seconds: Option<f64>,
    /// The geometric mean of the fastest peer's time over its own, if it is one of remblai's.
    pub peer_ratio: Option<f64>,
    /// The least of those ratios; 0 if it left unsolved what a peer solved.
    pub least_peer_ratio: Option<f64>,
    /// The shifted geometric mean of its pivots.
    pub pivots: Option<f64>,
    /// The mean gap of its start, as a fraction of the optimum.
    pub start_gap: Option<f64>,
    /// The mean gap of a heuristic's plan, as a fraction of the optimum.
    pub gap: Option<f64>,
}

impl Summary {
    pub(super) fn of(analysis: &Analysis) -> Self {
        let (times, charged, pivots) = (
            analysis.times(),
            analysis.charged_times(),
            analysis.pivots(),
        );
        let heuristic_times =
            analysis.timing(|solver| solver.is_heuristic, |trial| trial.milliseconds);
        let (gaps, start_gaps) = (
            analysis.gaps(|solver| solver.is_heuristic),
            analysis.start_gaps(),
        );
        let contest = Contest::of(analysis);
        let mut solvers: Vec<_> = (analysis.solvers.iter().enumerate())
            .map(|(index, solver)| {
                let average =
                    |measure: &Measure| measure.average(measure.column(index)?, &analysis.all);
                let start_gap = (start_gaps.columns.iter())
                    .find(|column| Some(&column.name) == solver.entry.start.as_ref())
                    .and_then(|column| start_gaps.average(column, &analysis.all));
                SolverSummary {
                    name: solver.entry.name.clone(),
                    solved: solver.trials.iter().filter(|trial| trial.is_solved).count(),
                    fastest: times.column(index).map(|column| times.wins(column)),
                    seconds: average(&charged)
                        .or(average(&heuristic_times))
                        .map(|time| time / 1e3),
                    peer_ratio: contest
                        .ours
                        .column(index)
                        .and_then(|column| Some(contest.estimate(column)?.value)),
                    least_peer_ratio: (contest.ours.column(index))
                        .and_then(|column| contest.least(column)),
                    pivots: average(&pivots),
                    start_gap: start_gap.map(|percent| percent / 100.0),
                    gap: average(&gaps).map(|percent| percent / 100.0),
                }
            })
            .collect();
        let seconds = |solver: &SolverSummary| solver.seconds.unwrap_or(f64::INFINITY);
        solvers.sort_by(|a, b| {
            (a.fastest.is_none().cmp(&b.fastest.is_none())).then(seconds(a).total_cmp(&seconds(b)))
        });
        let results = analysis.results;
        let is_failure = |status: Status| {
            !status.is_answer() && !matches!(status, Status::Unsupported | Status::NotInstalled)
        };
        Self {
            name: results.manifest.name.clone(),
            runs: results.runs.len(),
            planned_runs: analysis.planned_runs(),
            failed_runs: results
                .runs
                .iter()
                .filter(|run| is_failure(run.measurement.status))
                .count(),
            instances: analysis.all.len(),
            not_installed: (analysis.not_installed.iter())
                .map(|entry| entry.name.clone())
                .collect(),
            solvers,
            ratios: sections::ratio_tables(analysis)
                .map(|table| format::terminal::table(&table) + "\n")
                .collect(),
        }
    }

    pub(super) fn table(&self) -> Table {
        let scaled = |value: Option<f64>, unit: f64| {
            Cell::number(value.map(|value| value * unit), significant)
        };
        let rows = self
            .solvers
            .iter()
            .filter(|_| self.instances > 0)
            .map(|solver| {
                vec![
                    Cell::words(&solver.name),
                    Cell {
                        text: format!("{}/{}", solver.solved, self.instances),
                        ..Cell::count(solver.solved)
                    },
                    solver.fastest.map_or_else(Cell::absent, Cell::count),
                    scaled(solver.seconds, 1e3),
                    Cell::number(solver.peer_ratio, factor),
                    Cell::number(solver.least_peer_ratio, factor),
                    Cell::number(solver.pivots, whole),
                    scaled(solver.start_gap, 100.0),
                    scaled(solver.gap, 100.0),
                ]
            });
        Table::new(
            "summary",
            "Each solver over all instances. Times and pivots are shifted geometric means, and gaps are arithmetic means.",
            [
                "Solver",
                "Solved",
                "Fastest on",
                "Time (ms)",
                "Speed over peers",
                "At worst",
                "Pivots",
                "Start gap (%)",
                "Gap (%)",
            ],
            rows,
        )
    }

    /// What a reader must know before trusting the table.
    pub(super) fn caveats(&self) -> Vec<String> {
        let mut caveats = Vec::new();
        if self.runs < self.planned_runs {
            caveats.push(format!(
                "Unfinished: {} of {}. Only the {} that every solver has met can be compared.",
                whole(self.runs as f64),
                counted(self.planned_runs, "run"),
                counted(self.instances, "instance"),
            ));
        }
        if self.failed_runs > 0 {
            caveats.push(format!("{} failed.", counted(self.failed_runs, "run")));
        }
        let is_charged = |solver: &SolverSummary| {
            solver.fastest.and(solver.seconds).is_some() && solver.solved < self.instances
        };
        if self.solvers.iter().any(is_charged) {
            caveats.push("A mean time includes a charge for each instance left unsolved.".into());
        }
        if !self.not_installed.is_empty() {
            caveats.push(format!("Not installed: {}.", self.not_installed.join(", ")));
        }
        caveats
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.ratios)?;
        formatter.write_str(&format::terminal::table(&self.table()))?;
        (self.caveats().iter())
            .try_for_each(|caveat| writeln!(formatter, "{}", format::visible(caveat)))
    }
}
