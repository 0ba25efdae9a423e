//! A problem from a table: a tableau, or a matrix or list of costs whose masses come from elsewhere.

mod columns;
mod masses;
mod matrix;
mod routes;

use std::path::Path;

use remblai::Instance;

use crate::error::{Error, Result};
use crate::input::is_standard_stream;
use crate::sheet::Sheet;
use crate::{Format, ReadOptions, tableau};
use columns::Columns;
use masses::Masses;

pub(crate) fn read(sheet: &Sheet, path: &Path, options: &ReadOptions) -> Result<Instance> {
    let rows = sheet.rows();
    let masses = read_masses(path, options)?;
    let columns = Columns::of(rows);
    let is_list = (options.format).map_or_else(|| columns.is_list(), |told| told == Format::Routes);
    let (instance, mut meaning) = if is_list {
        routes::read(&rows[0], columns, masses.as_ref(), options.assignment)?
    } else if options.has_masses() {
        matrix::read(rows, masses.as_ref())?
    } else {
        tableau::read(rows)?
    };
    meaning.extend(options.assignment.then_some(", every mass 1"));
    sheet.explain(path, &options.decoding, &meaning);
    Ok(instance)
}

fn read_masses(costs: &Path, options: &ReadOptions) -> Result<Option<[Masses; 2]>> {
    let (supply, demand) = match (&options.supply, &options.demand) {
        (None, None) => return Ok(None),
        (Some(supply), Some(demand)) if !options.assignment => (&**supply, &**demand),
        _ => {
            return Err(Error::new(
                "give both --supply and --demand, or else --assignment",
            ));
        }
    };
    let paths = [costs, supply, demand];
    if paths
        .into_iter()
        .filter(|path| is_standard_stream(path))
        .count()
        > 1
    {
        return Err(Error::new("only one of the files can be standard input"));
    }
    // These choose a part of the file of costs.
    let mut decoding = options.decoding.clone();
    (decoding.sheet, decoding.range) = (None, None);
    let read = |path: &Path, what| -> Result<Masses> {
        let in_file = |error: Error| error.in_input(path);
        let sheet = Sheet::read(path, &decoding).map_err(in_file)?;
        let masses = Masses::read(sheet.rows(), what).map_err(in_file)?;
        sheet.explain(path, &decoding, &masses.meaning());
        Ok(masses)
    };
    Ok(Some([read(supply, "supply")?, read(demand, "demand")?]))
}
