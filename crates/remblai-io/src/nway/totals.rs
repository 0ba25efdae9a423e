//! The totals that a file gives beside its cells. Each is checked, so that none is read as a cell
//! and no cell is taken for one. Time is linear in the cells, for each kind of total.

use std::collections::{BTreeMap, HashMap};

use remblai_tables::Axis;

use super::layout::{Layout, Spot};
use super::{Role, labels};
use crate::error::{Result, quoted};
use crate::labels::{is_all, is_total};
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
                "the total is {total}, but its parts add up to {}; correct it or remove it, or rename it if it is a category",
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

    /// For each axis, the position among the cells that holds totals: `Total`, or `All` if it is
    /// the sum. Totals under any other label are refused.
    pub(super) fn find_totals(&self, rows: &[Row], role: Role) -> Result<Vec<Option<usize>>> {
        let find = |is_named: fn(&str) -> bool| -> Vec<Option<usize>> {
            let position = |axis: &Axis| {
                let found = labels(axis).position(|label| is_named(&label));
                found.filter(|_| axis.length() > 1)
            };
            self.axes.iter().map(position).collect()
        };
        let (mut totals, alls) = (find(is_total), find(is_all));
        // Together first, as a grand total is the sum over no single axis.
        let singly = (0..alls.len()).map(|axis| axis..axis + 1);
        for axes in std::iter::once(0..alls.len()).chain(singly) {
            let mut tried = totals.clone();
            axes.for_each(|axis| tried[axis] = tried[axis].or(alls[axis]));
            if tried != totals && self.plain_cells(rows, &tried).is_ok() {
                totals = tried;
            }
        }
        let summed =
            || (0..alls.len()).filter(|&axis| alls[axis].is_some() && totals[axis] == alls[axis]);
        // To equal one other line is no proof of a sum: a seed of ones does.
        if let Some(axis) = summed().next()
            && summed().all(|axis| self.axes[axis].length() == 2)
        {
            return Err(crate::Error::new(format!(
                "\"All\" could be a category of {} or its total; label it Total, or give it another name",
                quoted(self.axes[axis].name())
            )));
        }
        self.refuse_hidden_totals(rows, role, &totals)?;
        Ok(totals)
    }

    /// The cells that are no totals, by their positions, if the totals are their sums.
    fn plain_cells(
        &self,
        rows: &[Row],
        totals: &[Option<usize>],
    ) -> Result<Vec<(Vec<usize>, Spot)>> {
        let mut plain = Vec::new();
        // By the axes that they sum over.
        let mut kinds: BTreeMap<Vec<bool>, Vec<(Vec<usize>, Spot)>> = BTreeMap::new();
        for &(cell, spot) in &self.cells {
            let positions = self.positions(cell);
            let summed: Vec<bool> = (positions.iter().zip(totals))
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
        Ok(plain)
    }

    /// Checks and removes the totals that stand among the cells. Says if there were any.
    pub(super) fn remove_totals(&mut self, rows: &[Row], role: Role) -> Result<bool> {
        let totals = self.find_totals(rows, role)?;
        if totals.iter().all(Option::is_none) {
            return Ok(false);
        }
        let plain = self.plain_cells(rows, &totals)?;
        for (axis, spots) in &mut self.targets {
            // Where a line of totals crosses the targets stands their grand total.
            if let Some(total) = totals[*axis] {
                self.corner.get_or_insert(spots.remove(total));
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
