//! One problem in many layouts reads back equal or is refused. It never reads as another.

use proptest::prelude::*;
use remblai::Instance;
use remblai_io::{Error, ReadOptions, read_problem};

use crate::{INF, assert_refused, cases, dense, read, saved, unlabelled};

type Grid = Vec<Vec<String>>;

fn with_masses(costs: &str, supply: &str, demand: &str) -> Result<Instance, Error> {
    let files = [costs, supply, demand].map(saved);
    let mut options = ReadOptions::default();
    options.supply = Some(files[1].path().into());
    options.demand = Some(files[2].path().into());
    read_problem(files[0].path(), &options)
}

/// The same problem with dense costs, and without labels or bounds.
fn plain(instance: &Instance) -> Instance {
    let problem = instance.problem().unwrap();
    let row = |row| (0..problem.columns()).map(move |column| (row, column));
    let cells = (0..problem.rows()).flat_map(row);
    let costs: Vec<f64> = cells
        .map(|(row, column)| problem.cost(row, column))
        .collect();
    dense(&instance.supply, &instance.demand, &costs)
}

#[derive(Clone, Debug)]
struct Case {
    supply: Vec<f64>,
    demand: Vec<f64>,
    costs: Vec<f64>,
}

impl Case {
    fn cost(&self, row: usize, column: usize) -> String {
        self.costs[row * self.demand.len() + column].to_string()
    }

    fn instance(&self) -> Instance {
        dense(&self.supply, &self.demand, &self.costs)
    }
}

/// Small whole numbers, so that costs often look like labels or totals.
fn case() -> impl Strategy<Value = Case> {
    let masses = || prop::collection::vec((1..9).prop_map(f64::from), 2..5);
    let costs = prop::collection::vec((0..12).prop_map(f64::from), 16);
    (masses(), masses(), costs, any::<bool>()).prop_map(
        |(mut supply, mut demand, mut costs, balance)| {
            let excess = supply.iter().sum::<f64>() - demand.iter().sum::<f64>();
            if balance {
                supply[0] += (-excess).max(0.0);
                demand[0] += excess.max(0.0);
            }
            costs.truncate(supply.len() * demand.len());
            Case {
                supply,
                demand,
                costs,
            }
        },
    )
}

/// Each bit of `style` adds one thing that is not table.
fn dressed(grid: &Grid, style: u8) -> String {
    let has = |bit: u8| style >> bit & 1 == 1;
    let delimiter = if has(0) { ";" } else { "," };
    let width = grid.iter().map(Vec::len).max().unwrap() + 3;
    let mut lines: Grid = grid.clone();
    if has(1) {
        lines[1].resize(width - 2, String::new());
        lines[1].push("per pallet".into());
    }
    if has(2) {
        lines.insert(1, vec!["# checked by the depot".into()]);
    }
    if has(3) {
        lines
            .iter_mut()
            .for_each(|line| line.insert(0, String::new()));
    }
    if has(4) {
        lines.splice(..0, [vec!["Spring deliveries".into()], vec![]]);
    }
    if has(5) {
        lines.extend([vec![], vec!["Source: our own count".into()]]);
    }
    // Padding also keeps the delimiter plain to see among so much prose.
    lines
        .iter_mut()
        .for_each(|line| line.resize(width, String::new()));
    let gap = if has(6) {
        format!(" {delimiter} ")
    } else {
        delimiter.into()
    };
    let text: String = lines.iter().map(|line| line.join(&gap) + "\n").collect();
    if has(7) { text.to_uppercase() } else { text }
}

fn put<T>(line: &mut Vec<T>, is_first: bool, item: T) {
    line.insert(if is_first { 0 } else { line.len() }, item);
}

fn masses(prefix: &str, values: &[f64], has_header: bool, has_total: bool) -> Grid {
    let entry = |(at, value): (usize, &f64)| vec![format!("{prefix} {at}"), value.to_string()];
    let mut grid: Grid = values.iter().enumerate().rev().map(entry).collect();
    grid.splice(
        ..0,
        has_header.then(|| vec!["place".into(), "tonnes".into()]),
    );
    grid.extend(has_total.then(|| vec!["Total".into(), values.iter().sum::<f64>().to_string()]));
    grid
}

proptest! {
    #![proptest_config(cases(1500))]

    #[test]
    fn a_tableau_never_reads_as_another(
        case in case(),
        [supply_first, demand_first, has_header, has_stub, numbered, has_total] in any::<[bool; 6]>(),
        style in any::<u8>(),
    ) {
        let name = |prefix: &str, at: usize| if numbered { at.to_string() } else { format!("{prefix}{at}") };
        let total: f64 = case.supply.iter().sum();
        let has_total = has_total && total == case.demand.iter().sum::<f64>();
        let line = |label: String, mut cells: Vec<String>, margin: String| {
            put(&mut cells, supply_first, margin);
            cells.splice(..0, has_stub.then_some(label));
            cells
        };
        let columns = || 0..case.demand.len();
        let mut grid: Grid = (case.supply.iter().enumerate())
            .map(|(row, mass)| {
                let costs = columns().map(|column| case.cost(row, column)).collect();
                line(name("S", row), costs, mass.to_string())
            })
            .collect();
        let demands = case.demand.iter().map(f64::to_string).collect();
        let corner = if has_total { total.to_string() } else { String::new() };
        put(&mut grid, demand_first, line("Demand".into(), demands, corner));
        if has_header {
            let names = columns().map(|column| name("D", column)).collect();
            grid.insert(0, line(String::new(), names, "Supply".into()));
        }
        let text = dressed(&grid, style);
        match read(&text) {
            Ok(found) => prop_assert_eq!(unlabelled(found), case.instance(), "{}", text),
            Err(error) => prop_assert!(!(has_header && has_stub), "{}\n{}", error, text),
        }
    }
}

