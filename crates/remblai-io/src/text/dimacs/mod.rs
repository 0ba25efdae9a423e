//! DIMACS minimum-cost flow (`p min`) and assignment (`p asn`) files.
//!
//! [`network`] reads the lines. This file turns the network into a sparse transportation problem,
//! which it is if every node only sends or only receives, and no two arcs are parallel.

mod network;

use remblai::nalgebra_sparse::CsrMatrix;
use remblai::{Instance, Labels, OwnedCosts};

use crate::error::{Error, Result};
use crate::number::same_total;
use network::{Arc, Kind, Network};

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Source,
    Sink,
}

/// The nodes of one role, in rising order.
#[derive(Default)]
struct Lines {
    masses: Vec<f64>,
    labels: Vec<String>,
}

pub(crate) fn read(text: &str) -> Result<Instance> {
    let mut network = Network::parse(text)?;
    let (mut sources, mut sinks) = (Lines::default(), Lines::default());
    let mut line_of = vec![0; network.supply.len()];
    for (node, role) in roles(&network)?.into_iter().enumerate() {
        let lines = match role {
            Some(Role::Source) => &mut sources,
            Some(Role::Sink) => &mut sinks,
            None => continue,
        };
        line_of[node] = lines.masses.len();
        lines.masses.push(network.supply[node].abs());
        lines.labels.push(format!("node {}", node + 1));
    }
    if network.kind == Kind::Flow {
        require_balance(&sources.masses, &sinks.masses)?;
    }

    network.arcs.sort_by_key(|arc| (arc.tail, arc.head));
    let arcs = &network.arcs;
    refuse_parallel(arcs)?;
    let (rows, columns) = (sources.masses.len(), sinks.masses.len());
    let costs = CsrMatrix::try_from_csr_data(
        rows,
        columns,
        (0..=rows)
            .map(|row| arcs.partition_point(|arc| line_of[arc.tail] < row))
            .collect(),
        arcs.iter().map(|arc| line_of[arc.head]).collect(),
        arcs.iter().map(|arc| arc.cost).collect(),
    )
    .map_err(Error::new)?;

    let bounds = |bound: fn(&Arc) -> f64, absent: f64| {
        let is_used = arcs.iter().any(|arc| bound(arc) != absent);
        is_used.then(|| arcs.iter().map(bound).collect())
    };
    let mut instance = Instance::new(sources.masses, sinks.masses, OwnedCosts::Sparse(costs));
    instance.lower = bounds(|arc| arc.lower, 0.0);
    instance.upper = bounds(|arc| arc.upper, f64::INFINITY);
    instance.labels = Labels::new(sources.labels, sinks.labels);
    Ok(instance)
}

/// The role of each node; none for a node without supply or arcs.
fn roles(network: &Network) -> Result<Vec<Option<Role>>> {
    let role = |&supply: &f64| {
        (supply != 0.0).then_some(if supply > 0.0 {
            Role::Source
        } else {
            Role::Sink
        })
    };
    let mut roles: Vec<Option<Role>> = network.supply.iter().map(role).collect();
    for arc in &network.arcs {
        for (node, role) in [(arc.tail, Role::Source), (arc.head, Role::Sink)] {
            if *roles[node].get_or_insert(role) != role {
                let cause = format!(
                    "the network is not bipartite: node {} both sends and receives, and \
                     transshipment is not a transportation problem",
                    node + 1
                );
                return Err(Error::new(cause).on_line(arc.line));
            }
        }
    }
    Ok(roles)
}

/// A solver would ship the smaller total, which is not what the file asks for.
fn require_balance(supply: &[f64], demand: &[f64]) -> Result<()> {
    let (supply, demand): (f64, f64) = (supply.iter().sum(), demand.iter().sum());
    if same_total(supply, demand) {
        return Ok(());
    }
    Err(Error::new(format!(
        "the supplies total {} and the demands {}, but DIMACS requires each to be met exactly",
        supply.abs(),
        demand.abs()
    )))
}

fn refuse_parallel(sorted: &[Arc]) -> Result<()> {
    for (first, second) in sorted.iter().zip(sorted.iter().skip(1)) {
        if (first.tail, first.head) == (second.tail, second.head) {
            let cause = format!(
                "this arc is parallel to the one on line {}, but a route can have only one cost",
                first.line
            );
            return Err(Error::new(cause).on_line(second.line));
        }
    }
    Ok(())
}
