use std::io::{Cursor, Write};

use remblai::Instance;
use remblai_io::Error;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::{INF, assert_refused, dense, read};

type Array = (&'static str, Vec<u8>);

fn npy(dtype: &str, fortran_order: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header =
        format!("{{'descr': '{dtype}', 'fortran_order': {fortran_order}, 'shape': ({shape})}}\n");
    let length = (header.len() as u16).to_le_bytes();
    [b"\x93NUMPY\x01\x00", &length[..], header.as_bytes(), data].concat()
}

fn ones(count: usize) -> Vec<u8> {
    npy("|u1", "False", &format!("{count},"), &vec![1; count])
}

fn archive(arrays: &[Array], method: CompressionMethod) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in arrays {
        let options = SimpleFileOptions::default().compression_method(method);
        zip.start_file(format!("{name}.npy"), options).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn with_ones(rows: usize, columns: usize, others: &[Array]) -> Vec<u8> {
    let masses = [("supply", ones(rows)), ("demand", ones(columns))];
    archive(&[&masses, others].concat(), CompressionMethod::Stored)
}

fn read_cost(rows: usize, columns: usize, cost: Vec<u8>) -> Result<Instance, Error> {
    read(with_ones(rows, columns, &[("cost", cost)]))
}

#[test]
fn every_type_is_read_in_both_byte_orders() {
    let types: [(&str, &[u8], f64); 14] = [
        ("f8", &(-0.1_f64).to_le_bytes(), -0.1),
        ("f4", &(-1.5_f32).to_le_bytes(), -1.5),
        ("f2", &0xC100_u16.to_le_bytes(), -2.5),
        ("f2", &1_u16.to_le_bytes(), 1. / 16_777_216.),
        ("f2", &0x7C00_u16.to_le_bytes(), INF),
        ("i8", &i64::MIN.to_le_bytes(), i64::MIN as f64),
        ("i4", &(-70_000_i32).to_le_bytes(), -70_000.),
        ("i2", &(-300_i16).to_le_bytes(), -300.),
        ("i1", &[255], -1.),
        ("u8", &(1_u64 << 63).to_le_bytes(), -(i64::MIN as f64)),
        ("u4", &4_000_000_000_u32.to_le_bytes(), 4e9),
        ("u2", &60_000_u16.to_le_bytes(), 60_000.),
        ("u1", &[255], 255.),
        ("b1", &[1], 1.),
    ];
    for (dtype, little, value) in types {
        let big: Vec<u8> = little.iter().rev().copied().collect();
        for (order, data) in [('<', little), ('>', &big)] {
            let cost = npy(&format!("{order}{dtype}"), "False", "1, 1", data);
            assert_eq!(
                read_cost(1, 1, cost).unwrap(),
                dense(&[1.], &[1.], &[value])
            );
        }
    }
}

#[test]
fn fortran_order_is_transposed_across_chunks() {
    for (rows, columns) in [(2, 3), (1, 5), (301, 257), (33_000, 2), (3, 22_000)] {
        let data: Vec<u8> = (0..columns)
            .flat_map(|column| (0..rows).map(move |row| (row * columns + column) as u32))
            .flat_map(u32::to_le_bytes)
            .collect();
        let cost = npy("<u4", "True", &format!("{rows}, {columns}"), &data);
        let counting: Vec<f64> = (0..rows * columns).map(|cell| cell as f64).collect();
        let expected = dense(&vec![1.; rows], &vec![1.; columns], &counting);
        assert!(read_cost(rows, columns, cost).unwrap() == expected);
    }
}

#[test]
fn integers_are_never_rounded() {
    for integer in [(1 << 53) + 1, i64::MAX] {
        let data = [0, integer, 0, 0].map(i64::to_le_bytes).concat();
        for (fortran_order, place) in [("False", "row 1, column 2"), ("True", "row 2, column 1")] {
            let found = read_cost(2, 2, npy("<i8", fortran_order, "2, 2", &data));
            assert_refused(found, &format!("array \"cost\": {integer} at {place}"));
        }
    }
}

#[test]
fn bad_arrays_are_refused() {
    let matrix = |dtype, shape, data: &[u8]| npy(dtype, "False", shape, data);
    for (cost, cause) in [
        (
            matrix("<f8", "40000, 40000", &[]),
            "claims 12800000000 bytes",
        ),
        (
            matrix("<f8", "4294967296, 4294967296", &[]),
            "past the limit",
        ),
        (
            b"\x93NUMPY\x02\x00\xFF\xFF\xFF\xFF".into(),
            "past the limit",
        ),
        (matrix("|u1", "2, 1", &[1, 2]), "the shape is [2, 1]"),
        (matrix("|u1", "1, 2", &[1, 2, 3]), "more data"),
        (matrix("<c8", "1, 2", &[0; 16]), "the type \"<c8\""),
        (matrix("|O", "1, 2", &[0; 16]), "not an integer or a float"),
        (
            matrix("<f2", "1, 2", &[0, 0, 0, 0x7E]),
            "row 1, column 2 is NaN",
        ),
    ] {
        assert_refused(read_cost(1, 2, cost), cause);
    }
    for (name, cause) in [
        (
            "Quadratic",
            "array \"Quadratic\": quadratic costs must be named",
        ),
        ("upper_bounds", "bounds must be named"),
        ("costs", "there is no array \"cost\""),
    ] {
        assert_refused(read(with_ones(1, 1, &[(name, ones(1))])), cause);
    }
}

#[test]
fn a_changed_byte_fails_the_checksum() {
    let mut bytes = with_ones(1, 4, &[("cost", npy("|u1", "False", "1, 4", b"wxyz"))]);
    let position = bytes.windows(4).position(|data| data == b"wxyz").unwrap();
    bytes[position] = 0;
    assert_refused(read(bytes), "the data is damaged");
}

#[test]
fn the_best_compression_is_not_taken_for_a_false_claim() {
    let side = 1000;
    let cost = npy("|u1", "False", "1000, 1000", &vec![0; side * side]);
    let arrays = [
        ("supply", ones(side)),
        ("demand", ones(side)),
        ("cost", cost),
    ];
    let instance = read(archive(&arrays, CompressionMethod::Deflated)).unwrap();
    assert_eq!(instance.problem().unwrap().cost(999, 999), 0.);
}

#[test]
fn shapes_must_agree_before_any_data_is_unpacked() {
    // Reading this supply would fail, on a byte too many.
    let supply = npy("|u1", "False", "2,", &[1; 3]);
    let cost = npy("|u1", "False", "1, 1", &[1]);
    let arrays = [("supply", supply), ("demand", ones(1)), ("cost", cost)];
    let bytes = archive(&arrays, CompressionMethod::Deflated);
    assert_refused(read(bytes), "need [2, 1]");
}
