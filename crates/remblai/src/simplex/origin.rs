//! The first tree and the first pool, from each kind of start.

use super::arc::Arc;
use super::guess::{self, Candidates};
use super::loading::Loading;
use super::pricing::Pool;
use super::tree::Tree;
use crate::control::Watch;
use crate::network::Network;
use crate::{Basis, Error, Problem, Solution, Start, StopReason};

/// The solver's own start loads the candidates whose reduced cost is within this many doubts of zero.
const LOADED_WITHIN: f64 = 3.0;
/// Those within this many start in the pool, and the rest in its reserve.
const POOLED_WITHIN: f64 = 6.0;

/// Where the first basis comes from.
#[derive(Clone, Debug, Default)]
pub(super) enum Origin {
    #[default]
    Own,
    Rule(Start),
    Basis(Basis),
    Solution(Solution),
}

/// The state in which pivoting begins.
pub(super) struct Beginning<'a> {
    pub tree: Tree<'a>,
    pub pool: Pool,
    /// The first penalty on unshipped mass, or zero. A small one keeps the potentials near the guess:
    /// finishing by the north-west corner instead took three times the pivots.
    pub gentle_penalty: f64,
}

impl Origin {
    /// Refuses a start that was made for a problem of another shape.
    pub fn check_shape(&self, problem: &Problem<'_>) -> Result<(), Error> {
        let (rows, columns) = match self {
            Self::Basis(basis) => basis.shape,
            Self::Solution(earlier) => (earlier.row_duals.len(), earlier.column_duals.len()),
            Self::Own | Self::Rule(_) => return Ok(()),
        };
        for (what, expected, found) in [
            ("start's list of rows", problem.rows(), rows),
            ("start's list of columns", problem.columns(), columns),
        ] {
            if expected != found {
                return Err(Error::Length {
                    what,
                    expected,
                    found,
                });
            }
        }
        Ok(())
    }

    pub fn begin<'a>(
        &self,
        network: &'a Network<'a>,
        watch: &mut Watch<'_>,
    ) -> Result<Result<Beginning<'a>, StopReason>, Error> {
        Ok(match self {
            Self::Own => Beginning::own(network, watch),
            Self::Rule(start) => start
                .build_on(network, watch)?
                .map(|basis| Beginning::from_basis(network, &basis)),
            Self::Basis(basis) => Ok(Beginning::from_basis(network, basis)),
            Self::Solution(earlier) => {
                let loading = Loading::replay(network, network.flows(earlier.plan())?.into_iter());
                let potentials = network.potentials(earlier);
                guess::candidates_near(network, &potentials, watch).map(|candidates| {
                    let tree = Tree::new(&loading, |node| potentials[node]);
                    Beginning {
                        gentle_penalty: candidates.doubt / 2.0,
                        pool: Pool::new(&tree, candidates, f64::INFINITY),
                        tree,
                    }
                })
            }
        })
    }
}

impl<'a> Beginning<'a> {
    /// The most promising cells, loaded greedily. What they cannot ship stays on the anchors.
    pub fn own(network: &'a Network<'a>, watch: &mut Watch<'_>) -> Result<Self, StopReason> {
        let candidates = guess::candidates(network, watch)?;
        let mut loading = Loading::new(network);
        for arc in most_promising(&candidates) {
            let (row, column) = arc.cell(network);
            loading.ship(row, column);
        }
        // Whole costs are solved exactly only under whole potentials.
        let is_whole = network.problem.summary().whole;
        let tree = Tree::new(&loading, |node| {
            let guess = candidates.potentials[node];
            if is_whole { guess.round() } else { guess }
        });
        Ok(Self {
            gentle_penalty: candidates.doubt,
            pool: Pool::new(&tree, candidates, POOLED_WITHIN),
            tree,
        })
    }

    pub fn from_basis(network: &'a Network<'a>, basis: &Basis) -> Self {
        let loading = Loading::replay(network, basis.saturated.iter().chain(&basis.tree).copied());
        Self {
            tree: Tree::new(&loading, |_| 0.0),
            pool: Pool::empty(),
            gentle_penalty: 0.0,
        }
    }
}

/// The candidates that the guess would fill, and the best of the rest, by rising reduced cost.
fn most_promising(candidates: &Candidates) -> impl Iterator<Item = Arc> {
    let Candidates {
        arcs,
        potentials,
        doubt,
    } = candidates;
    let limit = LOADED_WITHIN * doubt;
    // Single precision is enough, and leaves half a word for the place.
    let key = |reduced_cost: f64| {
        let bits = ((reduced_cost / limit.max(f64::MIN_POSITIVE)) as f32 + 0.0).to_bits() as i32;
        i64::from(bits ^ ((bits >> 31) & i32::MAX)) << 32
    };
    let mut order: Vec<i64> = (0..)
        .zip(arcs)
        .map(|(place, arc)| (place, arc.reduced_cost(potentials)))
        .filter(|&(_, reduced_cost)| reduced_cost.abs() <= limit)
        .map(|(place, reduced_cost)| key(reduced_cost) | place)
        .collect();
    order.sort_unstable();
    // The order of those that are plainly full does not matter, and they may be most of the matrix.
    let full = arcs
        .iter()
        .copied()
        .filter(move |arc| arc.reduced_cost(potentials) < -limit);
    full.chain(order.into_iter().map(|key| arcs[key as u32 as usize]))
}
