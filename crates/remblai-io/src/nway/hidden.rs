//! Totals that no label declares. Read as cells they would count twice, and they could be cells,
//! so the file is refused. Time is linear in the cells, for each axis.

use std::collections::HashMap;

use super::layout::Layout;
use super::{Role, TableForm, labels};
use crate::error::{Result, quoted};
use crate::labels::hints_at_total;
use crate::number::same_total;
use crate::sums::Block;
use crate::table::Row;

impl Layout<'_> {
    /// `totals` are the positions that are known to hold totals.
    pub(super) fn refuse_hidden_totals(
        &self,
        rows: &[Row],
        role: Role,
        totals: &[Option<usize>],
    ) -> Result<()> {
        self.refuse_outer_sums(rows, role, totals)?;
        (0..self.axes.len()).try_for_each(|axis| self.refuse_subtotals(rows, axis, totals[axis]))
    }

    fn refuse_outer_sums(&self, rows: &[Row], role: Role, totals: &[Option<usize>]) -> Result<()> {
        let (TableForm::Wide { corner }, &[down, across]) = (&self.form, totals) else {
            return Ok(());
        };
        let has_targets = |axis| self.targets.iter().any(|(kept, _)| *kept == axis);
        if (down.is_some() || has_targets(1)) && (across.is_some() || has_targets(0)) {
            return Ok(());
        }
        let edges = self.targets.iter().flat_map(|(_, spots)| spots);
        let spots = self.cells.iter().map(|(_, spot)| spot).chain(edges);
        let (mut first, mut last) = ([usize::MAX; 2], [0; 2]);
        for spot in spots {
            first = [first[0].min(spot.row), first[1].min(spot.column)];
            last = [last[0].max(spot.row), last[1].max(spot.column)];
        }
        let lines = [0, 1].map(|side| (first[side]..=last[side]).collect());
        let block = Block { rows, lines };
        let Some(outer) = block.outer_totals() else {
            return Ok(());
        };
        let as_totals = match role == Role::Seed && outer == last {
            true => "give --targets (for round, --totals) or label both Total",
            false => "label both Total",
        };
        let as_cells = match role == Role::Seed && corner.is_none() {
            true => format!("give --shape {}x{}", last[0] + 1, last[1] + 1),
            false => "write the table in long form".to_owned(),
        };
        Err(rows[outer[0]].error(format!(
            "{}; if they are totals, {as_totals}; if they are cells, {as_cells}",
            block.describe(outer)
        )))
    }

    /// Labels such as `Subtotal` and `Total persons` part an axis into runs. Each is tested against
    /// the run before it, the run after it, and all runs.
    fn refuse_subtotals(&self, rows: &[Row], axis: usize, total: Option<usize>) -> Result<()> {
        let is_hinted: Vec<bool> = labels(&self.axes[axis])
            .map(|label| hints_at_total(&label))
            .collect();
        let is_suspect = |at: usize| is_hinted[at] && Some(at) != total;
        if !(0..is_hinted.len()).any(is_suspect) {
            return Ok(());
        }
        // Run 0 stands for all runs together.
        let (mut runs, mut lengths) = (Vec::new(), vec![0_usize; 2]);
        for &ends_run in &is_hinted {
            let run = lengths.len() - 1;
            runs.push(run);
            if ends_run {
                lengths.push(0);
            } else {
                lengths[run] += 1;
                lengths[0] += 1;
            }
        }
        let stride: usize = (self.axes[axis + 1..].iter().map(|axis| axis.length())).product();
        let (mut sums, mut suspects) = (HashMap::new(), vec![Vec::new(); runs.len()]);
        for &(cell, spot) in &self.cells {
            let at = cell / stride % runs.len();
            let rest = cell - at * stride;
            let value = rows[spot.row].number(spot.column).unwrap_or(0.0);
            if is_suspect(at) {
                suspects[at].push((rest, value, spot));
            } else if !is_hinted[at] {
                for run in [0, runs[at]] {
                    *sums.entry((run, rest)).or_insert(0.0) += value;
                }
            }
        }
        for (at, cells) in suspects.iter().enumerate() {
            let is_sum_of = |run: usize| {
                let sum = |rest| sums.get(&(run, rest)).copied().unwrap_or(0.0);
                lengths[run] > 1 && (cells.iter()).all(|&(rest, n, _)| same_total(sum(rest), n))
            };
            if cells.iter().any(|&(_, value, _)| value != 0.0)
                && [0, runs[at], runs[at] + 1].into_iter().any(is_sum_of)
            {
                let is_heading = axis == 1 && matches!(self.form, TableForm::Wide { .. });
                let row = if is_heading { 0 } else { cells[0].2.row };
                return Err(rows[row].error(format!(
                    "{} is the sum of other cells, which would count twice; remove it, or label it \
                     Total if it sums them all; if it is a category, give it a name that suggests no total",
                    quoted(&self.axes[axis].label(at))
                )));
            }
        }
        Ok(())
    }
}
