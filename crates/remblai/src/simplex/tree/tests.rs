//! Random pivots, improving or not, against a tree's invariants worked out from scratch.

use proptest::prelude::*;

use super::*;
use crate::Problem;
use crate::kernel::seeded;
use crate::simplex::loading::Loading;

fn assert_invariants(tree: &Tree<'_>) {
    let root = tree.nodes();
    let mut sizes = vec![0; root + 1];
    for node in 0..root {
        let upward = tree.upward(node);
        assert_eq!(
            upward.reduced_cost(&tree.potentials),
            0.0,
            "the edge above {node} is not tight"
        );
        assert!(
            tree.rooms[node].up > 0 && tree.rooms[node].down >= 0,
            "not strongly feasible at {node}"
        );
        let mut above = node;
        while above != root {
            sizes[above] += 1;
            above = tree.links[above].parent as usize;
        }
    }
    assert!((0..root).all(|node| tree.links[node].size == sizes[node]));

    let (mut supply, mut demand) = (tree.network.supply.clone(), tree.network.demand.clone());
    for flow in tree.flows() {
        supply[flow.row] -= flow.units;
        demand[flow.column] -= flow.units;
    }
    assert_eq!(
        tree.is_feasible(),
        supply.iter().chain(&demand).all(|&left| left == 0)
    );
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn pivots_keep_every_invariant(
        supply in prop::collection::vec(1_u8..6, 1..30),
        demand in prop::collection::vec(1_u8..6, 1..30),
        cells in prop::collection::vec((-9_i8..9, 1_u8..7), 900),
        picks in prop::collection::vec((0_usize..30, 0_usize..30), 400),
    ) {
        let floats = |masses: &[u8]| masses.iter().copied().map(f64::from).collect::<Vec<_>>();
        let (supply, demand) = (floats(&supply), floats(&demand));
        let cells = &cells[..supply.len() * demand.len()];
        let (costs, upper): (Vec<f64>, Vec<f64>) = cells.iter().map(|&(cost, upper)| (f64::from(cost), f64::from(upper))).unzip();
        let problem = Problem::new(&supply, &demand, &costs).unwrap().with_upper(&upper).unwrap();
        let network = Network::new(&problem).unwrap();
        let mut tree = Tree::new(&Loading::new(&network), |node| node as f64);
        for (row, column) in picks {
            let (row, column) = (row % network.rows(), column % network.columns());
            if tree.basic_flows().any(|flow| (flow.row, flow.column) == (row, column)) {
                continue;
            }
            let filling = Arc::filling(&network, row, column, network.cost(row, column));
            tree.pivot(if tree.saturated.contains((row, column)) { filling.reversed() } else { filling });
            assert_invariants(&tree);
        }
    }
}
