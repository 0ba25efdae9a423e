//! Damage to a good file gives an error or a valid problem, never a panic.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use remblai::Metric;
use remblai_io::{Format, ReadOptions, read_grids, read_points, read_problem};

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
    fn an_archive_is_never_misread(
        mut bytes in select(["from-numpy.npz", "written.npz"].map(file).to_vec()),
        (place, byte) in any::<(Index, u8)>(),
    ) {
        *place.get_mut(&mut bytes) = byte;
        prop_assert!(read(bytes).map_or(true, |instance| instance == sample()));
    }
}
