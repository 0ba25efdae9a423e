//! An axis: a scale, the range that its data needs, and round ticks.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use plotters::coord::types::RangedCoordf64;

/// The share of the range left free at each end, so that marks clear the frame.
const PADDING: f64 = 0.05;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Scale {
    /// Linear, and reaching zero.
    Linear,
    /// For positive values.
    Log,
    /// Linear near zero and logarithmic past one, for gaps and counts that may be zero.
    LogFromZero,
}

impl Scale {
    fn position(self, value: f64) -> f64 {
        match self {
            Self::Linear => value,
            Self::Log => value.log10(),
            Self::LogFromZero => (2.0 * value).asinh(),
        }
    }
}

#[derive(Clone)]
pub(super) struct Axis {
    scale: Scale,
    /// The least and greatest values shown.
    low: f64,
    high: f64,
}

impl Axis {
    pub(super) fn covering(scale: Scale, values: impl Iterator<Item = f64>) -> Self {
        let (low, high) = (values.filter(|&value| scale.position(value).is_finite()))
            .fold(None, |range: Option<(f64, f64)>, value| {
                Some(range.map_or((value, value), |(low, high)| {
                    (low.min(value), high.max(value))
                }))
            })
            .unwrap_or((1.0, 1.0));
        let (low, high) = match scale {
            Scale::Linear if low == 0.0 && high == 0.0 => (0.0, 1.0),
            Scale::Linear => (low.min(0.0), high.max(0.0)),
            Scale::LogFromZero if low < 1.0 => (0.0, high.max(1.0)),
            // A range that is too narrow holds no round number.
            _ if high < 2.0 * low && low != 1.0 => (low / 1.5, high * 1.5),
            _ => (low, high.max(2.0 * low)),
        };
        Self { scale, low, high }
    }

    /// From 0 at one end of the frame to 1 at the other.
    fn share(&self, value: f64) -> f64 {
        let [low, high, value] =
            [self.low, self.high, value].map(|value| self.scale.position(value));
        PADDING + (1.0 - 2.0 * PADDING) * (value - low) / (high - low)
    }

    /// The finest series of round numbers that has at most `most` on the axis.
    fn logarithmic_ticks(&self, most: usize) -> Vec<f64> {
        let first = if self.low > 0.0 {
            self.low.log10().floor() as i32
        } else {
            0
        };
        let last = self.high.log10().ceil() as i32;
        let ticks = |digits: &[f64], step: i32| -> Vec<f64> {
            let powers = (first..=last).filter(|power| power % step == 0);
            let round =
                powers.flat_map(|power| digits.iter().map(move |digit| digit * 10_f64.powi(power)));
            // On a long axis, 1 would crowd 0.
            let round = round.filter(|&tick| self.low > 0.0 || step == 1 || tick > 1.0);
            std::iter::once(0.0)
                .chain(round)
                .filter(|&tick| (0.0..=1.0).contains(&self.share(tick)))
                .collect()
        };
        let fine = [
            &[1.0, 1.5, 2.0, 3.0, 5.0, 7.0][..],
            &[1.0, 2.0, 5.0],
            &[1.0, 3.0],
        ]
        .map(|digits| ticks(digits, 1));
        (fine
            .into_iter()
            .chain((1..=f64::MAX_10_EXP).map(|step| ticks(&[1.0], step))))
        .find(|ticks| ticks.len() <= most)
        .unwrap_or_default()
    }
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (from, to): (i32, i32)) -> i32 {
        from + (self.share(*value).clamp(0.0, 1.0) * f64::from(to - from)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        match self.scale {
            _ if hint.weight().allow_light_points() => Vec::new(),
            Scale::Linear => RangedCoordf64::from(self.low..self.high).key_points(hint),
            Scale::Log | Scale::LogFromZero => self.logarithmic_ticks(hint.max_num_points()),
        }
    }

    fn range(&self) -> Range<f64> {
        self.low..self.high
    }
}

impl ValueFormatter<f64> for Axis {
    fn format(value: &f64) -> String {
        let (unit, suffix) = [(1e9, "G"), (1e6, "M"), (1e3, "k")]
            .into_iter()
            .find(|(unit, _)| value.abs() >= *unit)
            .unwrap_or((1.0, ""));
        // Single precision hides the rounding in a multiple of 0.1.
        format!("{}{suffix}", (value / unit) as f32)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(scale: Scale, values: [f64; 2]) -> Vec<String> {
        let axis = Axis::covering(scale, values.into_iter());
        axis.key_points(plotters::coord::ranged1d::BoldPoints(6))
            .iter()
            .map(Axis::format)
            .collect()
    }

    #[test]
    fn ticks_are_round_on_long_short_and_empty_ranges() {
        assert_eq!(
            labels(Scale::Log, [0.01, 2e3]),
            ["0.01", "0.1", "1", "10", "100", "1k"]
        );
        assert_eq!(labels(Scale::Log, [40.0, 40.0]), ["30", "50"]);
        assert_eq!(labels(Scale::LogFromZero, [0.0, 0.0]), ["0", "1"]);
        assert_eq!(
            labels(Scale::LogFromZero, [0.0, 1e6]),
            ["0", "100", "10k", "1M"]
        );
    }
}
