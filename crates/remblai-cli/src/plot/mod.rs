//! Figures for `--plot`: one SVG file that needs no font file or style sheet.
//!
//! Call [`vet`] before the work and [`save`] after it. Users' text goes through [`label`].

mod density;
pub mod effects;
mod plan;
mod plane;

use std::io;
use std::path::Path;

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::exit::Failure;
use crate::output::vet_place;
use crate::text::harmless;
pub use plan::PlanFigure;

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = Result<(), DrawingAreaErrorKind<io::Error>>;

/// This and [`ORANGE`] are from Okabe and Ito's palette for colour-blind readers.
const BLUE: RGBColor = RGBColor(0x00, 0x72, 0xb2);
const ORANGE: RGBColor = RGBColor(0xe6, 0x9f, 0x00);
const INK: RGBColor = RGBColor(0x22, 0x22, 0x22);
const GRID: RGBColor = RGBColor(0xe4, 0xe4, 0xe4);

/// Plotters divides a font's size by this when it writes SVG.
const FONT_SCALE: f64 = 1.24;

/// Refuses a file that is not an SVG, has no folder, or would replace one of the inputs.
pub fn vet<'a>(path: &Path, inputs: impl IntoIterator<Item = &'a Path>) -> Result<(), Failure> {
    if !(path.extension()).is_some_and(|ending| ending.eq_ignore_ascii_case("svg")) {
        return Err(Failure::in_file(path, "--plot must end in .svg"));
    }
    vet_place(path, "--plot", inputs)
}

/// Draws on a white sheet of `size` pixels. The file appears whole or not at all.
fn save(path: &Path, size: (u32, u32), draw: impl FnOnce(&Area) -> Drawn) -> Result<(), Failure> {
    let mut svg = String::new();
    {
        let sheet = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        (sheet.fill(&WHITE))
            .and_then(|()| draw(&sheet))
            .and_then(|()| sheet.present())
            .map_err(|error| Failure::in_file(path, error))?;
    }
    Ok(remblai_io::write_atomically(path, |writer| {
        writer.write_all(svg.as_bytes())
    })?)
}

/// Type of `size` pixels, centred on its line.
fn font(size: u32, side: HPos) -> TextStyle<'static> {
    ("sans-serif", f64::from(size) * FONT_SCALE)
        .into_font()
        .color(&INK)
        .pos(Pos::new(side, VPos::Center))
}

/// A user's text in at most `most` characters, all of which XML can hold. Plotters escapes the markup.
fn label(text: &str, most: usize) -> String {
    let text = harmless(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    let mut characters: Vec<char> = text.chars().collect();
    if characters.len() > most {
        // Names tend to differ at their ends.
        let kept = most.saturating_sub(1) / 2;
        characters.splice(kept..characters.len() - kept, ['…']);
    }
    characters.into_iter().collect()
}
