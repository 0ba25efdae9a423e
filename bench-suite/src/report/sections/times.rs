//! The times of the exact solvers: means, profiles, and the shares of starting and finishing.

use std::collections::HashMap;

use super::{estimate_cells, group_cells, group_table, group_title};
use crate::Run;
use crate::report::analysis::{Analysis, Group, Measure, Solver, Trial};
use crate::report::chart::{Bar, Content, Figure, Panel, Plot, Scale};
use crate::report::document::{Block, Cell, Section, Table};
use crate::report::number::{counted, significant};
use crate::statistics::{Profile, Quantiles, mean};

/// The factors at which a profile is drawn: about one for each pixel or two of its width.
const PROFILE_STEPS: usize = 400;
/// The steps from one of a profile's marks to the next.
const MARK_SPACING: usize = 80;

pub(super) fn section(analysis: &Analysis) -> Section {
    let times = analysis.times();
    let caption =
        "Time to the optimum in milliseconds, the start included, as shifted geometric means.";
    Section {
        title: "Time",
        blocks: vec![
            Block::Table(means(analysis, &times)),
            Block::Figure(profiles(analysis, &times)),
            Block::Table(group_table(analysis, "times", caption, &times, significant)),
            Block::Figure(split_figure(analysis)),
            Block::Table(split_table(analysis)),
            Block::Table(quantiles(analysis)),
        ],
    }
}

fn means(analysis: &Analysis, times: &Measure) -> Table {
    let charged = analysis.charged_times();
    let ranking = charged.ranking(&analysis.all);
    let common: Vec<_> = (analysis.all.iter().copied())
        .filter(|&instance| {
            ranking
                .iter()
                .all(|(column, _)| analysis.solvers[column.solver].trials[instance].is_solved)
        })
        .collect();
    let is_any_charged = common.len() < analysis.all.len();
    let rows = ranking.iter().map(|&(column, time)| {
        let trials = &analysis.solvers[column.solver].trials;
        let on_common = times
            .column(column.solver)
            .and_then(|column| times.average(column, &common));
        let mut row = vec![
            Cell::words(&column.name),
            Cell::count(trials.iter().filter(|trial| trial.is_solved).count()),
        ];
        row.extend(estimate_cells(charged.estimate(column, &analysis.all)));
        row.extend(
            [
                Some(time / ranking[0].1),
                on_common.filter(|_| is_any_charged),
                trials
                    .iter()
                    .filter_map(|trial| trial.megabytes)
                    .reduce(f64::max),
            ]
            .map(|value| Cell::number(value, significant)),
        );
        row
    });
    let mut caption = format!(
        "Shifted geometric mean of the time over {}, with its 95% bootstrap interval.",
        counted(analysis.all.len(), "instance")
    );
    if is_any_charged {
        caption += &format!(
            " An unsolved instance counts as {} ms. The common mean is over the {} that all of these solved.",
            significant(analysis.charge),
            common.len()
        );
    }
    let headings = [
        "Solver",
        "Solved",
        "Mean (ms)",
        "Low",
        "High",
        "Over the best",
        "Common mean (ms)",
        "Peak memory (MB)",
    ];
    Table::new("time-means", caption, headings, rows)
}

fn profiles(analysis: &Analysis, times: &Measure) -> Figure {
    Figure {
        name: "profiles",
        caption: "Dolan–Moré performance profiles: the share of the instances that a solver finished within a factor \
                  of the best on each. Higher is better, and a curve that ends below 100% left instances unsolved."
            .into(),
        axes: ["Factor over the best solver", "Instances (%)"],
        // One is added to each count of pivots, since the best may be none.
        panels: vec![profile_panel("Time", times, 0.0), profile_panel("Pivots", &analysis.pivots(), 1.0)],
    }
}

fn profile_panel(title: &str, measure: &Measure, shift: f64) -> Panel {
    let costs: Vec<Vec<_>> = (measure.columns.iter())
        .map(|column| {
            column
                .values
                .iter()
                .map(|value| value.map(|value| value + shift))
                .collect()
        })
        .collect();
    let profiles = Profile::of_each(&costs);
    // A little past the worst ratio, so that each curve is seen to level off.
    let widest = profiles
        .iter()
        .map(Profile::worst_ratio)
        .fold(2.0, f64::max)
        .powf(1.04);
    let is_contest = costs.len() > 1 && costs.iter().flatten().any(Option::is_some);
    let series = (measure.columns.iter().zip(&profiles).enumerate())
        .filter(|_| is_contest)
        .map(|(place, (column, profile))| {
            let points: Vec<_> = (0..=PROFILE_STEPS)
                .map(|step| widest.powf(step as f64 / PROFILE_STEPS as f64))
                .map(|factor| (factor, 100.0 * profile.share_within(factor)))
                .collect();
            // Staggered, so that curves which coincide still show their marks.
            let first_mark = place * MARK_SPACING / costs.len();
            column.series(
                staircase(&points),
                points
                    .iter()
                    .copied()
                    .skip(first_mark)
                    .step_by(MARK_SPACING)
                    .collect(),
            )
        })
        .collect();
    Panel {
        title: title.into(),
        content: Content::Plot(Plot {
            scales: [Scale::Log, Scale::Linear],
            series,
        }),
    }
}

