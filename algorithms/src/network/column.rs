//! One value for each vertex.

use std::ops::Index;
use std::sync::Arc;

use lowdiam_graph::Rank;
use serde::{Deserialize, Serialize, Serializer};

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
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(from = "Vec<T>")]
pub struct Column<T: Default> {
    values: Vec<T>,
    /// Where in `values` each slot's is, if vertices share them.
    places: Option<Arc<Vec<u32>>>,
    blank: T,
}

impl<T: Default> Column<T> {
    /// For engines: the column in which each slot has the one of `values` that `places` gives it.
    pub(crate) fn shared(values: Vec<T>, places: Arc<Vec<u32>>) -> Self {
        Self { values, places: Some(places), blank: T::default() }
    }

    #[inline]
    fn at(&self, slot: usize) -> &T {
        let place = self.places.as_ref().map_or(slot, |places| places[slot] as usize);
        self.values.get(place).unwrap_or(&self.blank)
    }

    /// The values by slot, as far as any is stored.
    fn stored(&self) -> impl ExactSizeIterator<Item = &T> {
        let slots = self.places.as_ref().map_or(self.values.len(), |places| places.len());
        (0..slots).map(|slot| self.at(slot))
    }
}

impl<T: Value> Column<T> {
    /// For engines: the values of `slots` vertices, by slot.
    pub fn slots_mut(&mut self, slots: usize) -> &mut [T] {
        if self.places.is_some() {
            *self = self.stored().copied().collect();
        }
        self.values.resize(slots, self.blank);
        &mut self.values
    }

    /// For engines and results: the values of `slots` vertices, by slot.
    pub fn into_slots(mut self, slots: usize) -> Vec<T> {
        self.slots_mut(slots);
        self.values
    }

    /// The values of `ranks`, in that order, out of a column that is stored by rank.
    pub(crate) fn select(&self, ranks: &[Rank]) -> Self {
        if self.stored().len() == 0 {
            return Self::default();
        }
        ranks.iter().map(|&rank| self[Vertex::new(rank.index(), rank)]).collect()
    }

    /// The inverse of [`select`](Self::select): stores `slice` at `ranks`, among `vertices`.
    pub(crate) fn place(&mut self, slice: Self, ranks: &[Rank], vertices: usize) {
        if slice.stored().len() > 0 {
            let slots = self.slots_mut(vertices);
            for (rank, &value) in ranks.iter().zip(slice.stored()) {
                slots[rank.index()] = value;
            }
        }
    }
}

impl<T: Default> Index<Vertex> for Column<T> {
    type Output = T;

    #[inline]
    fn index(&self, vertex: Vertex) -> &T {
        self.at(vertex.slot())
    }
}

impl<T: Default + PartialEq> PartialEq for Column<T> {
    fn eq(&self, other: &Self) -> bool {
        self.stored().eq(other.stored())
    }
}

impl<T: Default + Serialize> Serialize for Column<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.stored())
    }
}

impl<T: Default> From<Vec<T>> for Column<T> {
    fn from(values: Vec<T>) -> Self {
        Self { values, places: None, blank: T::default() }
    }
}

impl<T: Default> FromIterator<T> for Column<T> {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        Vec::from_iter(values).into()
    }
}
