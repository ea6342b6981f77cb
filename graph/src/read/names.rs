//! The names that people give to columns and attributes, in any letter case.

use std::collections::HashMap;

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
    ("parent", "child"),
];

/// What may follow the name of an end, the likeliest first.
const END_SUFFIXES: [&str; 6] = ["", "id", "node", "nodeid", "vertex", "name"];

/// The first three mean a length whatever follows them, and the next three if nothing does.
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

/// The places of the two `fields` that add the same to these names, as `From ID` and `To ID` do.
/// With `any_word`, so do `city_from` and `city_to`, if no other pair is as likely.
pub(super) fn ends(
    fields: &[impl AsRef<str>],
    (source, target): (&str, &str),
    any_word: bool,
) -> Option<[usize; 2]> {
    let fields: Vec<String> = fields.iter().map(|field| letters(field.as_ref())).collect();
    let find = |name: &str, suffix: &str| {
        fields.iter().position(|field| field.strip_prefix(name) == Some(suffix))
    };
    let likeliest = |name| END_SUFFIXES.iter().find_map(|suffix| find(name, suffix));
    let usual = (END_SUFFIXES.iter())
        .find_map(|suffix| find(source, suffix).zip(find(target, suffix)))
        .or_else(|| likeliest(source).zip(likeliest(target)));
    if usual.is_some() || !any_word {
        return usual.map(Into::into);
    }

    let places: HashMap<&str, usize> = fields.iter().map(String::as_str).zip(0..).collect();
    let pair = |(place, field): (usize, &String)| {
        let (word, partner) = match (field.strip_prefix(source), field.strip_suffix(source)) {
            (Some(word), _) => (word, format!("{target}{word}")),
            (None, word) => (word?, format!("{}{target}", word?)),
        };
        let is_word = word.len() > 2 && word.chars().all(char::is_alphabetic);
        Some((word.ends_with("id"), [place, *places.get(&*partner).filter(|_| is_word)?]))
    };
    let mut pairs: Vec<_> = fields.iter().enumerate().filter_map(pair).collect();
    if pairs.len() > 1 {
        pairs.retain(|&(is_id, _)| is_id);
    }
    if let [(_, ends)] = pairs[..] { Some(ends) } else { None }
}

/// Matches `Length`, `length_m` and `Distance (km)`.
pub(super) fn is_length(field: &str) -> bool {
    is_any(stem(field), LENGTHS) && !letters(field).ends_with("id")
}

/// Whether `field` names a length even where a vertex is expected, as `cost_centre` does not.
pub(super) fn is_surely_length(field: &str) -> bool {
    is_length(field) && (is_any(stem(field), &LENGTHS[..3]) || is_any(field, &LENGTHS[..6]))
}

/// Matches `Label` and `street_name`.
pub(super) fn is_label(field: &str) -> bool {
    is_any(field, LABELS)
        || field.rsplit([' ', '_']).next().is_some_and(|word| is_same(word, "name"))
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

/// The place of that `axis` among `fields`; failing its very name, of the one such as `stop_lat`.
pub(super) fn place_of_axis(fields: &[String], axis: usize) -> Option<usize> {
    fields.iter().position(|field| self::axis(field) == Some(axis)).or_else(|| {
        let has_word = |field: &str| {
            field.split(|next: char| !next.is_alphanumeric()).any(|word| is_any(word, AXES[axis]))
        };
        let mut places = (0..fields.len()).filter(|&place| has_word(&fields[place]));
        places.next().filter(|_| places.next().is_none())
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

/// What stands before a unit.
fn stem(field: &str) -> &str {
    field.trim().split([' ', '_', '(', '[']).next().unwrap_or(field)
}

fn letters(field: &str) -> String {
    field.replace([' ', '_', '-', '.'], "").to_ascii_lowercase()
}

fn is_any(field: &str, names: &[&str]) -> bool {
    names.iter().any(|name| field.trim().eq_ignore_ascii_case(name))
}
