//! A plan between points in the plane, or between grids, as arrows from sources to targets.
//!
//! A small plan is drawn whole, with a disc for each point. Otherwise the masses become shades and
//! the arrows an even sample of the mass that moves, so the figure stays readable at any size.

use std::path::Path;

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;
use remblai::{Costs, Labels, Points, Shipment, Side};

use super::density::Density;
use super::plane::{Pixel, Plane, Point};
use super::{Area, BLUE, Drawn, INK, ORANGE, font, label, save};
use crate::exit::Failure;
use crate::output::tell;
use crate::text::Number;

const MOST_DISCS: usize = 1000;
const MOST_ARROWS: usize = 500;
const MOST_NAMES: usize = 40;
/// The upper left of the main frame. In pixels, as are all lengths here.
const CORNER: Pixel = (80, 70);
const FRAME: i32 = 720;
const MARGIN: i32 = 40;
/// The two frames that show each side alone.
const SMALL_FRAME: i32 = (FRAME - MARGIN) / 2;
/// The shades under the arrows are this many times paler than the full colours.
const PALENESS: f64 = 1.8;

pub struct PlanFigure<'a> {
    path: &'a Path,
    points: Points<'a>,
    labels: &'a Labels,
    is_grid: bool,
}

impl<'a> PlanFigure<'a> {
    /// Refuses costs that are not between points in the plane.
    pub fn new(
        path: &'a Path,
        costs: Costs<'a>,
        labels: &'a Labels,
        is_grid: bool,
    ) -> Result<Self, Failure> {
        match costs {
            Costs::Points(points @ Points { dimension: 2, .. }) => Ok(Self {
                path,
                points,
                labels,
                is_grid,
            }),
            Costs::Points(Points { dimension, .. }) => Err(Failure::bad_input(format_args!(
                "--plot needs points with 2 coordinates, but these have {dimension}"
            ))),
            _ => Err(Failure::bad_input(
                "--plot needs points or grids: give --source and --target",
            )),
        }
    }

    /// Draws a plan under its value and what that is called. Without a plan it only warns.
    pub fn save(&self, title: &str, plan: Option<(&[Shipment], f64)>) -> Result<(), Failure> {
        let Some((shipments, value)) = plan else {
            tell(
                "warning",
                &format!(
                    "there is no plan, so {} was not written",
                    self.path.display()
                ),
            );
            return Ok(());
        };
        let count = (self.points.sources.len() + self.points.targets.len()) / 2;
        let is_shaded = self.is_grid || count > MOST_DISCS;
        let sides = [Side::Rows, Side::Columns].map(|side| self.masses(side, shipments));
        let all = sides.iter().flatten().map(|&(point, _)| point);
        let plane = Plane::around(all, self.is_grid).placed(CORNER, FRAME);
        let mut size = (FRAME, plane.size().1);
        if is_shaded {
            let small = plane.placed(CORNER, SMALL_FRAME).size();
            size = (
                (plane.size().0 + MARGIN + small.0.max(SMALL_FRAME)).max(FRAME),
                size.1.max(2 * small.1 + MARGIN),
            );
        }
        let size = (
            (CORNER.0 + size.0 + MARGIN) as u32,
            (CORNER.1 + size.1 + MARGIN) as u32,
        );
        save(self.path, size, |sheet| {
            let mut moves: Vec<Shipment> = shipments.to_vec();
            moves.retain(|cell| self.ends(cell)[0] != self.ends(cell)[1]);
            let mut key = format!("Arrows: all {} moves, wider where more moves.", moves.len());
            if is_shaded && moves.len() > MOST_ARROWS {
                let all = moves.len();
                moves = self.sample(&plane, moves);
                key = format!("Arrows: {} of {all} moves, sampled by mass.", moves.len());
            }
            if is_shaded {
                key += " Blue: more leaves than arrives. Orange: more arrives.";
                draw_shades(
                    sheet,
                    &plane,
                    &sides,
                    Density::bin_width(&plane, count / 2, self.is_grid),
                )?;
            } else {
                key += " Blue discs: sources. Orange rings: targets. Area shows mass shipped.";
            }
            plane.draw_axes(sheet)?;
            let radius = if is_shaded {
                0.0
            } else {
                (70.0 / (count as f64).sqrt()).clamp(3.0, 16.0)
            };
            let peak = sides
                .iter()
                .flatten()
                .fold(f64::MIN_POSITIVE, |peak, point| peak.max(point.1));
            let radius_at = |mass: f64| (radius * (mass / peak).sqrt()).max(radius.min(2.0));
            if !is_shaded {
                self.draw_discs(sheet, &plane, &sides, radius_at)?;
            }
            let heaviest = moves.iter().map(|cell| cell.amount).fold(0.0, f64::max);
            let widest = (20.0 / (moves.len() as f64).sqrt()).clamp(1.0, 5.0);
            for cell in &moves {
                let width = widest * cell.amount / heaviest;
                let ends = self.ends(cell).map(|point| plane.pixel(point));
                draw_arrow(sheet, ends, width, radius_at(sides[1][cell.column].1))?;
            }
            let title = format!("{title} {}", Number::from(value));
            sheet.draw_text(&title, &font(17, HPos::Left), (CORNER.0, 24))?;
            sheet.draw_text(&key, &font(12, HPos::Left), (CORNER.0, 50))
        })
    }

