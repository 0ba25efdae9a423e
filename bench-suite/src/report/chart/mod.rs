//! Figures: a grid of panels under one legend, drawn as one SVG that needs no font file or style sheet.

mod axis;
mod bars;
mod plot;
mod style;

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

pub(crate) use axis::Scale;
pub(crate) use bars::Bar;
pub(crate) use plot::{Plot, Series};

use crate::Error;
use style::{Style, font, shortened};

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

/// In pixels, as are all lengths here.
const WIDTH: u32 = 1000;
const MOST_COLUMNS: usize = 4;
/// The height of a line of the legend, of a panel's title and of an axis's title.
const LINE: u32 = 22;
/// A generous mean width of a character of the legend.
const CHARACTER: u32 = 7;
/// The room for a legend's mark.
const KEY: u32 = 44;

pub(crate) struct Figure {
    /// The stem of its file.
    pub(crate) name: &'static str,
    pub(crate) caption: String,
    /// The titles of the horizontal and the vertical axes.
    pub(crate) axes: [&'static str; 2],
    pub(crate) panels: Vec<Panel>,
}

pub(crate) struct Panel {
    pub(crate) title: String,
    pub(crate) content: Content,
}

pub(crate) enum Content {
    Plot(Plot),
    Bars(Vec<Bar>),
}

impl Panel {
    fn is_empty(&self) -> bool {
        match &self.content {
            Content::Plot(plot) => plot.series.iter().all(Series::is_empty),
            Content::Bars(bars) => bars.iter().all(|bar| bar.parts.is_none()),
        }
    }
}

impl Figure {
    pub(crate) fn is_empty(&self) -> bool {
        self.panels.iter().all(Panel::is_empty)
    }

    /// Its place in a report's folder.
    pub(crate) fn file(&self) -> String {
        format!("figures/{}.svg", self.name)
    }

    pub(crate) fn svg(&self) -> Result<String, Error> {
        let mut svg = String::new();
        self.draw(&mut svg)
            .map_err(|error| Error::new(format_args!("{}: {error}", self.file())))?;
        // These repeat SVG's defaults on every element. No label can hold them, since its quotes are escaped.
        let defaults = [
            " opacity=\"1\"",
            " stroke-width=\"1\"",
            " stroke=\"none\"",
            " text-anchor=\"start\"",
        ];
        Ok(defaults
            .iter()
            .fold(svg, |svg, default| svg.replace(default, "")))
    }

    fn draw(&self, svg: &mut String) -> Drawn {
        let panels: Vec<_> = self
            .panels
            .iter()
            .filter(|panel| !panel.is_empty())
            .collect();
        let most_bars = (panels.iter())
            .filter_map(|panel| match &panel.content {
                Content::Bars(bars) => Some(bars.len() as u32),
                Content::Plot(_) => None,
            })
            .max();
        // Bars need room for their names.
        let most_columns = MOST_COLUMNS - usize::from(most_bars.is_some());
        let rows = panels.len().div_ceil(most_columns).max(1);
        let columns = panels.len().div_ceil(rows).max(1);
        let height = LINE + most_bars.map_or(plot::height(columns), bars::height);
        let legend = Legend::of(&panels);
        let size = (WIDTH, legend.height() + rows as u32 * height + LINE);

        let root = SVGBackend::with_string(svg, size).into_drawing_area();
        root.fill(&WHITE)?;
        legend.draw(&root)?;
        let grid = root.margin(legend.height(), LINE, LINE, 0);
        for (area, panel) in grid.split_evenly((rows, columns)).iter().zip(panels) {
            let (width, _) = area.dim_in_pixel();
            let title = shortened(&panel.title, width / (CHARACTER + 1));
            area.draw_text(
                &title,
                &style::title_font(),
                (width as i32 / 2, LINE as i32 / 2),
            )?;
            let area = area.margin(LINE, 0, 0, 0);
            match &panel.content {
                Content::Plot(plot) => plot.draw(&area)?,
                Content::Bars(bars) => bars::draw(&area, bars)?,
            }
        }
        let (middle, inset) = (font(13, HPos::Center), LINE as i32 / 2);
        root.draw_text(
            self.axes[0],
            &middle,
            (WIDTH as i32 / 2, size.1 as i32 - inset),
        )?;
        let upright = middle.transform(FontTransform::Rotate270);
        root.draw_text(
            self.axes[1],
            &upright,
            (inset, (size.1 + legend.height() - LINE) as i32 / 2),
        )?;
        root.present()
    }
}

/// The series of all panels, once each, in columns of equal width.
struct Legend {
    entries: Vec<(usize, String)>,
    columns: u32,
    column_width: u32,
}

impl Legend {
    fn of(panels: &[&Panel]) -> Self {
        let mut entries = Vec::new();
        for panel in panels {
            if let Content::Plot(plot) = &panel.content {
                let drawn = plot.series.iter().filter(|series| !series.is_empty());
                entries.extend(drawn.map(|series| {
                    (
                        series.style,
                        shortened(&series.name, (WIDTH / 2 - KEY) / CHARACTER),
                    )
                }));
            }
        }
        entries.sort();
        entries.dedup();
        let longest = entries.iter().map(|(_, name)| name.chars().count()).max();
        let column_width = KEY + CHARACTER * longest.unwrap_or(0) as u32;
        let lines = (entries.len() as u32)
            .div_ceil((WIDTH - LINE) / column_width)
            .max(1);
        let columns = (entries.len() as u32).div_ceil(lines).max(1);
        Self {
            entries,
            columns,
            column_width,
        }
    }

    fn height(&self) -> u32 {
        LINE * (self.entries.len() as u32).div_ceil(self.columns) + LINE / 3
    }

    fn draw(&self, area: &Area) -> Drawn {
        let left = (WIDTH + LINE - self.columns * self.column_width) / 2;
        for (place, (style, name)) in (0..).zip(&self.entries) {
            let x = (left + place % self.columns * self.column_width) as i32;
            let y = (place / self.columns * LINE + LINE / 2) as i32;
            let style = Style(*style);
            area.draw(&PathElement::new([(x, y), (x + 24, y)], style.line()))?;
            style.mark(area, (x + 12, y))?;
            area.draw_text(name, &font(12, HPos::Left), (x + 30, y))?;
        }
        Ok(())
    }
}
