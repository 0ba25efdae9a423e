//! The lines of a DIMACS file: one `p` line, then the `n` lines, then the `a` lines.

use crate::error::{Error, Result, quoted};
use crate::number;

/// Nodes need no line of their own, so a short file may number this many. Past that, a file
/// must be long enough to name each, which keeps memory in proportion to the text.
const NODES_ALWAYS_ALLOWED: usize = 1 << 20;

/// Seven digits and a space.
const BYTES_PER_NODE: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Flow,
    Assignment,
}

pub(super) struct Arc {
    pub line: usize,
    /// Nodes count from 0.
    pub tail: usize,
    pub head: usize,
    pub lower: f64,
    /// Infinite where the file's capacity cannot bind.
    pub upper: f64,
    pub cost: f64,
}

pub(super) struct Network {
    pub kind: Kind,
    /// Of each node; a demand is negative.
    pub supply: Vec<f64>,
    pub arcs: Vec<Arc>,
    is_described: Vec<bool>,
    arcs_claimed: u64,
}

impl Network {
    pub(super) fn parse(text: &str) -> Result<Self> {
        let mut lines = (1..)
            .zip(text.lines().map(str::trim))
            .filter(|(_, line)| !line.is_empty() && !line.starts_with('c'));
        let (opening, line) = lines
            .next()
            .ok_or_else(|| Error::new("the file has no `p` line"))?;
        let mut words: Vec<&str> = line.split_whitespace().collect();
        let mut network = Self::open(&words, text.len()).map_err(|error| error.on_line(opening))?;
        for (number, line) in lines {
            words.clear();
            words.extend(line.split_whitespace());
            network
                .add(&words, number)
                .map_err(|error| error.on_line(number))?;
        }
        let (claimed, found) = (network.arcs_claimed, network.arcs.len());
        if claimed != found as u64 {
            let cause = format!("{claimed} arcs are announced, but the file has {found}");
            return Err(Error::new(cause).on_line(opening));
        }
        Ok(network)
    }

    fn open(words: &[&str], file_bytes: usize) -> Result<Self> {
        let (kind, unlisted_supply, nodes, arcs) = match *words {
            ["p", "min", nodes, arcs] => (Kind::Flow, 0.0, nodes, arcs),
            ["p", "asn", nodes, arcs] => (Kind::Assignment, -1.0, nodes, arcs),
            _ => return Err(expected("`p min NODES ARCS` or `p asn NODES ARCS`", words)),
        };
        let nodes = number::count(nodes)?;
        if nodes > (file_bytes / BYTES_PER_NODE).max(NODES_ALWAYS_ALLOWED) as u64 {
            return Err(Error::new(format!(
                "{nodes} nodes are announced, more than a file of {file_bytes} bytes can describe"
            )));
        }
        Ok(Self {
            kind,
            supply: vec![unlisted_supply; nodes as usize],
            arcs: Vec::new(),
            is_described: vec![false; nodes as usize],
            arcs_claimed: number::count(arcs)?,
        })
    }

    fn add(&mut self, words: &[&str], line: usize) -> Result<()> {
        match (self.kind, words) {
            (Kind::Flow, &["n", node, supply]) => self.describe(node, number::finite(supply)?),
            (Kind::Assignment, &["n", node]) => self.describe(node, 1.0),
            (Kind::Flow, &["a", tail, head, lower, upper, cost]) => {
                self.connect(line, [tail, head, lower, upper, cost])
            }
            (Kind::Assignment, &["a", tail, head, cost]) => {
                self.connect(line, [tail, head, "0", "1", cost])
            }
            (Kind::Flow, _) => Err(expected(
                "`n NODE SUPPLY` or `a FROM TO LOWER UPPER COST`",
                words,
            )),
            (Kind::Assignment, _) => Err(expected("`n NODE` or `a FROM TO COST`", words)),
        }
    }

    fn describe(&mut self, word: &str, supply: f64) -> Result<()> {
        let node = self.node(word)?;
        if !self.arcs.is_empty() {
            return Err(Error::new("the `n` lines must come before the `a` lines"));
        }
        if std::mem::replace(&mut self.is_described[node], true) {
            return Err(Error::new(format!("node {word} has a second `n` line")));
        }
        self.supply[node] = supply;
        Ok(())
    }

    fn connect(&mut self, line: usize, [tail, head, lower, upper, cost]: [&str; 5]) -> Result<()> {
        let (tail, head) = (self.node(tail)?, self.node(head)?);
        let lower = number::mass(lower, "lower bound")?;
        let most_flow = self.supply[tail].min(-self.supply[head]).max(lower);
        // Files write "no limit" as a huge integer, which need not be held exactly to be dropped.
        let upper = match upper.parse::<f64>() {
            Ok(upper) if upper >= most_flow => f64::INFINITY,
            _ => number::mass(upper, "upper bound")?,
        };
        if upper < lower {
            return Err(Error::new(format!(
                "the upper bound {upper} is below the lower bound {lower}"
            )));
        }
        self.arcs.push(Arc {
            line,
            tail,
            head,
            lower,
            upper,
            cost: number::finite(cost)?,
        });
        Ok(())
    }

    fn node(&self, word: &str) -> Result<usize> {
        let (node, nodes) = (number::count(word)?, self.supply.len() as u64);
        if !(1..=nodes).contains(&node) {
            return Err(Error::new(format!(
                "there is no node {node}: they are numbered from 1 to {nodes}"
            )));
        }
        Ok(node as usize - 1)
    }
}

fn expected(forms: &str, words: &[&str]) -> Error {
    Error::new(format!(
        "expected {forms}, but found {}",
        quoted(&words.join(" "))
    ))
}
