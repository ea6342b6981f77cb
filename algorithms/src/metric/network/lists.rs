//! One list for each vertex.

use std::ops::Index;

use lowdiam_graph::Rank;
use serde::{Deserialize, Serialize};

use crate::network::Vertex;

/// One list for each vertex that an engine holds.
///
/// The default takes no memory, and reads as an empty list at every vertex.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Lists<T>(Vec<Vec<T>>);

impl<T: Clone> Lists<T> {
    /// The lists of `ranks`, in that order, out of lists that are stored by rank.
    pub(crate) fn select(&self, ranks: &[Rank]) -> Self {
        if self.0.is_empty() {
            return Self::default();
        }
        ranks.iter().map(|&rank| self[Vertex::new(rank.index(), rank)].to_vec()).collect()
    }

    /// The inverse of [`select`](Self::select): stores `slice` at `ranks`, among `vertices`.
    pub(crate) fn place(&mut self, slice: Self, ranks: &[Rank], vertices: usize) {
        for (rank, list) in ranks.iter().zip(slice.0) {
            self.0.resize_with(vertices, Vec::new);
            self.0[rank.index()] = list;
        }
    }
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Index<Vertex> for Lists<T> {
    type Output = [T];

    #[inline]
    fn index(&self, vertex: Vertex) -> &[T] {
        self.0.get(vertex.slot()).map_or(&[], Vec::as_slice)
    }
}

impl<T> FromIterator<Vec<T>> for Lists<T> {
    fn from_iter<I: IntoIterator<Item = Vec<T>>>(lists: I) -> Self {
        Self(Vec::from_iter(lists))
    }
}
