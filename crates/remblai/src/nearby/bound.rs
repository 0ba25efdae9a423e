//! Lower bounds on `cost + offset` over boxes, for each kind of cost.

use super::atlas::Boxes;
use super::{ByAxis, FAN, Lanes};
use crate::{Metric, Points};

/// Under each box, a plane that no offset in it falls below.
#[derive(Clone)]
pub(super) struct Floors {
    /// The height at the centre; infinite for a box without a finite offset.
    pub heights: Lanes,
    pub slopes: ByAxis,
}

/// How the least of a cost plus a plane over a box is bounded.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Rule {
    /// Exactly, axis by axis.
    Squares,
    Blocks,
    /// By the tangent of a convex cost at the box's centre.
    Tangent,
    /// By the cost of the box's nearest point; the plane must be level.
    Nearest,
}

impl Rule {
    pub fn of(points: &Points<'_>) -> Self {
        match points.metric {
            Metric::SqEuclidean if points.is_plain() => Self::Squares,
            Metric::Cityblock if points.is_plain() => Self::Blocks,
            Metric::SqEuclidean | Metric::Euclidean if points.is_convex() => Self::Tangent,
            _ => Self::Nearest,
        }
    }

    #[inline(always)]
    pub fn bounds(
        self,
        points: &Points<'_>,
        from: &[f64],
        boxes: &Boxes,
        floors: &Floors,
    ) -> Lanes {
        let (mut bounds, mut sums) = (floors.heights, [0.0; FAN]);
        // Runs a step for each axis and box, given the point's place from the centre, the radius and the slope.
        macro_rules! each {
            (|$lane:ident, $place:ident, $radius:pat_param, $slope:pat_param| $step:expr) => {
                for (((from, centres), radii), slopes) in from
                    .iter()
                    .zip(&boxes.centres)
                    .zip(&boxes.radii)
                    .zip(&floors.slopes)
                {
                    for $lane in 0..FAN {
                        let ($place, $radius, $slope) =
                            (from - centres[$lane], radii[$lane], slopes[$lane]);
                        $step;
                    }
                }
            };
        }
        match self {
            Self::Squares => each!(|lane, place, radius, slope| {
                let best = within(place - slope / 2.0, radius);
                bounds[lane] += (best - place) * (best - place) + slope * best;
            }),
            Self::Blocks => each!(|lane, place, radius, slope| {
                let best = if slope.abs() > 1.0 {
                    radius.copysign(-slope)
                } else {
                    within(place, radius)
                };
                bounds[lane] += (best - place).abs() + slope * best;
            }),
            Self::Tangent => {
                each!(|lane, place, _, _| sums[lane] += place * place);
                let mut costs = sums;
                points.finish(&mut costs);
                let power = points.degree();
                let growths: Lanes = std::array::from_fn(|lane| {
                    power * costs[lane] / (sums[lane] + f64::MIN_POSITIVE)
                });
                each!(|lane, place, radius, slope| bounds[lane] -=
                    radius * (slope - growths[lane] * place).abs());
                (0..FAN).for_each(|lane| bounds[lane] += costs[lane]);
            }
            Self::Nearest => {
                let is_summed = points.metric == Metric::Cityblock;
                each!(|lane, place, radius, _| {
                    let gap = (place - within(place, radius)).abs();
                    sums[lane] += if is_summed { gap } else { gap * gap };
                });
                points.finish(&mut sums);
                (0..FAN).for_each(|lane| bounds[lane] += sums[lane]);
            }
        }
        bounds
    }
}

#[inline(always)]
fn within(place: f64, radius: f64) -> f64 {
    let place = if place < radius { place } else { radius };
    if place > -radius { place } else { -radius }
}
