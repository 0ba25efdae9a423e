//! The order in which the rows of the normal equations are eliminated.

use std::ops::Range;

use crate::Error;
use crate::lp::Program;

/// The place of a row of the largest family, which is not stored.
pub(super) const ELIMINATED: usize = usize::MAX;
/// The other rows make a dense matrix, of 2 GB here.
const MOST_STORED_ROWS: usize = 16_000;

pub(super) struct Order {
    /// The rows of the largest family.
    pub largest: Range<usize>,
    /// For each of those, its variables and the rising places of their other rows.
    pub members: Vec<(Vec<usize>, Vec<usize>)>,
    /// The other rows: the second family block by block, then the rest.
    pub rows: Vec<usize>,
    /// Where each row stands among them.
    pub places: Vec<usize>,
    pub blocks: Vec<Range<usize>>,
}

impl Order {
    pub fn new(program: &Program) -> Result<Self, Error> {
        let count = program.targets.len();
        let mut families: Vec<Range<usize>> = program
            .family_starts
            .windows(2)
            .map(|span| span[0]..span[1])
            .collect();
        families.sort_by_key(|family| std::cmp::Reverse(family.len()));
        let (largest, second) = (
            families[0].clone(),
            families.get(1).cloned().unwrap_or_default(),
        );
        if count - largest.len() > MOST_STORED_ROWS {
            return Err(Error::Shape(format!(
                "the linear program takes at most {MOST_STORED_ROWS} sums besides those of the largest margin, and this has {}",
                count - largest.len()
            )));
        }
        let mut leaders: Vec<usize> = (0..count).collect();
        let mut members = vec![(Vec::new(), Vec::new()); largest.len()];
        for variable in 0..program.costs.len() {
            let within =
                |family: &Range<usize>| program.rows_of(variable).find(|row| family.contains(row));
            let Some(own) = within(&largest) else {
                continue;
            };
            members[own - largest.start].0.push(variable);
            if let Some(other) = within(&second) {
                let (own, other) = (leader(&mut leaders, own), leader(&mut leaders, other));
                leaders[own.max(other)] = own.min(other);
            }
        }
        let mut grouped: Vec<(usize, usize)> =
            second.map(|row| (leader(&mut leaders, row), row)).collect();
        grouped.sort_unstable();
        let (mut rows, mut blocks) = (Vec::new(), Vec::new());
        for block in grouped.chunk_by(|left, right| left.0 == right.0) {
            blocks.push(rows.len()..rows.len() + block.len());
            rows.extend(block.iter().map(|&(_, row)| row));
        }
        rows.extend(families.into_iter().skip(2).flatten());
        let mut places = vec![ELIMINATED; count];
        rows.iter()
            .enumerate()
            .for_each(|(place, &row)| places[row] = place);
        for (variables, touched) in &mut members {
            let all = variables
                .iter()
                .flat_map(|&variable| program.rows_of(variable));
            touched.extend(
                all.map(|row| places[row])
                    .filter(|&place| place != ELIMINATED),
            );
            touched.sort_unstable();
            touched.dedup();
        }
        Ok(Self {
            largest,
            members,
            rows,
            places,
            blocks,
        })
    }
}

fn leader(leaders: &mut [usize], mut row: usize) -> usize {
    while leaders[row] != row {
        leaders[row] = leaders[leaders[row]];
        row = leaders[row];
    }
    row
}
