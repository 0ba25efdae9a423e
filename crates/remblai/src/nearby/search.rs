//! The search of an atlas under one set of offsets: the most promising box first.

use super::atlas::{Atlas, Boxes};
use super::bound::{Floors, Rule};
use super::{ByAxis, FAN, Lanes, MOST_DIMENSIONS};
use crate::kernel::{Kernels, join_lanes, lesser};
use crate::{Metric, Points};

/// Floors are lowered by this share of the terms in a bound, which covers their rounding.
const ROUNDING: f64 = 16.0 * f64::EPSILON;

/// A line that a search found.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Near {
    /// The cost plus the line's offset.
    pub value: f64,
    pub cost: f64,
    pub line: u32,
}

pub(crate) struct Search<'a> {
    atlas: &'a Atlas,
    points: Points<'a>,
    kernels: Kernels,
    rule: Rule,
    /// In the atlas's order, and infinite past its end.
    offsets: Vec<Lanes>,
    floors: Vec<Vec<Floors>>,
    /// Values this close count as ties.
    slack: f64,
}

/// A box whose children are being tried.
#[derive(Clone, Copy, Default)]
struct Visit {
    index: usize,
    /// Infinite for a child that has been opened.
    bounds: Lanes,
}

impl<'a> Search<'a> {
    /// `offsets` has one for each line, and infinity hides a line. `points` gives the form of the cost.
    pub fn new(atlas: &'a Atlas, points: Points<'a>, kernels: Kernels, offsets: &[f64]) -> Self {
        let mut lanes = vec![[f64::INFINITY; FAN]; atlas.leaves.len()];
        let mut largest = 0.0_f64;
        for (offset, &line) in lanes.as_flattened_mut().iter_mut().zip(&atlas.order) {
            *offset = offsets[line as usize];
            largest = largest.max(if offset.is_finite() {
                offset.abs()
            } else {
                0.0
            });
        }
        let mut search = Self {
            atlas,
            points,
            kernels,
            rule: Rule::of(&points),
            offsets: lanes,
            floors: Vec::new(),
            slack: 16.0 * ROUNDING * largest,
        };
        let spans = std::iter::successors(Some(1), |leaves| Some(leaves * FAN));
        search.floors = (atlas.levels.iter().zip(spans))
            .map(|(level, span)| {
                let floors = |(index, boxes)| search.floors_of(boxes, index * FAN * span, span);
                level.iter().enumerate().map(floors).collect()
            })
            .collect();
        search
    }

    /// Fits a slope along each axis by least squares, and lowers that plane until it is a floor.
    fn floors_of(&self, boxes: &Boxes, first_leaf: usize, span: usize) -> Floors {
        let mut floors = Floors {
            heights: [f64::INFINITY; FAN],
            slopes: ByAxis::default(),
        };
        let children = self.atlas.leaves[first_leaf..]
            .chunks(span)
            .zip(self.offsets[first_leaf..].chunks(span));
        let mut members: Vec<([f64; MOST_DIMENSIONS], f64)> = Vec::new();
        for (child, (leaves, offsets)) in children.take(FAN).enumerate() {
            members.clear();
            for (leaf, offsets) in leaves.iter().zip(offsets) {
                let place = |lane: usize| {
                    std::array::from_fn(|axis| leaf[axis][lane] - boxes.centres[axis][child])
                };
                let shown = (0..FAN).filter(|&lane| offsets[lane] < f64::INFINITY);
                members.extend(shown.map(|lane| (place(lane), offsets[lane])));
            }
            let mut slopes = [0.0; MOST_DIMENSIONS];
            for axis in (0..self.atlas.dimension).filter(|_| self.rule != Rule::Nearest) {
                slopes[axis] = slope(&members, axis, &slopes, boxes.radii[axis][child]);
                floors.slopes[axis][child] = slopes[axis];
            }
            let rise: f64 = (0..MOST_DIMENSIONS)
                .map(|axis| slopes[axis].abs() * boxes.radii[axis][child])
                .sum();
            let heights = members.iter().map(|member| above_plane(member, &slopes));
            if let Some(height) = heights.reduce(f64::min) {
                floors.heights[child] = height - ROUNDING * (height.abs() + rise);
            }
        }
        floors
    }

    /// Replaces `found` by the `count` least values below `limit`, in no set order. `turn` decides
    /// among ties. Returns the number of costs and bounds worked out.
    pub fn least(
        &self,
        from: &[f64],
        limit: f64,
        count: usize,
        turn: u32,
        found: &mut Vec<Near>,
    ) -> usize {
        found.clear();
        let priced = self.kernels.run(
            #[inline(always)]
            || self.descend(from, limit, count, turn, found),
        );
        keep_least(found, count);
        priced
    }

