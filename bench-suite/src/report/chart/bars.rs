//! A panel of named horizontal bars in two parts, each labelled with its total.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::style::{Style, font, shortened};
use super::{Area, CHARACTER, Drawn};
use crate::report::number::significant;

const PITCH: i32 = 16;
const THICKNESS: i32 = 12;
/// The room after the longest bar, for its total.
const TOTAL_WIDTH: i32 = 52;
/// A dark blue, then a light orange.
const PART_STYLES: [Style; 2] = [Style(0), Style(1)];

pub(crate) struct Bar {
    pub(crate) name: String,
    /// The lengths of its parts, or none if its solver did not finish.
    pub(crate) parts: Option<[f64; 2]>,
}

pub(super) fn height(bars: u32) -> u32 {
    (bars + 1) * PITCH as u32
}

pub(super) fn draw(area: &Area, bars: &[Bar]) -> Drawn {
    let (width, _) = area.dim_in_pixel();
    let longest_name = bars
        .iter()
        .map(|bar| bar.name.chars().count() as u32)
        .max()
        .unwrap_or(0);
    let characters = longest_name.min(width / 2 / CHARACTER);
    let left = ((characters + 1) * CHARACTER) as i32;
    let longest = bars
        .iter()
        .filter_map(|bar| Some(bar.parts?.iter().sum()))
        .fold(f64::MIN_POSITIVE, f64::max);
    let end = |length: f64| {
        left + (length / longest * f64::from(width as i32 - left - TOTAL_WIDTH)).round() as i32
    };
    for (row, bar) in (0..).zip(bars) {
        let y = row * PITCH + PITCH / 2;
        area.draw_text(
            &shortened(&bar.name, characters),
            &font(11, HPos::Right),
            (left - 5, y),
        )?;
        let Some([first, second]) = bar.parts else {
            area.draw_text("unsolved", &font(11, HPos::Left), (left, y))?;
            continue;
        };
        let edges = [left, end(first), end(first + second)];
        for (span, style) in edges.windows(2).zip(PART_STYLES) {
            let corners = [(span[0], y - THICKNESS / 2), (span[1], y + THICKNESS / 2)];
            area.draw(&Rectangle::new(corners, style.colour().filled()))?;
        }
        area.draw_text(
            &significant(first + second),
            &font(11, HPos::Left),
            (edges[2] + 4, y),
        )?;
    }
    Ok(())
}
