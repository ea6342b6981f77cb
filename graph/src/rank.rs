//! The name by which algorithms know a vertex.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A vertex's place among the sorted input ids, from 0.
///
/// Draws, ties, global addresses and output order all use the rank, so none of them depends on
/// the order of a file's lines or on where a vertex is stored.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct Rank(u32);

impl Rank {
    /// Stands for no vertex. No graph is large enough to hold it.
    pub const NONE: Self = Self(u32::MAX);

    /// The vertex at this place.
    #[inline]
    pub const fn new(place: u32) -> Self {
        Self(place)
    }

    /// The place.
    #[inline]
    pub const fn get(self) -> u32 {
        self.0
    }

    /// The place, for indexing a slice.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for Rank {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}
