//! The best partners of a line, for point costs that can be searched instead of scanned.

use super::arc::Arc;
use super::scan::{Wanted, scattered, share};
use crate::control::Watch;
use crate::nearby::{Near, Search};
use crate::network::Network;
use crate::{Costs, Points, Side, StopReason};

/// Searches in one task: about as much work as a band of a scan.
const LINES_PER_TASK: usize = 256;

/// Finds the partners of the lines of one side.
pub(super) struct Partners<'a> {
    network: &'a Network<'a>,
    side: Side,
    points: Points<'a>,
    search: Search<'a>,
    /// The side's lines that have mass, neighbours in space together.
    lines: &'a [u32],
    offsets: &'a [f64],
}

impl<'a> Partners<'a> {
    /// `offsets` are added to the costs of the other side's lines. Nothing if the costs must be scanned.
    pub fn new(network: &'a Network<'a>, side: Side, offsets: &'a [f64]) -> Option<Self> {
        let (Costs::Points(points), Some([sources, targets])) =
            (network.problem.costs(), network.atlases())
        else {
            return None;
        };
        let (own, other) = if side == Side::Rows {
            (sources, targets)
        } else {
            (targets, sources)
        };
        Some(Self {
            network,
            side,
            points,
            search: Search::new(other, points, network.kernels, offsets),
            lines: &own.order,
            offsets,
        })
    }

    /// The arc that fills the cell of a line and a partner.
    fn arc(&self, line: usize, partner: &Near) -> Arc {
        match self.side {
            Side::Rows => Arc::filling(self.network, line, partner.line as usize, partner.cost),
            Side::Columns => Arc::filling(self.network, partner.line as usize, line, partner.cost),
        }
    }

    /// The arcs from each line with mass to its best partners, in an order that does not depend on
    /// the threads. `wanted` gives a line's limit and count.
    pub fn arcs(
        &self,
        watch: &mut Watch<'_>,
        wanted: impl Fn(usize) -> (f64, usize) + Sync,
    ) -> Result<Vec<Vec<Arc>>, StopReason> {
        let dummy = [self.dummy(self.side).unwrap_or(0) as u32];
        let mut tasks: Vec<&[u32]> = self.lines.chunks(LINES_PER_TASK).collect();
        tasks.extend(self.dummy(self.side).map(|_| &dummy[..]));
        share(self.network, watch, tasks.len(), |task, _, _| {
            let (mut taken, mut found, mut priced) = (Vec::new(), Vec::new(), 0);
            for line in tasks[task].iter().map(|&line| line as usize) {
                let (below, count) = wanted(line);
                priced += self.find(
                    line,
                    Wanted {
                        below,
                        count,
                        turn: scattered(line).rotate_left(13),
                    },
                    &mut found,
                );
                taken.extend(found.iter().map(|partner| self.arc(line, partner)));
            }
            Ok((taken, priced))
        })
    }

    /// The dummy line of a side, if it has one.
    fn dummy(&self, side: Side) -> Option<usize> {
        let problem = self.network.problem;
        (self.network.dummy == Some(side)).then(|| {
            if side == Side::Rows {
                problem.rows()
            } else {
                problem.columns()
            }
        })
    }

    fn find(
        &self,
        line: usize,
        Wanted { below, count, turn }: Wanted,
        found: &mut Vec<Near>,
    ) -> usize {
        let (other, masses) = match self.side {
            Side::Rows => (Side::Columns, &self.network.demand),
            Side::Columns => (Side::Rows, &self.network.supply),
        };
        let free = |partner: usize| {
            let value = self.offsets[partner];
            (masses[partner] > 0 && value < below).then_some(Near {
                value,
                cost: 0.0,
                line: partner as u32,
            })
        };
        if self.dummy(self.side) == Some(line) {
            found.clear();
            found.extend((0..masses.len()).filter_map(free));
            found.sort_by(|left, right| left.value.total_cmp(&right.value));
            // It stands for much mass, and takes its share of the other side.
            found.truncate(count.max(masses.len() / 8));
            return masses.len();
        }
        let from = if self.side == Side::Rows {
            self.points.source(line)
        } else {
            self.points.target(line)
        };
        let priced = self.search.least(from, below, count, turn, found);
        found.extend(self.dummy(other).and_then(free));
        priced
    }
}
