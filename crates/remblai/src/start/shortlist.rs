//! The least live cells of each line of one side, without reading the line every time.
//!
//! A cell's value is its cost, or the negative of it, less its partner's offset. One scan lists a
//! line's least values in order, and the list serves until it runs out or an offset changes. A list
//! that ran out comes back longer, so a line is scanned a few dozen times at most while offsets rest.

use rayon::prelude::*;

use super::ledger::Ledger;
use super::lines::{LineScratch, Lines};
use super::sides::across;
use crate::kernel::{Entry, PARALLEL_CELLS};
use crate::{Side, StopReason};

/// On random costs most lines close before they have used this many cells.
const FIRST_LENGTH: usize = 8;
/// While offsets move, a list seldom serves twice.
const LENGTH_AFTER_CHANGE: usize = 2;
const GROWTH: usize = 4;
/// An entry is twice a cost, so one side's lists stay within a twelfth of a dense matrix.
const CELLS_PER_ENTRY: usize = 24;
/// Entries allowed for each row and column of the problem, which keeps memory linear for points.
const ENTRIES_PER_LINE: usize = 96;

/// The least and the second least live cell of a line; `index` is the partner.
pub(super) type Pair = [Option<Entry>; 2];

/// Which end of a line's costs comes first.
#[derive(Clone, Copy)]
pub(super) enum Order {
    Cheapest,
    Dearest,
}

pub(super) struct Shortlists<'a> {
    scanner: Scanner<'a>,
    lists: Vec<Shortlist>,
    scratch: Scratch,
}

impl<'a> Shortlists<'a> {
    pub fn new(ledger: &Ledger<'a, '_>, side: Side, order: Order) -> Self {
        let (lines, partners) = (ledger.lines(side), ledger.lines(across(side)));
        let longest =
            (partners / CELLS_PER_ENTRY).min(ENTRIES_PER_LINE * (lines + partners) / lines);
        let scanner = Scanner {
            side,
            lines: Lines::new(ledger.network, side),
            sign: match order {
                Order::Cheapest => 1.0,
                Order::Dearest => -1.0,
            },
            offsets: vec![0.0; partners],
            closed_seen: 0,
            version: 1,
            longest: longest.max(FIRST_LENGTH),
        };
        Self {
            scanner,
            lists: vec![Shortlist::default(); lines],
            scratch: Scratch::default(),
        }
    }

    /// The offset of an open partner.
    #[inline]
    pub fn offset(&self, partner: usize) -> f64 {
        self.scanner.offsets[partner]
    }

    /// Sets the offset of an open partner.
    #[inline]
    pub fn set_offset(&mut self, partner: usize, offset: f64) {
        self.scanner.version += u64::from(self.offset(partner) != offset);
        self.scanner.offsets[partner] = offset;
    }

    /// Whether no offset has changed since the line was scanned.
    #[inline]
    pub fn is_current(&self, line: usize) -> bool {
        self.lists[line].version == self.scanner.version
    }

    /// The two least live cells of an open line; of equals, that of the lower partner comes first.
    #[inline]
    pub fn least(&mut self, ledger: &Ledger<'_, '_>, line: usize) -> Pair {
        loop {
            if let Some(pair) = self.listed(ledger, line) {
                return pair;
            }
            self.scanner.mask_closed(ledger);
            self.scanner
                .scan(ledger, line, &mut self.lists[line], &mut self.scratch);
        }
    }

    /// The same as [`Self::least`], unless that would take a scan.
    #[inline]
    pub fn listed(&mut self, ledger: &Ledger<'_, '_>, line: usize) -> Option<Pair> {
        if !self.is_current(line) {
            return None;
        }
        self.lists[line].least(ledger, self.scanner.side, line)
    }

