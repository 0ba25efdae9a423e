use proptest::prelude::*;
use remblai::Instance;
use remblai_io::{DecimalMark, Decoding, Error, ReadOptions, read_problem};

use crate::{assert_refused, cases, dense, read, saved, unlabelled};

pub fn read_as(
    content: impl AsRef<[u8]>,
    choose: impl FnOnce(&mut Decoding),
) -> Result<Instance, Error> {
    let mut options = ReadOptions::default();
    choose(&mut options.decoding);
    read_problem(saved(content).path(), &options)
}

/// A tableau with these two costs.
fn tableau(delimiter: char, [first, second]: [&str; 2]) -> String {
    let frame =
        ",A,B,Supply\nS,\"@1\",\"@2\",3\nDemand,1,2,\n".replace(',', &delimiter.to_string());
    frame.replace("@1", first).replace("@2", second)
}

#[track_caller]
fn assert_costs(found: Result<Instance, Error>, costs: [f64; 2]) {
    assert_eq!(unlabelled(found.unwrap()), dense(&[3.], &[1., 2.], &costs));
}

#[test]
fn the_file_shows_its_number_style() {
    for (delimiter, cells, costs) in [
        (',', ["1.250", "7"], [1.25, 7.]),
        (',', ["1,250", "9.5"], [1250., 9.5]),
        (',', ["1,250", "9,5"], [1.25, 9.5]),
        (',', ["$1,250", "$ -"], [1250., 0.]),
        (',', ["12,34,567", "-$.5"], [1234567., -0.5]),
        (';', ["1.250", "0,125"], [1250., 0.125]),
        (';', ["1.250", "2.000.000"], [1250., 2e6]),
        (';', ["(1 250,5 Kč)", "−1,5E−2"], [-1250.5, -0.015]),
        ('\t', ["CHF 1'250.50", " + 4 "], [1250.5, 4.]),
        ('|', ["1\u{202F}250 €", "€-3"], [1250., -3.]),
    ] {
        assert_costs(read(tableau(delimiter, cells)), costs);
    }
}

#[test]
fn a_number_with_two_readings_waits_for_the_flag() {
    for (delimiter, cell, point, comma) in [
        (',', "1,200", 1200., 1.2),
        (',', "1.200 €", 1.2, 1200.),
        (';', "1,200", 1200., 1.2),
        (';', "1.200", 1.2, 1200.),
        ('\t', "1.200", 1.2, 1200.),
    ] {
        // A label is no evidence.
        let text = tableau(delimiter, [cell, "7"]).replace("\nS", "\n1.5");
        assert_refused(
            read(&text),
            &format!("line 2, column \"A\": \"{cell}\" has two readings"),
        );
        for (mark, value) in [(DecimalMark::Point, point), (DecimalMark::Comma, comma)] {
            assert_costs(read_as(&text, |how| how.decimal = Some(mark)), [value, 7.]);
        }
    }
}

#[test]
fn ill_formed_numbers_are_refused() {
    for cell in [
        "1.2.3",
        "12 34",
        "1,234 567",
        "0,123,456",
        "--5",
        "(-5)",
        "(5",
        "5%",
        "$5€",
        "1e",
        "R1",
    ] {
        assert_refused(read(tableau(';', [cell, "7"])), "is not a number");
    }
    assert_refused(
        read(tableau(';', ["9.5", "1,20"])),
        "decimal mark is a point",
    );
    assert_refused(
        read(tableau(';', ["$5", "€5"])),
        "an earlier amount is in $",
    );
    assert_refused(
        read(tableau(';', ["9 007 199 254 740 993", "1"])),
        "cannot hold exactly",
    );
}

#[test]
fn the_delimiter_is_found_or_given() {
    for text in [
        "sep=:\r\n1000.5:2:3\r\n1:2:\r\n",
        "1000,5 2 3\n1 2",
        "S  1 000,5  2  3\nDemand  1  2",
        "S 1\u{A0}000,5 2 3\nDemand 1 2",
        "\"A a\" \"B\" \"Supply\"\n\"S s\" 1000.5 2 3\n\"Demand\" 1 2",
        "1000.5,\t2,\t3\r\r\n1,\t2,\r\r\n\u{1A}",
    ] {
        assert_costs(read(text), [1000.5, 2.]);
    }
    assert_costs(
        read_as("4/5/3\n1/2/", |how| how.delimiter = Some(b'/')),
        [4., 5.],
    );
    let range = Some("c3:$A$2".parse().unwrap());
    assert_costs(
        read_as("9,9,9,9\n4,5,3,9\n1,2,,9\n9", |how| how.range = range),
        [4., 5.],
    );
    assert_refused(read("1 200,3 400,5\n1 200,3 400,7"), "--delimiter");
    assert_refused(
        read("S  4  1 300\nT  5  1 200\nDemand  2 500"),
        "could be one cell or more",
    );
    assert_refused(read("1,2,3\n\"4,5,6\n7,8,"), "line 2: a quote opens");
}

