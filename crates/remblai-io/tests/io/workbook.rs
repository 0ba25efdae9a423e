use std::io::{Cursor, Write};

use crate::decoding::read_as;
use crate::{assert_refused, dense, read, unlabelled};

fn zipped(members: &[(String, String)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in members {
        let options = zip::write::SimpleFileOptions::default();
        zip.start_file(&**name, options).unwrap();
        zip.write_all(content.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// The sheets are named `S0`, `S1` and so on. Style 1 is a date.
fn workbook(sheets: &[&str]) -> Vec<u8> {
    let schema = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let (mut members, mut list, mut links) = (Vec::new(), String::new(), String::new());
    for (n, sheet) in sheets.iter().enumerate() {
        list += &format!(r#"<sheet name="S{n}" sheetId="{n}" r:id="r{n}"/>"#);
        links += &format!(
            r#"<Relationship Id="r{n}" Type="{schema}/worksheet" Target="worksheets/{n}.xml"/>"#
        );
        members.push((
            format!("xl/worksheets/{n}.xml"),
            format!("<worksheet>{sheet}</worksheet>"),
        ));
    }
    let root = format!(
        r#"<Relationship Id="r" Type="{schema}/officeDocument" Target="xl/workbook.xml"/>"#
    );
    let styles =
        r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>"#;
    members.extend([
        (
            "_rels/.rels".into(),
            format!("<Relationships>{root}</Relationships>"),
        ),
        (
            "xl/_rels/workbook.xml.rels".into(),
            format!("<Relationships>{links}</Relationships>"),
        ),
        (
            "xl/workbook.xml".into(),
            format!("<workbook><sheets>{list}</sheets></workbook>"),
        ),
        ("xl/styles.xml".into(), styles.into()),
    ]);
    zipped(&members)
}

/// Rows end in `;` and cells in `|`. A cell is a number, XML, or text after an apostrophe.
fn sheet(grid: &str) -> String {
    let cell = |text: &str| match text.strip_prefix('\'') {
        Some(text) => format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#),
        None if text.starts_with('<') => text.to_owned(),
        None => format!("<c><v>{text}</v></c>"),
    };
    let row = |row: &str| {
        format!(
            "<row>{}</row>",
            row.split('|').map(cell).collect::<String>()
        )
    };
    format!(
        "<sheetData>{}</sheetData>",
        grid.split(';').map(row).collect::<String>()
    )
}

#[test]
fn stored_numbers_owe_nothing_to_the_style_of_text() {
    let found = read(workbook(&[&sheet(
        "1.125|'9,5|<c><f>1+2</f><v>3</v></c>;1|2",
    )]));
    assert_eq!(found.unwrap(), dense(&[3.], &[1., 2.], &[1.125, 9.5]));
    assert_refused(read(workbook(&[&sheet("1.5|'1.200|3;1|2")])), "--decimal");
}

#[test]
fn one_sheet_of_numbers_is_taken_and_two_need_a_choice() {
    let [cover, first, second] = ["'Plan|2024", "4|5|3;1|2", "6|7|3|9;1|2;9"].map(sheet);
    let found = read(workbook(&[&cover, &first])).unwrap();
    assert_eq!(found, dense(&[3.], &[1., 2.], &[4., 5.]));
    let all = workbook(&[&cover, &first, &second]);
    assert_refused(
        read(&all),
        r#""S1", "S2" all hold numbers; choose one with --sheet"#,
    );
    let choose = |name: &str| {
        read_as(&all, |how| {
            (how.sheet, how.range) = (Some(name.into()), "A1:C2".parse().ok())
        })
    };
    for name in ["S2", "s2", "3"] {
        assert_eq!(choose(name).unwrap(), dense(&[3.], &[1., 2.], &[6., 7.]));
    }
    assert_refused(choose("4"), "there is no sheet");
}

#[test]
fn what_is_not_a_number_is_never_read_as_one() {
    for (cell, cause) in [
        (
            r#"<c t="e"><v>#DIV/0!</v></c>"#,
            "\"#DIV/0!\" is not a number",
        ),
        (
            r#"<c s="1"><v>45352</v></c>"#,
            "\"2024-03-01\" is not a number",
        ),
        (r#"<c t="b"><v>1</v></c>"#, "\"TRUE\" is not a number"),
        ("<c><f>1+2</f></c>", "the formula in B1 has no saved value"),
        (r#"<c r="A1"><v>1</v></c>"#, "cell A1 is out of order"),
    ] {
        assert_refused(read(workbook(&[&sheet(&format!("4|{cell}|3;1|2"))])), cause);
    }
}

#[test]
fn a_merged_label_repeats_and_a_merged_number_is_refused() {
    let merged = |grid: &str, range: &str| {
        let merge = format!(r#"<mergeCells><mergeCell ref="{range}"/></mergeCells>"#);
        read(workbook(&[&(sheet(grid) + &merge)]))
    };
    let found = merged("4|'x|3;5||4;6|1", "B1:B2").unwrap();
    let costs = [4., crate::INF, 5., crate::INF];
    assert_eq!(unlabelled(found), dense(&[3., 4.], &[6., 1.], &costs));
    assert_refused(merged("4||3;1|2", "A1:B1"), "merged cells A1:B1");
}

#[test]
fn claims_past_the_limits_are_refused() {
    let vast =
        workbook(&[&(r#"<dimension ref="A1:XFD1048576"/>"#.to_owned() + &sheet("4|5|3;1|2"))]);
    assert_refused(read(&vast), "--range");
    let found = read_as(&vast, |how| how.range = "A1:XFD1048576".parse().ok());
    assert_eq!(found.unwrap().demand, [1., 2.]);

    let mut bomb = workbook(&[&sheet("4|5|3;1|2")]);
    let directory = bomb.windows(4).position(|mark| mark == b"PK\x01\x02");
    let size = directory.unwrap() + 24;
    bomb[size..size + 4].copy_from_slice(&(1_u32 << 30).to_le_bytes());
    assert_refused(read(&bomb), "limit of 256 MiB");
    bomb[size..size + 4].copy_from_slice(&9_u32.to_le_bytes());
    assert_refused(read(&bomb), "the archive cannot be read");
    assert_refused(
        read(zipped(&[("content.xml".into(), String::new())])),
        "OpenDocument",
    );
}
