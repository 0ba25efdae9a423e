//! Whether two solvers, or two starts, differ by more than chance: a signed-rank test of each pair.

use crate::report::analysis::{Analysis, Column, Measure};
use crate::report::document::{Block, Cell, Section, Table};
use crate::statistics::{Alternative, holm, wilcoxon};

/// The chance, over a whole table, of calling any pair different that is not.
const LEVEL: f64 = 0.05;

pub(super) fn section(analysis: &Analysis) -> Section {
    let tables = [
        (
            "time-tests",
            "log time",
            analysis.times(),
            f64::ln as fn(f64) -> f64,
        ),
        ("pivot-tests", "log pivots", analysis.pivots(), f64::ln_1p),
        (
            "start-tests",
            "the starts' gaps",
            analysis.start_gaps(),
            |gap| gap,
        ),
        (
            "heuristic-tests",
            "the heuristics' gaps",
            analysis.gaps(|solver| solver.is_heuristic),
            |gap| gap,
        ),
    ];
    let blocks = tables.map(|(name, subject, measure, scale)| {
        let caption = format!(
            "Wilcoxon signed-rank tests of {subject}, paired by instance and two-sided, with Holm's correction over \
             this table. A missing value loses by the widest margin. The better of a pair is named at the 5% level."
        );
        let headings = ["A", "B", "A wins", "B wins", "p", "Corrected p", "Better"];
        Block::Table(Table::new(name, caption, headings, rows(&measure, scale)))
    });
    Section {
        title: "Paired tests",
        blocks: blocks.into(),
    }
}

/// `a` less `b`, on each instance where either has a value.
fn differences(a: &Column, b: &Column, scale: fn(f64) -> f64) -> Vec<f64> {
    let score = |value: Option<f64>| value.map_or(f64::INFINITY, scale);
    (a.values.iter().zip(&b.values))
        .filter(|(a, b)| a.is_some() || b.is_some())
        .map(|(&a, &b)| score(a) - score(b))
        .collect()
}

fn rows(measure: &Measure, scale: fn(f64) -> f64) -> Vec<Vec<Cell>> {
    let columns = &measure.columns;
    let pairs: Vec<_> = (columns.iter().enumerate())
        .flat_map(|(index, a)| {
            columns[index + 1..]
                .iter()
                .map(move |b| (a, b, differences(a, b, scale)))
        })
        .filter(|(_, _, differences)| differences.len() > 1)
        .collect();
    let p_values: Vec<_> = pairs
        .iter()
        .map(|(_, _, differences)| wilcoxon(differences, Alternative::TwoSided))
        .collect();
    (pairs.iter().zip(&p_values).zip(holm(&p_values)))
        .map(|(((a, b, differences), &p), corrected)| {
            let better = if wilcoxon(differences, Alternative::Greater) < 0.5 {
                b
            } else {
                a
            };
            vec![
                Cell::words(&a.name),
                Cell::words(&b.name),
                Cell::count(
                    differences
                        .iter()
                        .filter(|&&difference| difference < 0.0)
                        .count(),
                ),
                Cell::count(
                    differences
                        .iter()
                        .filter(|&&difference| difference > 0.0)
                        .count(),
                ),
                Cell::number(p, probability),
                Cell::number(corrected, probability),
                Cell::words(if corrected < LEVEL {
                    &better.name
                } else {
                    "undecided"
                }),
            ]
        })
        .collect()
}

fn probability(p: f64) -> String {
    if p < 0.001 {
        "<0.001".into()
    } else {
        format!("{p:.3}")
    }
}
