//! Cuts a row into fields.
//!
//! Unlike in strict CSV, runs of blanks may separate fields, and blanks around a field do not
//! count.

use std::borrow::Cow;

use super::is_number;
use crate::read::Cause;
use crate::read::limits::MAX_COLUMNS;
use crate::read::names::{self, ENDS};

/// What stands between fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum Separator {
    /// Any run of spaces and tabs.
    Blanks,
    Byte(u8),
}

impl Separator {
    /// The separator of a file with this first row.
    pub fn of(row: &str) -> Self {
        let unquoted = || row.trim_ascii().split('"').step_by(2).flat_map(str::bytes);
        let words: Vec<&str> = row.split_ascii_whitespace().take(3).collect();
        let Some(byte) = b"\t;,".iter().find(|&&byte| unquoted().any(|other| other == byte)) else {
            // A bar may be part of a name, so it counts only where blanks make less sense.
            let has_bar = (matches!(words[..], [_] | [_, "|", _]) || reads_well_with_bars(row))
                && unquoted().any(|byte| byte == b'|');
            return if has_bar { Self::Byte(b'|') } else { Self::Blanks };
        };
        // A comma may belong to the third field, as in `a b 2,5` or `a b {'x': 1, 'y': 2}`.
        let is_plain = |word: &str| !word.contains([';', ',', '"']);
        let has_decimal_comma = |word: &str| {
            word.split_once(',').is_some_and(|(whole, fraction)| {
                [whole, fraction].iter().all(|digits| digits.parse::<u64>().is_ok())
            })
        };
        let is_value = |word: &str| word.starts_with('{') || has_decimal_comma(word);
        match words[..] {
            _ if *byte == b'\t' => Self::Byte(b'\t'),
            [from, to, third] if is_plain(from) && is_plain(to) && is_value(third) => Self::Blanks,
            [from, to, ..] if is_numeric(from) && is_numeric(to) => Self::Blanks,
            _ => Self::Byte(*byte),
        }
    }

    /// Lets tabs and spaces mix where a row has no names that could hold spaces.
    #[inline]
    pub fn for_row(self, row: &str) -> Self {
        if self == Self::Byte(b'\t') && is_numeric(row) { Self::Blanks } else { self }
    }

    #[inline]
    pub fn split(self, row: &str) -> Fields<'_> {
        Fields { separator: self, rest: row }
    }

    /// The fields of `row`, up to the last that is not empty.
    pub fn fields(self, row: &str) -> Result<Vec<Cow<'_, str>>, Cause> {
        let mut fields = self.split(row).take(MAX_COLUMNS + 1).collect::<Result<Vec<_>, _>>()?;
        if fields.len() > MAX_COLUMNS {
            return Err(Cause::TooManyColumns);
        }
        while fields.pop_if(|field| field.is_empty()).is_some() {}
        Ok(fields)
    }

    /// Whether this is a character that `row` has.
    pub fn divides(self, row: &str) -> bool {
        matches!(self, Self::Byte(byte) if row.as_bytes().contains(&byte))
    }

    #[inline]
    fn matches(self, byte: u8) -> bool {
        match self {
            Self::Blanks => byte.is_ascii_whitespace(),
            Self::Byte(separator) => byte == separator,
        }
    }
}

/// Whether bars cut `row` into two names and a number, or into a header.
fn reads_well_with_bars(row: &str) -> bool {
    let fields: Vec<&str> = row.splitn(4, '|').map(str::trim).collect();
    let starts_with_number = |field: &str| field.split(' ').next().is_some_and(is_number);
    matches!(fields[..], [_, to, length]
        if is_number(length) && !length.contains(' ') && !starts_with_number(to))
        || fields.len() > 1 && ENDS.iter().any(|&pair| names::ends(&fields, pair, false).is_some())
}

fn is_numeric(text: &str) -> bool {
    text.bytes()
        .all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b'-' | b'+' | b'e' | b'E' | b' ' | b'\t'))
}

/// The fields of a row, trimmed and unquoted. An empty last field may be left out.
pub(in crate::read) struct Fields<'a> {
    separator: Separator,
    rest: &'a str,
}

impl<'a> Fields<'a> {
    /// Takes the text up to the next separator.
    #[inline]
    fn bare(&mut self) -> &'a str {
        let end = self.rest.bytes().position(|byte| self.separator.matches(byte));
        let field = &self.rest[..end.unwrap_or(self.rest.len())];
        self.rest = end.map_or("", |end| &self.rest[end + 1..]);
        match field.as_bytes() {
            [b'!'..=b'~'] | [b'!'..=b'~', .., b'!'..=b'~'] => field,
            _ => field.trim(),
        }
    }

    /// Takes a field from just after its opening quote. Two quotes in it stand for one.
    fn quoted(&mut self, text: &'a str) -> Result<Cow<'a, str>, Cause> {
        self.rest = "";
        let mut end = text.find('"').ok_or(Cause::OpenQuote)?;
        while text[end + 1..].starts_with('"') {
            end += 2 + text[end + 2..].find('"').ok_or(Cause::OpenQuote)?;
        }
        self.rest = &text[end + 1..];
        match (self.bare(), &text[..end]) {
            ("", field) if field.contains('"') => Ok(field.replace("\"\"", "\"").into()),
            ("", field) => Ok(field.into()),
            (stray, _) => Err(Cause::expected("a separator after the closing quote", stray)),
        }
    }
}

impl<'a> Iterator for Fields<'a> {
    type Item = Result<Cow<'a, str>, Cause>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let is_padding =
            |byte: u8| byte.is_ascii_whitespace() && self.separator != Separator::Byte(byte);
        self.rest = &self.rest[self.rest.bytes().position(|byte| !is_padding(byte))?..];
        Some(match self.rest.strip_prefix('"') {
            Some(text) => self.quoted(text),
            None => Ok(self.bare().into()),
        })
    }
}
