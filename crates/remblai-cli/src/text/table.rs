//! Aligned text, measured in the columns that a terminal gives each character.

use std::fmt::{self, Display};

use unicode_width::UnicodeWidthStr;

const GUTTER: usize = 2;

/// Spells out the characters that would move the cursor, recolour the screen or reorder a line.
pub fn harmless(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        let rearranges = matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if character.is_control() || rearranges {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

/// Rows of cells. The leading columns hold names and are set left; the others are set right.
pub struct Table {
    name_columns: usize,
    rows: Vec<Vec<String>>,
    widths: Vec<usize>,
}

impl Table {
    pub fn new(name_columns: usize) -> Self {
        Self {
            name_columns,
            rows: Vec::new(),
            widths: Vec::new(),
        }
    }

    pub fn push(&mut self, cells: impl IntoIterator<Item: AsRef<str>>) {
        let row: Vec<String> = cells
            .into_iter()
            .map(|cell| harmless(cell.as_ref()))
            .collect();
        self.widths.resize(self.widths.len().max(row.len()), 0);
        for (width, cell) in self.widths.iter_mut().zip(&row) {
            *width = cell.width().max(*width);
        }
        self.rows.push(row);
    }

    pub fn width(&self) -> usize {
        self.widths.iter().map(|width| width + GUTTER).sum()
    }
}

impl Display for Table {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for row in &self.rows {
            let mut line = String::new();
            for (column, (cell, width)) in row.iter().zip(&self.widths).enumerate() {
                let padding = " ".repeat(width - cell.width());
                if column < self.name_columns {
                    line.extend([cell.as_str(), &padding]);
                } else {
                    line.extend([padding.as_str(), cell]);
                }
                line.extend([' '; GUTTER]);
            }
            writeln!(formatter, "{}", line.trim_end())?;
        }
        Ok(())
    }
}

/// Labelled lines, one fact to each.
pub struct Facts(Table);

impl Default for Facts {
    fn default() -> Self {
        Self(Table::new(2))
    }
}

impl Facts {
    pub fn add(&mut self, label: &str, value: impl Display) {
        self.0.push([label, &value.to_string()]);
    }
}

impl Display for Facts {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

#[cfg(test)]
mod tests {
    use super::{Table, harmless};

    #[test]
    fn wide_and_combining_characters_line_up() {
        let mut table = Table::new(1);
        table.push(["東京", "1"]);
        table.push(["Se\u{300}te", "20"]);
        table.push(["Ay", "300"]);
        assert_eq!(
            table.to_string(),
            "東京    1\nSe\u{300}te   20\nAy    300\n"
        );
    }

    #[test]
    fn control_characters_are_spelt_out() {
        assert_eq!(harmless("é\x1b[2J\n\u{202e}"), r"é\u{1b}[2J\n\u{202e}");
    }
}
