//! The files of `multi` and `fit`, and what their tests share.

use std::path::Path;

use serde_json::Value;

use crate::sandbox::{Sandbox, assert_has};

pub fn with(files: &[(&str, &str)]) -> Sandbox {
    let sandbox = Sandbox::new();
    for (name, content) in files {
        sandbox.write(name, content);
    }
    sandbox
}

/// A sandbox with the files of a folder.
pub fn copy_of(folder: &Path) -> Sandbox {
    let sandbox = Sandbox::new();
    for entry in folder.read_dir().unwrap().map(Result::unwrap) {
        if entry.path().is_file() {
            let bytes = std::fs::read(entry.path()).unwrap();
            std::fs::write(sandbox.path("").join(entry.file_name()), bytes).unwrap();
        }
    }
    sandbox
}

pub fn public_data(folder: &str) -> Option<Sandbox> {
    let Some(root) = std::env::var_os("REMBLAI_DATA") else {
        eprintln!("skipped: REMBLAI_DATA is not set");
        return None;
    };
    Some(copy_of(&Path::new(&root).join(folder)))
}

/// The sum of the cells that have all these labels.
pub fn sum(answer: &Value, place: &[(&str, &str)]) -> f64 {
    (answer["cells"].as_array().unwrap().iter())
        .filter(|cell| place.iter().all(|&(axis, label)| cell[axis] == label))
        .map(|cell| cell["value"].as_f64().unwrap())
        .sum()
}

#[track_caller]
pub fn assert_near(found: f64, wanted: f64, within: f64) {
    assert!((found - wanted).abs() <= within, "{found} is not {wanted}");
}

#[test]
fn every_layout_gives_the_same_table() {
    let sandbox = with(&[
        ("a.csv", "Freq,a\n7,q\n3,p\n"),
        ("b.csv", "b,n\nv,6\nu,4\n"),
    ]);
    for seed in [
        "a,b,value\np,u,1\np,v,2\nq,u,3\nq,v,4\n",
        "\"\",\"COUNT\",\"b\",\"a\"\n1,4,v,q\n2,1,u,p\n3,2,v,p\n4,3,u,q\n",
        "a b Freq\n1 p u 1\n2 p v 2\n3 q u 3\n4 q v 4\n",
        ",u,v\np,1,2\nq,3,4\n",
        "u,v\np,1,2\nq,3,4\n",
        "b/a;p;q\nu;1;3\nv;2;4\n",
    ] {
        sandbox.write("seed.csv", seed);
        let answer = sandbox.json("fit seed.csv --margin a.csv --margin b.csv", 0);
        assert_near(sum(&answer, &[("a", "q"), ("b", "u")]), 3.0, 1e-9);
        assert_near(sum(&answer, &[("a", "p"), ("b", "v")]), 2.0, 1e-9);
    }
}

#[test]
fn a_faulty_file_is_refused_with_its_place() {
    let (seed, margin) = ("a,b,value\np,u,1\nq,v,1\n", "a,value\np,1\nq,1\n");
    let vast: String = (0..700).map(|n| format!("{n},{n},{n},1\n")).collect();
    let vast = format!("a,b,c,value\n{vast}");
    for (seed, margin, cause) in [
        (
            "a,value\np,1\nq,1\np,2\n",
            margin,
            "line 4: the cell \"p\" is also on line 2",
        ),
        ("a,value\np,1\nq,1O\n", margin, "line 3, column \"value\""),
        ("a,count,cost\np,1,1\n", margin, "--value"),
        ("i,j,n\n1,2,3\n2,2,4\n", margin, "--value"),
        (&vast, margin, "past the limit"),
        (seed, "a,value\np,1\nr,1\n", "no label \"r\""),
        (seed, "a,value\np,1\n", "a = \"q\" is missing"),
        (seed, "c,value\np,1\nq,1\n", "no axis \"c\""),
        (seed, "1\n1\n", "FILE:a or FILE:b"),
        (",p,q\np,1,1\nq,1,1\n", margin, "FILE:row or FILE:column"),
    ] {
        with(&[("s.csv", seed), ("m.csv", margin)]).refuses("fit s.csv --margin m.csv", cause);
    }
}

#[test]
fn output_keeps_the_form_and_disarms_formulas() {
    let sandbox = with(&[
        ("wide.csv", "a,@u,v,Total\n=p,1,1,4\nq,1,1,4\nTotal,4,4,\n"),
        ("long.csv", "=a,Freq\n+p,1\nq,3\n"),
        ("total.csv", "8\n"),
    ]);
    assert!(
        sandbox
            .json("fit wide.csv --out w.csv", 0)
            .get("cells")
            .is_none()
    );
    assert_eq!(sandbox.read("w.csv"), "a,'@u,v\n'=p,2,2\nq,2,2\n");
    sandbox.text("fit long.csv --margin total.csv --out l.csv", 0);
    assert_eq!(sandbox.read("l.csv"), "'=a,Freq\n'+p,2\nq,6\n");
    sandbox.refuses(
        "fit long.csv --margin total.csv:0 --out total.csv",
        "replace an input",
    );
}

#[test]
fn arrays_are_read_in_either_order_and_written() {
    let sandbox = Sandbox::new();
    let write = |name: &str, order: &str, shape: &str, values: &[u8]| {
        let header = format!("{{'descr': '|u1', 'fortran_order': {order}, 'shape': {shape}}}\n");
        let opening = [1, 0, header.len() as u8, 0];
        let bytes = [b"\x93NUMPY", &opening[..], header.as_bytes(), values].concat();
        std::fs::write(sandbox.path(name), bytes).unwrap();
    };
    write(
        "seed.npy",
        "True",
        "(2, 2, 3)",
        &[1, 7, 4, 10, 2, 8, 5, 11, 3, 9, 6, 12],
    );
    write("m.npy", "False", "(3, 2)", &[10, 34, 14, 38, 18, 42]);
    sandbox.text("fit seed.npy --margin m.npy:2,0 --out fit.npy", 0);
    let bytes = std::fs::read(sandbox.path("fit.npy")).unwrap();
    assert_has(&String::from_utf8_lossy(&bytes[..128]), "(2,2,3,)");
    let doubled: Vec<u8> = (1..=12)
        .flat_map(|n| f64::from(2 * n).to_le_bytes())
        .collect();
    assert_eq!(bytes[128..], doubled);
    sandbox.refuses(
        "fit seed.npy --margin m.npy:0,1",
        "2 positions in the table, but 3",
    );
}
