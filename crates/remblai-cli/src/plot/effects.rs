//! An additive fit: each factor's effects on one common scale, and residuals against fitted values.
//!
//! Marks that fall on one spot are drawn as one, so the file stays small for any number of observations.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;

use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;
use remblai_io::Observations;
use remblai_tables::Axis;
use remblai_tables::lad::Fit;

use super::{Area, BLUE, Drawn, GRID, INK, ORANGE, font, label, save};
use crate::exit::Failure;
use crate::tables::rounded;
use crate::text::Number;

type Chart<'a, 'b> = ChartContext<'a, SVGBackend<'b>, Cartesian2d<RangedCoordf64, RangedCoordf64>>;

const WIDTH: u32 = 760;
const TITLE_HEIGHT: u32 = 44;
const LEVEL_HEIGHT: u32 = 18;
const RESIDUALS_HEIGHT: u32 = 340;
/// Around a panel's marks: its heading above, labels to the left, and ticks below.
const TOP: u32 = 28;
const LEFT: u32 = 150;
const BOTTOM: u32 = 36;
/// A factor of more levels is drawn as an unlabelled curve, as high as [`CURVE_LEVELS`] would be.
const MOST_LABELLED: usize = 30;
const CURVE_LEVELS: usize = 8;
/// The side in pixels of a spot whose marks are merged.
const SPOT: i32 = 3;

pub fn draw(path: &Path, data: &Observations, fit: &Fit) -> Result<(), Failure> {
    let height_of = |levels: usize| {
        let rows = if levels > MOST_LABELLED {
            CURVE_LEVELS
        } else {
            levels
        };
        TOP + LEVEL_HEIGHT * rows as u32 + BOTTOM
    };
    let panels: u32 = (fit.effects().iter()).map(|of| height_of(of.len())).sum();
    let size = (WIDTH, TITLE_HEIGHT + panels + RESIDUALS_HEIGHT);
    save(path, size, |sheet| {
        let title = format!(
            "{}: intercept {}, sum of absolute residuals {}",
            label(&data.response, 24),
            rounded(fit.intercept()),
            rounded(fit.objective())
        );
        let centre = (WIDTH as i32 / 2, TITLE_HEIGHT as i32 / 2);
        sheet.draw_text(&title, &font(16, HPos::Center), centre)?;
        let scale = span(fit.effects().iter().flatten());
        let mut rest = sheet.margin(TITLE_HEIGHT, 0, 0, 0);
        for (factor, effects) in data.problem.factors().iter().zip(fit.effects()) {
            let (panel, below) = rest.split_vertically(height_of(effects.len()));
            draw_effects(&panel, factor.axis(), effects, scale.clone())?;
            rest = below;
        }
        draw_residuals(&rest, fit)
    })
}

fn draw_effects(panel: &Area, axis: &Axis, effects: &[f64], scale: Range<f64>) -> Drawn {
    let (count, name) = (effects.len(), label(axis.name(), 40));
    let heading = match count {
        ..=MOST_LABELLED => format!("Effects of {name}"),
        _ => format!("Effects of {name}: {count} levels by rank"),
    };
    let chart = frame(panel, &heading, [scale, 0.0..count as f64], 0)?;
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by(|&one, &other| effects[one].total_cmp(&effects[other]));
    let places =
        (order.iter().zip(0..)).map(|(&level, rank)| (effects[level], f64::from(rank) + 0.5));
    let area = chart.plotting_area();
    area.draw(&PathElement::new([(0.0, 0.0), (0.0, count as f64)], INK))?;
    if count > MOST_LABELLED {
        return scatter(&chart, places, BLUE);
    }
    let top = panel.get_base_pixel().1;
    for (place, &level) in places.zip(&order) {
        area.draw(&PathElement::new([(0.0, place.1), place], BLUE))?;
        area.draw(&Circle::new(place, 4, BLUE.filled()))?;
        let beside = (LEFT as i32 - 8, chart.backend_coord(&place).1 - top);
        panel.draw_text(
            &label(&axis.label(level), 19),
            &font(12, HPos::Right),
            beside,
        )?;
    }
    Ok(())
}

fn draw_residuals(panel: &Area, fit: &Fit) -> Drawn {
    let (across, up) = (
        span(fit.fitted()),
        span(fit.residuals().iter().chain(&[0.0])),
    );
    let zero = [(across.start, 0.0), (across.end, 0.0)];
    let chart = frame(panel, "Residuals against fitted values", [across, up], 6)?;
    chart.plotting_area().draw(&PathElement::new(zero, INK))?;
    let places = fit.fitted().iter().zip(fit.residuals());
    scatter(&chart, places.map(|(&x, &y)| (x, y)), ORANGE)
}

/// A heading, a grid and ticks.
fn frame<'a, 'b>(
    panel: &'a Area<'b>,
    heading: &str,
    [across, up]: [Range<f64>; 2],
    side_ticks: usize,
) -> Result<Chart<'a, 'b>, DrawingAreaErrorKind<std::io::Error>> {
    panel.draw_text(
        heading,
        &font(14, HPos::Left),
        (LEFT as i32, TOP as i32 / 2),
    )?;
    let mut chart = ChartBuilder::on(panel)
        .margin_top(TOP)
        .margin_right(40)
        .x_label_area_size(BOTTOM)
        .y_label_area_size(LEFT)
        .build_cartesian_2d(across, up)?;
    let tick = |value: &f64| Number::from(*value).to_string();
    (chart.configure_mesh())
        .x_labels(8)
        .y_labels(side_ticks)
        .max_light_lines(0)
        .bold_line_style(GRID)
        .axis_style(GRID)
        .label_style(font(12, HPos::Center))
        .x_label_formatter(&tick)
        .y_label_formatter(&tick)
        .draw()?;
    Ok(chart)
}

/// A mark grows by a pixel for each tenfold of the points under it.
fn scatter(chart: &Chart, places: impl Iterator<Item = (f64, f64)>, colour: RGBColor) -> Drawn {
    let mut spots = BTreeMap::new();
    for place in places {
        let (x, y) = chart.backend_coord(&place);
        spots
            .entry((x / SPOT, y / SPOT))
            .or_insert((place, 0_u64))
            .1 += 1;
    }
    spots.into_values().try_for_each(|(place, count)| {
        let mark = Circle::new(place, 3 + count.ilog10(), colour.mix(0.7).filled());
        chart.plotting_area().draw(&mark)
    })
}

/// The values' range with some room, and wide enough beside their size for its ticks to differ.
fn span<'a>(values: impl IntoIterator<Item = &'a f64>) -> Range<f64> {
    let (low, high) = (values.into_iter()).fold((f64::MAX, f64::MIN), |(low, high), &value| {
        (low.min(value), high.max(value))
    });
    let room = (0.05 * (high - low)).max(1e-9 * high.abs());
    let room = if room.is_normal() { room } else { 1.0 };
    low - room..high + room
}
