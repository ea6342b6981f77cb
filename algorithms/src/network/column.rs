//! One value for each vertex.

use std::ops::Index;

use lowdiam_graph::Rank;
use serde::{Deserialize, Serialize};

/// What a vertex can keep in a [`Column`].
pub trait Value: Copy + Default + Send + Sync + 'static {}

impl<T: Copy + Default + Send + Sync + 'static> Value for T {}

/// The vertex whose turn it is, and the key to its values.
#[derive(Clone, Copy, Debug)]
pub struct Vertex {
    slot: u32,
    rank: Rank,
}

impl Vertex {
    /// For engines: the vertex of this `rank`, whose values are at `slot` in every column.
    #[inline]
    pub fn new(slot: usize, rank: Rank) -> Self {
        Self { slot: slot as u32, rank }
    }

    /// For engines: where the vertex's values are.
    #[inline]
    pub fn slot(self) -> usize {
        self.slot as usize
    }

    /// The vertex's rank.
    #[inline]
    pub fn rank(self) -> Rank {
        self.rank
    }
}

/// One value for each vertex that an engine holds.
///
/// The default column takes no memory, and reads as `T::default()` at every vertex.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Column<T: Default> {
    values: Vec<T>,
    #[serde(skip)]
    blank: T,
}

impl<T: Value> Column<T> {
    /// For engines: the values of `slots` vertices, by slot.
    pub fn slots_mut(&mut self, slots: usize) -> &mut [T] {
        self.values.resize(slots, self.blank);
        &mut self.values
    }

    /// For engines and results: the values of `slots` vertices, by slot.
    pub fn into_slots(mut self, slots: usize) -> Vec<T> {
        self.values.resize(slots, self.blank);
        self.values
    }

    /// The values of `ranks`, in that order, out of a column that is stored by rank.
    pub(crate) fn select(&self, ranks: &[Rank]) -> Self {
        if self.values.is_empty() {
            return Self::default();
        }
        ranks.iter().map(|&rank| self[Vertex::new(rank.index(), rank)]).collect()
    }

    /// The inverse of [`select`](Self::select): stores `slice` at `ranks`, among `vertices`.
    pub(crate) fn place(&mut self, slice: Self, ranks: &[Rank], vertices: usize) {
        if !slice.values.is_empty() {
            let slots = self.slots_mut(vertices);
            for (rank, value) in ranks.iter().zip(slice.values) {
                slots[rank.index()] = value;
            }
        }
    }
}

impl<T: Default> Index<Vertex> for Column<T> {
    type Output = T;

    #[inline]
    fn index(&self, vertex: Vertex) -> &T {
        self.values.get(vertex.slot()).unwrap_or(&self.blank)
    }
}

impl<T: Default> From<Vec<T>> for Column<T> {
    fn from(values: Vec<T>) -> Self {
        Self { values, blank: T::default() }
    }
}

impl<T: Default> FromIterator<T> for Column<T> {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        Vec::from_iter(values).into()
    }
}
