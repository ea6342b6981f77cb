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
        None => places.rfind(|&place| follows_captions(&rows[..place], rows[place].text)),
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

/// Whether `row` has several fields, and each of the rows `above` it is one field of words.
fn follows_captions(above: &[Line<'_>], row: &str) -> bool {
    // Blanks in a caption could separate ids if they do so below it.
    let has_blanks = row.trim().contains(char::is_whitespace);
    let is_caption = |caption: &Line<'_>| {
        let fields = fields(caption.text, if has_blanks { caption.text } else { row });
        matches!(&fields[..], [words] if is_word(words))
    };
    !above.is_empty() && fields(row, row).len() > 1 && above.iter().all(is_caption)
}
