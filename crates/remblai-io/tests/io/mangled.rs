//! Damage to a good file gives an error or a valid problem, never a panic.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use remblai::Metric;
use remblai_io::{
    ExactTable, Format, Observations, ReadOptions, TableFile, TableOptions, read_grids,
    read_points, read_problem,
};

use crate::{cases, dimacs, read, sample, sample_path, saved, text};

fn file(name: &str) -> Vec<u8> {
    std::fs::read(sample_path(name)).unwrap()
}

fn texts() -> Vec<Vec<u8>> {
    let inline = [
        dimacs::FLOW,
        text::BLOCKS,
        "1 2\n3\n1 2\n5 6",
        "x,mass\n1,2",
    ];
    let files = ["clean.csv", "aligned.txt", "no-labels-padded.csv"].map(file);
    inline.map(Vec::from).into_iter().chain(files).collect()
}

fn tables() -> Vec<Vec<u8>> {
    let samples: [&[u8]; 3] = [
        b"a,b,value\nx,u,1\nx,v,2.5\ny,u,3\n",
        b"a/b,u,v,Total\nx,1,2,3\ny,4,5,9\nTotal,5,7,12\n",
        b"\x93NUMPY\x01\x00\x3c\x00{'descr': '|u1', 'fortran_order': True, 'shape': (2, 2, 2)}\n12345678",
    ];
    samples.map(Vec::from).into()
}

proptest! {
    #![proptest_config(cases(500))]

    #[test]
    fn text_never_panics(
        mut bytes in select(texts()),
        edits in prop::collection::vec((any::<Index>(), 0..30_usize, "[-0-9,;\"\t\r\n xé]{0,4}"), 1..4),
    ) {
        for (place, removed, inserted) in edits {
            let start = place.index(bytes.len() + 1);
            bytes.splice(start..bytes.len().min(start + removed), inserted.bytes());
        }
        let file = saved(bytes);
        let path = file.path();
        let mut found = vec![
            read_points(path, path, Metric::Euclidean, &Default::default()),
            read_grids(path, path, Metric::Euclidean, &Default::default()),
        ];
        let mut options = ReadOptions::default();
        for format in Format::ALL.iter().copied().map(Some).chain([None]) {
            options.format = format;
            found.push(read_problem(path, &options));
        }
        prop_assert!(found.iter().flatten().all(|instance| instance.linear_part().is_ok()));
    }

    #[test]
    fn tables_and_arrays_never_panic(
        mut bytes in select(tables()),
        edits in prop::collection::vec((any::<Index>(), 0..4_usize, "[-0-9,;.()'\"\n e]{0,3}"), 1..3),
    ) {
        for (place, removed, inserted) in edits {
            let start = place.index(bytes.len() + 1);
            bytes.splice(start..bytes.len().min(start + removed), inserted.bytes());
        }
        let (file, options) = (saved(bytes), TableOptions::default());
        let _ = ExactTable::read(file.path(), &options);
        let _ = Observations::read(file.path(), "value", &["a", "b"], &Default::default());
        if let Ok(seed) = TableFile::read_seed(file.path(), &options) {
            prop_assert!(seed.table().values().iter().all(|value| !value.is_nan()));
        }
    }

    #[test]
    fn an_archive_is_never_misread(
        mut bytes in select(["from-numpy.npz", "written.npz"].map(file).to_vec()),
        (place, byte) in any::<(Index, u8)>(),
    ) {
        *place.get_mut(&mut bytes) = byte;
        prop_assert!(read(bytes).map_or(true, |instance| instance == sample()));
    }
}
