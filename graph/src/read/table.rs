//! What all tables share: separators, quotes and the ways of writing a number.

mod fields;
mod notation;

use std::borrow::Cow;

pub(super) use self::fields::{Fields, Separator};
pub(super) use self::notation::Notation;
use super::error::{Cause, Fault};
use super::text::Text;
use crate::{Decimal, DecimalError};

/// How many rows of title may stand above a header.
pub(super) const MAX_TITLE_ROWS: usize = 10;

/// Whether `field` could head a column: it starts with a letter and spells no number.
pub(super) fn is_word(field: &str) -> bool {
    field.starts_with(char::is_alphabetic)
        && !field.contains(char::is_control)
        && field.parse::<Decimal>() == Err(DecimalError::NotANumber)
}

/// Whether `field` is meant as a number, in whatever notation.
pub(super) fn is_number(field: &str) -> bool {
    field.trim_start_matches(['+', '-', '.', ',']).starts_with(|first: char| first.is_ascii_digit())
        && !field.contains(|other: char| other.is_alphabetic() && !matches!(other, 'e' | 'E'))
}

/// A row of a table by vertex.
pub(super) struct Row<'a> {
    pub line: u64,
    pub fields: &'a [Cow<'a, str>],
    /// The header, if there is one. It is the last row above the data.
    pub header: Option<&'a [String]>,
    pub notation: &'a mut Notation,
}

/// Gives `take` every row from the first that `is_data`, below the row above it. Returns how many lines there were.
pub(super) fn each_row(
    text: &mut Text<'_>,
    is_data: fn(&[Cow<'_, str>], &[String]) -> bool,
    take: &mut dyn FnMut(Row<'_>) -> Result<(), Cause>,
) -> Result<u64, Fault> {
    let mut notation = Notation::new(None);
    let (mut header, mut rows_above) = (None::<(Separator, Vec<String>)>, 0);
    let mut settled = None;
    let lines = text.each_line(&mut |line| {
        if matches!(line.lead(), None | Some(b'#' | b'%' | b'~')) {
            return Ok(());
        }
        // TNTP ends each row with a semicolon.
        let row = line.text.trim_end().trim_end_matches(';');
        let above = header.as_ref().map(|header| header.0).filter(|above| above.divides(row));
        let separator = settled.or(above).unwrap_or_else(|| Separator::of(row));
        let names = header.as_ref().map_or(&[][..], |header| &header.1);
        let mut fields = separator.fields(row)?;
        // Tabs may pad numbers, unless a header shows that they mark empty fields.
        if fields.len() > names.len() {
            fields = separator.for_row(row).fields(row)?;
        }
        if fields.is_empty() {
            return Ok(());
        }
        if settled.is_none() && rows_above <= MAX_TITLE_ROWS && !is_data(&fields, names) {
            let separator = Separator::of(row);
            header = Some((
                separator,
                separator.fields(row)?.into_iter().map(Cow::into_owned).collect(),
            ));
            rows_above += 1;
            return Ok(());
        }
        if settled.replace(separator).is_none() && separator == Separator::Byte(b';') {
            notation.see_semicolons();
        }
        let header = header.as_ref().map(|header| &header.1[..]);
        take(Row { line: line.number, fields: &fields, header, notation: &mut notation })
    })?;
    // No flag states the mark of such a table.
    notation.settle().map_err(|Fault { line, cause }| match cause {
        Cause::UnclearComma(found) | Cause::MixedMarks(found) => {
            Cause::Expected { expected: "a decimal point, as a comma has two readings", found }
                .at(line)
        }
        cause => cause.at(line),
    })?;
    Ok(lines.max(1))
}
