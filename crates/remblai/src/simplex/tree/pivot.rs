//! One pivot: find the cycle, choose the leaving edge, push the flow, regraft, shift potentials.
//!
//! It costs the length of the cycle plus the size of the smaller side of the cut.

use super::{Link, Room, Tree};
use crate::simplex::arc::{Arc, Node};

/// What a pivot did.
pub(in crate::simplex) struct Pivot {
    /// The cell that is now outside the tree, as the arc that would bring it back; none if an anchor left.
    pub leaving: Option<Arc>,
    pub is_degenerate: bool,
}

/// The edge that limits the flow round the cycle, by its place on a path.
#[derive(Clone, Copy)]
enum Blocking {
    TailSide(usize),
    Entering,
    HeadSide(usize),
}

impl Tree<'_> {
    pub fn pivot(&mut self, entering: Arc) -> Pivot {
        let cell = entering.cell(self.network);
        let capacity = self.network.capacity(cell.0, cell.1);
        let (tail_length, head_length) = self.find_cycle(entering);
        let (tail_path, head_path) = (
            std::mem::take(&mut self.tail_path),
            std::mem::take(&mut self.head_path),
        );
        let (tail_side, head_side) = (&tail_path[..tail_length], &head_path[..head_length]);
        let (blocking, amount) = self.find_blocking(tail_side, capacity, head_side);
        if amount > 0 {
            self.push(tail_side, -amount);
            self.push(head_side, amount);
        }
        let room = Room {
            up: capacity - amount,
            down: amount,
        };
        let leaving = match blocking {
            Blocking::Entering => Some(entering.reversed()),
            Blocking::TailSide(place) => {
                self.exchange(entering, room, tail_side.split_at(place + 1), head_side)
            }
            Blocking::HeadSide(place) => self.exchange(
                entering.reversed(),
                room.reversed(),
                head_side.split_at(place + 1),
                tail_side,
            ),
        };
        for arc in [Some(entering), leaving]
            .into_iter()
            .flatten()
            .filter(|arc| arc.drains())
        {
            self.saturated.toggle(arc.cell(self.network));
        }
        (self.tail_path, self.head_path) = (tail_path, head_path);
        Pivot {
            leaving,
            is_degenerate: amount == 0,
        }
    }

    /// Climbs from both ends until they meet, and returns the lengths of the two paths. The end
    /// with the smaller subtree cannot be above the other, so it is safe to move.
    fn find_cycle(&mut self, entering: Arc) -> (usize, usize) {
        let (links, tail_path, head_path) = (
            &self.links[..],
            &mut self.tail_path[..],
            &mut self.head_path[..],
        );
        let (mut tail, mut head) = (entering.tail, entering.head);
        let (mut tail_length, mut head_length) = (0, 0);
        while tail != head {
            let (from_tail, from_head) = (links[tail as usize], links[head as usize]);
            if from_tail.size < from_head.size {
                tail_path[tail_length] = tail;
                tail_length += 1;
                tail = from_tail.parent;
            } else {
                head_path[head_length] = head;
                head_length += 1;
                head = from_head.parent;
            }
        }
        (tail_length, head_length)
    }

    /// Flow runs down the tail's side, along the entering arc and up the head's side. Of the edges
    /// with the least room, the last on that way leaves, which keeps the tree strongly feasible.
    fn find_blocking(
        &self,
        tail_side: &[Node],
        capacity: i64,
        head_side: &[Node],
    ) -> (Blocking, i64) {
        let (mut blocking, mut amount) = (Blocking::Entering, capacity);
        for (place, &node) in tail_side.iter().enumerate() {
            let room = self.rooms[node as usize].down;
            if room < amount {
                (blocking, amount) = (Blocking::TailSide(place), room);
            }
        }
        if amount > 0 {
            for (place, &node) in head_side.iter().enumerate() {
                let room = self.rooms[node as usize].up;
                if room <= amount {
                    (blocking, amount) = (Blocking::HeadSide(place), room);
                }
            }
        }
        (blocking, amount)
    }

    fn push(&mut self, side: &[Node], upward: i64) {
        for &node in side {
            let room = &mut self.rooms[node as usize];
            room.up -= upward;
            room.down += upward;
        }
    }

    /// Cuts the edge above `stem` and hangs that subtree by `edge`, whose tail starts the stem.
    /// `above` is the rest of the stem's side of the cycle, and `opposite` the other side.
    fn exchange(
        &mut self,
        edge: Arc,
        room: Room,
        (stem, above): (&[Node], &[Node]),
        opposite: &[Node],
    ) -> Option<Arc> {
        let old_top = stem[stem.len() - 1] as usize;
        let leaving = self.release(old_top);
        let moved = self.links[old_top].size;
        above
            .iter()
            .for_each(|&node| self.links[node as usize].size -= moved);
        opposite
            .iter()
            .for_each(|&node| self.links[node as usize].size += moved);

        let (mut link, mut room, mut cost) = (
            Link {
                parent: edge.head,
                size: moved,
            },
            room,
            edge.cost,
        );
        for &node in stem {
            let size = std::mem::replace(&mut self.links[node as usize], link).size;
            link = Link {
                parent: node,
                size: moved - size,
            };
            room = std::mem::replace(&mut self.rooms[node as usize], room).reversed();
            cost = -std::mem::replace(&mut self.costs[node as usize], cost);
        }
        self.tour.regraft(stem, edge.head);
        self.shift_potentials(edge, moved);
        leaving
    }

    /// The arc that could bring back the blocked edge above `node`.
    fn release(&mut self, node: usize) -> Option<Arc> {
        let is_blocked_upward = self.rooms[node].up == 0;
        if self.is_anchored(node) {
            self.deficits -= usize::from(is_blocked_upward);
            return None;
        }
        Some(if is_blocked_upward {
            self.upward(node).reversed()
        } else {
            self.upward(node)
        })
    }

    /// Brings the new edge's reduced cost to zero by moving the smaller side.
    fn shift_potentials(&mut self, edge: Arc, moved: u32) {
        let inside = 2 * moved as usize <= self.links.len();
        let potentials = &mut self.potentials[..];
        let reduced_cost = edge.reduced_cost(potentials);
        let shift = if inside { reduced_cost } else { -reduced_cost };
        self.tour.visit_side(edge.tail, inside, |nodes| {
            nodes
                .iter()
                .for_each(|&node| potentials[node as usize] += shift);
        });
        self.scale = self
            .scale
            .max(shift.abs())
            .max(potentials[edge.tail as usize].abs());
    }
}
