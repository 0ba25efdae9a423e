use remblai_io::{Format, ReadOptions, read_problem, read_problems};

use crate::{assert_refused, dense, read, saved};

pub const BLOCKS: &str = "Instance 1,1,2,\"a,b\"\nCapacity,3\nDemand,1,2\n\nCost\n,5,6\n\n\
                          Instance 2,1,1\nCapacity,4,1\nDemand,5\n\nCost\n,7\n,0\n";

#[test]
fn numbers_wrap_freely() {
    let transport = dense(&[3.], &[1., 2.], &[5., 6.]);
    assert_eq!(read("1 2\n3\n1 2 5\n6").unwrap(), transport);
    let assignment = dense(&[1.; 2], &[1.; 2], &[1., 2., 3., 4.]);
    assert_eq!(read(" 2\n 1 2 3\n 4\n").unwrap(), assignment);
}

#[test]
fn counts_must_match_the_sizes() {
    for (text, cause) in [
        ("1 2\n3\n1 2\n5", "needs 2 costs, but the file ends after 1"),
        (
            "2\n1 2 3 4\n5",
            "line 3: an assignment problem of size 2 needs 4 costs",
        ),
        ("40000\n1 2", "the file ends after 2"),
        ("9999999999 9999999999\n1 2 3", "past the limit"),
        ("1 2\n-3\n1 2\n5 6", "line 2: the supply is -3"),
        ("0\n", "empty"),
    ] {
        assert_refused(read(text), cause);
    }
}

#[test]
fn the_format_option_settles_a_doubt() {
    let file = saved("1 2\n3 4\n5 6\n7");
    let mut options = ReadOptions::default();
    assert_refused(read_problem(file.path(), &options), "--format");
    for (name, expected) in [
        ("benchmark", dense(&[3.], &[4., 5.], &[6., 7.])),
        ("tableau", dense(&[2., 4., 6.], &[7.], &[1., 3., 5.])),
    ] {
        options.format = Some(name.parse().unwrap());
        assert_eq!(read_problem(file.path(), &options).unwrap(), expected);
    }
    assert!("xml".parse::<Format>().is_err());
}

#[test]
fn one_of_many_problems_must_be_chosen() {
    let file = saved(BLOCKS);
    let mut options = ReadOptions::default();
    let all = read_problems(file.path(), &options).unwrap();
    assert!(all.len() == 2 && all[1].0.ends_with("#2"));
    assert_refused(read(BLOCKS), "holds 2 problems; choose one with --instance");
    options.instance = Some(2);
    let second = read_problem(file.path(), &options).unwrap();
    assert_eq!(second, dense(&[4., 1.], &[5.], &[7., 0.]));
    for outside in [0, 3] {
        options.instance = Some(outside);
        assert_refused(read_problem(file.path(), &options), "from 1 to 2");
    }
    assert_refused(read(BLOCKS.replace(",0\n", "")), "there are 2 capacities");
}
