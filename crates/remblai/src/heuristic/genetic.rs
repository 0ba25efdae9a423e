//! A steady-state genetic algorithm whose genes are the cells of a spanning tree.
//!
//! A child is a copy of one parent, kicked by a random ε-change, that takes in those cells of the
//! other parent, and of a few random candidates, that lower its cost. So every child is a feasible
//! plan and needs no repair. It replaces the worst member if it is cheaper, and no twin of another.

use super::Search;
use super::tree::{Cell, Tree};
use crate::StopReason;

const POPULATION: usize = 24;
/// The search ends after this many children in a row that do not beat the best.
const PATIENCE: usize = 8 * POPULATION;
/// A child tries one random candidate for this many lines, which brings back lost cells.
const LINES_PER_MUTATION: usize = 4;

struct Member<'a> {
    cost: f64,
    tree: Tree<'a>,
}

pub(crate) fn genetic(search: &mut Search<'_, '_>) -> Result<(), StopReason> {
    let candidates = search.candidates()?;
    let mut population = Vec::new();
    let start = search.best.clone();
    search.admit(&mut population, start);
    for _ in 1..POPULATION {
        search.watch.poll()?;
        let founder = search.founder(&candidates);
        search.admit(&mut population, founder);
    }
    let mut idle = 0;
    while idle < PATIENCE {
        // The cheaper of two members drawn, since they stand in order of cost.
        let [mother, father] = [(); 2].map(|()| {
            let [first, second] = [(); 2].map(|()| search.chance.index(population.len()));
            &population[first.min(second)].tree
        });
        let child = search.breed(mother, father, &candidates)?;
        idle = if search.admit(&mut population, child) {
            0
        } else {
            idle + 1
        };
    }
    Ok(())
}

impl<'a> Search<'a, '_> {
    /// A greedy plan on the candidates, each of whose ranks is scaled by a random factor.
    fn founder(&mut self, candidates: &[Cell]) -> Tree<'a> {
        let mut cells = candidates.to_vec();
        let mut rank = 0;
        cells.sort_by_cached_key(|_| {
            rank += 1;
            self.chance.index(rank)
        });
        let masses = [&self.network.supply[..], &self.network.demand].concat();
        Tree::greedy(self.network, masses, &cells)
    }

    fn breed(
        &mut self,
        mother: &Tree<'a>,
        father: &Tree<'a>,
        candidates: &[Cell],
    ) -> Result<Tree<'a>, StopReason> {
        let chance = &mut self.chance;
        let mut child = mother.clone();
        child.kick(candidates[chance.index(candidates.len())], chance);
        let mut genes: Vec<Cell> = father.flows().map(|flow| (flow.row, flow.column)).collect();
        let mutations = genes.len().div_ceil(LINES_PER_MUTATION);
        genes.extend((0..mutations).map(|_| candidates[chance.index(candidates.len())]));
        chance.shuffle(&mut genes);
        for cell in genes {
            self.watch.poll()?;
            child.improve(cell, chance, &mut self.watch)?;
        }
        Ok(child)
    }

    /// Gives a tree its place by cost, and says whether it is the best so far.
    fn admit(&mut self, population: &mut Vec<Member<'a>>, tree: Tree<'a>) -> bool {
        let cost = tree.mean_cost();
        let is_best = cost < self.best.mean_cost();
        if is_best {
            self.best = tree.clone();
        }
        match population.binary_search_by(|member| member.cost.total_cmp(&cost)) {
            // The newer of twins stays, so that the search drifts across a plateau.
            Ok(twin) => population[twin].tree = tree,
            Err(place) => population.insert(place, Member { cost, tree }),
        }
        population.truncate(POPULATION);
        is_best
    }
}
