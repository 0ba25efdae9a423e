//! Labels: what one says, and which of a list it means.
//!
//! A label matches exactly first. Failing that, letter case, spacing and Unicode form are ignored,
//! unless two labels of the list then fall together. A look-up takes constant time.

use std::borrow::Cow;
use std::collections::HashMap;

use remblai_tables::Axis;
use unicode_normalization::UnicodeNormalization;

use crate::error::quoted;
use crate::number::{is_forbidding, is_number};

const TOTAL_WORDS: [&str; 3] = ["total", "totals", "sum"];
/// Words of totals that a category may have too, or that are not English. The numbers must decide.
const TOTAL_HINTS: [&str; 16] = [
    "all",
    "overall",
    "subtotal",
    "subtotals",
    "summe",
    "zwischensumme",
    "gesamt",
    "insgesamt",
    "totale",
    "totaal",
    "totalt",
    "somme",
    "suma",
    "celkem",
    "razem",
    "итого",
];
const QUALIFIERS: [&str; 4] = ["row", "col", "column", "grand"];

/// What R, Rdatasets and pandas write above their row numbers.
const ROW_NUMBER_HEADINGS: [&str; 4] = ["", "rownames", "row.names", "Unnamed: 0"];

/// The label as it looks in print: one Unicode form, and single spaces.
pub(crate) fn tidy(label: &str) -> Cow<'_, str> {
    let is_plain = |byte: u8| byte.is_ascii_graphic() || byte == b' ';
    if label.bytes().all(is_plain) && !label.contains("  ") {
        return label.into();
    }
    let words: Vec<&str> = label.split_whitespace().collect();
    words.join(" ").nfc().collect::<String>().into()
}

/// Upper case comes first so that `ß` meets `SS`, and `ς` meets `σ`.
pub(crate) fn loose(label: &str) -> String {
    let letters = label.nfkc().filter(|letter| !letter.is_whitespace());
    letters
        .flat_map(char::to_uppercase)
        .flat_map(char::to_lowercase)
        .collect()
}

/// A label's words in lower case.
pub(crate) fn words(label: &str) -> impl Iterator<Item = String> {
    (label.split(|letter: char| !letter.is_alphanumeric()))
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
}

/// Whether the label is one of these words, perhaps qualified as in `Grand total` or `row_sum`.
pub(crate) fn is_only(label: &str, choices: &[&str]) -> bool {
    let mut words = words(label).filter(|word| !QUALIFIERS.contains(&&**word));
    words.next().is_some_and(|word| choices.contains(&&*word)) && words.next().is_none()
}

/// `Total` is; `Total loss` is a category.
pub(crate) fn is_total(label: &str) -> bool {
    is_only(label, &TOTAL_WORDS)
}

/// What pandas calls its margins. It is a total only if it is the sum.
pub(crate) fn is_all(label: &str) -> bool {
    label.eq_ignore_ascii_case("all")
}

/// `Total`, `Total loss`, `Subtotal` and `All ages` do.
pub(crate) fn hints_at_total(label: &str) -> bool {
    words(label).any(|word| TOTAL_WORDS.contains(&&*word) || TOTAL_HINTS.contains(&&*word))
}

pub(crate) fn heads_row_numbers(heading: &str) -> bool {
    (ROW_NUMBER_HEADINGS.iter()).any(|usual| usual.eq_ignore_ascii_case(heading))
}

/// Whether the cell can only be a label: it is not blank, a number or a forbidding mark.
pub(crate) fn is_text(cell: &str) -> bool {
    !(cell.is_empty() || is_number(cell) || is_forbidding(cell))
}

/// Whether the cells are consecutive numbers, from 0 or from 1.
pub(crate) fn counts_up<'a>(cells: impl IntoIterator<Item = &'a str>) -> bool {
    let mut numbers = cells.into_iter().map(|cell| cell.parse::<usize>().ok());
    let Some(Some(first @ (0 | 1))) = numbers.next() else {
        return false;
    };
    (first + 1..).zip(numbers).all(|(next, n)| n == Some(next))
}

/// Whether the cells are two or more consecutive years, rising or falling.
pub(crate) fn counts_years<'a>(cells: impl IntoIterator<Item = &'a str>) -> bool {
    let year = |cell: &str| {
        cell.parse()
            .ok()
            .filter(|year| (1800..=2200).contains(year))
    };
    let years: Option<Vec<i32>> = cells.into_iter().map(year).collect();
    years.is_some_and(|years| {
        let steps_by = |step| years.windows(2).all(|pair| pair[1] - pair[0] == step);
        years.len() > 1 && (steps_by(1) || steps_by(-1))
    })
}

/// Two labels of a list of distinct ones that differ only in letter case or spacing.
pub(crate) fn twins(labels: &[String]) -> Option<[&str; 2]> {
    let mut seen = HashMap::new();
    (labels.iter()).find_map(|label| Some([seen.insert(loose(label), &**label)?, label]))
}

/// A remark on the first twins of any axis, which a user may have meant as one label.
pub(crate) fn kept_apart<'a>(axes: impl IntoIterator<Item = &'a Axis>) -> String {
    let remark = |axis: &Axis| {
        let labels: Vec<String> = (0..axis.length()).map(|at| axis.label(at).into()).collect();
        let [one, other] = twins(&labels)?.map(quoted);
        Some(format!(", with {one} and {other} kept apart"))
    };
    axes.into_iter().find_map(remark).unwrap_or_default()
}

/// A list of labels to look others up in. `None` stands for a key that two of them share.
pub(crate) struct Lookup {
    exact: HashMap<String, Option<usize>>,
    loose: HashMap<String, Option<usize>>,
}

impl Lookup {
    pub(crate) fn new(labels: impl IntoIterator<Item: AsRef<str>>) -> Self {
        let (mut exact, mut relaxed) = (HashMap::new(), HashMap::new());
        for (position, label) in labels.into_iter().enumerate() {
            let label = label.as_ref();
            for (index, key) in [
                (&mut exact, tidy(label).into_owned()),
                (&mut relaxed, loose(label)),
            ] {
                (index.entry(key).and_modify(|shared| *shared = None)).or_insert(Some(position));
            }
        }
        Self {
            exact,
            loose: relaxed,
        }
    }

    pub(crate) fn find(&self, label: &str) -> Option<usize> {
        *(self.exact.get(&*tidy(label))).or_else(|| self.loose.get(&loose(label)))?
    }

    /// Whether the label is not found because it could mean several.
    pub(crate) fn is_torn(&self, label: &str) -> bool {
        self.find(label).is_none() && self.loose.contains_key(&loose(label))
    }
}
