//! Tells a header row from an edge.

use std::borrow::Cow;

use crate::read::Options;
use crate::read::names::{self, DOUBTFUL_ENDS, ENDS};
use crate::read::table::{is_number, is_word};

type Row<'a> = [Cow<'a, str>];

/// Whether a first row is surely a header.
pub(super) fn is_header(row: &Row<'_>, options: &Options) -> bool {
    let has_positions = options.columns().iter().any(|(_, column)| column.is_some());
    // So many words are no edge, unless lengths are ignored.
    let is_too_wordy = row.len() > 3 - usize::from(has_positions)
        && row.iter().all(|field| is_word(field) || field.is_empty())
        && !options.unweighted;
    options.header.unwrap_or_else(|| {
        given_names(options).next().is_some() || has_usual_names(row, options) || is_too_wordy
    })
}

/// Whether `row` has all the names that the user gave or, if there are none, the usual ones.
pub(super) fn names_columns(row: &Row<'_>, options: &Options) -> bool {
    let mut given = given_names(options).peekable();
    match given.peek() {
        Some(_) => given.all(|name| row.iter().any(|field| names::is_same(field, name))),
        None => has_usual_names(row, options),
    }
}

pub(super) fn given_names(options: &Options) -> impl Iterator<Item = &str> {
    let columns = options.columns().into_iter().filter_map(|(_, column)| column);
    columns.filter(|column| column.parse::<usize>().is_err())
}

fn has_usual_names(row: &Row<'_>, options: &Options) -> bool {
    let lengths: Vec<usize> =
        (0..row.len()).filter(|&place| names::is_length(&row[place])).collect();
    let has_no_number = !row.iter().any(|field| is_number(field));
    sure_ends(row).is_some()
        || match (row.len(), &lengths[..]) {
            (..3, _) => false,
            (_, []) => {
                let has_label = row.len() == 3 && names::is_label(&row[2]);
                has_no_number && !options.unweighted && (has_label || doubtful_ends(row).is_some())
            }
            (3, [2]) => row[0].parse::<u64>().is_err(),
            // Before the third column, `w` is likelier a vertex, as in `v w km`.
            (3, [place]) if names::is_surely_length(&row[*place]) => has_no_number,
            (3, _) => has_no_number && doubtful_ends(row).is_some(),
            _ => has_no_number || doubtful_ends(row).is_some(),
        }
}

/// The places of the source and the target in a header, by their usual names.
pub(super) fn usual_ends(row: &Row<'_>) -> Option<[usize; 2]> {
    sure_ends(row).or_else(|| doubtful_ends(row))
}

fn sure_ends(row: &Row<'_>) -> Option<[usize; 2]> {
    let find = |any_word| ENDS.iter().find_map(|&pair| names::ends(row, pair, any_word));
    find(false).or_else(|| find(!row.iter().any(|field| is_number(field))))
}

fn doubtful_ends(row: &Row<'_>) -> Option<[usize; 2]> {
    DOUBTFUL_ENDS.iter().find_map(|&pair| names::ends(row, pair, false))
}

/// Whether two fields surely head the columns of an edge's ends.
pub(super) fn names_ends(first: &str, second: &str) -> bool {
    ENDS.iter().any(|(source, target)| {
        first.eq_ignore_ascii_case(source) && second.eq_ignore_ascii_case(target)
    })
}

/// Whether two fields may head the columns of an edge's ends, as `city_a` and `city_b` may.
pub(super) fn may_name_ends(first: &str, second: &str) -> bool {
    let (first, second) = (first.to_ascii_lowercase(), second.to_ascii_lowercase());
    let share_stem = |(one, two): (&str, &str)| {
        first
            .strip_suffix(one)
            .is_some_and(|stem| stem.len() > 1 && second.strip_suffix(two) == Some(stem))
    };
    DOUBTFUL_ENDS.contains(&(&first, &second))
        || [("1", "2"), ("_a", "_b")].into_iter().any(share_stem)
}
