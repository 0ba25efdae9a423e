//! A frame that shows part of the plane at one scale along both axes.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::{Area, Drawn, GRID, font};
use crate::text::Number;

/// Across, then up; on a grid, across, then down.
pub type Point = [f64; 2];
pub type Pixel = (i32, i32);

/// The room around scattered points, as a share of their extent.
const PADDING: f64 = 0.06;
/// The shorter side is at least this share of the longer, so that points in a row have a frame.
const FLATTEST: f64 = 0.25;
const PIXELS_PER_TICK: f64 = 80.0;

#[derive(Clone, Copy)]
pub struct Plane {
    low: Point,
    pub extent: Point,
    is_grid: bool,
    corner: Pixel,
    /// The length of the longer side in pixels.
    side: f64,
}

impl Plane {
    /// Holds all the points. On a grid each is the middle of a unit cell.
    pub fn around(points: impl Iterator<Item = Point>, is_grid: bool) -> Self {
        let (mut low, mut high) = ([f64::MAX; 2], [f64::MIN; 2]);
        for point in points {
            low = [0, 1].map(|axis| low[axis].min(point[axis]));
            high = [0, 1].map(|axis| high[axis].max(point[axis]));
        }
        let spread = [0, 1].map(|axis| high[axis] - low[axis]);
        let longest = match spread[0].max(spread[1]) {
            0.0 => low[0].abs().max(low[1].abs()).max(1.0),
            longest => longest,
        };
        let extent = spread.map(|spread| match is_grid {
            true => spread + 1.0,
            false => spread.max(FLATTEST * longest) + 2.0 * PADDING * longest,
        });
        let low = [0, 1].map(|axis| low[axis] - (extent[axis] - spread[axis]) / 2.0);
        Self {
            low,
            extent,
            is_grid,
            corner: (0, 0),
            side: 1.0,
        }
    }

    /// The same view with its upper left at `corner`, and its longer side `side` pixels long.
    pub fn placed(self, corner: Pixel, side: i32) -> Self {
        Self {
            corner,
            side: side.into(),
            ..self
        }
    }

    pub fn longest(&self) -> f64 {
        self.extent[0].max(self.extent[1])
    }

    pub fn size(&self) -> Pixel {
        let [width, height] = self.extent.map(|extent| self.pixels(extent).max(1));
        (width, height)
    }

    fn pixels(&self, length: f64) -> i32 {
        (length / self.longest() * self.side).round() as i32
    }

    /// How far a point is from the low edges.
    pub fn offset(&self, point: Point) -> Point {
        [point[0] - self.low[0], point[1] - self.low[1]]
    }

    pub fn pixel(&self, point: Point) -> Pixel {
        self.pixel_at(self.offset(point))
    }

    pub fn pixel_at(&self, offset: Point) -> Pixel {
        let [across, along] = [0, 1].map(|axis| self.pixels(offset[axis].min(self.extent[axis])));
        let down = if self.is_grid {
            along
        } else {
            self.size().1 - along
        };
        (self.corner.0 + across, self.corner.1 + down)
    }

    pub fn draw_border(&self, area: &Area) -> Drawn {
        let corners = [[0.0; 2], self.extent].map(|offset| self.pixel_at(offset));
        area.draw(&Rectangle::new(corners, RGBColor(0x99, 0x99, 0x99)))
    }

    /// Numbers the lower and the left edge. A grid's rows and columns count from 1.
    pub fn draw_axes(&self, area: &Area) -> Drawn {
        let ((left, top), (width, height)) = (self.corner, self.size());
        let (right, bottom) = (left + width, top + height);
        let first = f64::from(u8::from(self.is_grid));
        let rough = self.longest() * PIXELS_PER_TICK / self.side;
        let decade = 10_f64.powf(rough.log10().floor());
        let mut steps = [1.0, 2.0, 5.0]
            .into_iter()
            .map(|multiple| multiple * decade);
        let step = (steps.find(|&step| step >= rough).unwrap_or(10.0 * decade)).max(first);
        for axis in 0..2 {
            let start = ((self.low[axis] + first) / step).ceil();
            for tick in 0..=(self.side / PIXELS_PER_TICK) as i32 {
                let value = (start + f64::from(tick)) * step;
                if !(0.0..=self.extent[axis]).contains(&(value - first - self.low[axis])) {
                    continue;
                }
                let (x, y) = self.pixel([value - first; 2]);
                let (line, side, place) = match axis {
                    0 => ([(x, top), (x, bottom)], HPos::Center, (x, bottom + 14)),
                    _ => ([(left, y), (right, y)], HPos::Right, (left - 6, y)),
                };
                if !self.is_grid {
                    area.draw(&PathElement::new(line, GRID))?;
                }
                area.draw_text(&Number::from(value).to_string(), &font(12, side), place)?;
            }
        }
        self.draw_border(area)
    }
}
