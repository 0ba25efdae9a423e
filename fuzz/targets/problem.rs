//! Problem files: tableaux, route lists, workbooks, benchmark text, blocks, DIMACS and `.npz`.

#![no_main]

mod common;

use remblai_io::{ReadOptions, read_problems};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let path = common::saved("problem", bytes);
    for (_, instance) in read_problems(&path, &ReadOptions::default()).unwrap_or_default() {
        instance.linear_part().unwrap();
    }
});
