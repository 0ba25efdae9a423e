//! A table as a booktabs `tabular`, to `\input` inside the reader's own float. Its caption is a comment.

use super::{aligned, escaped, lines, visible};
use crate::report::document::Table;

pub(crate) fn table(table: &Table) -> String {
    let alignment: String = (0..table.headings.len())
        .map(|column| if table.is_numeric(column) { 'r' } else { 'l' })
        .collect();
    let lines: Vec<_> = (aligned(table, lines(table, escape, ["\\textbf{", "}"])).iter())
        .map(|line| line.join(" & ") + " \\\\\n")
        .collect();
    format!(
        "% {}\n\\begin{{tabular}}{{{alignment}}}\n\\toprule\n{}\\midrule\n{}\\bottomrule\n\\end{{tabular}}\n",
        visible(&table.caption),
        lines[0],
        lines[1..].concat(),
    )
}

fn escape(text: &str) -> String {
    escaped(text, |character| {
        Some(match character {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{character}"),
            // Bare, these would be read as options of the line break before them.
            '[' | ']' | '*' => format!("{{{character}}}"),
            '\\' => "\\textbackslash{}".into(),
            '~' => "\\textasciitilde{}".into(),
            '^' => "\\textasciicircum{}".into(),
            '<' | '>' | '|' => format!("${character}$"),
            '×' => "$\\times$".into(),
            '±' => "$\\pm$".into(),
            '†' => "\\dag{}".into(),
            '–' => "--".into(),
            char::REPLACEMENT_CHARACTER => "?".into(),
            _ => return None,
        })
    })
}
