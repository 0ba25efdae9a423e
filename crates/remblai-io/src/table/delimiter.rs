//! Which character parts the cells: the one that sets numbers apart on most of the first lines.
//!
//! Lines without numbers have no vote, so titles and notes cannot mislead.

use crate::DecimalMark;
use crate::error::{Error, Result};
use crate::number::is_number;

/// Stands for aligned text.
pub(super) const SPACES: u8 = b' ';

/// In order of precedence: a comma may also be a decimal mark, and a semicolon part of a label.
const DELIMITERS: [u8; 4] = *b"\t;|,";

/// Enough lines to get past a long preamble.
const LINES_SAMPLED: usize = 100;

/// The delimiter in Excel's opening line `sep=;`, and the text from that line's end.
pub(super) fn declared(text: &str) -> Option<(u8, &str)> {
    let line = text.lines().next()?;
    let (key, value) = line.trim_matches('"').split_once('=')?;
    let (&delimiter, padding) = value.as_bytes().split_first()?;
    let is_bare = padding.iter().all(|byte| b" ,;\t".contains(byte));
    (key.eq_ignore_ascii_case("sep") && is_bare).then(|| (delimiter, &text[line.len()..]))
}

pub(super) fn detect(text: &str, decimal: Option<DecimalMark>) -> Result<u8> {
    let lines = || text.lines().filter(|line| !line.trim().is_empty());
    let is_comment = |line: &&str| line.starts_with("# ");
    let mut sample: Vec<&str> = (lines().filter(|line| !is_comment(line)))
        .take(LINES_SAMPLED)
        .collect();
    if sample.is_empty() {
        sample.extend(lines().take(LINES_SAMPLED));
    }
    let count = |test: &dyn Fn(&str) -> bool| sample.iter().filter(|line| test(line)).count();
    let mut votes = DELIMITERS.map(|mark| count(&|line| sets_number_apart(line, mark)));
    let spaced = count(&|line| line.split_whitespace().any(is_number));
    let mut most = votes.into_iter().fold(spaced, usize::max);
    if votes == [0; 4] {
        votes = DELIMITERS.map(|mark| count(&|line| cells(line, mark).nth(1).is_some()));
        most = sample.len();
    }
    let winner = (DELIMITERS.into_iter().zip(votes)).find(|&(_, votes)| 2 * votes > most);
    match winner {
        Some((b',', _)) if commas_lie_in_numbers(&sample, decimal)? => Ok(SPACES),
        Some((delimiter, _)) => Ok(delimiter),
        None => Ok(SPACES),
    }
}

pub(super) fn name(delimiter: u8) -> String {
    match delimiter {
        SPACES => "spaces".to_owned(),
        b'\t' => "tabs".to_owned(),
        b';' => "semicolons".to_owned(),
        b',' => "commas".to_owned(),
        other => format!("cells parted by {}", other.escape_ascii()),
    }
}

fn cells(line: &str, delimiter: u8) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    let parts = line.split(move |sign| {
        is_quoted ^= sign == '"';
        !is_quoted && sign == char::from(delimiter)
    });
    parts.map(|cell| cell.trim().trim_matches('"').trim())
}

fn sets_number_apart(line: &str, delimiter: u8) -> bool {
    // Tabs after commas are only padding.
    let is_padding = delimiter == b'\t' && (line.contains(",\t") || line.contains(";\t"));
    !is_padding && cells(line, delimiter).nth(1).is_some() && cells(line, delimiter).any(is_number)
}

/// Whether this is aligned text with numbers such as `9,5` and `1,200`.
fn commas_lie_in_numbers(sample: &[&str], decimal: Option<DecimalMark>) -> Result<bool> {
    let (mut aligned, mut doubtful, mut others) = (0, 0, 0);
    for line in sample.iter().filter(|line| line.contains(',')) {
        let words = || line.split_whitespace();
        let mut broken = words().filter(|word| word.contains(',') && !is_number(word));
        match broken.next() {
            // The comma of a title is followed by a space.
            Some(word) if word.ends_with(',') && word.matches(',').count() == 1 => others += 1,
            Some(_) => return Ok(false),
            None if decimal == Some(DecimalMark::Comma) || line.trim().contains("  ") => {
                aligned += 1
            }
            None if words().filter(|word| is_number(word)).count() < 2 => others += 1,
            None if cells(line, b',').all(is_number) => doubtful += 1,
            None => aligned += 1,
        }
    }
    if aligned == 0 && doubtful > others {
        return Err(Error::new(
            "commas or spaces could part the cells; choose with --delimiter comma or --delimiter space",
        ));
    }
    Ok(aligned + doubtful > others)
}
