//! What a report says, apart from any format. All its text is plain: each format does its own escaping.

use super::chart::Figure;

/// Stands where there is no value.
pub(crate) const ABSENT: &str = "–";

pub(crate) struct Document {
    pub(crate) title: String,
    pub(crate) subtitle: String,
    pub(crate) sections: Vec<Section>,
}

impl Document {
    /// The sections that have something to show.
    pub(crate) fn shown(&self) -> impl Iterator<Item = &Section> {
        (self.sections.iter()).filter(|section| section.shown().next().is_some())
    }
}

pub(crate) struct Section {
    pub(crate) title: &'static str,
    pub(crate) blocks: Vec<Block>,
}

impl Section {
    pub(crate) fn shown(&self) -> impl Iterator<Item = &Block> {
        self.blocks.iter().filter(|block| !block.is_empty())
    }
}

pub(crate) enum Block {
    /// A list of sentences.
    Points(Vec<String>),
    Table(Table),
    Figure(Figure),
}

impl Block {
    pub(crate) fn is_empty(&self) -> bool {
        match self {
            Self::Points(points) => points.is_empty(),
            Self::Table(table) => table.rows.is_empty(),
            Self::Figure(figure) => figure.is_empty(),
        }
    }
}

pub(crate) struct Table {
    /// The stem of its files.
    pub(crate) name: &'static str,
    pub(crate) caption: String,
    pub(crate) headings: Vec<String>,
    /// Each as long as `headings`.
    pub(crate) rows: Vec<Vec<Cell>>,
}

impl Table {
    /// Columns with no value in any row are left out, and a table with no rows is not shown.
    pub(crate) fn new(
        name: &'static str,
        caption: impl Into<String>,
        headings: impl IntoIterator<Item: Into<String>>,
        rows: impl IntoIterator<Item = Vec<Cell>>,
    ) -> Self {
        let mut headings: Vec<String> = headings.into_iter().map(Into::into).collect();
        let mut rows: Vec<_> = rows.into_iter().collect();
        for column in (0..headings.len()).rev() {
            if rows.iter().all(|row| row[column].is_absent()) {
                headings.remove(column);
                for row in &mut rows {
                    row.remove(column);
                }
            }
        }
        Self {
            name,
            caption: caption.into(),
            headings,
            rows,
        }
    }

    /// Whether a column is set to the right.
    pub(crate) fn is_numeric(&self, column: usize) -> bool {
        !self.rows.iter().any(|row| row[column].is_words)
    }

    /// The text of a cell, or none where it would only repeat the name that begins the row above.
    pub(crate) fn text(&self, row: usize, column: usize) -> &str {
        let cell = &self.rows[row][column];
        let repeats =
            column == 0 && cell.is_words && row > 0 && self.rows[row - 1][0].text == cell.text;
        if repeats { "" } else { &cell.text }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Cell {
    pub(crate) text: String,
    /// The number behind the text, unrounded, for CSV.
    pub(crate) value: Option<f64>,
    pub(crate) is_words: bool,
    pub(crate) is_best: bool,
    /// How far it is behind the best of its row, from 0 to 1.
    pub(crate) shade: f64,
}

impl Cell {
    pub(crate) fn words(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            is_words: true,
            ..Self::default()
        }
    }

    pub(crate) fn number(value: impl Into<Option<f64>>, show: fn(f64) -> String) -> Self {
        let value = value.into();
        Self {
            text: value.map_or(ABSENT.into(), show),
            value,
            ..Self::default()
        }
    }

    pub(crate) fn count(count: usize) -> Self {
        Self::number(count as f64, |count| count.to_string())
    }

    /// A remark in place of a number.
    pub(crate) fn remark(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            ..Self::default()
        }
    }

    pub(crate) fn absent() -> Self {
        Self::remark(ABSENT)
    }

    fn is_absent(&self) -> bool {
        !self.is_words && self.text == ABSENT
    }
}
