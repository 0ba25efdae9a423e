//! A partial plan, and the room that it leaves. Only the cells that carry flow are stored.

use crate::network::{Flow, Network};

/// A cell of some column that carries flow.
#[derive(Clone, Copy)]
pub(super) struct Load {
    pub row: usize,
    units: i64,
    pub is_full: bool,
}

/// One cell of an augmenting path, which gains flow or gives it up.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub row: usize,
    pub column: usize,
    pub gains: bool,
}

pub(super) struct Residual<'a> {
    network: &'a Network<'a>,
    /// The supply that each row has yet to ship.
    excess: Vec<i64>,
    /// The demand that each column has yet to get.
    pub deficit: Vec<i64>,
    /// For each column, the cells that carry flow.
    pub loads: Vec<Vec<Load>>,
    /// For each row, the columns of its cells that are at their upper bounds.
    pub full: Vec<Vec<usize>>,
    /// A row with no more than this left to ship counts as empty.
    pub negligible: i64,
}

impl<'a> Residual<'a> {
    pub fn new(network: &'a Network<'a>) -> Self {
        Self {
            network,
            excess: network.supply.clone(),
            deficit: network.demand.clone(),
            loads: vec![Vec::new(); network.columns()],
            full: vec![Vec::new(); network.rows()],
            negligible: 0,
        }
    }

    pub fn is_source(&self, row: usize) -> bool {
        self.excess[row] > self.negligible
    }

    pub fn sources(&self) -> Vec<usize> {
        let rows = 0..self.excess.len();
        rows.filter(|&row| self.is_source(row)).collect()
    }

    /// Whether all that these rows have left can be put down to the rounding of the masses.
    pub fn is_rounding(&self, rows: impl Iterator<Item = usize>) -> bool {
        rows.map(|row| self.excess[row]).sum::<i64>() <= self.network.tolerance
    }

    fn room(&self, Step { row, column, gains }: Step) -> i64 {
        let load = self.loads[column].iter().find(|load| load.row == row);
        let units = load.map_or(0, |load| load.units);
        if gains {
            self.network.capacity(row, column) - units
        } else {
            units
        }
    }

    /// The most that a path from `source` to `sink` can carry.
    pub fn width(&self, source: usize, path: &[Step], sink: usize) -> i64 {
        if !self.is_source(source) {
            return 0;
        }
        let rooms = path.iter().map(|&step| self.room(step));
        rooms.fold(self.excess[source].min(self.deficit[sink]), i64::min)
    }

    /// Sends `units` along a path, and says whether its source and its cells could carry more.
    pub fn send(&mut self, source: usize, path: &[Step], sink: usize, units: i64) -> bool {
        self.excess[source] -= units;
        self.deficit[sink] -= units;
        let mut is_open = self.is_source(source);
        for &step in path {
            is_open &= self.shift(step, units);
        }
        is_open
    }

    /// Changes one cell's flow, and says whether it could change further the same way.
    fn shift(&mut self, Step { row, column, gains }: Step, units: i64) -> bool {
        let loads = &mut self.loads[column];
        let found = loads.iter().position(|load| load.row == row);
        let index = found.unwrap_or_else(|| {
            loads.push(Load {
                row,
                units: 0,
                is_full: false,
            });
            loads.len() - 1
        });
        let load = &mut loads[index];
        if load.is_full {
            self.full[row].retain(|&other| other != column);
        }
        load.units += if gains { units } else { -units };
        load.is_full = load.units == self.network.capacity(row, column);
        if load.is_full {
            self.full[row].push(column);
            false
        } else if load.units == 0 {
            loads.swap_remove(index);
            false
        } else {
            true
        }
    }

    pub fn flows(&self) -> impl Iterator<Item = Flow> {
        self.loads.iter().enumerate().flat_map(|(column, loads)| {
            let flow = move |&Load { row, units, .. }| Flow { row, column, units };
            loads.iter().map(flow)
        })
    }
}
