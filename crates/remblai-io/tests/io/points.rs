use remblai::{Instance, Metric};
use remblai_io::{Error, read_grids, read_points};

use crate::{assert_refused, saved};

fn points(source: &str, target: &str) -> Result<Instance, Error> {
    read_points(
        saved(source).path(),
        saved(target).path(),
        Metric::Cityblock,
        &Default::default(),
    )
}

fn grids(source: &str, target: &str) -> Result<Instance, Error> {
    read_grids(
        saved(source).path(),
        saved(target).path(),
        Metric::SqEuclidean,
        &Default::default(),
    )
}

#[test]
fn masses_are_named_or_equal() {
    let instance = points("Weight,x,y\n3,0,1\n4,2,2", "1 5\n0 0\n7 7\n8 8").unwrap();
    assert_eq!(instance.supply, [3., 4.]);
    assert_eq!(instance.demand, [0.25; 4]);
    assert_eq!(instance.problem().unwrap().cost(0, 0), 5.);
}

#[test]
fn columns_are_matched_by_name() {
    let instance = points("id,x,y\n17,1,10", "name,Y,mass,X\nHull,12,1,2").unwrap();
    assert_eq!(instance.problem().unwrap().cost(0, 0), 3.);
    assert_eq!(instance.labels.rows, ["17"]);
    assert_eq!(instance.labels.columns, ["Hull"]);
}

#[test]
fn grid_cells_are_numbered_row_by_row() {
    let instance = grids("1,0,2\n3,4,5", "7\n8").unwrap();
    assert_eq!(instance.supply, [1., 0., 2., 3., 4., 5.]);
    assert_eq!(instance.problem().unwrap().cost(2, 1), 5.);
}

#[test]
fn what_programs_add_is_no_coordinate() {
    for text in [
        "# x y mass\n1 2 3\n4 5 6",
        "# made by hand\n# x,y,mass\n1,2,3\n4,5,6",
        "x y mass\n1 1 2 3\n2 4 5 6",
        "Unnamed: 0,x,y,mass\n0,1,2,3\n1,4,5,6",
    ] {
        let instance = points(text, "0,0").expect(text);
        assert_eq!(instance.supply, [3., 6.], "{text}");
        assert_eq!(instance.problem().unwrap().cost(1, 0), 9., "{text}");
    }
    for text in [
        ",0,1\n0,5,6\n1,7,8",
        "V1,V2\n5,6\n7,8",
        "V1 V2\n1 5 6\n2 7 8",
    ] {
        assert_eq!(grids(text, "1").unwrap().supply, [5., 6., 7., 8.], "{text}");
    }
}

#[test]
fn faults_are_placed() {
    assert_refused(
        points("1,2", "1,2,3"),
        "have 3 coordinates, but the source's have 2",
    );
    assert_refused(
        points("x,mass\n1,-2", "1"),
        r#"line 2, column "mass": the mass is -2"#,
    );
    assert_refused(points("nan\n1", "1"), "line 1, column 1");
    assert_refused(points("1O\n1", "1"), "line 1, column 1");
    assert_refused(points("x,y", "1"), "no point follows");
    assert_refused(grids("1,2\n3\n4,5", "1"), "line 2: the row has 1 cell,");
    assert_refused(grids("1,,2\n3,,4", "1"), "column 2 is empty");
    assert_refused(grids("1,2\n3,-4", "1"), "line 2, column 2");
}