    /// Scans these lines, on several threads if that pays.
    pub fn scan(&mut self, ledger: &Ledger<'_, '_>, lines: &[usize]) -> Result<(), StopReason> {
        self.scanner.mask_closed(ledger);
        let scanner = &self.scanner;
        let scan = |scratch: &mut Scratch, line: usize, list: &mut Shortlist| {
            scanner.scan(ledger, line, list, scratch);
            ledger.watch.interruption()
        };
        if lines.len() * (ledger.network.cells() / self.lists.len()) < PARALLEL_CELLS {
            return lines
                .iter()
                .try_for_each(|&line| scan(&mut self.scratch, line, &mut self.lists[line]));
        }
        let mut taken: Vec<_> = lines
            .iter()
            .map(|&line| (line, std::mem::take(&mut self.lists[line])))
            .collect();
        // Neighbouring dense columns share cache lines.
        taken.sort_unstable_by_key(|&(line, _)| line);
        taken
            .par_iter_mut()
            .try_for_each_init(Scratch::default, |scratch, (line, list)| {
                scan(scratch, *line, list)
            })?;
        for (line, list) in taken {
            self.lists[line] = list;
        }
        Ok(())
    }
}

#[derive(Clone, Default)]
struct Shortlist {
    /// The least comes last. Some may have died since the scan.
    entries: Vec<Entry>,
    /// How many entries the scan looked for.
    length: usize,
    /// The scan found every live cell of the line.
    is_whole: bool,
    /// The version of the offsets at the scan; zero before the first.
    version: u64,
    /// How many of the line's saturated cells have been struck out.
    full_seen: usize,
}

impl Shortlist {
    #[inline]
    fn least(&mut self, ledger: &Ledger<'_, '_>, side: Side, line: usize) -> Option<Pair> {
        let entries = &mut self.entries;
        for &partner in &ledger.full_partners(side, line)[self.full_seen..] {
            if let Some(place) = entries.iter().rposition(|entry| entry.index == partner) {
                entries.remove(place);
            }
            self.full_seen += 1;
        }
        let mut pop_live = || {
            std::iter::from_fn(|| entries.pop())
                .find(|entry| ledger.is_open(across(side), entry.index))
        };
        let [first, second] = [pop_live(), pop_live()];
        entries.extend(second);
        entries.extend(first);
        (second.is_some() || self.is_whole).then_some([first, second])
    }
}

#[derive(Default)]
struct Scratch {
    line: LineScratch,
    offsets: Vec<f64>,
    values: Vec<f64>,
    minima: Vec<f64>,
    found: Vec<Entry>,
}

/// What the threads of a scan share.
struct Scanner<'a> {
    side: Side,
    lines: Lines<'a>,
    sign: f64,
    /// Minus infinity for a closed partner, which makes its values infinite.
    offsets: Vec<f64>,
    closed_seen: usize,
    /// Rises whenever the offset of an open partner changes.
    version: u64,
    longest: usize,
}

impl Scanner<'_> {
    fn mask_closed(&mut self, ledger: &Ledger<'_, '_>) {
        let closed = ledger.closed_lines(across(self.side));
        for &partner in &closed[self.closed_seen..] {
            self.offsets[partner] = f64::NEG_INFINITY;
        }
        self.closed_seen = closed.len();
    }

    fn scan(
        &self,
        ledger: &Ledger<'_, '_>,
        line: usize,
        list: &mut Shortlist,
        scratch: &mut Scratch,
    ) {
        let kernels = ledger.network.kernels;
        let cells = self.lines.read(ledger, line, &mut scratch.line);
        let offsets = cells.columns.map_or(&self.offsets, |partners| {
            scratch.offsets.clear();
            scratch
                .offsets
                .extend(partners.iter().map(|&partner| self.offsets[partner]));
            &scratch.offsets
        });
        scratch.values.resize(cells.costs.len(), 0.0);
        kernels.offset_costs(self.sign, cells.costs, offsets, &mut scratch.values);
        let full = ledger.full_partners(self.side, line);
        for &partner in full {
            let place = cells.columns.map_or(partner, |partners| {
                partners.partition_point(|&other| other < partner)
            });
            scratch.values[place] = f64::INFINITY;
        }
        list.length = match list.version {
            0 => FIRST_LENGTH,
            version if version == self.version => (list.length * GROWTH).min(self.longest),
            _ => LENGTH_AFTER_CHANGE,
        };
        kernels.least(
            &scratch.values,
            list.length,
            &mut scratch.minima,
            &mut scratch.found,
        );
        list.entries.clear();
        list.entries.reserve_exact(scratch.found.len());
        list.entries
            .extend(scratch.found.iter().rev().map(|&entry| Entry {
                index: cells.column(entry.index),
                ..entry
            }));
        list.is_whole = list.entries.len() < list.length;
        (list.version, list.full_seen) = (self.version, full.len());
    }
}
