//! Masses gathered into square bins and drawn as shades, so that a figure's size has a bound.

use plotters::prelude::*;

use super::plane::{Plane, Point};
use super::{Area, BLUE, Drawn, ORANGE};

/// Along the longer side. A grid up to this size keeps its own cells.
const MOST_BINS: f64 = 64.0;
/// For scattered points. With fewer in a bin, the shades show chance rather than shape.
const POINTS_PER_BIN: f64 = 12.0;

/// The mass per unit of area in each bin. Shades of one side are of one sign.
pub struct Density {
    bin: f64,
    across: usize,
    values: Vec<f64>,
}

impl Density {
    /// The width of the bins that suit `count` points.
    pub fn bin_width(plane: &Plane, count: usize, is_grid: bool) -> f64 {
        match is_grid {
            true => (plane.longest() / MOST_BINS).ceil(),
            false => {
                plane.longest()
                    / (count as f64 / POINTS_PER_BIN)
                        .sqrt()
                        .clamp(16.0, MOST_BINS)
                        .floor()
            }
        }
    }

    /// Positive masses are shown in the sources' colour, and negative ones in the targets'.
    pub fn of(plane: &Plane, bin: f64, masses: impl Iterator<Item = (Point, f64)>) -> Self {
        let counts = plane
            .extent
            .map(|extent| ((extent / bin).ceil() as usize).max(1));
        let mut values = vec![0.0; counts[0] * counts[1]];
        for (point, mass) in masses {
            let offset = plane.offset(point);
            let [x, y] = [0, 1].map(|axis| ((offset[axis] / bin) as usize).min(counts[axis] - 1));
            // The last bin of a row or column may be cut short.
            let part =
                |axis: usize, place: usize| (plane.extent[axis] / bin - place as f64).min(1.0);
            values[y * counts[0] + x] += mass / (part(0, x) * part(1, y)).max(f64::EPSILON);
        }
        Self {
            bin,
            across: counts[0],
            values,
        }
    }

    pub fn peak(&self) -> f64 {
        (self.values.iter()).fold(f64::MIN_POSITIVE, |peak, value| value.abs().max(peak))
    }

    /// A density of `full` gets the full colour.
    pub fn draw(&self, area: &Area, plane: &Plane, full: f64) -> Drawn {
        for (place, &value) in self.values.iter().enumerate() {
            let RGBColor(red, green, blue) = if value > 0.0 { BLUE } else { ORANGE };
            let strength = value.abs() / full;
            let [red, green, blue] =
                [red, green, blue].map(|ink| 255 - (f64::from(255 - ink) * strength).round() as u8);
            if [red, green, blue] != [255; 3] {
                let bin = [place % self.across, place / self.across];
                let corners =
                    [0, 1].map(|far| plane.pixel_at(bin.map(|x| (x + far) as f64 * self.bin)));
                let [(left, one), (right, other)] = corners;
                let corners = [(left, one.min(other)), (right, one.max(other))];
                area.draw(&Rectangle::new(
                    corners,
                    RGBColor(red, green, blue).filled(),
                ))?;
            }
        }
        Ok(())
    }
}
