//! The problem as the start sees it, and a tableau for each of the start's shipments.

use std::fmt;

use remblai::Start;
use remblai::trace::{Cell, Round};

use super::sheet::{Margins, Sheet, shown};

pub fn write(sheet: &Sheet<'_>, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    let trace = sheet.trace;
    write_problem(sheet, out)?;
    writeln!(
        out,
        "Start: {}. {}",
        trace.start.name(),
        legend(trace.start)
    )?;
    if sheet.problem.maximizes() {
        writeln!(out, "The start takes each profit as a negative cost.")?;
    }
    let mut left = [&trace.supply, &trace.demand];
    for (number, round) in (1..).zip(&trace.rounds) {
        writeln!(out, "\nStep {number}")?;
        let mut margins = vec![masses(left)];
        if !round.row_scores.is_empty() {
            let title = if trace.start == Start::Vogel {
                "Penalty"
            } else {
                "Dearest"
            };
            let spread = |scores: &[(usize, f64)], lines: usize| {
                let entries = (0..lines).map(|line| find(scores, line).unwrap_or_default());
                (title, entries.collect())
            };
            margins.push([
                spread(&round.row_scores, left[0].len()),
                spread(&round.column_scores, left[1].len()),
            ]);
        }
        write!(out, "{}", sheet.table(|cell| entry(round, cell), &margins))?;
        left = [&round.supply_left, &round.demand_left];
        let (supply, demand) = (left[0][round.cell.0], left[1][round.cell.1]);
        writeln!(
            out,
            "Ship {} in {}{}; its row has {} left and its column {}.",
            shown(round.amount),
            sheet.cell(round.cell),
            if supply.min(demand) > 0.0 {
                ", which is then full"
            } else {
                ""
            },
            shown(supply),
            shown(demand)
        )?;
    }
    if !trace.zeros.is_empty() {
        writeln!(
            out,
            "\nZeros complete the basis: {}.",
            sheet.cells(trace.zeros.iter().copied())
        )?;
    }
    writeln!(out)
}

fn write_problem(sheet: &Sheet<'_>, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    let (problem, trace) = (sheet.problem, sheet.trace);
    writeln!(
        out,
        "{}",
        if problem.maximizes() {
            "Profits"
        } else {
            "Costs"
        }
    )?;
    let entry = |cell: Cell| match (sheet.cost(cell), problem.bounds(cell.0, cell.1)) {
        (f64::INFINITY, _) => "x".to_owned(),
        (cost, _) if cell.0 == problem.rows() || cell.1 == problem.columns() => shown(cost),
        (cost, (0.0, f64::INFINITY)) => shown(cost),
        (cost, (lower, upper)) => format!("{} ({} to {})", shown(cost), shown(lower), shown(upper)),
    };
    write!(
        out,
        "{}",
        sheet.table(entry, &[masses([&trace.supply, &trace.demand])])
    )?;
    if (trace.supply.len(), trace.demand.len()) != (problem.rows(), problem.columns()) {
        writeln!(
            out,
            "The totals differ: Dummy takes the difference at no cost."
        )?;
    }
    if problem.lower().is_some() {
        writeln!(
            out,
            "Lower bounds are shipped first; Supply and Demand are what remains."
        )?;
    }
    writeln!(out)
}

fn legend(start: Start) -> &'static str {
    match start {
        Start::Vogel => "The cheapest cell of the lines with the greatest penalty is chosen (*).",
        Start::Russell => {
            "In brackets is the cost less the dearest of its row and column; the least is chosen (*)."
        }
        Start::Berka => {
            "Costs are reduced by rows, then columns; the zero with the greatest score, in brackets, is chosen (*)."
        }
        _ => "The cell chosen is marked *.",
    }
}

fn masses([supply, demand]: [&Vec<f64>; 2]) -> Margins<'static> {
    [("Supply", supply), ("Demand", demand)]
        .map(|(title, masses)| (title, masses.iter().copied().map(shown).collect()))
}

fn find<K: PartialEq>(figures: &[(K, f64)], key: K) -> Option<String> {
    let found = figures.iter().find(|(other, _)| *other == key);
    found.map(|&(_, figure)| shown(figure))
}

fn entry(round: &Round, cell: Cell) -> String {
    let mark = if cell == round.cell { "*" } else { "" };
    match (find(&round.costs, cell), find(&round.cell_scores, cell)) {
        (None, _) => ".".to_owned(),
        (Some(cost), None) => format!("{mark}{cost}"),
        (Some(cost), Some(score)) => format!("{mark}{cost} ({score})"),
    }
}
