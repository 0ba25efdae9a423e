//! `.npy` arrays. In an archive, the checksum would stop most damage short of the decoder.

#![no_main]

mod common;

use remblai_io::{ExactTable, TableFile, TableOptions};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if !bytes.starts_with(b"\x93NUMPY") {
        return;
    }
    let path = common::saved("array", bytes);
    if let Ok(file) = TableFile::read_costs(&path, &TableOptions::default()) {
        let table = file.table();
        assert_eq!(table.values().len(), table.shape().iter().product());
        assert!(table.values().len() < bytes.len());
        let _ = ExactTable::read(&path, &TableOptions::default());
    }
});
