//! The names that people give to columns and attributes, in any letter case.

use super::error::{Cause, Excerpt};

/// Names for an edge's two ends that nobody would give to two vertices.
pub(super) const ENDS: &[(&str, &str)] = &[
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

/// Names for the ends that may also be ids, and so count only in a row that can be no edge.
pub(super) const DOUBTFUL_ENDS: &[(&str, &str)] = &[
    ("u", "v"),
    ("start", "end"),
    ("tail", "head"),
    ("init", "term"),
    ("node1", "node2"),
    ("nodea", "nodeb"),
    ("vertex1", "vertex2"),
    ("id1", "id2"),
];

const LENGTHS: &[&str] = &["length", "weight", "distance", "dist", "cost", "len", "w", "value"];

/// What an edge may have that is surely no length.
const LABELS: &[&str] = &["", "id", "key", "label", "name", "type", "timestamp", "unnamed: 0"];

const VERTICES: &[&str] = &[
    "vertex",
    "vertexid",
    "id",
    "node",
    "nodeid",
    "osmid",
    "terminal",
    "vertices",
    "nodes",
    "ids",
    "terminals",
    "name",
];

/// Longitude and latitude, then x and y.
const AXES: [&[&str]; 4] = [
    &["longitude", "lon", "lng", "long"],
    &["latitude", "lat"],
    &["x", "xcoord", "xcoordinate", "easting"],
    &["y", "ycoord", "ycoordinate", "northing"],
];

/// Matches `from`, `From ID`, `from_node` and `FromNodeId` to the name `from`.
pub(super) fn is_end(field: &str, name: &str) -> bool {
    (letters(field).strip_prefix(name))
        .is_some_and(|rest| ["", "id", "node", "nodeid", "vertex", "name"].contains(&rest))
}

/// Matches `Length`, `length_m` and `Distance (km)`.
pub(super) fn is_length(field: &str) -> bool {
    is_any(field.trim().split([' ', '_', '(', '[']).next().unwrap_or(field), LENGTHS)
}

pub(super) fn is_label(field: &str) -> bool {
    is_any(field, LABELS)
}

/// The place of the likeliest name for a vertex among `fields`.
pub(super) fn vertex(fields: &[impl AsRef<str>]) -> Option<usize> {
    (VERTICES.iter())
        .find_map(|name| fields.iter().position(|field| letters(field.as_ref()) == *name))
}

/// Which of longitude, latitude, x and y this is.
pub(super) fn axis(field: &str) -> Option<usize> {
    AXES.iter().position(|names| {
        is_any(field, names) || field.contains(['_', ' ']) && names.contains(&&*letters(field))
    })
}

/// The place of the length among `fields`, each with its place: `length`, else the one usual name.
pub(super) fn length<'a>(
    fields: impl Iterator<Item = (usize, &'a str)>,
) -> Result<Option<usize>, Cause> {
    let usual: Vec<_> = fields.filter(|(_, field)| is_length(field)).collect();
    match (usual.iter().find(|(_, field)| field.eq_ignore_ascii_case("length")), &usual[..]) {
        (Some(&(place, _)), _) | (None, &[(place, _)]) => Ok(Some(place)),
        (None, []) => Ok(None),
        _ => Err(Cause::UnclearLength(Excerpt::few(usual.iter().map(|field| field.1)))),
    }
}

/// The place of the name that the user typed for `flag`. An exact match comes first.
pub(super) fn find(
    flag: &'static str,
    name: &str,
    fields: &[impl AsRef<str>],
) -> Result<usize, Cause> {
    let fields = || fields.iter().map(AsRef::as_ref);
    (fields().position(|field| field == name))
        .or_else(|| fields().position(|field| is_same(field, name)))
        .ok_or_else(|| Cause::NoSuchColumn {
            flag,
            name: name.into(),
            known: Excerpt::few(fields()),
        })
}

/// Whether two names differ at most in letter case.
pub(super) fn is_same(one: &str, other: &str) -> bool {
    one.chars().flat_map(char::to_lowercase).eq(other.chars().flat_map(char::to_lowercase))
}

/// The place, from 0, that a column's position stands for.
pub(super) fn place(position: &str) -> Option<usize> {
    position.parse::<usize>().ok()?.checked_sub(1)
}

fn letters(field: &str) -> String {
    field.replace([' ', '_', '-', '.'], "").to_ascii_lowercase()
}

fn is_any(field: &str, names: &[&str]) -> bool {
    names.iter().any(|name| field.trim().eq_ignore_ascii_case(name))
}
