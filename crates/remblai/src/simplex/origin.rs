//! The first tree and the first pool, from each kind of start.

use super::arc::Arc;
use super::guess::{self, Candidates};
use super::loading::Loading;
use super::pricing::Pool;
use super::tree::Tree;
use crate::control::Watch;
use crate::network::Network;
use crate::{Basis, Error, Problem, Solution, Start, StopReason};

/// The solver's own start loads this many of the best candidates for each line; more gained nothing.
const LOADED_PER_LINE: usize = 3;
/// The first penalty on unshipped mass, as a share of the candidates' mean reduced cost. It keeps the
/// potentials near the guess: finishing by the north-west corner instead took three times the pivots.
const GENTLE_PENALTY: f64 = 0.5;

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
    /// The first penalty on unshipped mass; zero if nothing suggests one.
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
                Candidates::new(network, potentials[network.rows()..].to_vec(), watch).map(
                    |candidates| Beginning {
                        tree: Tree::new(&loading, |node| potentials[node]),
                        gentle_penalty: gentle_penalty(&candidates),
                        pool: Pool::new(candidates.arcs),
                    },
                )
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
        Ok(Self {
            tree: Tree::new(&loading, |node| candidates.potentials[node]),
            gentle_penalty: gentle_penalty(&candidates),
            pool: Pool::new(candidates.arcs),
        })
    }

    pub fn from_basis(network: &'a Network<'a>, basis: &Basis) -> Self {
        let loading = Loading::replay(network, basis.saturated.iter().chain(&basis.tree).copied());
        Self {
            tree: Tree::new(&loading, |_| 0.0),
            pool: Pool::new(Vec::new()),
            gentle_penalty: 0.0,
        }
    }
}

fn most_promising(Candidates { arcs, potentials }: &Candidates) -> impl Iterator<Item = Arc> {
    let mut order: Vec<(i64, u32)> = (0..)
        .zip(arcs)
        .map(|(place, arc)| (crate::kernel::rank(arc.reduced_cost(potentials)), place))
        .collect();
    let wanted = LOADED_PER_LINE * potentials.len();
    if order.len() > wanted {
        let (_, &mut (last, _), _) = order.select_nth_unstable_by_key(wanted, |&(rank, _)| rank);
        order.retain(|&(rank, _)| rank <= last);
    }
    order.sort_unstable_by_key(|&(rank, _)| rank);
    order.into_iter().map(|(_, place)| arcs[place as usize])
}

fn gentle_penalty(Candidates { arcs, potentials }: &Candidates) -> f64 {
    let share = GENTLE_PENALTY / arcs.len().max(1) as f64;
    arcs.iter()
        .map(|arc| arc.reduced_cost(potentials).max(0.0) * share)
        .sum()
}
