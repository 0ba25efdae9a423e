//! The cells outside the tree that are at their upper bound.

#[derive(Clone, Default)]
pub(super) struct Saturated {
    /// The full columns of each row, rising. Rows past the end have none.
    by_row: Vec<Vec<u32>>,
}

impl Saturated {
    #[inline]
    pub fn in_row(&self, row: usize) -> &[u32] {
        self.by_row.get(row).map_or(&[], Vec::as_slice)
    }

    #[inline]
    pub fn contains(&self, (row, column): (usize, usize)) -> bool {
        self.in_row(row).binary_search(&(column as u32)).is_ok()
    }

    pub fn cells(&self) -> impl Iterator<Item = (usize, usize)> {
        let rows = self.by_row.iter().enumerate();
        rows.flat_map(|(row, columns)| columns.iter().map(move |&column| (row, column as usize)))
    }

    /// Adds a cell that is absent, or removes one that is present.
    pub fn toggle(&mut self, (row, column): (usize, usize)) {
        if self.by_row.len() <= row {
            self.by_row.resize(row + 1, Vec::new());
        }
        let columns = &mut self.by_row[row];
        match columns.binary_search(&(column as u32)) {
            Ok(place) => drop(columns.remove(place)),
            Err(place) => columns.insert(place, column as u32),
        }
    }
}
