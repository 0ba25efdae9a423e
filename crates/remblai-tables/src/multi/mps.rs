//! Export as free-format MPS. Names are made of numbers alone, so no label can break the file.

use std::io::{self, Write};

use super::Problem;
use crate::projection::Projection;

impl Problem<'_> {
    /// Writes free-format MPS. Column `x7` is cell 7 of the flat table, and row `m1_4` is entry 4 of
    /// margin 1, all counted from 0. Forbidden cells are left out.
    pub fn write_mps(&self, integer: bool, out: &mut dyn Write) -> io::Result<()> {
        let (costs, margins) = (self.costs(), self.margins());
        let rows = || {
            margins.iter().enumerate().flat_map(|(number, margin)| {
                (0..margin.values().len()).map(move |entry| (number, entry))
            })
        };
        let cells = || (0..costs.values().len()).filter(|&cell| self.capacity(cell) > 0.0);
        let projections: Vec<_> = margins
            .iter()
            .map(|margin| Projection::new(costs.shape(), margin.axes()))
            .collect();
        writeln!(out, "NAME remblai")?;
        if self.maximizes() {
            writeln!(out, "OBJSENSE\n    MAX")?;
        }
        writeln!(out, "ROWS\n N cost")?;
        for (number, entry) in rows() {
            let sense = if margins[number].is_at_most() {
                'L'
            } else {
                'E'
            };
            writeln!(out, " {sense} m{number}_{entry}")?;
        }
        writeln!(out, "COLUMNS")?;
        if integer {
            writeln!(out, " first 'MARKER' 'INTORG'")?;
        }
        for cell in cells() {
            writeln!(out, " x{cell} cost {:?}", costs.values()[cell])?;
            for (number, projection) in projections.iter().enumerate() {
                writeln!(out, " x{cell} m{number}_{} 1", projection.entry(cell))?;
            }
        }
        if integer {
            writeln!(out, " last 'MARKER' 'INTEND'")?;
        }
        writeln!(out, "RHS")?;
        for (number, entry) in rows() {
            writeln!(
                out,
                " rhs m{number}_{entry} {:?}",
                margins[number].values()[entry]
            )?;
        }
        writeln!(out, "BOUNDS")?;
        for cell in cells() {
            if self.capacity(cell).is_finite() {
                writeln!(out, " UP bound x{cell} {:?}", self.capacity(cell))?;
            } else if integer {
                // Some readers take an integer column without bounds to be binary.
                writeln!(out, " PL bound x{cell}")?;
            }
        }
        writeln!(out, "ENDATA")
    }
}