    #[inline(always)]
    fn descend(
        &self,
        from: &[f64],
        mut limit: f64,
        count: usize,
        turn: u32,
        found: &mut Vec<Near>,
    ) -> usize {
        if self.atlas.order.is_empty() {
            return 0;
        }
        let top = self.floors.len() - 1;
        // Seven levels hold 2³² points.
        let mut visits = [Visit::default(); 7];
        let (mut level, mut priced, mut enough) = (top, FAN, count);
        visits[top] = self.visit(from, top, 0);
        while level <= top {
            let visit = &mut visits[level];
            let Some(child) = least_below(&visit.bounds, limit, turn >> (4 * level + 4)) else {
                level += 1;
                continue;
            };
            visit.bounds[child] = f64::INFINITY;
            let index = visit.index * FAN + child;
            priced += FAN;
            if level > 0 {
                level -= 1;
                visits[level] = self.visit(from, level, index);
                continue;
            }
            self.read_leaf(from, index, limit, turn, found);
            if found.len() >= enough {
                limit = keep_least(found, count) - self.slack;
                enough = count + count.div_ceil(2);
            }
        }
        priced
    }

    #[inline(always)]
    fn visit(&self, from: &[f64], level: usize, index: usize) -> Visit {
        let (boxes, floors) = (&self.atlas.levels[level][index], &self.floors[level][index]);
        Visit {
            index,
            bounds: self.rule.bounds(&self.points, from, boxes, floors),
        }
    }

    /// The costs have the same bits as [`Points::between`] gives.
    #[inline(always)]
    fn read_leaf(&self, from: &[f64], leaf: usize, limit: f64, turn: u32, found: &mut Vec<Near>) {
        let mut costs = [0.0; FAN];
        let is_summed = self.points.metric == Metric::Cityblock;
        for (from, places) in from.iter().zip(&self.atlas.leaves[leaf]) {
            for lane in 0..FAN {
                let step = (places[lane] - from).abs();
                costs[lane] += if is_summed { step } else { step * step };
            }
        }
        self.points.finish(&mut costs);
        let values: Lanes = std::array::from_fn(|lane| costs[lane] + self.offsets[leaf][lane]);
        let mut hits = lanes_where(&values, |value| value < limit).rotate_right(turn);
        while hits != 0 {
            let lane = hits.trailing_zeros().wrapping_add(turn) as usize % FAN;
            hits &= hits - 1;
            found.push(Near {
                value: values[lane],
                cost: costs[lane],
                line: self.atlas.order[leaf * FAN + lane],
            });
        }
    }
}

type Member = ([f64; MOST_DIMENSIONS], f64);

#[inline]
fn above_plane((place, offset): &Member, slopes: &[f64; MOST_DIMENSIONS]) -> f64 {
    (0..MOST_DIMENSIONS).fold(*offset, |rest, axis| rest - slopes[axis] * place[axis])
}

/// The least-squares slope along one axis of what the other slopes leave.
fn slope(members: &[Member], axis: usize, slopes: &[f64; MOST_DIMENSIONS], radius: f64) -> f64 {
    let (mut places, mut squares, mut heights, mut products) = (0.0, 0.0, 0.0, 0.0);
    for member in members {
        let (place, height) = (member.0[axis], above_plane(member, slopes));
        (places, squares) = (places + place, squares + place * place);
        (heights, products) = (heights + height, products + place * height);
    }
    let count = members.len() as f64;
    // The last term keeps the slope gentle where the points barely spread.
    let spread = squares * count - places * places + 0.01 * radius * radius;
    Some((products * count - places * heights) / spread)
        .filter(|slope| slope.is_finite())
        .unwrap_or(0.0)
}

#[inline(always)]
fn lanes_where(values: &Lanes, holds: impl Fn(f64) -> bool) -> u16 {
    (0..FAN).fold(0, |lanes, lane| {
        lanes | u16::from(holds(values[lane])) << lane
    })
}

/// The lane of the least bound, if it is below `limit`; of equals, the first from `turn` on.
#[inline(always)]
fn least_below(bounds: &Lanes, limit: f64, turn: u32) -> Option<usize> {
    let least = join_lanes(*bounds, lesser);
    let lanes = lanes_where(bounds, |bound| bound == least).rotate_right(turn);
    (least < limit).then(|| lanes.trailing_zeros().wrapping_add(turn) as usize % FAN)
}

/// Cuts `found` down to its `count` least, and returns the greatest of them if there are that many.
#[inline]
fn keep_least(found: &mut Vec<Near>, count: usize) -> f64 {
    if found.len() < count {
        return f64::INFINITY;
    }
    let (_, last, _) =
        found.select_nth_unstable_by_key(count - 1, |near| crate::kernel::rank(near.value));
    let greatest = last.value;
    found.truncate(count);
    greatest
}
