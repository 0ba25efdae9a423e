//! What each column of a route list holds: told by its heading, or else by its place.

use crate::error::{Result, quoted};
use crate::labels::{heads_row_numbers, is_text, words};
use crate::number::is_number;
use crate::sheet::{has_number, headings};
use crate::table::Row;
use crate::tableau::{names_demand, names_supply};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Field {
    Source,
    Destination,
    Cost,
    Lower,
    Upper,
    Supply,
    Demand,
}

/// In the order of a list without a header.
const WORDS: [(Field, &[&str]); 5] = [
    (Field::Source, &["source", "from", "origin", "src"]),
    (
        Field::Destination,
        &["destination", "to", "target", "dest", "dst", "sink"],
    ),
    (Field::Cost, &["cost", "costs", "price"]),
    (Field::Lower, &["lower", "min", "minimum", "lb"]),
    (Field::Upper, &["upper", "max", "maximum", "ub"]),
];

pub(super) struct Columns<'a> {
    /// Empty if there is no header.
    pub headings: Vec<&'a str>,
    pub routes: &'a [Row],
    fields: Vec<Option<Field>>,
}

impl<'a> Columns<'a> {
    /// Headings that name nothing are left open; see [`Columns::complete`].
    pub(super) fn of(rows: &'a [Row]) -> Self {
        let top = &rows[0];
        let has_header =
            !has_number(top) && is_text(top.last()) && !top.last().starts_with(char::is_numeric);
        let routes = &rows[usize::from(has_header)..];
        let (headings, fields) = if has_header {
            let headings = headings(top, routes);
            let fields = headings.iter().map(|heading| field(heading)).collect();
            (headings, fields)
        } else {
            (Vec::new(), WORDS.map(|(field, _)| Some(field)).into())
        };
        Self {
            headings,
            routes,
            fields,
        }
    }

    pub(super) fn find(&self, field: Field) -> Option<usize> {
        self.fields.iter().position(|&own| own == Some(field))
    }

    /// Whether this can only be a list: its headings say so, or two columns of text open it.
    pub(super) fn is_list(&self) -> bool {
        let is_once = |field| {
            self.fields
                .iter()
                .filter(|&&own| own == Some(field))
                .count()
                == 1
        };
        let is_named = !self.headings.is_empty()
            && is_once(Field::Cost)
            && (is_once(Field::Source) && is_once(Field::Destination)
                || self.find(Field::Cost) >= Some(2)
                    && self.find(Field::Demand).is_some() == self.find(Field::Supply).is_some());
        let is_labels = |column| {
            let cells = || self.routes.iter().map(|row| row.cell(column));
            cells().all(|cell| !is_number(cell) && !cell.is_empty()) && cells().any(is_text)
        };
        is_named || self.routes.len() > 1 && is_labels(0) && is_labels(1)
    }

    /// Gives the first open columns to the source, destination and cost if no heading names them.
    /// A column of numbers that is still open might be a bound, so it is refused.
    pub(super) fn complete(&mut self, top: &Row, has_masses: bool) -> Result<()> {
        let is_open = |columns: &Self, column: usize| {
            columns.fields[column].is_none() && !heads_row_numbers(columns.headings[column])
        };
        for (field, names) in &WORDS[..3] {
            if self.find(*field).is_none() {
                let open = (0..self.fields.len()).find(|&column| is_open(self, column));
                let missing =
                    || top.error(format!("a route list needs a column headed {}", names[0]));
                self.fields[open.ok_or_else(missing)?] = Some(*field);
            }
        }
        for (column, heading) in self.headings.iter().enumerate() {
            // With the supplies given elsewhere, a capacity can only be the route's.
            let is_spare = has_masses
                || self
                    .fields
                    .iter()
                    .filter(|&&field| field == Some(Field::Supply))
                    .count()
                    > 1;
            if is_spare && words(heading).eq(["capacity"]) {
                self.fields[column] = Some(Field::Upper);
            }
        }
        for (column, heading) in self.headings.iter().enumerate() {
            let has_numbers = || self.routes.iter().any(|row| is_number(row.cell(column)));
            let cause = match self.fields[column].and_then(|field| self.find(field)) {
                Some(first) if first != column => {
                    format!(
                        "says the same as {}; rename or remove one",
                        quoted(self.headings[first])
                    )
                }
                None if is_open(self, column) && has_numbers() => {
                    "is not cost, lower, upper, supply or demand; rename or remove it".to_owned()
                }
                _ => continue,
            };
            return Err(top.error(format!("the column {} {cause}", quoted(heading))));
        }
        Ok(())
    }

    /// A row may stop short only where the text shows that its last cells are empty.
    pub(super) fn require_lengths(&self, top: &Row) -> Result<()> {
        for row in self.routes {
            if self.headings.is_empty() && !(3..=WORDS.len()).contains(&row.len()) {
                return Err(row.error(format!(
                    "the row has {}, but a route is source, destination, cost, and perhaps lower and upper",
                    row.size()
                )));
            }
            if self.headings.is_empty() && row.len() == 4 && !row.is_padded() {
                return Err(row.error(
                    "a fourth column could be either bound; add a header that says lower or upper",
                ));
            }
            let width = if self.headings.is_empty() {
                top.len()
            } else {
                self.headings.len()
            };
            if row.len() > width && !top.is_padded()
                || row.len() < width && !row.is_padded()
                || row.len() > self.fields.len()
            {
                row.require_length_of(top)?;
            }
        }
        Ok(())
    }
}

/// A quantity wins over a place, so that `source supply` is a supply; but `supply node` is a place.
fn field(heading: &str) -> Option<Field> {
    const PLACE_WORDS: [&str; 6] = ["node", "point", "id", "name", "centre", "center"];
    let words: Vec<String> = words(heading).collect();
    let has = |choices: &[&str]| words.iter().any(|word| choices.contains(&&**word));
    let among = |fields: &[(Field, &[&str])]| {
        fields
            .iter()
            .find(|(_, names)| has(names))
            .map(|found| found.0)
    };
    let is_place = has(&PLACE_WORDS);
    among(&WORDS[2..]).or_else(|| {
        if words.iter().any(|word| names_supply(word)) {
            Some(if is_place {
                Field::Source
            } else {
                Field::Supply
            })
        } else if words.iter().any(|word| names_demand(word)) {
            Some(if is_place {
                Field::Destination
            } else {
                Field::Demand
            })
        } else {
            among(&WORDS[..2])
        }
    })
}