/// The corners of the steps through `points`.
fn staircase(points: &[(f64, f64)]) -> Vec<(f64, f64)> {
    let rises = points.windows(2).filter(|pair| pair[0].1 != pair[1].1);
    let corners = rises.flat_map(|pair| [(pair[1].0, pair[0].1), pair[1]]);
    (points.first().copied().into_iter())
        .chain(corners)
        .chain(points.last().copied())
        .collect()
}

/// The exact solvers that time their starts.
fn starters<'a>(analysis: &'a Analysis) -> Vec<&'a Solver<'a>> {
    (analysis.solvers.iter())
        .filter(|solver| {
            !solver.is_heuristic
                && solver
                    .trials
                    .iter()
                    .any(|trial| trial.start_milliseconds.is_some())
        })
        .collect()
}

/// The milliseconds of starting and of finishing. The means are arithmetic, so that they add up.
fn split(solver: &Solver, group: &Group) -> Option<[f64; 2]> {
    let average = |span: fn(&Trial) -> Option<f64>| {
        let spans: Option<Vec<_>> = group
            .instances
            .iter()
            .map(|&instance| span(&solver.trials[instance]))
            .collect();
        mean(&spans?)
    };
    let total = average(|trial| trial.milliseconds)?;
    let start = average(|trial| trial.start_milliseconds.or(Some(0.0)))?.min(total);
    Some([start, total - start])
}

fn split_figure(analysis: &Analysis) -> Figure {
    let solvers = starters(analysis);
    let panels = analysis.families.iter().filter_map(|family| {
        let group = (family.groups.iter())
            .rfind(|group| solvers.iter().any(|solver| split(solver, group).is_some()))?;
        let bars = solvers.iter().map(|solver| Bar {
            name: solver.entry.name.clone(),
            parts: split(solver, group),
        });
        Some(Panel {
            title: group_title(family, group),
            content: Content::Bars(bars.collect()),
        })
    });
    Figure {
        name: "start-and-finish",
        caption: "Mean time to build the start (dark blue) and then to finish from it (orange), at the largest solved \
                  size of each family. Each panel has its own scale."
            .into(),
        axes: ["Start time plus finishing time (ms)", ""],
        panels: panels.collect(),
    }
}

fn split_table(analysis: &Analysis) -> Table {
    let solvers = starters(analysis);
    let rows = analysis.groups().flat_map(|(family, group)| {
        solvers.iter().filter_map(|solver| {
            let [start, finish] = split(solver, group)?;
            let mut row = group_cells(family, group);
            row.push(Cell::words(&solver.entry.name));
            row.extend([start, finish, start + finish].map(|time| Cell::number(time, significant)));
            Some(row)
        })
    });
    Table::new(
        "start-and-finish",
        "Start time plus finishing time in milliseconds, as arithmetic means, wherever a solver finished every instance.",
        ["Family", "Size", "Solver", "Start", "Finish", "Total"],
        rows,
    )
}

fn quantiles(analysis: &Analysis) -> Table {
    let mut samples: HashMap<&str, Vec<Option<u64>>> = HashMap::new();
    for Run {
        solver,
        measurement,
        ..
    } in &analysis.results.runs
    {
        let time = measurement
            .nanoseconds
            .filter(|_| measurement.status.is_answer());
        samples.entry(solver).or_default().push(time);
    }
    let rows = analysis.solvers.iter().filter_map(|solver| {
        let name = &*solver.entry.name;
        let runs = samples.get(name)?.len();
        let timings: Vec<_> = samples[name].iter().flatten().copied().collect();
        let quantiles = Quantiles::of(timings.iter().copied())?;
        let mut row = vec![Cell::words(name), Cell::count(runs)];
        row.extend([0.1, 0.5, 0.9, 0.99, 1.0].map(|share| {
            match share * runs as f64 / timings.len() as f64 {
                share if share <= 1.0 => Cell::number(quantiles.at(share) / 1e6, significant),
                _ => Cell::remark("failed"),
            }
        }));
        Some(row)
    });
    Table::new(
        "time-quantiles",
        "Quantiles of the times of all single runs, in milliseconds. A run without an answer ranks as the slowest.",
        ["Solver", "Runs", "10%", "50%", "90%", "99%", "Slowest"],
        rows,
    )
}
