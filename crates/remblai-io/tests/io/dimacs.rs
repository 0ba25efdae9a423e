use crate::{INF, assert_refused, read};

pub const FLOW: &str = "c two by two\np min 5 3\nn 1 -4\nn 2 5\nn 4 2\nn 5 -3\n\
                        a 4 5 0 9223372036854775807 7\na 2 5 1 2 8\na 2 1 0 4 9\n";

#[test]
fn flow_keeps_only_the_bounds_that_can_bind() {
    let instance = read(FLOW).unwrap();
    assert_eq!(instance.supply, [5., 2.]);
    assert_eq!(instance.demand, [4., 3.]);
    assert_eq!(instance.labels.columns, ["node 1", "node 5"]);
    let problem = instance.problem().unwrap();
    let costs = [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(row, column)| problem.cost(row, column));
    assert_eq!(costs, [9., 8., INF, 7.]);
    assert_eq!(instance.lower.unwrap(), [0., 1., 0.]);
    assert_eq!(instance.upper.unwrap(), [INF, 2., INF]);
    let loose = read(FLOW.replace("1 2 8", "0 3 8")).unwrap();
    assert_eq!((loose.lower, loose.upper), (None, None));
}

#[test]
fn assignment_lists_one_side() {
    let instance = read("p asn 4 3\nn 1\nn 3\na 1 2 5\na 1 4 6\na 3 2 7").unwrap();
    let problem = instance.problem().unwrap();
    assert_eq!([problem.supply(), problem.demand()], [[1.; 2]; 2]);
    assert_eq!([problem.cost(1, 0), problem.cost(1, 1)], [7., INF]);
    assert_eq!(instance.upper, None);
}

#[test]
fn other_networks_are_refused() {
    for (old, new, cause) in [
        (
            "a 2 1",
            "a 2 5",
            "line 9: this arc is parallel to the one on line 8",
        ),
        (
            "a 2 1",
            "a 2 4",
            "line 9: the network is not bipartite: node 4",
        ),
        ("a 2 1", "a 3 3", "not bipartite: node 3"),
        ("a 2 1", "a 2 6", "there is no node 6"),
        ("n 4 2", "n 4 3", "the supplies total 8 and the demands 7"),
        ("n 4 2", "n 2 2", "second `n` line"),
        ("1 2 8", "2 1 8", "line 8: the upper bound 1 is below"),
        (
            "min 5 3",
            "min 5 4",
            "4 arcs are announced, but the file has 3",
        ),
        ("min 5", "min 5000000000", "nodes are announced"),
        ("min", "max", "expected `p min"),
    ] {
        assert_refused(read(FLOW.replace(old, new)), cause);
    }
}
