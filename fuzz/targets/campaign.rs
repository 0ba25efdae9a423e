//! Campaign files, with the sizes, shapes and names in them. Nothing is run.

#![no_main]

mod common;

use remblai_bench::Campaign;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The key `files`, plain or escaped, would send the reader to any path that the fuzzer made up.
    if bytes.contains(&b'\\') || bytes.windows(5).any(|word| word == b"files") {
        return;
    }
    let _ = Campaign::open(&common::saved("campaign.toml", bytes), None);
});
