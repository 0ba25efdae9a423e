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

#[test]
fn names_that_cross_are_not_paired_by_position() {
    let cost = |source: &str, target: &str| {
        let instance = points(&format!("{source}\n1,5"), &format!("{target}\n1,5"))?;
        Ok(instance.problem().unwrap().cost(0, 0))
    };
    for (source, target) in [
        ("Latitude,Longitude", "lon,lat"),
        ("y,x_km", "x,y"),
        ("lat,lng", "x,y"),
        ("pos_x,pos_y", "pos_y_m,pos_x_m"),
        ("temp,press", "pressure,temperature"),
    ] {
        assert_refused(cost(source, target), "the same names in both files");
    }
    for (source, target) in [
        ("Latitude,Longitude", "lat,lon"),
        ("x_km,y_km", "x,y"),
        ("x1,x10", "x1_km,x10_km"),
        ("a,b", "u,v"),
    ] {
        assert_eq!(cost(source, target).unwrap(), 0., "{source}");
    }
}

#[test]
fn a_column_beside_a_plane_is_not_taken_for_a_coordinate() {
    for header in ["site,x,y", "x,y,population", "Lat,Lon,year"] {
        let text = format!("{header}\n1,2,3");
        assert_refused(points(&text, &text), "could be a coordinate or not");
    }
    for header in ["x,y,z", "x1,x2,x3", "red,green,blue", "id,x,y", "x,y,mass"] {
        let text = format!("{header}\n1,2,3");
        points(&text, &text).expect(header);
    }
}

#[test]
fn totals_of_a_grid_are_no_masses() {
    for text in [
        ",a,b,Total\nr,1,2,3\ns,3,4,7\nTotal,4,6,10",
        ",a,b,All\nr,1,2,3\ns,3,4,7\nAll,4,6,",
        "Sum,a,b\n3,1,2\n7,3,4",
    ] {
        assert_eq!(grids(text, "1").expect(text).supply, [1., 2., 3., 4.]);
    }
    for (text, cause) in [
        ("a,b,Total\n1,2,3\n3,4,8", r#""Total" is not the sum"#),
        ("1,2,3\n3,4,7\n4,6,10", "line 3: the last row and the last"),
        ("2019,2020\n1,2", "masses or years"),
    ] {
        assert_refused(grids(text, "1"), cause);
    }
    for text in ["0,0,0\n1,2,3\n3,4,7\n4,6,10\n0,0,0", "1,0,1\n0,0,0\n1,0,1"] {
        grids(text, "1").expect(text);
    }
}
