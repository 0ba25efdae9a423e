//! A panel of lines and marks on two axes.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::axis::{Axis, Scale};
use super::style::{GRID, INK, Style, font};
use super::{Area, Drawn};

/// The room that a label needs along the horizontal axis, and along the vertical.
const TICK_SPACING: (u32, u32) = (40, 26);

pub(crate) struct Plot {
    /// Horizontal, then vertical.
    pub(crate) scales: [Scale; 2],
    pub(crate) series: Vec<Series>,
}

pub(crate) struct Series {
    pub(crate) name: String,
    /// Picks its colour and mark.
    pub(crate) style: usize,
    pub(crate) line: Vec<(f64, f64)>,
    pub(crate) marks: Vec<(f64, f64)>,
}

impl Series {
    pub(super) fn is_empty(&self) -> bool {
        self.line.is_empty() && self.marks.is_empty()
    }
}

/// The height of a plot that shares its row among `columns`.
pub(super) fn height(columns: usize) -> u32 {
    match columns {
        1 => 380,
        2 => 320,
        3 => 230,
        _ => 190,
    }
}

impl Plot {
    pub(super) fn draw(&self, area: &Area) -> Drawn {
        let points = || {
            self.series
                .iter()
                .flat_map(|series| series.line.iter().chain(&series.marks))
        };
        let x = Axis::covering(self.scales[0], points().map(|point| point.0));
        let y = Axis::covering(self.scales[1], points().map(|point| point.1));
        let mut chart = ChartBuilder::on(area)
            .margin_right(12)
            .x_label_area_size(28)
            .y_label_area_size(42)
            .build_cartesian_2d(x, y)?;
        let (width, height) = chart.plotting_area().dim_in_pixel();
        chart
            .configure_mesh()
            .x_labels((width / TICK_SPACING.0).min(10) as usize + 1)
            .y_labels((height / TICK_SPACING.1).min(10) as usize + 1)
            .bold_line_style(GRID)
            .axis_style(INK)
            .set_all_tick_mark_size(3)
            .label_style(font(11, HPos::Center))
            .draw()?;
        let (left, top) = area.get_base_pixel();
        let pixel = |point: &(f64, f64)| {
            let (x, y) = chart.backend_coord(point);
            (x - left, y - top)
        };
        for series in self.series.iter().filter(|series| series.line.len() > 1) {
            let mut path: Vec<_> = series.line.iter().map(pixel).collect();
            path.dedup();
            area.draw(&PathElement::new(path, Style(series.style).line()))?;
        }
        for series in &self.series {
            series
                .marks
                .iter()
                .try_for_each(|point| Style(series.style).mark(area, pixel(point)))?;
        }
        Ok(())
    }
}
