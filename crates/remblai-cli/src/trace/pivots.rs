//! A tableau for each basis of MODI, and in words the pivot that leads to the next.

use std::fmt;

use remblai::trace::{Cell, Pivot, Tableau};

use super::sheet::{Sheet, shown};
use crate::text::Facts;

pub fn write(sheet: &Sheet<'_>, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    let tableaux = &sheet.trace.tableaux;
    writeln!(
        out,
        "MODI. A basic cell shows its [amount], any other its reduced cost c - u - v.\n"
    )?;
    for (index, tableau) in tableaux.iter().enumerate() {
        writeln!(
            out,
            "Tableau {}: total {}",
            index + 1,
            shown(tableau.objective)
        )?;
        let duals =
            [("u", &tableau.row_duals), ("v", &tableau.column_duals)].map(|(title, duals)| {
                let entries = duals.iter().map(|dual| dual.map(shown).unwrap_or_default());
                (title, entries.collect())
            });
        write!(
            out,
            "{}",
            sheet.table(|cell| entry(sheet, tableau, cell), &[duals])
        )?;
        let mut facts = Facts::default();
        describe_basis(sheet, tableau, index == 0, &mut facts);
        if let Some((pivot, next)) = tableau.pivot.as_ref().zip(tableaux.get(index + 1)) {
            describe_pivot(sheet, tableau, pivot, &mut facts);
            facts.add("New total", shown(next.objective));
        }
        writeln!(out, "{facts}")?;
    }
    Ok(())
}

/// Whether the cells of the pivot are worth marking: a path that cannot move anything is not.
fn has_route(tableau: &Tableau, pivot: &Pivot) -> bool {
    pivot.is_closed || tableau.unshipped > 0.0
}

fn sign(sign: i8) -> &'static str {
    if sign > 0 { "(+)" } else { "(-)" }
}

fn entry(sheet: &Sheet<'_>, tableau: &Tableau, cell @ (row, column): Cell) -> String {
    let amount = tableau.amounts[row][column];
    let figure = match tableau.reduced_costs[row][column] {
        _ if tableau.basis.contains(&cell) => format!("[{}]", shown(amount)),
        Some(reduced) if amount > 0.0 => format!("{} at {}", shown(reduced), shown(amount)),
        Some(reduced) => shown(reduced),
        None if amount > 0.0 => format!("at {}", shown(amount)),
        None if sheet.cost(cell).is_finite() => ".".to_owned(),
        None => "x".to_owned(),
    };
    let pivot = tableau
        .pivot
        .iter()
        .filter(|pivot| has_route(tableau, pivot));
    match pivot
        .flat_map(|pivot| &pivot.cycle)
        .find(|step| step.0 == cell)
    {
        Some(step) => format!("{} {figure}", sign(step.1)),
        None => figure,
    }
}

fn describe_basis(sheet: &Sheet<'_>, tableau: &Tableau, is_first: bool, facts: &mut Facts) {
    let zeros = sheet.trace.zeros.iter().copied();
    let left_out = sheet.cells(zeros.filter(|cell| !tableau.basis.contains(cell)));
    if is_first && !left_out.is_empty() {
        facts.add("Left out", format_args!("{left_out}: the solver keeps only zeros that can take part and cannot make it cycle"));
    }
    if tableau.unshipped > 0.0 {
        let unshipped = shown(tableau.unshipped);
        facts.add(
            "Unshipped",
            format_args!("{unshipped}, after a dead end; u and v include a large penalty on it"),
        );
    } else if tableau.parts > 1 {
        let parts = tableau.parts;
        facts.add(
            "Degenerate",
            format_args!(
                "the basis is in {parts} unlinked parts, so one u or v in each is a free choice"
            ),
        );
    }
}

fn describe_pivot(sheet: &Sheet<'_>, tableau: &Tableau, pivot: &Pivot, facts: &mut Facts) {
    let (row, column) = pivot.entering;
    let reduced_cost = shown(tableau.reduced_costs[row][column].unwrap_or(0.0));
    facts.add(
        "Entering",
        format_args!(
            "{}, reduced cost {reduced_cost}",
            sheet.cell(pivot.entering)
        ),
    );
    if has_route(tableau, pivot) {
        let steps = pivot.cycle.iter();
        let steps: Vec<String> = steps
            .map(|step| {
                format!(
                    "{}{}",
                    if step.1 > 0 { '+' } else { '-' },
                    sheet.cell(step.0)
                )
            })
            .collect();
        facts.add(
            if pivot.is_closed { "Cycle" } else { "Path" },
            steps.join(" "),
        );
    } else {
        facts.add(
            "Cycle",
            "none: the cell links two parts, so only u and v change",
        );
    }
    facts.add("θ", shown(pivot.theta));
    facts.add(
        "Leaving",
        match pivot.leaving {
            None => "none: the two parts become one".to_owned(),
            Some(cell) if cell == pivot.entering => {
                "none: the entering cell reaches its other bound".to_owned()
            }
            Some(cell) => sheet.cell(cell),
        },
    );
}
