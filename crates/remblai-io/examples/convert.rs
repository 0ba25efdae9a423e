//! Converts any problem file to `.npz`: `cargo run -p remblai-io --example convert IN OUT.npz`.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use remblai_io::{ReadOptions, read_problem, write_npz};

fn main() -> ExitCode {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [input, output] = &paths[..] else {
        eprintln!("usage: convert IN OUT.npz");
        return ExitCode::from(2);
    };
    let start = Instant::now();
    let converted = read_problem(input, &ReadOptions::default()).and_then(|instance| {
        let (rows, columns) = (instance.supply.len(), instance.demand.len());
        eprintln!("read {rows} × {columns} in {:.1?}", start.elapsed());
        write_npz(output, &instance)
    });
    match converted {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}
