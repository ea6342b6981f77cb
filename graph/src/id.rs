//! The names by which the input knows its vertices.

use std::fmt;

use crate::Rank;

/// A vertex's id in the input.
///
/// A graph's ids are numbers, in numeric order, if every one is a `u64` with no sign and no
/// leading zero. Otherwise they are all names, in byte order. Either way they print as typed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Id<'a> {
    /// A whole number.
    Number(u64),
    /// Any other text.
    Name(&'a str),
}

impl Id<'_> {
    /// Appends what [`Display`](fmt::Display) shows, several times as fast.
    #[inline]
    pub fn append(self, text: &mut Vec<u8>) {
        match self {
            Self::Number(number) => text.extend(itoa::Buffer::new().format(number).as_bytes()),
            Self::Name(name) => text.extend(name.as_bytes()),
        }
    }
}

impl From<u64> for Id<'_> {
    #[inline]
    fn from(number: u64) -> Self {
        Self::Number(number)
    }
}

impl<'a> From<&'a str> for Id<'a> {
    /// The number that `text` spells, if it would print back the same; else a name.
    #[inline]
    fn from(text: &'a str) -> Self {
        match text.as_bytes() {
            [b'0'] | [b'1'..=b'9', ..] => text.parse().map_or(Self::Name(text), Self::Number),
            _ => Self::Name(text),
        }
    }
}

impl fmt::Display for Id<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(formatter),
            Self::Name(name) => name.fmt(formatter),
        }
    }
}

/// All the ids of a graph, by rank.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Ids {
    Numbers(Box<[u64]>),
    Names(Box<[Box<str>]>),
}

impl Ids {
    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Numbers(numbers) => numbers.len(),
            Self::Names(names) => names.len(),
        }
    }

    #[inline]
    pub(crate) fn get(&self, rank: Rank) -> Id<'_> {
        match self {
            Self::Numbers(numbers) => Id::Number(numbers[rank.index()]),
            Self::Names(names) => Id::Name(&names[rank.index()]),
        }
    }

    pub(crate) fn rank_of(&self, text: &str) -> Option<Rank> {
        let place = match (self, Id::from(text)) {
            (Self::Numbers(numbers), Id::Number(number)) => numbers.binary_search(&number),
            (Self::Numbers(_), Id::Name(_)) => return None,
            (Self::Names(names), _) => names.binary_search_by(|name| (**name).cmp(text)),
        };
        place.ok().map(|place| Rank::new(place as u32))
    }
}
