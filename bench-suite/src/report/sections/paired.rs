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
        Block::Table(Table::new(name, caption, headings, tests(&measure, scale).iter().map(Test::row)))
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

struct Test<'a> {
    pair: [&'a Column; 2],
    differences: Vec<f64>,
    p: f64,
    corrected_p: f64,
}

impl Test<'_> {
    fn better(&self) -> Option<&Column> {
        let leans_to_second = wilcoxon(&self.differences, Alternative::Greater) < 0.5;
        (self.corrected_p < LEVEL).then_some(self.pair[usize::from(leans_to_second)])
    }

    fn row(&self) -> Vec<Cell> {
        let count = |sign: f64| {
            self.differences
                .iter()
                .filter(|&&difference| sign * difference > 0.0)
                .count()
        };
        vec![
            Cell::words(&self.pair[0].name),
            Cell::words(&self.pair[1].name),
            Cell::count(count(-1.0)),
            Cell::count(count(1.0)),
            Cell::number(self.p, probability),
            Cell::number(self.corrected_p, probability),
            Cell::words(self.better().map_or("undecided", |column| &column.name)),
        ]
    }
}

fn tests(measure: &Measure, scale: fn(f64) -> f64) -> Vec<Test<'_>> {
    let mut tests = Vec::new();
    for (index, a) in measure.columns.iter().enumerate() {
        for b in &measure.columns[index + 1..] {
            let differences = differences(a, b, scale);
            if differences.len() > 1 {
                let p = wilcoxon(&differences, Alternative::TwoSided);
                tests.push(Test {
                    pair: [a, b],
                    differences,
                    p,
                    corrected_p: p,
                });
            }
        }
    }
    let corrected = holm(&tests.iter().map(|test| test.p).collect::<Vec<_>>());
    for (test, p) in tests.iter_mut().zip(corrected) {
        test.corrected_p = p;
    }
    tests
}

/// Whether the tests of `times` find one solver faster than another.
pub(super) fn is_faster(times: &Measure, solver: usize, other: usize) -> bool {
    (tests(times, f64::ln).iter())
        .filter(|test| test.pair.iter().any(|column| column.solver == other))
        .any(|test| test.better().is_some_and(|better| better.solver == solver))
}

fn probability(p: f64) -> String {
    if p < 0.001 {
        "<0.001".into()
    } else {
        format!("{p:.3}")
    }
}
