//! Finds a title above an edge list.

use std::borrow::Cow;

use super::header;
use crate::read::table::{MAX_TITLE_ROWS, Separator, is_number, is_word};
use crate::read::text::Line;
use crate::read::{Options, detect};

/// How many lines of `head` stand above the first row, if some of them are a title; else 0.
pub(super) fn lines(head: &str, options: &Options) -> u64 {
    let is_content = |character: char| !character.is_whitespace() && !",;\"".contains(character);
    let rows = detect::rows(head).filter(|line| line.text.contains(is_content));
    let rows: Vec<_> = rows.take(MAX_TITLE_ROWS + 2).collect();
    let mut places = 0..rows.len().min(MAX_TITLE_ROWS + 1);
    let header = places.clone().find(|&place| is_header(&rows[place..], options));
    let first = match header {
        Some(place) if options.header == Some(true) => Some(place),
        Some(place) => Some(place).filter(|_| !may_be_edges(&rows[..place], rows[place].text)),
        None => places.rfind(|&place| follows_captions(&rows[..place], &rows[place..])),
    };
    first.filter(|&place| place > 0).map_or(0, |place| rows[place].number - 1)
}

/// The fields of `row` in a table whose first row is `first`.
fn fields<'a>(row: &'a str, first: &str) -> Vec<Cow<'a, str>> {
    Separator::of(first).fields(row).unwrap_or_default()
}

/// Whether the first of `rows` names the columns of the others.
fn is_header(rows: &[Line<'_>], options: &Options) -> bool {
    let names = fields(rows[0].text, rows[0].text);
    // A title may say `from` and `to` as well, but the next row then has nothing under them.
    let heads_next_row = rows.get(1).zip(header::usual_ends(&names)).is_none_or(|(next, ends)| {
        ends[0].max(ends[1]) < Separator::of(rows[0].text).split(next.text).count()
    });
    options.header != Some(false) && header::names_columns(&names, options) && heads_next_row
}

/// Whether what looks like a `header`, or any row `above` it, may be an edge.
fn may_be_edges(above: &[Line<'_>], header: &str) -> bool {
    let names = fields(header, header);
    let has_number = |fields: &[Cow<'_, str>]| fields.iter().any(|field| is_number(field));
    has_number(&names)
        || above.iter().any(|row| match &fields(row.text, header)[..] {
            [from, to, ..] if is_number(from) && is_number(to) => true,
            [_, _] => names.len() == 2,
            all @ [_, _, values @ ..] => all.len() <= names.len().max(3) && has_number(values),
            _ => false,
        })
}

/// Whether the first of `rows` has several fields, and each row `above` it is one field of words.
fn follows_captions(above: &[Line<'_>], rows: &[Line<'_>]) -> bool {
    let (row, separator) = (rows[0].text, Separator::of(rows[0].text));
    let width = fields(row, row).len();
    // Blanks in a caption could separate ids, unless the rows below show that something else does.
    let is_firm = (width > 2 || rows.len() > 2 && separator != Separator::Byte(b'\t'))
        && rows.iter().all(|row| separator.divides(row.text));
    let blanks_may_separate = !is_firm && row.trim().contains(char::is_whitespace);
    let is_caption = |caption: &Line<'_>| {
        let own = fields(caption.text, caption.text);
        let is_edge = matches!(&own[..], [_, _, length] if is_number(length))
            && separator == Separator::Byte(b'\t');
        let fields = if blanks_may_separate || is_edge { own } else { fields(caption.text, row) };
        matches!(&fields[..], [words] if is_word(words))
    };
    !above.is_empty() && width > 1 && above.iter().all(is_caption)
}
