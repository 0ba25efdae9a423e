//! A folder of results: the input is its manifest, a zero byte, and its runs.

#![no_main]

mod common;

use remblai_bench::{Comparison, Results, report};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut parts = bytes.splitn(2, |&byte| byte == 0);
    let [manifest, _] = ["manifest.json", "runs.jsonl"]
        .map(|name| common::saved(name, parts.next().unwrap_or_default()));
    if let Ok(results) = Results::read(manifest.parent().unwrap()) {
        report::summary(&results);
        let _ = Comparison::new(&results, &results, &[]);
    }
});
