//! Header rows, and the columns that they name.

use std::borrow::Cow;

use super::fields::Fields;
use crate::read::Cause;

/// Names for an edge's two ends that nobody would give to two vertices.
const ENDS: &[(&str, &str)] = &[
    ("source", "target"),
    ("source", "destination"),
    ("source", "dest"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("from", "to"),
    ("origin", "destination"),
    ("origin", "dest"),
];

/// Names for the ends that may also be ids, and so count only beside a name for the length.
const DOUBTFUL_ENDS: &[(&str, &str)] =
    &[("u", "v"), ("start", "end"), ("tail", "head"), ("node1", "node2"), ("id1", "id2")];

const LENGTHS: &[&str] = &["length", "weight", "distance", "dist", "cost", "len", "w", "value"];

/// Where in a row an edge's parts are.
pub(super) struct Columns {
    /// Of the source, the target and the length.
    places: [usize; 3],
    /// The number of columns, if a header gave it.
    pub width: Option<usize>,
}

impl Columns {
    /// The layout of a file with no header.
    pub const UNNAMED: Self = Self { places: [0, 1, 2], width: None };

    /// The layout that the first row gives, if its words show it to be a header.
    pub fn named_by(row: &[Cow<'_, str>]) -> Result<Option<Self>, Cause> {
        let find = |name| row.iter().position(|field| is_end(field, name));
        let find_ends = |names: &[(_, _)]| {
            names.iter().find_map(|&(source, target)| find(source).zip(find(target)))
        };
        let lengths: Vec<usize> = (0..row.len()).filter(|&place| is_length(&row[place])).collect();
        let ends = match (find_ends(ENDS), &lengths[..]) {
            (Some(ends), _) => Some(ends),
            (None, []) => None,
            (None, [2]) if row.len() == 3 && row[0].parse::<u64>().is_err() => Some((0, 1)),
            (None, _) if row.len() > 3 => find_ends(DOUBTFUL_ENDS),
            (None, _) => None,
        };
        let Some((source, target)) = ends else { return Ok(None) };

        let others: Vec<usize> = (0..row.len())
            .filter(|place| ![source, target].contains(place))
            .filter(|&place| {
                !is_any(&row[place], &["", "id", "key", "label", "name", "type", "timestamp"])
            })
            .collect();
        let exact = lengths.iter().find(|&&place| row[place].eq_ignore_ascii_case("length"));
        let length = match (exact, &lengths[..], &others[..]) {
            (Some(&place), ..) | (_, &[place], _) | (_, [], &[place @ (2..)]) => place,
            (_, [], []) => row.len(),
            _ => return Err(Cause::UnclearLength),
        };
        Ok(Some(Self { places: [source, target, length], width: Some(row.len()) }))
    }

    /// A row's source, target and length, empty where missing, and its width up to the last
    /// field that is not empty.
    #[inline]
    pub fn select<'a>(&self, fields: Fields<'a>) -> Result<([Cow<'a, str>; 3], usize), Cause> {
        let mut selected = <[Cow<'a, str>; 3]>::default();
        let mut width = 0;
        for (place, field) in fields.enumerate() {
            let field = field?;
            if !field.is_empty() {
                width = place + 1;
            }
            if let Some(part) = self.places.iter().position(|&wanted| wanted == place) {
                selected[part] = field;
            }
        }
        Ok((selected, width))
    }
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

/// Matches `from`, `From ID`, `from_node` and `FromNodeId` to the name `from`.
fn is_end(field: &str, name: &str) -> bool {
    let letters = field.replace([' ', '_', '-', '.'], "").to_ascii_lowercase();
    (letters.strip_prefix(name))
        .is_some_and(|rest| ["", "id", "node", "nodeid", "vertex", "name"].contains(&rest))
}

/// Matches `Length`, `length_m` and `Distance (km)`.
fn is_length(field: &str) -> bool {
    is_any(field.split([' ', '_', '(', '[']).next().unwrap_or(field), LENGTHS)
}

fn is_any(field: &str, names: &[&str]) -> bool {
    names.iter().any(|name| field.eq_ignore_ascii_case(name))
}
