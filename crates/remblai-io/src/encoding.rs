//! From bytes to text with `\n` or `\r\n` between its lines.
//!
//! A byte-order mark decides, then the user, then the content. A legacy code page has to be
//! guessed, but a guess stands only if it leaves digits, signs and delimiters as they are.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result, quoted};

/// The detector is slow, and learns little after this much text that is not ASCII.
const BYTES_SAMPLED: usize = 1 << 14;

/// In Windows-1252: the euro sign, the no-break space, and the pound and yen signs.
const SIGNS_IN_NUMBERS: [u8; 4] = [0x80, 0xA0, 0xA3, 0xA5];

/// The byte-order mark, the zero-width space, and the marks of writing direction.
const INVISIBLE: [char; 4] = ['\u{FEFF}', '\u{200B}', '\u{200E}', '\u{200F}'];

pub(crate) struct Text {
    pub content: String,
    /// The encoding in words, unless it is UTF-8.
    pub encoding: Option<String>,
}

/// The encoding that a mark or the user declares, or that zero bytes betray.
pub(crate) fn evident(opening: &[u8], label: Option<&str>) -> Result<Option<&'static Encoding>> {
    let marked = Encoding::for_bom(opening).map(|(encoding, _)| encoding);
    Ok(marked.or(label.map(named).transpose()?).or_else(|| {
        let pairs = opening.as_chunks::<2>().0;
        let zeros = |side: usize| pairs.iter().filter(|pair| pair[side] == 0).count();
        let is_high_byte = |side| 4 * zeros(side) > pairs.len() && !pairs.contains(&[0, 0]);
        let side = usize::from(zeros(1) > zeros(0));
        is_high_byte(side).then_some([UTF_16BE, UTF_16LE][side])
    }))
}

/// Takes Python's spellings, such as `latin_1` and `cp932`, beside the web's.
fn named(label: &str) -> Result<&'static Encoding> {
    let dashed = label.to_ascii_lowercase().replace('_', "-");
    let alias = match &*dashed {
        "utf-8-sig" => "utf-8",
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "mac-roman" | "macroman" => "macintosh",
        other => other,
    };
    let spellings = [label, alias, &dashed.replace('-', "")];
    (spellings.iter())
        .find_map(|name| Encoding::for_label_no_replacement(name.as_bytes()))
        .ok_or_else(|| {
            Error::new(format!(
                "--encoding {} is unknown; try utf-8, utf-16le, windows-1252 or shift_jis",
                quoted(label)
            ))
        })
}

pub(crate) fn decode(bytes: Vec<u8>, evident: Option<&'static Encoding>) -> Result<Text> {
    let (content, encoding) = match evident.filter(|&encoding| encoding != UTF_8) {
        Some(encoding) => (strictly(&bytes, encoding)?, Some(name(encoding))),
        None => match String::from_utf8(bytes) {
            Ok(content) => (content, None),
            Err(error) if evident.is_some() => (strictly(error.as_bytes(), UTF_8)?, None),
            Err(error) => {
                let (content, encoding) = guess(error.as_bytes());
                (content, Some(format!("{} assumed", name(encoding))))
            }
        },
    };
    let content = tidy(content);
    if let Some(at) = content.find('\0') {
        let error = Error::new("there is a zero byte, so this is damaged or is not text");
        return Err(error.on_line(last_line(&content[..at])));
    }
    Ok(Text { content, encoding })
}

fn name(encoding: &'static Encoding) -> String {
    encoding.name().replace("windows", "Windows")
}

fn last_line(text: &str) -> usize {
    1 + text.matches('\n').count()
}

fn strictly(bytes: &[u8], encoding: &'static Encoding) -> Result<String> {
    let (text, is_malformed) = encoding.decode_without_bom_handling(bytes);
    if is_malformed {
        let sound = text.split('\u{FFFD}').next().unwrap_or("");
        let cause = format!("the text is not valid {}", name(encoding));
        return Err(
            Error::new(cause + "; check --encoding, or save it as UTF-8").on_line(last_line(sound)),
        );
    }
    Ok(text.into_owned())
}

fn guess(bytes: &[u8]) -> (String, &'static Encoding) {
    let words = bytes.split_inclusive(|byte| b"\n\r\t,;".contains(byte));
    let telling = words.filter(|word| !word.is_ascii()).flatten();
    let sample: Vec<u8> = telling.copied().take(BYTES_SAMPLED).collect();
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, false);
    let guessed = detector.guess(None, Utf8Detection::Deny);

    let (text, is_malformed) = guessed.decode_without_bom_handling(bytes);
    // A character of several bytes could swallow a digit or a bar.
    let is_structure = |byte: &u8| *byte < b'@' || *byte == b'|';
    let keeps_structure =
        (text.bytes().filter(is_structure)).eq(bytes.iter().copied().filter(is_structure));
    if !is_malformed && keeps_structure && keeps_signs(bytes, guessed) {
        return (text.into_owned(), guessed);
    }
    let text = WINDOWS_1252.decode_without_bom_handling(bytes).0;
    (text.into_owned(), WINDOWS_1252)
}

/// Whether `£5` stays a price, and does not become `Ł5`.
fn keeps_signs(bytes: &[u8], encoding: &'static Encoding) -> bool {
    let is_apart = |byte: u8| byte < b'@';
    SIGNS_IN_NUMBERS.iter().all(|&sign| {
        let read = |encoding: &'static Encoding| {
            (encoding.decode_without_bom_handling(&[sign]).0).into_owned()
        };
        let is_lone = |three: &[u8]| three[1] == sign && is_apart(three[0]) && is_apart(three[2]);
        read(encoding) == read(WINDOWS_1252) || !bytes.windows(3).any(is_lone)
    })
}

fn tidy(mut text: String) -> String {
    if !text.is_ascii() && text.contains(INVISIBLE) {
        text.retain(|sign| !INVISIBLE.contains(&sign));
    }
    // DOS ends a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\u{1A}').len());
    if (text.match_indices('\r')).any(|(at, _)| !text[at..].starts_with("\r\n")) {
        // Python's csv module doubles the CR on Windows.
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n");
        text = text.replace('\r', "\n");
    }
    text
}
