//! Whether the observations tie the levels of two factors together, by union and find.

use super::Problem;

/// Two factors whose levels fall into parts that share no observation. Within a part, any amount can
/// move from one factor's effects to the other's, so effects compare only within their part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Disconnection {
    /// The positions of the two factors.
    pub factors: [usize; 2],
    /// The number of parts, from 2 up.
    pub parts: usize,
}

impl Problem {
    /// Each pair of factors that is not connected, as when one is nested in the other.
    pub fn disconnections(&self) -> Vec<Disconnection> {
        let count = self.factors().len();
        (0..count)
            .flat_map(|first| (first + 1..count).map(move |second| [first, second]))
            .filter_map(|factors| {
                let [one, other] = factors.map(|factor| &self.factors()[factor]);
                let offset = one.axis().length();
                let links = (one.levels().iter().zip(other.levels()))
                    .map(|(&one, &other)| [one, offset + other]);
                let parts = Parts::of(offset + other.axis().length(), links).count;
                (parts > 1).then_some(Disconnection { factors, parts })
            })
            .collect()
    }
}

pub(super) struct Parts {
    parents: Vec<usize>,
    count: usize,
}

impl Parts {
    pub fn of(nodes: usize, links: impl Iterator<Item = [usize; 2]>) -> Self {
        let mut parts = Self {
            parents: (0..nodes).collect(),
            count: nodes,
        };
        for link in links {
            let [one, other] = link.map(|node| parts.leader(node));
            parts.parents[one.max(other)] = one.min(other);
            parts.count -= usize::from(one != other);
            if parts.count == 1 {
                break;
            }
        }
        parts
    }

    /// The least node of a node's part.
    pub fn leader(&mut self, mut node: usize) -> usize {
        while self.parents[node] != node {
            self.parents[node] = self.parents[self.parents[node]];
            node = self.parents[node];
        }
        node
    }
}
