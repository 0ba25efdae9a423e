//! An Euler tour of the tree, which lists the nodes on either side of any edge.
//!
//! The tour has three stops for each node: entering it from its parent, the node itself, and
//! leaving it. A subtree is the stretch between the first and the last, and turning a subtree
//! upside down only rotates that stretch. The stops lie in a flat array; a pivot cuts the array into
//! a few more pieces and relinks them, as a text editor would, in constant time. Listing a side
//! then reads slices instead of chasing a pointer for each node. Now and then the pieces are joined up again.

use crate::simplex::arc::Node;

/// Joining costs the number of nodes and each piece slows a listing, so the balance is at its root.
/// From 4 to 16 times that measured alike.
const PIECES_PER_ROOT: usize = 8;

#[derive(Clone, Copy, Default)]
struct Stops {
    enter: u32,
    node: u32,
    leave: u32,
}

/// The stops from `start` to `end`, which visit the nodes from `first` to `last` of the order.
#[derive(Clone, Copy)]
struct Piece {
    start: u32,
    end: u32,
    first: u32,
    last: u32,
    previous: u32,
    next: u32,
}

pub(super) struct Tour {
    stops: Vec<Stops>,
    /// The nodes as the flat array visits them.
    order: Vec<Node>,
    /// How many nodes the flat array visits before each stop.
    visited: Vec<u32>,
    pieces: Vec<Piece>,
    /// A bit for each stop that starts a piece.
    starts: Vec<u64>,
    /// The piece that a stop starts, where its bit is set.
    piece_at: Vec<u32>,
    most_pieces: usize,
    spare_order: Vec<Node>,
    spare_visited: Vec<u32>,
}

impl Tour {
    /// The tour of a tree whose nodes are listed parents first, each with its parent and its
    /// subtree's size. The root comes first.
    pub fn new(nodes: impl ExactSizeIterator<Item = (Node, Node, u32)>) -> Self {
        let count = nodes.len();
        let length = 3 * count;
        let mut stops = vec![Stops::default(); count];
        let mut next_free = vec![0; count];
        let mut visited = vec![0; length];
        for (node, parent, size) in nodes {
            let enter = next_free[parent as usize];
            next_free[parent as usize] += 3 * size;
            next_free[node as usize] = enter + 2;
            stops[node as usize] = Stops {
                enter,
                node: enter + 1,
                leave: enter + 3 * size - 1,
            };
            visited[enter as usize + 2] = 1;
        }
        for stop in 1..length {
            visited[stop] += visited[stop - 1];
        }
        let mut order = vec![0; count];
        for (node, stops) in stops.iter().enumerate() {
            order[visited[stops.node as usize] as usize] = node as Node;
        }
        let mut tour = Self {
            stops,
            order,
            visited,
            pieces: Vec::new(),
            starts: vec![0; length.div_ceil(64)],
            piece_at: vec![0; length],
            most_pieces: PIECES_PER_ROOT * count.isqrt(),
            spare_order: vec![0; count],
            spare_visited: vec![0; length],
        };
        tour.make_one_piece();
        tour
    }

    fn make_one_piece(&mut self) {
        self.pieces.clear();
        let (end, last) = (self.visited.len() as u32, self.order.len() as u32);
        self.pieces.push(Piece {
            start: 0,
            end,
            first: 0,
            last,
            previous: 0,
            next: 0,
        });
        self.starts.fill(0);
        self.starts[0] = 1;
        self.piece_at[0] = 0;
    }

    /// Moves the subtree of the last node of `stem` below `parent`, with the first node on top.
    /// Each node of `stem` is a child of the next.
    pub fn regraft(&mut self, stem: &[Node], parent: Node) {
        if self.pieces.len() > self.most_pieces {
            self.join_pieces();
        }
        let (new_top, old_top) = (stem[0] as usize, stem[stem.len() - 1] as usize);
        let Stops { enter, leave, .. } = self.stops[old_top];
        let (opening, closing) = (self.isolate(enter), self.isolate(leave));
        let pivot = self.split(self.stops[new_top].node);
        let target = self.split(self.stops[parent as usize].node);

        self.link(self.piece(opening).previous, self.piece(closing).next);
        let (front, back) = (self.piece(opening).next, self.piece(closing).previous);
        if pivot != front {
            self.link(self.piece(pivot).previous, closing);
            self.link(back, front);
            self.link(opening, pivot);
        }
        self.link(self.piece(target).previous, opening);
        self.link(closing, target);

        // Each edge of the stem now belongs to its other end, and is walked the other way.
        let mut edge = (enter, leave);
        for &node in stem {
            let stops = &mut self.stops[node as usize];
            ((stops.enter, stops.leave), edge) = (edge, (stops.leave, stops.enter));
        }
    }