    fn point(&self, side: Side, line: usize) -> Point {
        let all = match side {
            Side::Rows => self.points.sources,
            Side::Columns => self.points.targets,
        };
        let (first, second) = (all[2 * line], all[2 * line + 1]);
        if self.is_grid {
            [second, first]
        } else {
            [first, second]
        }
    }

    fn ends(&self, cell: &Shipment) -> [Point; 2] {
        [
            self.point(Side::Rows, cell.row),
            self.point(Side::Columns, cell.column),
        ]
    }

    /// Each point of a side, with what it ships or receives.
    fn masses(&self, side: Side, shipments: &[Shipment]) -> Vec<(Point, f64)> {
        let (coordinates, line): (_, fn(&Shipment) -> usize) = match side {
            Side::Rows => (self.points.sources, |cell| cell.row),
            Side::Columns => (self.points.targets, |cell| cell.column),
        };
        let lines = 0..coordinates.len() / 2;
        let mut masses: Vec<_> = lines.map(|line| (self.point(side, line), 0.0)).collect();
        shipments
            .iter()
            .for_each(|cell| masses[line(cell)].1 += cell.amount);
        masses
    }

    /// The moves met at equal steps of mass along a curve that fills the frame, which spreads them evenly.
    fn sample(&self, plane: &Plane, mut moves: Vec<Shipment>) -> Vec<Shipment> {
        moves.sort_by_cached_key(|cell| {
            let (x, y) = plane.pixel(self.ends(cell)[0]);
            (0..12).fold(0, |code, bit| {
                code | (x >> bit & 1) << (2 * bit) | (y >> bit & 1) << (2 * bit + 1)
            })
        });
        let step = moves.iter().map(|cell| cell.amount).sum::<f64>() / MOST_ARROWS as f64;
        let mut passed = 0.5;
        moves.retain_mut(|cell| {
            passed += cell.amount / step;
            cell.amount = f64::floor(passed);
            passed -= cell.amount;
            cell.amount > 0.0
        });
        moves
    }

    fn draw_discs(
        &self,
        sheet: &Area,
        plane: &Plane,
        [sources, targets]: &[Vec<(Point, f64)>; 2],
        radius_at: impl Fn(f64) -> f64,
    ) -> Drawn {
        let is_named = sources.len() + targets.len() <= MOST_NAMES;
        for (masses, names, style, above) in [
            (sources, &self.labels.rows, BLUE.mix(0.8).filled(), -1),
            (targets, &self.labels.columns, ORANGE.stroke_width(2), 1),
        ] {
            for (line, &(point, mass)) in masses.iter().enumerate() {
                let ((x, y), radius) = (plane.pixel(point), radius_at(mass).round() as i32);
                sheet.draw(&Circle::new((x, y), radius, style))?;
                if is_named {
                    let name = (names.get(line))
                        .map_or_else(|| (line + 1).to_string(), |name| label(name, 20));
                    sheet.draw_text(
                        &name,
                        &font(12, HPos::Center),
                        (x, y + above * (radius + 10)),
                    )?;
                }
            }
        }
        Ok(())
    }
}

/// Each side in a small frame of its own, and their difference in the main one.
fn draw_shades(
    sheet: &Area,
    plane: &Plane,
    [sources, targets]: &[Vec<(Point, f64)>; 2],
    bin: f64,
) -> Drawn {
    let leaving = || sources.iter().copied();
    let arriving = || targets.iter().map(|&(point, mass)| (point, -mass));
    let sides = [
        Density::of(plane, bin, leaving()),
        Density::of(plane, bin, arriving()),
    ];
    let net = Density::of(plane, bin, leaving().chain(arriving()));
    // Against the sides' own peak, a difference that is only chance stays pale.
    let peak = sides[0].peak().max(sides[1].peak());
    net.draw(sheet, plane, PALENESS * peak)?;
    let mut corner = (CORNER.0 + plane.size().0 + MARGIN, CORNER.1);
    for (name, density) in ["Source", "Target"].into_iter().zip(sides) {
        let frame = plane.placed(corner, SMALL_FRAME);
        density.draw(sheet, &frame, density.peak())?;
        frame.draw_border(sheet)?;
        let (width, height) = frame.size();
        sheet.draw_text(
            name,
            &font(13, HPos::Center),
            (corner.0 + width / 2, corner.1 + height + 14),
        )?;
        corner.1 += height + MARGIN;
    }
    Ok(())
}

/// The arrow stops `short` of its end, where there is room. Under one pixel, width shows as paleness.
fn draw_arrow(sheet: &Area, [from, to]: [Pixel; 2], width: f64, short: f64) -> Drawn {
    let (dx, dy) = (f64::from(to.0 - from.0), f64::from(to.1 - from.1));
    let length = dx.hypot(dy).max(1.0);
    let short = short.min(length / 2.0);
    let at = |back: f64, aside: f64| {
        let (back, aside) = ((back + short) / length, aside / length);
        let offset =
            [aside * dy - back * dx, -aside * dx - back * dy].map(|step| step.round() as i32);
        (to.0 + offset[0], to.1 + offset[1])
    };
    let head = (4.0 + 2.5 * width.max(1.0)).min(length - short).max(4.0);
    let ink = INK.mix(0.4 + 0.35 * width.min(1.0));
    if length > head + short {
        let stroke = ink.stroke_width(width.round().max(1.0) as u32);
        sheet.draw(&PathElement::new([from, at(head, 0.0)], stroke))?;
    }
    sheet.draw(&Polygon::new(
        [at(0.0, 0.0), at(head, 0.4 * head), at(head, -0.4 * head)],
        ink,
    ))
}
