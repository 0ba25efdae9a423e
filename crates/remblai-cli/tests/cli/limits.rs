//! Files that claim too much, and damaged files that only the command line reads.

use std::fs;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::sandbox::Sandbox;

#[cfg(target_os = "linux")]
#[test]
fn vast_claims_are_refused_within_a_gigabyte() {
    let npy = |shape: &str| {
        let header = format!("{{'descr': '<f8', 'fortran_order': True, 'shape': ({shape}), }}\n");
        [
            b"\x93NUMPY\x01\x00",
            &[header.len() as u8, 0][..],
            header.as_bytes(),
        ]
        .concat()
    };
    let campaign = |top: &str, instances: &str| {
        format!(
            "{top}\n[[solvers]]\nmethod = 'modi'\n[[instances]]\nfamily = 'uniform'\n{instances}"
        )
        .into_bytes()
    };
    let sandbox = Sandbox::new();
    for (command, content, cause) in [
        ("solve", b"40000 40000\n1 2 3".to_vec(), "the file ends"),
        ("solve", b"4000000000 4000000000\n1 2 3".to_vec(), "limit"),
        ("solve", b"40000\n1 2 3".to_vec(), "the file ends"),
        (
            "solve",
            b"p min 2000000000 1".to_vec(),
            "nodes are announced",
        ),
        (
            "solve",
            b"p min 2 2000000000".to_vec(),
            "arcs are announced",
        ),
        ("fit", npy("600, 600, 600"), "holds at most"),
        ("round --base 5", npy("99999, 99999, 99999, 99999"), "limit"),
        ("bench run", vec![b'#'; 3 << 20], "at most 2 MiB"),
        ("fit --shape 9999x9999x9999", b"1 2 3".to_vec(), "limit"),
        (
            "bench run",
            campaign("", "sizes = ['999999x999999']"),
            "999999",
        ),
        (
            "bench run",
            campaign("", "sizes = ['2x2']\ncount = 4000000000"),
            "limit",
        ),
        (
            "bench run",
            campaign("repeats = 4000000000", "sizes = ['2x2']"),
            "limit",
        ),
    ] {
        fs::write(sandbox.path("vast"), content).unwrap();
        let script = format!("ulimit -v 1000000; exec \"$0\" --threads 1 {command} vast");
        let output = std::process::Command::new("sh")
            .args(["-c", &script, env!("CARGO_BIN_EXE_remblai")])
            .current_dir(sandbox.path(""))
            .output()
            .unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(2), "{command}: {message}");
        crate::sandbox::assert_has(&message, cause);
    }
}

#[test]
fn wild_numbers_in_a_saved_file_never_panic() {
    let sandbox = Sandbox::new();
    sandbox.text("solve classic.csv --out optimal.json", 0);
    sandbox.text("solve blocked.csv --out infeasible.json", 3);
    sandbox.write(
        "c.toml",
        "seed = 1\nrepeats = 2\nthreads = 1\ntime_limit_seconds = 5\nmemory_limit_mb = 99\n\
         [[instances]]\nfamily = 'sparse'\nsizes = ['30x40']\ncount = 2\n[[solvers]]\nmethod = 'modi'",
    );
    let readers = select(vec![
        ("optimal.json", "verify classic.csv wild"),
        ("optimal.json", "changes classic.csv optimal.json wild"),
        ("infeasible.json", "verify blocked.csv wild"),
        ("c.toml", "bench run wild --dry-run"),
    ]);
    let numbers = select(vec![
        "0",
        "-1",
        "0.5",
        "1e308",
        "-1e308",
        "4294967295",
        "9223372036854775807",
        "18446744073709551615",
        "null",
        "[",
        "",
    ]);
    let mut runner = TestRunner::new(Config {
        cases: 120,
        rng_seed: RngSeed::Fixed(1781),
        failure_persistence: None,
        ..Config::default()
    });
    let edits = (readers, any::<Index>(), numbers);
    let outcome = runner.run(&edits, |((file, line), place, number)| {
        let text = sandbox.read(file);
        let digits: Vec<_> = text.match_indices(char::is_numeric).collect();
        let (before, after) = text.split_at(place.get(&digits).0);
        let is_digit = |character: char| character.is_numeric() || character == '.';
        let parts = [
            before.trim_end_matches(is_digit),
            number,
            after.trim_start_matches(is_digit),
        ];
        sandbox.write("wild", &parts.concat());
        let output = sandbox.command(line).output().unwrap();
        prop_assert!(matches!(output.status.code(), Some(0..=2)), "{output:?}");
        Ok(())
    });
    outcome.unwrap();
}
