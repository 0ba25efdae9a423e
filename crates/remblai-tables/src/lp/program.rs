//! The data of a linear program, and the ways in which solving it ends.

use remblai::StopReason;

use crate::Margin;
use crate::projection::Projection;

/// In place of a row, for a variable that adds to no row of that family.
pub(crate) const NO_ROW: u32 = u32::MAX;

/// Minimise `costs · x` with `0 ≤ x ≤ upper`, where the variables of each row add up to its target.
#[derive(Clone)]
pub(crate) struct Program {
    /// The first row of each family, and last the number of rows.
    pub family_starts: Vec<usize>,
    pub targets: Vec<f64>,
    /// For each variable in turn, its row in each family.
    pub rows: Vec<u32>,
    /// Finite.
    pub costs: Vec<f64>,
    /// Positive, and perhaps infinite.
    pub upper: Vec<f64>,
}

pub(crate) enum Ending {
    /// A value for each variable and a dual for each row.
    Optimal {
        values: Vec<f64>,
        duals: Vec<f64>,
    },
    /// A Farkas multiplier for each row.
    Infeasible {
        multipliers: Vec<f64>,
    },
    Stopped(StopReason),
}

impl Program {
    /// A family for each checked margin, and a variable for each cell to which `open` gives a cost and
    /// an upper bound. Also returns those cells. The slacks of "at most" margins are the last variables.
    pub fn of_table(
        shape: &[usize],
        margins: &[Margin],
        open: impl Fn(usize) -> Option<(f64, f64)>,
    ) -> (Self, Vec<usize>) {
        let mut program = Self {
            family_starts: vec![0],
            targets: Vec::new(),
            rows: Vec::new(),
            costs: Vec::new(),
            upper: Vec::new(),
        };
        let mut cells = Vec::new();
        for (cell, (cost, upper)) in
            (0..shape.iter().product()).filter_map(|cell| Some((cell, open(cell)?)))
        {
            cells.push(cell);
            program.costs.push(cost);
            program.upper.push(upper);
        }
        program.rows = vec![NO_ROW; cells.len() * margins.len()];
        for (family, margin) in margins.iter().enumerate() {
            let first = program.targets.len();
            program.targets.extend(margin.values());
            program.family_starts.push(program.targets.len());
            let mut variable = 0;
            for (cell, entry) in Projection::new(shape, margin.axes())
                .each_entry()
                .enumerate()
            {
                if cells.get(variable) == Some(&cell) {
                    program.rows[variable * margins.len() + family] = (first + entry) as u32;
                    variable += 1;
                }
            }
            for row in (first..program.targets.len()).filter(|_| margin.is_at_most()) {
                program.rows.extend(
                    (0..margins.len())
                        .map(|other| if other == family { row as u32 } else { NO_ROW }),
                );
                program.costs.push(0.0);
                program.upper.push(f64::INFINITY);
            }
        }
        (program, cells)
    }

    pub fn families(&self) -> usize {
        self.family_starts.len() - 1
    }

    /// A variable's row in each family.
    #[inline]
    pub fn entries(&self, variable: usize) -> &[u32] {
        &self.rows[variable * self.families()..][..self.families()]
    }

    /// The rows that a variable adds to.
    #[inline]
    pub fn rows_of(&self, variable: usize) -> impl Iterator<Item = usize> {
        self.entries(variable)
            .iter()
            .filter(|&&row| row != NO_ROW)
            .map(|&row| row as usize)
    }

    /// The sum of the duals of a variable's rows.
    #[inline]
    pub fn price(&self, variable: usize, duals: &[f64]) -> f64 {
        self.rows_of(variable).map(|row| duals[row]).sum()
    }

    /// Duals from the least reduced cost of each row, a family at a time.
    pub fn reductions(&self) -> Vec<f64> {
        let mut duals = vec![0.0; self.targets.len()];
        for family in 0..self.families() {
            let mut minima = vec![f64::INFINITY; duals.len()];
            for (variable, cost) in self.costs.iter().enumerate() {
                if let Some(least) = minima.get_mut(self.entries(variable)[family] as usize) {
                    *least = least.min(cost - self.price(variable, &duals));
                }
            }
            for (dual, least) in duals
                .iter_mut()
                .zip(minima)
                .filter(|(_, least)| least.is_finite())
            {
                *dual = least;
            }
        }
        duals
    }

    /// One value for each row, as a list for each family.
    pub fn by_family(&self, values: &[f64]) -> Vec<Vec<f64>> {
        self.family_starts
            .windows(2)
            .map(|span| values[span[0]..span[1]].to_vec())
            .collect()
    }
}
