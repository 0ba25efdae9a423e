//! Tables in long and wide form, observations, points and grids.

#![no_main]

mod common;

use remblai::Metric;
use remblai_io::{
    Decoding, ExactTable, Observations, TableFile, TableOptions, read_grids, read_points,
    write_table_csv,
};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let path = common::saved("table", bytes);
    let (options, decoding) = (TableOptions::default(), Decoding::default());
    if let Ok(file) = TableFile::read_seed(&path, &options)
        && file.table().values().len() <= bytes.len()
    {
        write_table_csv(std::io::sink(), file.table(), file.form()).unwrap();
    }
    let _ = ExactTable::read(&path, &options);
    let _ = Observations::read(&path, "minutes", &["quarry", "lorry"], &decoding);
    for read in [read_points, read_grids] {
        if let Ok(instance) = read(&path, &path, Metric::Euclidean, &decoding) {
            instance.linear_part().unwrap();
        }
    }
});
