//! The totals that a file gives beside its cells. Each is checked, so that none is read as a cell
//! and no cell is taken for one. Time is linear in the cells, for each kind of total.

use std::collections::{BTreeMap, HashMap};

use remblai_tables::Axis;

use super::labels;
use super::layout::{Layout, Spot};
use crate::error::Result;
use crate::labels::is_total;
use crate::number::{self, same_total};
use crate::table::Row;

impl Layout<'_> {
    fn value(&self, rows: &[Row], spot: Spot) -> Result<f64> {
        rows[spot.row].parse(spot.column, &self.headings, number::finite)
    }

    fn require_total(&self, rows: &[Row], spot: Spot, sums: &[f64]) -> Result<()> {
        rows[spot.row].parse(spot.column, &self.headings, |text| {
            let total = number::finite(text)?;
            if sums.iter().any(|&sum| same_total(sum, total)) {
                return Ok(());
            }
            Err(crate::Error::new(format!(
                "the total is {total}, but its parts add up to {}; correct it or remove it",
                sums[0]
            )))
        })
    }

    /// The corner of a wide table may be blank, or the sum of either margin.
    pub(super) fn check_grand_total(&self, rows: &[Row]) -> Result<()> {
        let is_given = |spot: &Spot| {
            rows[spot.row]
                .number(spot.column)
                .is_some_and(|total| total != 0.0)
        };
        let Some(corner) = self.corner.filter(is_given) else {
            return Ok(());
        };
        let sum = |spots: &[Spot]| spots.iter().map(|&spot| self.value(rows, spot)).sum();
        let sums: Result<Vec<f64>> = self.targets.iter().map(|(_, spots)| sum(spots)).collect();
        self.require_total(rows, corner, &sums?)
    }

    /// The outer row and column of a wide margin must be its sums.
    pub(super) fn check_edges(&self, rows: &[Row]) -> Result<()> {
        for (axis, spots) in &self.targets {
            let line = |spot: Spot| if *axis == 0 { spot.row } else { spot.column };
            let mut sums = HashMap::new();
            for &(_, spot) in &self.cells {
                *sums.entry(line(spot)).or_insert(0.0) += self.value(rows, spot)?;
            }
            for &spot in spots {
                self.require_total(rows, spot, &[sums[&line(spot)]])?;
            }
        }
        Ok(())
    }

    /// Checks and removes the lines of long form that are labelled `Total`. Says if there were any.
    pub(super) fn remove_totals(&mut self, rows: &[Row]) -> Result<bool> {
        let find = |axis: &Axis| {
            labels(axis)
                .position(|label| is_total(&label))
                .filter(|_| axis.length() > 1)
        };
        let totals: Vec<Option<usize>> = self.axes.iter().map(find).collect();
        if totals.iter().all(Option::is_none) {
            return Ok(false);
        }
        let mut plain = Vec::new();
        // By the axes that they sum over.
        let mut kinds: BTreeMap<Vec<bool>, Vec<(Vec<usize>, Spot)>> = BTreeMap::new();
        for &(cell, spot) in &self.cells {
            let positions = self.positions(cell);
            let summed: Vec<bool> = (positions.iter().zip(&totals))
                .map(|(&at, &total)| Some(at) == total)
                .collect();
            match summed.contains(&true) {
                true => kinds.entry(summed).or_default().push((positions, spot)),
                false => plain.push((positions, spot)),
            }
        }
        for (summed, entries) in &kinds {
            let key = |positions: &[usize]| -> Vec<usize> {
                let kept = positions
                    .iter()
                    .zip(summed)
                    .filter(|(_, is_summed)| !**is_summed);
                kept.map(|(&position, _)| position).collect()
            };
            let mut sums = HashMap::new();
            for (positions, spot) in &plain {
                *sums.entry(key(positions)).or_insert(0.0) += self.value(rows, *spot)?;
            }
            for (positions, spot) in entries {
                let sum = sums.get(&key(positions)).copied().unwrap_or(0.0);
                self.require_total(rows, *spot, &[sum])?;
            }
        }

        for (axis, total) in self.axes.iter_mut().zip(&totals) {
            let kept = (0..)
                .zip(labels(axis))
                .filter(|(at, _)| Some(*at) != *total);
            *axis = Axis::new(axis.name(), kept.map(|(_, label)| label).collect());
        }
        let index = |positions: Vec<usize>| {
            let steps = positions.into_iter().zip(&self.axes).zip(&totals);
            steps.fold(0, |cell, ((at, axis), total)| {
                cell * axis.length() + at - usize::from(total.is_some_and(|total| at > total))
            })
        };
        self.cells = (plain
            .into_iter()
            .map(|(positions, spot)| (index(positions), spot)))
        .collect();
        Ok(true)
    }
}