proptest! {
    #![proptest_config(cases(400))]

    #[test]
    fn masses_meet_their_costs_by_label(
        case in case(),
        [is_list, has_header, has_total] in any::<[bool; 3]>(),
        styles in any::<[u8; 3]>(),
    ) {
        let columns = || 0..case.demand.len();
        let mut grid: Grid = vec![match is_list {
            true => ["From", "To", "Unit cost"].map(String::from).into(),
            false => [String::new()].into_iter().chain(columns().map(|at| format!("Town {at}"))).collect(),
        }];
        for row in 0..case.supply.len() {
            let source = format!("Mill {row}");
            if is_list {
                grid.extend(columns().map(|at| vec![source.clone(), format!("Town {at}"), case.cost(row, at)]));
            } else {
                grid.push([source].into_iter().chain(columns().map(|at| case.cost(row, at))).collect());
            }
        }
        let costs = dressed(&grid, styles[0]);
        let supply = dressed(&masses("mill", &case.supply, has_header, has_total), styles[1]);
        let demand = dressed(&masses("Town ", &case.demand, !has_header, has_total), styles[2]);
        let found = with_masses(&costs, &supply, &demand).map_err(|error| error.to_string());
        prop_assert_eq!(found.map(|found| plain(&found)), Ok(case.instance()), "{}{}{}", costs, supply, demand);
    }
}

#[test]
fn programs_and_people_lay_a_tableau_out_otherwise() {
    for text in [
        ",P,Q,Demand\nA,1,3,4\nB,2,4,7\nSupply,5,6,",
        ",0,1,2\n0,1,2,5\n1,3,4,6\n2,4,7,",
        ",plant,A,B,Supply\n0,P,1,2,5\n1,Q,3,4,6\n2,Demand,4,7,",
        "A B Supply\n1 1 2 5\n2 3 4 6\n3 4 7 11",
        "Costs, in crowns\n,A,B,Supply\n---,---,---,---\nP,1,2,5\nQ,3,4,6\nDemand,4,7,\n*estimated",
        ",A,B,,Supply\n#1,1,2,,5\n#2,3,4,,6\nDemand,4,7,,",
        "11,4,7\n5,1,2\n6,3,4",
    ] {
        let expected = dense(&[5., 6.], &[4., 7.], &[1., 2., 3., 4.]);
        assert_eq!(unlabelled(read(text).expect(text)), expected, "{text}");
    }
}

#[test]
fn a_route_list_keeps_its_bounds_and_leaves_gaps() {
    let routes = "to,upper,from,cost,lower\nB,,Q,4,1\nA,9,P,1,\nB,inf,P,2,0\n";
    let found = with_masses(routes, "P,5\nR,0\nQ,6", "A,B\n4,7").unwrap();
    assert_eq!(found.labels.rows, ["Q", "P", "R"]);
    assert_eq!(
        plain(&found),
        dense(&[6., 5., 0.], &[7., 4.], &[4., INF, 2., 1., INF, INF])
    );
    assert_eq!(found.lower.unwrap(), [1., 0., 0.]);
    assert_eq!(found.upper.unwrap(), [INF, INF, 9.]);
}

#[test]
fn what_might_be_data_is_not_dropped() {
    for (text, cause) in [
        (
            ",A,B,Supply\nP,1,2,5\n#Q,3,4,6\nDemand,4,7,",
            "line 3: this could be data or a comment",
        ),
        (
            ",A,B,Supply\nP,1,2,5\nQ\nDemand,4,7,",
            "line 3: the row has 1 cell",
        ),
        (
            ",A,B,Supply\nP,1,2,5,,9\nQ,3,4,6\nR,3,4,6\nDemand,4,7,",
            "line 2",
        ),
        (",1,2\n1,5,6\n2,7,8", "could be a margin or not"),
        (
            "from,to,cost,supply,demand\nP,A,1,2,2\np,B,1,2,2",
            "line 3: \"P\" and \"p\" could be one",
        ),
    ] {
        assert_refused(read(text), cause);
    }
    let (routes, supply, demand) = ("from,to,cost\nP,A,1\nQ,A,2\n", "P,1\nQ,1", "A,2");
    for (routes, supply, cause) in [
        (&*format!("{routes}Q"), supply, "line 4: the row has 1 cell"),
        (
            &format!("{routes}p,A,3"),
            supply,
            "line 4: the route from \"P\" to \"A\" is also on line 2",
        ),
        (
            &format!("{routes}R,A,3"),
            supply,
            "line 4: \"R\" is not in the --supply file",
        ),
        (
            "from,to,cost,limit\nP,A,1,1",
            supply,
            "the column \"limit\"",
        ),
        (routes, "P,1\nQ,1\nTotal,3", "line 3: the total is 3"),
        (routes, "P,1O\nQ,1", "line 1, column 2"),
        (routes, "place,demand\nP,1\nQ,1", "given as --supply"),
        (routes, "1\n1", "needs a label"),
        ("1\n2", supply, "none to match"),
    ] {
        assert_refused(with_masses(routes, supply, demand), cause);
    }
}
