//! Monge, inverse Monge and sum costs, told by the signs of the adjacent 2×2 squares.

use rayon::prelude::*;

use super::{Arrangement, SpecialCase};
use crate::control::Watch;
use crate::kernel::PARALLEL_CELLS;
use crate::network::{Network, RowScratch};

/// Squares tried before any row is read. Random costs pass them all once in 30,000 times.
const PROBES: usize = 16;

/// Which signs of `c(i,j) + c(i+1,j+1) − c(i,j+1) − c(i+1,j)` occur.
#[derive(Clone, Copy, Default)]
struct Signs {
    negative: bool,
    positive: bool,
}

impl Signs {
    #[inline(always)]
    fn of([top_left, top_right]: [f64; 2], [bottom_left, bottom_right]: [f64; 2]) -> Self {
        let twist = (top_left - top_right) - (bottom_left - bottom_right);
        let rounding = f64::EPSILON
            * (top_left.abs() + top_right.abs() + bottom_left.abs() + bottom_right.abs());
        Self {
            negative: twist < -rounding,
            positive: twist > rounding,
        }
    }

    #[inline(always)]
    fn with(self, other: Self) -> Self {
        Self {
            negative: self.negative | other.negative,
            positive: self.positive | other.positive,
        }
    }

    fn unless_mixed(self) -> Option<Self> {
        (!(self.negative && self.positive)).then_some(self)
    }
}

pub(super) fn arrange(network: &Network<'_>, watch: &Watch<'_>) -> Option<Arrangement> {
    let signs = read(network, probe(network)?, watch)?;
    // The network's costs are negated when maximising, but the name is that of the user's matrix.
    let case = match signs {
        Signs {
            negative: false,
            positive: false,
        } => SpecialCase::Sum,
        _ if signs.negative != network.problem.maximizes() => SpecialCase::Monge,
        _ => SpecialCase::InverseMonge,
    };
    let mut rows: Vec<usize> = (0..network.rows()).collect();
    if signs.positive {
        rows.reverse();
    }
    Some(Arrangement {
        case,
        rows,
        columns: (0..network.columns()).collect(),
    })
}

/// Squares along the diagonal, from the last corner, where a dummy line would be.
fn probe(network: &Network<'_>) -> Option<Signs> {
    let (rows, columns) = (network.rows() - 1, network.columns() - 1);
    (1..=PROBES)
        .rev()
        .filter(|_| rows > 0 && columns > 0)
        .try_fold(Signs::default(), |signs, step| {
            let (row, column) = ((rows - 1) * step / PROBES, (columns - 1) * step / PROBES);
            let pair = |row| [network.cost(row, column), network.cost(row, column + 1)];
            signs
                .with(Signs::of(pair(row), pair(row + 1)))
                .unless_mixed()
        })
}

fn read(network: &Network<'_>, known: Signs, watch: &Watch<'_>) -> Option<Signs> {
    let between = |(above, below): &mut (RowScratch, RowScratch), row: usize| {
        watch.interruption().ok()?;
        let (top, bottom) = (
            network.row(row - 1, above).costs,
            network.row(row, below).costs,
        );
        let signs = network.kernels.run(
            #[inline(always)]
            || {
                let squares = top
                    .iter()
                    .zip(&top[1..])
                    .zip(bottom.iter().zip(&bottom[1..]));
                squares.fold(known, |signs, ((&a, &b), (&c, &d))| {
                    signs.with(Signs::of([a, b], [c, d]))
                })
            },
        );
        signs.unless_mixed()
    };
    let merge = |left: Signs, right: Signs| left.with(right).unless_mixed();
    // The first rows settle most cases, without waking a thread.
    let first_rows = network.rows().min(2 + PARALLEL_CELLS / network.columns());
    let mut scratch = Default::default();
    let signs = (1..first_rows).try_fold(known, |signs, row| {
        merge(signs, between(&mut scratch, row)?)
    })?;
    if first_rows == network.rows() {
        return Some(signs);
    }
    (first_rows..network.rows())
        .into_par_iter()
        .map_init(Default::default, between)
        .try_reduce(|| signs, merge)
}
