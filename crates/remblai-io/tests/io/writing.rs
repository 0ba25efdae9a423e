use std::{fs, io};

use remblai::{Instance, Labels, Metric, Simplex};
use remblai_io::{read_points, write_atomically, write_npz, write_plan_csv};

use crate::{INF, assert_refused, dense, dimacs, read, sample, sample_path, saved};

fn npz_bytes(instance: &Instance) -> Vec<u8> {
    let file = saved("");
    write_npz(file.path(), instance).unwrap();
    fs::read(file.path()).unwrap()
}

#[test]
fn npz_bytes_are_pinned() {
    assert!(npz_bytes(&sample()) == fs::read(sample_path("written.npz")).unwrap());
}

#[test]
fn sparse_and_point_costs_are_written_dense() {
    let mut expected = dense(&[5., 2.], &[4., 3.], &[9., 8., INF, 7.]);
    expected.lower = Some(vec![0., 1., 0., 0.]);
    expected.upper = Some(vec![INF, 2., INF, INF]);
    assert_eq!(
        read(npz_bytes(&read(dimacs::FLOW).unwrap())).unwrap(),
        expected
    );
    assert_eq!(read(npz_bytes(&expected)).unwrap(), expected);

    let points = read_points(
        saved("1").path(),
        saved("3\n4").path(),
        Metric::SqEuclidean,
        &Default::default(),
    );
    let expected = dense(&[1.], &[0.5; 2], &[4., 9.]);
    assert_eq!(read(npz_bytes(&points.unwrap())).unwrap(), expected);
}

#[test]
fn a_failed_write_leaves_only_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("plan.csv");
    fs::write(&path, "old").unwrap();
    let failed = write_atomically(&path, |writer| {
        writer.write_all(&[0; 100_000])?;
        Err(io::Error::other("out of ink"))
    });
    assert_refused(failed, "plan.csv: out of ink");
    assert_eq!(fs::read(&path).unwrap(), b"old");
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn permissions_and_links_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let [plain, new, link] = ["plain", "new", "link"].map(|name| folder.path().join(name));
    let mode = |path| fs::metadata(path).unwrap().permissions().mode() & 0o777;
    fs::write(&plain, "").unwrap();
    symlink("new", &link).unwrap();
    write_atomically(&link, |writer| writer.write_all(b"first")).unwrap();
    assert_eq!(mode(&new), mode(&plain));

    fs::set_permissions(&new, fs::Permissions::from_mode(0o640)).unwrap();
    write_atomically(&link, |writer| writer.write_all(b"second")).unwrap();
    assert_eq!(fs::read(&new).unwrap(), b"second");
    assert!(mode(&new) == 0o640 && link.is_symlink());
}

#[test]
fn labels_in_a_plan_stay_text() {
    let instance = dense(&[3.5], &[1., 2., 0.5], &[1.; 3]);
    let outcome = Simplex::new().solve(&instance.problem().unwrap()).unwrap();
    let labels = Labels::new(vec!["=1+1".into()], vec!["Hull, UK".into(), "-5".into()]);
    let mut csv = Vec::new();
    write_plan_csv(&mut csv, outcome.optimal().unwrap().plan(), &labels).unwrap();
    assert_eq!(
        String::from_utf8(csv).unwrap(),
        "source,destination,amount\n'=1+1,\"Hull, UK\",1\n'=1+1,-5,2\n'=1+1,column 3,0.5\n"
    );
}
