//! Two plain graph tools for making a tree out of a list of cells.

/// Groups of nodes that can be joined.
pub(super) struct Groups {
    leader: Vec<u32>,
}

impl Groups {
    pub fn new(nodes: usize) -> Self {
        Self {
            leader: (0..nodes as u32).collect(),
        }
    }

    fn find(&mut self, mut node: usize) -> usize {
        while self.leader[node] as usize != node {
            self.leader[node] = self.leader[self.leader[node] as usize];
            node = self.leader[node] as usize;
        }
        node
    }

    /// Joins two nodes' groups, and says whether they were apart.
    pub fn join(&mut self, left: usize, right: usize) -> bool {
        let (left, right) = (self.find(left), self.find(right));
        self.leader[left.max(right)] = left.min(right) as u32;
        left != right
    }
}

/// Every node with the index of the edge that reached it, if one did. Searches start from `tops`,
/// then from any node that is left.
pub(super) fn breadth_first(
    nodes: usize,
    edges: impl Iterator<Item = (usize, usize)>,
    tops: impl Iterator<Item = usize>,
) -> Vec<(usize, Option<usize>)> {
    const END: usize = usize::MAX;
    // Each edge is two entries, one in the list of each of its ends.
    let (mut first, mut entries) = (vec![END; nodes], Vec::with_capacity(2 * nodes));
    for (left, right) in edges {
        for (from, to) in [(left, right), (right, left)] {
            entries.push((to, first[from]));
            first[from] = entries.len() - 1;
        }
    }
    let (mut is_reached, mut order) = (vec![false; nodes], Vec::with_capacity(nodes));
    for top in tops.chain(0..nodes) {
        if std::mem::replace(&mut is_reached[top], true) {
            continue;
        }
        let mut searched = order.len();
        order.push((top, None));
        while let Some(&(node, _)) = order.get(searched) {
            let mut entry = first[node];
            while let Some(&(neighbour, next)) = entries.get(entry) {
                if !std::mem::replace(&mut is_reached[neighbour], true) {
                    order.push((neighbour, Some(entry / 2)));
                }
                entry = next;
            }
            searched += 1;
        }
    }
    order
}
