//! The first tree, from cells loaded greedily.

use super::{Link, Room, Tour, Tree};
use crate::simplex::arc::{Arc, Node};
use crate::simplex::forest::breadth_first;
use crate::simplex::loading::Loading;

impl<'a> Tree<'a> {
    /// Hangs each connected group of loaded cells from the root, by the line that has mass left if
    /// there is one. An edge that would block the way up gives way to an anchor of the same potential.
    /// `guess` is the potential to give the top of a group.
    pub fn new(loading: &Loading<'a>, guess: impl Fn(usize) -> f64) -> Self {
        let network = loading.network;
        let nodes = network.rows() + network.columns();
        let root = nodes as Node;
        let mut links = vec![
            Link {
                parent: root,
                size: 0
            };
            nodes + 1
        ];
        let mut rooms: Vec<Room> = (0..nodes)
            .map(|node| Room::anchor(loading.excess(node)))
            .collect();
        let mut costs = vec![0.0; nodes];
        let mut potentials = vec![0.0; nodes + 1];

        let forest = loading.forest();
        let ends = forest
            .iter()
            .map(|flow| (flow.row, network.rows() + flow.column));
        let with_excess = (0..nodes).filter(|&node| loading.excess(node) != 0);
        for (node, edge) in breadth_first(nodes, ends, with_excess) {
            let Some(edge) = edge else {
                potentials[node] = guess(node);
                costs[node] = potentials[node];
                continue;
            };
            let (row, column, units) = (forest[edge].row, forest[edge].column, forest[edge].units);
            let filling = Arc::filling(network, row, column, network.cost(row, column));
            let room = Room {
                up: network.capacity(row, column) - units,
                down: units,
            };
            let (upward, room) = if node == row {
                (filling, room)
            } else {
                (filling.reversed(), room.reversed())
            };
            potentials[node] = potentials[upward.head as usize] + upward.cost;
            if room.up > 0 {
                (links[node].parent, rooms[node], costs[node]) = (upward.head, room, upward.cost);
            } else {
                costs[node] = potentials[node];
            }
        }
        let mut tree = Self {
            network,
            tour: Self::survey(&mut links),
            links,
            rooms,
            costs,
            potentials,
            saturated: loading.saturated.clone(),
            deficits: (0..nodes).filter(|&node| loading.excess(node) < 0).count(),
            scale: 0.0,
            tail_path: vec![0; nodes],
            head_path: vec![0; nodes],
        };
        tree.refresh_potentials();
        tree
    }

    /// Works out the subtree sizes and the tour from the parents alone.
    pub(super) fn survey(links: &mut [Link]) -> Tour {
        let order = Self::top_down(links);
        links.iter_mut().for_each(|link| link.size = 1);
        for &node in order[1..].iter().rev() {
            let Link { parent, size } = links[node as usize];
            links[parent as usize].size += size;
        }
        Tour::new(
            order
                .iter()
                .map(|&node| (node, links[node as usize].parent, links[node as usize].size)),
        )
    }
}
