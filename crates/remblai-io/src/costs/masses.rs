//! A file of supplies or of demands: labels and masses down or across, or masses alone.
//!
//! An entry labelled `Total` must be the sum of the others, and is then left out.

use std::collections::HashMap;

use crate::error::{Error, Result, quoted};
use crate::labels::{Lookup, is_text, is_total, tidy, words};
use crate::number::{self, is_number, same_total};
use crate::sheet::{has_number, headings};
use crate::table::{Row, typical};
use crate::tableau::{names_demand, names_supply};

const AMOUNT_WORDS: [&str; 7] = [
    "value", "amount", "quantity", "mass", "weight", "count", "freq",
];

pub(super) struct Masses {
    /// `supply` or `demand`.
    pub what: &'static str,
    /// Empty if the file has none.
    pub labels: Vec<String>,
    pub values: Vec<f64>,
    has_total: bool,
}

/// A mass with its label, and the row that it stands in.
type Entry<'a> = (Option<&'a str>, f64, &'a Row);

impl Masses {
    pub(super) fn read(rows: &[Row], what: &'static str) -> Result<Self> {
        let mut entries = entries(rows, what)?;
        let total = (entries.iter())
            .position(|(label, ..)| label.is_some_and(is_total) && entries.len() > 1)
            .map(|at| entries.remove(at));
        let values: Vec<f64> = entries.iter().map(|entry| entry.1).collect();
        let sum = values.iter().sum();
        if let Some((_, total, row)) = total.filter(|total| !same_total(total.1, sum)) {
            return Err(row.error(format!(
                "the total is {total}, but the rest adds up to {sum}"
            )));
        }
        let (mut labels, mut lines) = (Vec::new(), HashMap::new());
        for (label, _, row) in entries {
            let Some(label) = label else { break };
            if label.is_empty() {
                return Err(row.error("a label is missing"));
            }
            if let Some(line) = lines.insert(tidy(label), row.line()) {
                return Err(row.error(format!("{} is also on line {line}", quoted(label))));
            }
            labels.push(label.to_owned());
        }
        Ok(Self {
            what,
            labels,
            values,
            has_total: total.is_some(),
        })
    }

    pub(super) fn meaning(&self) -> String {
        let matched = match self.labels.is_empty() {
            true => "in order, without labels",
            false => "by label",
        };
        let total = if self.has_total {
            ", with a total that agrees"
        } else {
            ""
        };
        format!(
            "the {} of {}, {matched}{total}",
            self.what,
            crate::sheet::counted(self.values.len(), "place")
        )
    }

    /// Where a label of the costs stands in this list.
    pub(super) fn position(&self, lookup: &Lookup, label: &str) -> Result<usize> {
        lookup.find(label).ok_or_else(|| {
            let fault = match lookup.is_torn(label) {
                true => "could mean two labels of",
                false => "is not in",
            };
            Error::new(format!(
                "{} {fault} the --{} file",
                quoted(label),
                self.what
            ))
        })
    }
}

fn entries<'a>(rows: &'a [Row], what: &'static str) -> Result<Vec<Entry<'a>>> {
    let [names_own, names_other] = match what {
        "supply" => [names_supply, names_demand],
        _ => [names_demand, names_supply],
    };
    let names_amount = |heading: &str| words(heading).any(|word| AMOUNT_WORDS.contains(&&*word));
    let mass = |text: &str| number::mass(text, what);
    let top = &rows[0];
    // A mistyped number, such as `4O`, must not make the first entry a header.
    let has_header = rows.len() > 1
        && (top.cell(0).is_empty()
            || !has_number(top) && !top.last().starts_with(char::is_numeric));
    let body = &rows[usize::from(has_header)..];
    let header = match has_header {
        true => headings(top, body),
        false => Vec::new(),
    };
    let is_numeric = |&column: &usize| body.iter().any(|row| is_number(row.cell(column)));
    let model = typical(body).unwrap_or(top);
    let numeric: Vec<usize> = (0..model.len()).filter(is_numeric).collect();
    let headed = |test: &dyn Fn(&str) -> bool| -> Vec<usize> {
        let is_headed = |&column: &usize| header.get(column).is_some_and(|name| test(name));
        numeric.iter().copied().filter(is_headed).collect()
    };
    let mut named = headed(&names_own);
    // A warehouse's demand is often headed `capacity`.
    let is_crossed = |name: &str| names_other(name) && !name.to_lowercase().starts_with("cap");
    if let ([], [.., column]) = (&named[..], &headed(&is_crossed)[..]) {
        let name = quoted(header[*column]);
        return Err(top.error(format!(
            "the column is headed {name}, but the file is given as --{what}"
        )));
    }
    if named.is_empty() {
        named = headed(&names_amount);
    }

    if let [row] = body
        && named.len() != 1
        && (numeric.len() > 1 || row.len() == 1 && !has_header)
    {
        if has_header && header.len() != row.len() {
            row.require_length_of(top)?;
        }
        let entry = |column| {
            Ok((
                header.get(column).copied(),
                row.parse(column, &header, mass)?,
                row,
            ))
        };
        let has_name = names_own(row.cell(0)) || header.first() == Some(&"");
        return (usize::from(has_name)..row.len()).map(entry).collect();
    }
    let column = match (&named[..], &numeric[..]) {
        (&[column], _) | (_, &[column]) => column,
        _ if model.len() <= 2 => model.len() - 1,
        _ => {
            return Err(top.error(format!(
                "it is unclear which column holds the masses; head it {what}"
            )));
        }
    };
    let others = || (0..model.len()).filter(|&other| other != column);
    let label_column = others()
        .find(|&other| body.iter().all(|row| is_text(row.cell(other))))
        .or(others().find(|&other| header.get(other) != Some(&"")))
        .or(others().next());
    let entry = |row: &'a Row| {
        row.require_length_of(model)?;
        let label = label_column.map(|column| row.cell(column));
        Ok((label, row.parse(column, &header, mass)?, row))
    };
    body.iter().map(entry).collect()
}
