//! A file for each output format. Whatever a name holds, it stays text in all of them.

pub(crate) mod csv;
pub(crate) mod html;
pub(crate) mod latex;
pub(crate) mod markdown;
pub(crate) mod terminal;

use unicode_width::UnicodeWidthStr;

use super::document::Table;

/// Replaces what would break a line, steer a terminal or turn the direction of writing.
pub(crate) fn visible(text: &str) -> String {
    let shown = |character: char| match character {
        '\n' | '\r' | '\t' | '\u{2028}' | '\u{2029}' => ' ',
        '\0'..' '
        | '\u{7f}'..='\u{9f}'
        | '\u{202a}'..='\u{202e}'
        | '\u{2066}'..='\u{2069}'
        | '\u{fffe}'
        | '\u{ffff}' => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    text.chars().map(shown).collect()
}

/// Makes `text` visible, and rewrites each character for which `escape` has another form.
fn escaped<Form: AsRef<str>>(text: &str, escape: impl Fn(char) -> Option<Form>) -> String {
    let mut written = String::with_capacity(text.len());
    for character in visible(text).chars() {
        match escape(character) {
            Some(form) => written.push_str(form.as_ref()),
            None => written.push(character),
        }
    }
    written
}

/// The headings and then each row, escaped, with the best cells between the two `bold` marks.
fn lines(table: &Table, escape: fn(&str) -> String, bold: [&str; 2]) -> Vec<Vec<String>> {
    let mut lines = vec![
        table
            .headings
            .iter()
            .map(|heading| escape(heading))
            .collect(),
    ];
    for (row, cells) in table.rows.iter().enumerate() {
        let line = cells.iter().enumerate().map(|(column, cell)| {
            let text = escape(table.text(row, column));
            if cell.is_best { bold.join(&text) } else { text }
        });
        lines.push(line.collect());
    }
    lines
}

/// Pads the cells of each column to one width.
fn aligned(table: &Table, mut lines: Vec<Vec<String>>) -> Vec<Vec<String>> {
    for column in 0..table.headings.len() {
        let widest = lines
            .iter()
            .map(|line| line[column].width())
            .max()
            .unwrap_or(0);
        let is_numeric = table.is_numeric(column);
        for cell in lines.iter_mut().map(|line| &mut line[column]) {
            let place = if is_numeric { 0 } else { cell.len() };
            cell.insert_str(place, &" ".repeat(widest - cell.width()));
        }
    }
    lines
}