    /// Visits the nodes of the subtree that was just moved below `top`'s parent, or all the others.
    #[inline]
    pub fn visit_side(&self, top: Node, inside: bool, mut visit: impl FnMut(&[Node])) {
        let Stops { enter, leave, .. } = self.stops[top as usize];
        let (from, to) = if inside {
            (enter, leave)
        } else {
            (leave, enter)
        };
        let end = self.piece_at[to as usize];
        let mut current = self.piece(self.piece_at[from as usize]).next;
        while current != end {
            let piece = self.piece(current);
            visit(&self.order[piece.first as usize..piece.last as usize]);
            current = piece.next;
        }
    }

    #[inline]
    fn piece(&self, piece: u32) -> &Piece {
        &self.pieces[piece as usize]
    }

    #[inline]
    fn link(&mut self, from: u32, to: u32) {
        self.pieces[from as usize].next = to;
        self.pieces[to as usize].previous = from;
    }

    /// The piece that holds this stop alone.
    #[inline]
    fn isolate(&mut self, stop: u32) -> u32 {
        if (stop as usize) + 1 < self.visited.len() {
            self.split(stop + 1);
        }
        self.split(stop)
    }

    /// The piece that starts at this stop, cut from the one that holds it if need be.
    #[inline]
    fn split(&mut self, stop: u32) -> u32 {
        let mut word = stop as usize / 64;
        let mut bits = self.starts[word] & (u64::MAX >> (63 - stop % 64));
        while bits == 0 {
            word -= 1;
            bits = self.starts[word];
        }
        let start = word * 64 + bits.ilog2() as usize;
        let holder = self.piece_at[start];
        if start == stop as usize {
            return holder;
        }
        let (new, first) = (self.pieces.len() as u32, self.visited[stop as usize]);
        let old = *self.piece(holder);
        self.pieces[holder as usize] = Piece {
            end: stop,
            last: first,
            next: new,
            ..old
        };
        self.pieces.push(Piece {
            start: stop,
            first,
            previous: holder,
            ..old
        });
        self.pieces[old.next as usize].previous = new;
        self.starts[stop as usize / 64] |= 1 << (stop % 64);
        self.piece_at[stop as usize] = new;
        new
    }

    /// Lays the pieces end to end in a new flat array.
    #[inline(never)]
    fn join_pieces(&mut self) {
        // The table of pieces is about to be cleared, so it can map old stops to new ones.
        let moved_to = &mut self.piece_at;
        let (mut current, mut stop, mut rank) = (0, 0, 0);
        for _ in 0..self.pieces.len() {
            let piece = self.pieces[current as usize];
            let (old_stops, nodes) = (
                piece.start as usize..piece.end as usize,
                piece.first as usize..piece.last as usize,
            );
            let shift = (rank as u32).wrapping_sub(piece.first);
            for (new, old) in self.spare_visited[stop..]
                .iter_mut()
                .zip(&self.visited[old_stops.clone()])
            {
                *new = old.wrapping_add(shift);
            }
            for (offset, new) in moved_to[old_stops.clone()].iter_mut().enumerate() {
                *new = stop as u32 + offset as u32;
            }
            self.spare_order[rank..][..nodes.len()].copy_from_slice(&self.order[nodes.clone()]);
            (current, stop, rank) = (piece.next, stop + old_stops.len(), rank + nodes.len());
        }
        for stops in &mut self.stops {
            *stops = Stops {
                enter: moved_to[stops.enter as usize],
                node: moved_to[stops.node as usize],
                leave: moved_to[stops.leave as usize],
            };
        }
        std::mem::swap(&mut self.order, &mut self.spare_order);
        std::mem::swap(&mut self.visited, &mut self.spare_visited);
        self.make_one_piece();
    }
}