#[test]
fn a_code_page_is_guessed_or_given() {
    let text = ";Plzeň;Děčín;Supply\nŽďár nad Sázavou;4;5;3\nDemand;1;2;";
    let bytes = encoding_rs::WINDOWS_1250.encode(text).0;
    assert_eq!(read(&bytes).unwrap().labels.columns, ["Plzeň", "Děčín"]);
    let named = |name: &str| read_as(&bytes, |how| how.encoding = Some(name.into()));
    assert_eq!(named("latin_1").unwrap().labels.columns[0], "Plzeò");
    assert_refused(named("utf-8"), "line 1: the text is not valid UTF-8");
    assert_refused(named("morse"), "is unknown");
    assert_costs(read(b"\xA34;\xA35;3\n1;2;"), [4., 5.]);
    assert_refused(read(b"\xD0\xCF\x11\xE0\0\0"), ".xls workbook");
    assert_refused(read(b"\xFF\xFE1\0\0\xD8"), "not valid UTF-16LE");
}

/// Writes an amount given in hundredths.
fn spell(cents: i64, (decimal, grouper): (&str, &str), price: &str, minus: &str) -> String {
    let mut whole = (cents.abs() / 100).to_string();
    for at in (1..whole.len()).rev().skip(2).step_by(3) {
        whole.insert_str(at, grouper);
    }
    if cents % 100 != 0 {
        whole += &format!("{decimal}{:02}", cents.abs() % 100);
    }
    let amount = price.replace('#', &whole);
    if cents < 0 {
        minus.replace('#', &amount)
    } else {
        amount
    }
}

proptest! {
    #![proptest_config(cases(600))]

    #[test]
    fn a_grid_in_any_style_reads_back(
        cents in prop::collection::vec(prop_oneof![
            -1_000_000_000..1_000_000_000_i64, (0..9_999_i64).prop_map(|whole| 100 * whole)
        ], 4),
        marks in prop::sample::select(vec![
            (".", ""), (",", ""), (".", ","), (",", "."), (",", " "), (",", "\u{A0}"), (".", "'"),
        ]),
        price in prop::sample::select(vec!["#", "$#", "£ #", "# €", "EUR #"]),
        minus in prop::sample::select(vec!["-#", "–#", "(#)"]),
        delimiter in prop::sample::select(vec![",", ";", "\t", "|"]),
        newline in prop::sample::select(vec!["\n", "\r\n", "\r"]),
        encoding in 0..5,
    ) {
        let cell = |at: usize| match spell(cents[at], marks, price, minus) {
            text if text.contains(delimiter) => format!("\"{text}\""),
            text => format!(" {text} "),
        };
        let text = [
            ["", "Köln", "Besançon", "Supply"].join(delimiter),
            ["Plant 1", &cell(0), &cell(1), "3"].join(delimiter),
            ["Plant 2", &cell(2), &cell(3), "4"].join(delimiter),
            ["Demand", "5", "2", ""].join(delimiter),
        ].join(newline);
        let bytes: Vec<u8> = match encoding {
            0 => text.into(),
            1 => format!("\u{FEFF}{text}").into(),
            2 => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            3 => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            _ => encoding_rs::WINDOWS_1252.encode(&text).0.into(),
        };
        let costs: Vec<f64> = cents.iter().map(|&cents| cents as f64 / 100.).collect();
        let expected = dense(&[3., 4.], &[5., 2.], &costs);
        let is_bare = marks.1 == "." && delimiter == "," && price == "#";
        let has_fraction = cents.iter().any(|cents| cents % 100 != 0);
        match read(&bytes) {
            // Between commas, a bare 1.250 is a program's number.
            _ if is_bare && !has_fraction => {}
            Err(error) if !has_fraction => prop_assert!(error.to_string().contains("--decimal")),
            found => prop_assert_eq!(&unlabelled(found.unwrap()), &expected),
        }
        let told = read_as(&bytes, |how| how.decimal = marks.0.parse().ok());
        prop_assert_eq!(unlabelled(told.unwrap()), expected);
    }
}
