use crate::sandbox::assert_has;
use crate::tables::{assert_near, public_data, sum, with};

#[test]
fn a_fit_that_cannot_exist_says_why() {
    for (table, cause) in [
        (
            ",1,2,Total\n1,1,0,1\n2,0,1,2\nTotal,2,1\n",
            "no table exists",
        ),
        (",1,2,Total\n1,1,1,5\n2,1,1,5\nTotal,5,6\n", "10 against 11"),
        (",1,2,Total\n1,0,1,1\n2,0,1,1\nTotal,1,1\n", "column = 1"),
    ] {
        let answer = with(&[("t.csv", table)]).json("fit t.csv", 3);
        assert_eq!(answer["status"], "infeasible");
        assert_has(answer["reason"].as_str().unwrap(), cause);
        assert!(answer.get("cells").is_none() && answer["certificate"].is_object());
    }
}

#[test]
fn a_limit_on_the_boundary_is_reached_unless_sweeps_run_out() {
    let sandbox = with(&[("t.csv", "1,1,1\n0,1,1\n1,1\n")]);
    let answer = sandbox.json("fit t.csv --targets", 0);
    assert_eq!(answer["dropped_cells"], 1);
    assert_eq!(sum(&answer, &[("row", "0"), ("column", "1")]), 0.0);
    assert_near(sum(&answer, &[]), 2.0, 1e-8);
    assert_eq!(
        sandbox.json("fit t.csv --targets --max-sweeps 1", 4)["status"],
        "limit"
    );
}

#[test]
fn a_model_is_measured_against_the_observed_table() {
    let sandbox = with(&[("t.csv", "a/b,u,v\np,30,10\nq,10,30\n")]);
    let answer = sandbox.json("fit t.csv --model a --model b", 0);
    let g_squared = 120.0 * 1.5_f64.ln() + 40.0 * 0.5_f64.ln();
    assert_near(answer["g_squared"].as_f64().unwrap(), g_squared, 1e-9);
    assert_near(answer["x_squared"].as_f64().unwrap(), 20.0, 1e-9);
    assert_has(
        &sandbox.text("fit t.csv --model a --model b", 0),
        "Total  40  40     80",
    );
}

#[test]
fn published_models_of_hair_and_eye_colour() {
    let Some(sandbox) = public_data("contingency") else {
        return;
    };
    for (terms, g_squared) in [
        ("Hair --model Eye --model Sex", 166.3001),
        ("Hair,Sex --model Eye,Sex", 156.6779),
        ("Hair,Eye --model Sex", 19.85656),
    ] {
        let answer = sandbox.json(&format!("fit HairEyeColor.csv --model {terms}"), 0);
        assert_near(answer["g_squared"].as_f64().unwrap(), g_squared, 1e-4);
    }
}

#[test]
fn published_seeds_and_targets() {
    let Some(sandbox) = public_data("ipf") else {
        return;
    };
    let answer = sandbox.json("fit bfh_marital_status.csv", 0);
    assert_near(sum(&answer, &[("column", "single")]), 3988.0, 1e-4);
    assert_near(sum(&answer, &[("age", "50+")]), 7644.0, 1e-4);

    let sandbox = public_data("ipf/lomax-norman-2d").unwrap();
    let numbers = |text: &str| -> Vec<f64> {
        text.split([',', '\n'])
            .filter_map(|cell| cell.trim().parse().ok())
            .collect()
    };
    let seed = numbers(&sandbox.read("Cens_Seed.csv"));
    let raised: Vec<String> = seed
        .iter()
        .map(|value| value.max(0.001).to_string())
        .collect();
    sandbox.write("raised.txt", &raised.join("\n"));
    sandbox.text(
        "fit raised.txt --shape 26x26 --margin Row_02.csv:0 --margin Col_02.csv:1 --out fit.npy",
        0,
    );
    let bytes = std::fs::read(sandbox.path("fit.npy")).unwrap();
    let published = numbers(&sandbox.read("Est2002.csv"));
    assert_eq!(published.len(), 26 * 26);
    for (found, wanted) in bytes[128..].as_chunks().0.iter().zip(published) {
        assert_near(f64::from_le_bytes(*found), wanted, 1e-3);
    }
}
