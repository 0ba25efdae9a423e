//! The strongly connected components of a directed graph, by Kosaraju's two searches.

/// A number for each node's component. No arc leads to a lower number.
pub(super) fn ranks(nodes: usize, arcs: impl Iterator<Item = (usize, usize)>) -> Vec<usize> {
    let (mut forward, mut backward) = (vec![Vec::new(); nodes], vec![Vec::new(); nodes]);
    for (from, to) in arcs {
        forward[from].push(to);
        backward[to].push(from);
    }
    let (mut is_seen, mut finished) = (vec![false; nodes], Vec::new());
    for root in 0..nodes {
        search(root, &mut forward, &mut is_seen, |node| finished.push(node));
    }
    is_seen.fill(false);
    let (mut ranks, mut rank) = (vec![0; nodes], 0);
    for root in finished.into_iter().rev() {
        rank += usize::from(!is_seen[root]);
        search(root, &mut backward, &mut is_seen, |node| ranks[node] = rank);
    }
    ranks
}

/// Goes depth first through the nodes not yet seen, using up their arcs.
fn search(
    root: usize,
    arcs: &mut [Vec<usize>],
    is_seen: &mut [bool],
    mut finish: impl FnMut(usize),
) {
    let mut is_new = |node: usize| !std::mem::replace(&mut is_seen[node], true);
    let mut path = Vec::from_iter(is_new(root).then_some(root));
    while let Some(&node) = path.last() {
        match arcs[node].pop() {
            Some(next) => path.extend(is_new(next).then_some(next)),
            None => {
                finish(node);
                path.pop();
            }
        }
    }
}
