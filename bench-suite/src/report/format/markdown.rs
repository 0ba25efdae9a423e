//! A document as GitHub's Markdown. Its figures are links to their SVG files.

use super::{escaped, lines};
use crate::report::document::{Block, Document, Table};

pub(crate) fn page(document: &Document) -> String {
    let mut parts = vec![
        format!("# {}", escape(&document.title)),
        escape(&document.subtitle),
    ];
    for section in document.shown() {
        parts.push(format!("## {}", section.title));
        parts.extend(section.shown().map(block));
    }
    parts.join("\n\n") + "\n"
}

fn block(block: &Block) -> String {
    match block {
        Block::Points(points) => {
            let items: Vec<_> = points
                .iter()
                .map(|point| format!("- {}", escape(point)))
                .collect();
            items.join("\n")
        }
        Block::Table(contents) => format!("{}\n\n{}", escape(&contents.caption), table(contents)),
        Block::Figure(figure) => format!(
            "![{}]({})\n\n{}",
            figure.name,
            figure.file(),
            escape(&figure.caption)
        ),
    }
}

fn table(table: &Table) -> String {
    let mut lines = lines(table, escape, ["**", "**"]);
    let rule = (0..table.headings.len()).map(|column| {
        if table.is_numeric(column) {
            "--:"
        } else {
            "---"
        }
    });
    lines.insert(1, rule.map(String::from).collect());
    let lines: Vec<_> = lines
        .iter()
        .map(|line| format!("| {} |", line.join(" | ")))
        .collect();
    lines.join("\n")
}

fn escape(text: &str) -> String {
    escaped(text, |character| match character {
        '<' => Some("&lt;".into()),
        '&' => Some("&amp;".into()),
        '\\' | '`' | '*' | '_' | '[' | ']' | '>' | '|' | '#' | '~' | '$' => {
            Some(format!("\\{character}"))
        }
        _ => None,
    })
}
