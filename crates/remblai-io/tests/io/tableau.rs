use proptest::prelude::*;

use crate::{INF, assert_refused, cases, dense, read, unlabelled};

#[test]
fn labels_land_on_their_lines() {
    for (text, rows, columns) in [
        (",M,X,Angebot\nM,1,2,3\nBedarf,1,2,", "M", "M|X"),
        (",7,9,Angebot\n5,1,2,3\nBedarf,1,2,", "5", "7|9"),
        ("A B supply\nS 1 2 3\ndemand 1 2", "S", "A|B"),
        ("A,B\nS,1,2,3\nDemand,1,2", "S", "A|B"),
        ("  A B\nS 1 2 3\n  1 2 3", "S", "A|B"),
        (
            ",\"A, a\",B,Supply (t)\nS;s,1,2,3\nTotal demand,1,2,0",
            "S;s",
            "A, a|B",
        ),
        (
            "         New York  B  Supply\nPlant 1  1         2  3\nDemand   1         2",
            "Plant 1",
            "New York|B",
        ),
    ] {
        let instance = read(text).unwrap();
        assert_eq!(instance.labels.rows.join("|"), rows, "{text}");
        assert_eq!(instance.labels.columns.join("|"), columns, "{text}");
        assert_eq!(unlabelled(instance), dense(&[3.], &[1., 2.], &[1., 2.]));
    }
}

#[test]
fn one_plain_decimal_settles_the_others() {
    let instance = read("1.250;9.5;4\n2;2;").unwrap();
    assert_eq!(instance, dense(&[4.], &[2.; 2], &[1.25, 9.5]));
}

#[test]
fn marks_forbid_routes() {
    let instance = read("M,x,-,Inf,-2,1\n1,1,1,1,1,").unwrap();
    assert_eq!(instance, dense(&[1.], &[1.; 5], &[INF, INF, INF, INF, -2.]));
}

#[test]
fn doubtful_tables_are_refused() {
    for (text, cause) in [
        (
            "1,2,4O\n3,4,5\n4,5,",
            r#"line 1, column 3: "4O" is not a number"#,
        ),
        (
            "1,2,4\n3,4,5\n4O,5,",
            r#"line 3, column 1: "4O" is not a number"#,
        ),
        (
            "1,2,4\r\n\r\n\r\n3,NaN,5\r\n4,5,",
            r#"line 4, column 2: "NaN" is not a number"#,
        ),
        ("1,-inf,4\n2,2,", "not a finite number"),
        ("1,1e999,4\n2,2,", "too large"),
        ("1,,4\n2,2,", "a cost is missing"),
        ("1,2,-4\n2,2,", "line 1, column 3: the supply is -4"),
        ("1,2,4\n2,inf,", "line 2, column 2"),
        ("1;2;1.250\n2;2;", "1250 with --decimal comma"),
        (
            "1,9007199254740993,4\n2,2,",
            "line 1, column 2: \"9007199254740993\" is a whole",
        ),
        ("1,-9007199254740993.0,4\n2,2,", "cannot hold exactly"),
        ("0,5,7\n5,0,2\n7,2,0", "no supply column"),
        ("1,5,0\n5,1,0\n0,0,0", "no supply column"),
        (",A,B,Supply\nS,1,2,3\nDemand,1,2,4", "the supply totals 3"),
        (",A,B,Demand\nS,1,2,3\nDemand,1,2,", "wrong way round"),
        (",A,Supply,B\nS,1,2,3\nDemand,1,2,", "among the costs"),
        (
            ",A,B,Supply\nS,1,2,3\nDemand,1,2,3\nTotal,1,2,",
            "line 3: the row \"Demand\" is among the costs",
        ),
        (
            "0,1,2\n5,6,7\n3,4,",
            "first row could be data or a numbering",
        ),
        (
            "1,5,6,3\n2,7,8,4\n3,3,4,",
            "first column could be data or a numbering",
        ),
        (
            "Plant 1 5 6 3\nPlant 2 7 8 4\nDemand 3 4 7",
            "one cell short",
        ),
        ("1,2,3,4\n1,2", "must hold 3 demands"),
        (" \n", "empty"),
        ("a,b", "a tableau needs"),
    ] {
        assert_refused(read(text), cause);
    }
}

#[test]
fn large_numbers_that_floats_hold_are_kept() {
    let instance = read("9007199254740992,9007199254740994,1e23,3\n1,1,1,").unwrap();
    let costs = [9007199254740992., 9007199254740994., 1e23];
    assert_eq!(instance, dense(&[3.], &[1.; 3], &costs));
}

fn encode(text: &str, encoding: usize) -> Vec<u8> {
    let marked = format!("\u{FEFF}{text}");
    match encoding {
        0 => text.into(),
        1 => marked.into(),
        2 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    }
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn any_clean_layout_gives_back_its_numbers(
        supply in prop::collection::vec(0.0..1e6, 1..5),
        demand in prop::collection::vec(0.0..1e6, 2..5),
        pool in prop::collection::vec(prop_oneof![-1e9..1e9, Just(INF), Just(2.)], 16),
        delimiter in prop::sample::select(vec![",", ", ", ";", "\t", " ", "   "]),
        newline in prop::sample::select(vec!["\n", "\r\n", "\r", "\n\n"]),
        (has_header, has_labels, encoding) in (any::<bool>(), any::<bool>(), 0..4_usize),
    ) {
        let costs = &pool[..supply.len() * demand.len()];
        let line = |label: &str, cells: Vec<String>| {
            let label = has_labels.then(|| label.to_owned());
            label.into_iter().chain(cells).collect::<Vec<_>>().join(delimiter) + newline
        };
        let spelled = |values: &[f64]| values.iter().map(f64::to_string).collect();
        let mut text = String::new();
        if has_header {
            let names = (0..demand.len()).map(|column| format!("D{column}"));
            text += &line("from", names.chain(["supply".into()]).collect());
        }
        for (row, &mass) in costs.chunks(demand.len()).zip(&supply) {
            text += &line("Plzeň", spelled(&[row, &[mass]].concat()));
        }
        text += &line("demand", spelled(&demand));
        let found = read(encode(&text, encoding)).unwrap();
        prop_assert_eq!(unlabelled(found), dense(&supply, &demand, costs));
    }
}
