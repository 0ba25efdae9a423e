//! One number as people write it: `1.234,5`, `$ 1,200`, `(12 500 Kč)`, `−3`.
//!
//! A numeral knows under which decimal marks it is well formed. Which of them holds is a question
//! for the whole file. Nothing here rounds: the plain form keeps every digit.

use crate::DecimalMark;

const MINUS_SIGNS: [char; 4] = ['-', '−', '–', '－'];

/// Apostrophes, and the plain, no-break, figure, thin and narrow spaces.
const GROUPERS: [char; 7] = ['\'', '’', ' ', '\u{A0}', '\u{2007}', '\u{2009}', '\u{202F}'];

/// Single letters are left out, since `R1` and `5 K` are labels.
#[rustfmt::skip]
const CURRENCIES: &[&str] = &[
    "$", "€", "£", "¥", "￥", "₹", "₽", "₩", "₺", "₪", "₫", "₴", "₦", "₱", "฿", "円", "元",
    "US$", "R$", "A$", "C$", "AU$", "CA$", "NZ$", "HK$", "S$", "MX$",
    "Kč", "zł", "kr", "kr.", "Ft", "lei", "Fr.", "Rs", "Rs.", "Rp", "руб.", "грн", "лв.",
    "AED", "ARS", "AUD", "BGN", "BRL", "CAD", "CHF", "CLP", "CNY", "COP", "CZK", "DKK", "EGP",
    "EUR", "GBP", "HKD", "HUF", "IDR", "ILS", "INR", "JPY", "KES", "KRW", "MXN", "MYR", "NGN",
    "NOK", "NZD", "PHP", "PKR", "PLN", "RMB", "RON", "RUB", "SAR", "SEK", "SGD", "THB", "TRY",
    "TWD", "UAH", "USD", "VND", "ZAR",
];

pub(crate) struct Numeral<'a> {
    is_negative: bool,
    /// Digits, their separators and any exponent.
    body: &'a str,
    pub currency: Option<&'static str>,
}

impl<'a> Numeral<'a> {
    /// Takes off the sign and the currency. What is left may still be ill formed.
    pub(crate) fn of(text: &'a str) -> Option<Self> {
        let is_digit = |byte: u8| byte.is_ascii_digit();
        let Some(mut start) = text.bytes().position(is_digit) else {
            return Self::accountants_zero(text);
        };
        let end = text.bytes().rposition(is_digit)? + 1;
        let lead = text[..start].strip_suffix(['.', ',']);
        // The point of `Rs.5` belongs to the currency.
        start -= usize::from(lead.is_some_and(|lead| !lead.ends_with(char::is_alphabetic)));
        let mut numeral = Self {
            is_negative: false,
            body: &text[start..end],
            currency: None,
        };
        if numeral.body.len() < text.len() {
            numeral.undress(&text[..start], &text[end..])?;
        }
        Some(numeral)
    }

    /// The accounting format of spreadsheets shows zero as `$ -`.
    fn accountants_zero(text: &str) -> Option<Self> {
        let rest = (text.strip_suffix('-')).or_else(|| text.strip_prefix('-'))?;
        Some(Self {
            is_negative: false,
            body: "0",
            currency: Some(currency(rest.trim())?),
        })
    }

    fn undress(&mut self, before: &str, after: &str) -> Option<()> {
        // `EUR1` is more likely a label than a price.
        if before.ends_with(|sign: char| sign.is_ascii_uppercase()) {
            return None;
        }
        let (mut before, mut after) = (before.trim(), after.trim());
        if let Some(rest) = without(before, &['(']) {
            (before, after) = (rest, without(after, &[')'])?);
            self.is_negative = true;
        } else if let Some(rest) = without(before, &MINUS_SIGNS) {
            (before, self.is_negative) = (rest, true);
        } else if let Some(rest) = without(before, &['+']) {
            before = rest;
        }
        self.currency = match (before, after) {
            ("", "") => None,
            (name, "") | ("", name) => Some(currency(name)?),
            _ => return None,
        };
        Some(())
    }

    /// Whether this is a number where `mark` is the decimal mark.
    pub(crate) fn fits(&self, mark: DecimalMark) -> bool {
        let (decimal, grouper) = marks(mark);
        let (mantissa, exponent) = self.body.split_once(['e', 'E']).unwrap_or((self.body, "0"));
        let (whole, fraction) = mantissa.split_once(decimal).unwrap_or((mantissa, ""));
        let has_exponent = mantissa.len() < self.body.len();
        are_digits(fraction)
            && are_digits(exponent.strip_prefix(['+', '-', '−']).unwrap_or(exponent))
            && (are_digits(whole) || !has_exponent && is_grouped(whole, grouper))
    }

    /// Whether the value depends on the decimal mark.
    pub(crate) fn has_mark(&self) -> bool {
        self.body.contains(['.', ','])
    }

    /// The form that `f64::from_str` reads, given a mark that [fits](Self::fits).
    pub(crate) fn plain(&self, mark: DecimalMark) -> String {
        let (decimal, grouper) = marks(mark);
        let mut plain = String::with_capacity(self.body.len() + 1);
        plain.extend(self.is_negative.then_some('-'));
        plain.extend(self.body.chars().filter_map(|sign| match sign {
            '0'..='9' => Some(sign),
            '−' => Some('-'),
            _ if sign == decimal => Some('.'),
            _ => (sign != grouper && !GROUPERS.contains(&sign)).then_some(sign),
        }));
        plain
    }
}

/// The decimal mark, and the other one, which may group thousands.
fn marks(mark: DecimalMark) -> (char, char) {
    match mark {
        DecimalMark::Point => ('.', ','),
        DecimalMark::Comma => (',', '.'),
    }
}

fn currency(name: &str) -> Option<&'static str> {
    CURRENCIES.iter().copied().find(|&known| known == name)
}

/// The text less one of `signs` at either end, so that `-$` and `$-` are alike.
fn without<'a>(text: &'a str, signs: &[char]) -> Option<&'a str> {
    let rest = (text.strip_prefix(signs)).or_else(|| text.strip_suffix(signs));
    rest.map(str::trim)
}

fn are_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Groups of three with one kind of separator, or India's `12,34,567`.
fn is_grouped(whole: &str, grouper: char) -> bool {
    let Some(separator) = (whole.chars().find(|sign| !sign.is_ascii_digit()))
        .filter(|sign| *sign == grouper || GROUPERS.contains(sign))
    else {
        return false;
    };
    let has_groups_of = |size: usize| {
        let mut groups = whole.split(separator);
        let (first, last) = (groups.next().unwrap_or(""), groups.next_back());
        (1..=size).contains(&first.len())
            && !first.starts_with('0')
            && last.is_some_and(|last| last.len() == 3)
            && groups.all(|group| group.len() == size)
    };
    whole.split(separator).all(are_digits)
        && (has_groups_of(3) || separator == ',' && has_groups_of(2))
}
