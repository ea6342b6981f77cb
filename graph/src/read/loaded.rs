//! What a file turned out to hold.

use std::fmt;

use super::Excerpt;
use crate::{Coordinates, Format, Graph, Id};

/// A graph, and how its file was understood.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The graph.
    pub graph: Graph,
    /// The format that it was in.
    pub format: Format,
    /// What was taken as the length.
    pub length_source: LengthSource,
    /// The places of its vertices, if the file gives any.
    pub coordinates: Option<Coordinates>,
    /// What else was decided on the user's behalf: sentences in lower case, with no full stop.
    pub notes: Vec<String>,
}

impl Loaded {
    /// All that the user should hear of the reading: what the length is, and then the notes.
    pub fn remarks(&self) -> Vec<String> {
        [self.length_source.to_string()].into_iter().chain(self.notes.clone()).collect()
    }
}

/// A note on two ids of `graph` that were likely meant as one, if it has such.
pub(super) fn lookalikes(graph: &Graph) -> Option<String> {
    graph.ranks().find_map(|vertex| {
        let Id::Name(name) = graph.id(vertex) else { return None };
        let plain = name.trim().trim_end_matches(".0").replace('\u{a0}', " ");
        (plain != name && graph.rank_of(&plain).is_some()).then(|| {
            let [plain, name] = [&*plain, name].map(Excerpt::from);
            format!("kept {plain} and {name} apart, as ids are taken as typed")
        })
    })
}

/// What was taken as the length. It prints as a sentence in lower case, with no full stop.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LengthSource {
    pub(super) origin: Origin,
    /// How many edges have nothing there.
    pub(super) missing: u64,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    /// The user asked for none.
    Ignored,
    Absent,
    /// The file has attributes, such as these, but none with a length's name.
    Unrecognised(Vec<Excerpt>),
    /// Where the format itself puts it.
    Fixed(&'static str),
    /// A column with no name, from 0.
    Place(usize),
    Column(Excerpt),
    /// A column that nothing but being the only other one speaks for.
    OnlyOther(Excerpt),
    Attribute(Excerpt),
}

impl LengthSource {
    /// Lengths from `origin`, where `missing` of so many `edges` have none.
    pub(super) fn new(origin: Origin, missing: u64, edges: u64) -> Self {
        match origin {
            Origin::Ignored | Origin::Absent | Origin::Unrecognised(_) => origin.into(),
            _ if missing == edges => Origin::Absent.into(),
            _ => Self { origin, missing },
        }
    }
}

impl From<Origin> for LengthSource {
    fn from(origin: Origin) -> Self {
        Self { origin, missing: 0 }
    }
}

impl fmt::Display for LengthSource {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.origin {
            Origin::Ignored => write!(formatter, "every length is 1, by --unweighted"),
            Origin::Absent => write!(formatter, "every length is 1, as the file gives none"),
            Origin::Unrecognised(names) => write!(
                formatter,
                "every length is 1; --length-column can name an attribute such as {}",
                Excerpt::list(names)
            ),
            Origin::Fixed(what) => write!(formatter, "the length is {what}"),
            Origin::Place(place) => write!(formatter, "the length is column {}", place + 1),
            Origin::Column(name) => write!(formatter, "the length is the column {name}"),
            Origin::OnlyOther(name) => write!(
                formatter,
                "the length is the only other column, {name} (if that is no length, pass --unweighted)"
            ),
            Origin::Attribute(name) => write!(formatter, "the length is the attribute {name}"),
        }?;
        match self.missing {
            0 => Ok(()),
            1 => write!(formatter, ", and 1 for the one edge without it"),
            missing => write!(formatter, ", and 1 for the {missing} edges without it"),
        }
    }
}
