//! Sizes, then a stream of numbers in which line breaks mean nothing.
//!
//! The count of numbers must match the sizes exactly, and memory follows what the text holds,
//! not what its sizes claim.

use remblai::{Instance, OwnedCosts};

use crate::error::{Error, Result};
use crate::{limits, number};

/// `m n`, then m supplies, n demands and m × n costs, row by row.
pub(crate) fn read_transport(text: &str) -> Result<Instance> {
    let mut words = words(text);
    let (rows, columns) = (size(&mut words)?, size(&mut words)?);
    let cells = limits::cells(rows, columns)?;
    let shape = format!("benchmark text of {rows} × {columns}");
    let supply = take(&mut words, rows as usize, "supplies", &shape, |text| {
        number::mass(text, "supply")
    })?;
    let demand = take(&mut words, columns as usize, "demands", &shape, |text| {
        number::mass(text, "demand")
    })?;
    let costs = final_costs(words, cells, &shape)?;
    Ok(Instance::new(supply, demand, costs))
}

/// `n`, then n × n costs, row by row. Every mass is 1.
pub(crate) fn read_assignment(text: &str) -> Result<Instance> {
    let mut words = words(text);
    let side = size(&mut words)?;
    let shape = format!("an assignment problem of size {side}");
    let costs = final_costs(words, limits::cells(side, side)?, &shape)?;
    let ones = vec![1.0; side as usize];
    Ok(Instance::new(ones.clone(), ones, costs))
}

/// A word and its line.
type Word<'a> = (usize, &'a str);

fn words(text: &str) -> impl Iterator<Item = Word<'_>> {
    (1..).zip(text.lines()).flat_map(|(number, line)| {
        line.split_ascii_whitespace()
            .map(move |word| (number, word))
    })
}

fn size<'a>(words: &mut impl Iterator<Item = Word<'a>>) -> Result<u64> {
    let (line, word) = words
        .next()
        .ok_or_else(|| Error::new("the file ends before its sizes"))?;
    number::count(word).map_err(|error| error.on_line(line))
}

fn take<'a>(
    words: &mut impl Iterator<Item = Word<'a>>,
    count: usize,
    what: &str,
    shape: &str,
    parser: impl Fn(&str) -> Result<f64>,
) -> Result<Vec<f64>> {
    let values = words
        .take(count)
        .map(|(line, word)| parser(word).map_err(|error| error.on_line(line)))
        .collect::<Result<Vec<f64>>>()?;
    if values.len() < count {
        return Err(Error::new(format!(
            "{shape} needs {count} {what}, but the file ends after {}",
            values.len()
        )));
    }
    Ok(values)
}

fn final_costs<'a>(
    mut words: impl Iterator<Item = Word<'a>>,
    cells: usize,
    shape: &str,
) -> Result<OwnedCosts> {
    let costs = take(&mut words, cells, "costs", shape, number::cost)?;
    if let Some((line, _)) = words.next() {
        let cause = format!("{shape} needs {cells} costs, but the file goes on after them");
        return Err(Error::new(cause).on_line(line));
    }
    Ok(OwnedCosts::Dense(costs))
}
