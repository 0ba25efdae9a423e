//! A document as one HTML page, which runs no script and fetches nothing.

use super::escaped;
use crate::Error;
use crate::report::document::{Block, Cell, Document, Table};

const STYLE: &str = include_str!("page.css");
/// The shades that the style sheet defines, after white.
const SHADES: f64 = 5.0;
/// A longer table starts folded, so that the page can be skimmed.
const MOST_OPEN_ROWS: usize = 70;

pub(crate) fn page(document: &Document) -> Result<String, Error> {
    let (mut links, mut body) = (String::new(), String::new());
    let (mut tables, mut figures) = (0, 0);
    for section in document.shown() {
        let (title, anchor) = (
            section.title,
            section.title.to_lowercase().replace(' ', "-"),
        );
        links += &format!("<a href=\"#{anchor}\">{title}</a>\n");
        body += &format!("<h2 id=\"{anchor}\">{title}</h2>\n");
        for block in section.shown() {
            body += &match block {
                Block::Points(points) => {
                    let items: Vec<_> = points.iter().map(|point| escape(point)).collect();
                    format!("<ul><li>{}</ul>\n", items.join("\n<li>"))
                }
                Block::Table(contents) => {
                    tables += 1;
                    table(contents, tables)
                }
                Block::Figure(figure) => {
                    figures += 1;
                    let (svg, caption) = (figure.svg()?, escape(&figure.caption));
                    format!(
                        "<figure>{svg}<figcaption><b>Figure {figures}.</b> {caption}</figcaption></figure>\n"
                    )
                }
            };
        }
    }
    let (title, subtitle) = (escape(&document.title), escape(&document.subtitle));
    Ok(format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{STYLE}</style>\n\
         <h1>{title}</h1>\n<p>{subtitle}</p>\n<nav>\n{links}</nav>\n{body}</html>\n"
    ))
}

fn table(table: &Table, number: usize) -> String {
    let sides: Vec<_> = (0..table.headings.len())
        .map(|column| {
            if table.is_numeric(column) {
                ""
            } else {
                " class=words"
            }
        })
        .collect();
    let mut html = String::from("<div class=wide><table>\n<thead><tr>");
    for (heading, side) in table.headings.iter().zip(&sides) {
        html += &format!("<th{side}>{}", escape(heading).replace('/', "/<wbr>"));
    }
    html += "\n<tbody>\n";
    for (row, cells) in table.rows.iter().enumerate() {
        html += if table.text(row, 0).is_empty() {
            "<tr class=same>"
        } else {
            "<tr>"
        };
        for (column, (cell, side)) in cells.iter().zip(&sides).enumerate() {
            html += &format!(
                "<td{}>{}",
                emphasis(cell).as_deref().unwrap_or(side),
                escape(table.text(row, column))
            );
        }
        html.push('\n');
    }
    html += "</table></div>";
    if table.rows.len() > MOST_OPEN_ROWS {
        html = format!(
            "<details><summary>Show its {} rows</summary>{html}</details>",
            table.rows.len()
        );
    }
    let caption = escape(&table.caption);
    format!("<figure><figcaption><b>Table {number}.</b> {caption}</figcaption>{html}</figure>\n")
}

fn emphasis(cell: &Cell) -> Option<String> {
    match (cell.shade * SHADES).round() {
        _ if cell.is_best => Some(" class=best".into()),
        0.0 => None,
        shade => Some(format!(" class=shade{shade}")),
    }
}

fn escape(text: &str) -> String {
    escaped(text, |character| match character {
        '&' => Some("&amp;"),
        '<' => Some("&lt;"),
        '>' => Some("&gt;"),
        '"' => Some("&quot;"),
        _ => None,
    })
}
