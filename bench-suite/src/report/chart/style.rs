//! Colours, marks and type. Series differ in both colour and mark, so they stay apart in grey too.

use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::{Area, Drawn};
use crate::report::format::visible;

/// Okabe and Ito's palette for colour-blind readers, with grey for its yellow, which is faint on white.
const COLOURS: [RGBColor; 8] = [
    RGBColor(0x00, 0x72, 0xb2),
    RGBColor(0xe6, 0x9f, 0x00),
    RGBColor(0x00, 0x9e, 0x73),
    RGBColor(0xcc, 0x79, 0xa7),
    RGBColor(0x56, 0xb4, 0xe9),
    RGBColor(0xd5, 0x5e, 0x00),
    RGBColor(0x88, 0x88, 0x88),
    RGBColor(0x00, 0x00, 0x00),
];

/// The corners of each mark. Five marks and eight colours give forty styles before one repeats.
const MARKS: [&[(i32, i32)]; 5] = [
    &[(-3, -3), (3, -3), (3, 3), (-3, 3)],
    &[(0, -5), (4, 3), (-4, 3)],
    &[(0, -5), (4, 0), (0, 5), (-4, 0)],
    &[(0, 5), (4, -3), (-4, -3)],
    &[(-4, -4), (4, 4), (4, -4), (-4, 4)],
];

pub(super) const INK: RGBColor = RGBColor(0x22, 0x22, 0x22);
pub(super) const GRID: RGBColor = RGBColor(0xe4, 0xe4, 0xe4);

/// Plotters divides a font's size by this when it writes SVG.
const FONT_SCALE: f64 = 1.24;

#[derive(Clone, Copy)]
pub(super) struct Style(pub(super) usize);

impl Style {
    pub(super) fn colour(self) -> RGBColor {
        COLOURS[self.0 % COLOURS.len()]
    }

    pub(super) fn line(self) -> ShapeStyle {
        self.colour().stroke_width(2)
    }

    pub(super) fn mark(self, area: &Area, (x, y): (i32, i32)) -> Drawn {
        let corners: Vec<_> = MARKS[self.0 % MARKS.len()]
            .iter()
            .map(|(dx, dy)| (x + dx, y + dy))
            .collect();
        area.draw(&Polygon::new(corners, self.colour()))
    }
}

/// Type of `size` pixels, centred on its line.
pub(super) fn font(size: u32, side: HPos) -> TextStyle<'static> {
    ("sans-serif", f64::from(size) * FONT_SCALE)
        .into_font()
        .color(&INK)
        .pos(Pos::new(side, VPos::Center))
}

pub(super) fn title_font() -> TextStyle<'static> {
    let mut style = font(13, HPos::Center);
    style.font = style.font.style(FontStyle::Bold);
    style
}

/// A label of at most `most` characters. It loses its middle, since names tend to differ at their ends.
pub(super) fn shortened(label: &str, most: u32) -> String {
    let mut characters: Vec<char> = visible(label).chars().collect();
    if characters.len() > most as usize {
        let kept = most.saturating_sub(1) as usize / 2;
        characters.splice(kept..characters.len() - kept, ['…']);
    }
    characters.into_iter().collect()
}
