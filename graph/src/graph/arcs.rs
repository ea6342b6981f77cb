//! The directions of a graph's edges.

use super::{Adjacency, Edge, Summary};
use crate::{Length, Rank};

/// The arcs of a directed graph: no self-loop, and at most one from any vertex to any other.
///
/// ```
/// # use lowdiam_graph::{Graph, Rank};
/// let graph = Graph::from_arcs(3, [(0, 1, 5), (1, 0, 6), (1, 2, 7)])?;
/// let arcs = graph.arcs().expect("it was built from arcs");
/// assert_eq!((graph.edge_count(), arcs.count()), (2, 3));
/// assert_eq!(arcs.length(Rank::new(2), Rank::new(1)), None);
/// # Ok::<(), lowdiam_graph::BuildError>(())
/// ```
#[derive(Clone)]
pub struct Arcs {
    pub(super) forward: Adjacency,
    backward: Adjacency,
    total_length: Length,
}

impl Arcs {
    /// Lays out `arcs`, each a tail, a head and a multiple of `grain`. They are sorted by their
    /// lower and then their higher end.
    pub(crate) fn new(vertices: usize, arcs: &[(Rank, Rank, u64)], grain: u64) -> Self {
        let summary = Summary::of(grain, arcs.iter().map(|arc| arc.2));
        let [forward, backward] = [false, true].map(|reversed| {
            let arcs = arcs.iter().map(move |&(tail, head, length)| match reversed {
                false => (tail, head, length),
                true => (head, tail, length),
            });
            Adjacency::new(vertices, arcs, false, &summary)
        });
        Self { forward, backward, total_length: summary.total() }
    }

    /// The arcs out of `vertex`, by the rank of their head.
    #[inline]
    pub fn leaving(&self, vertex: Rank) -> impl ExactSizeIterator<Item = Edge> + Clone {
        self.forward.leaving(vertex)
    }

    /// The arcs into `vertex`, by the rank of their tail.
    #[inline]
    pub fn entering(&self, vertex: Rank) -> impl ExactSizeIterator<Item = Edge> + Clone {
        self.backward.leaving(vertex)
    }

    /// The number of arcs.
    pub fn count(&self) -> usize {
        self.forward.arc_count()
    }

    /// The sum of their lengths: at most [`Length::MAX_TOTAL`].
    pub fn total_length(&self) -> Length {
        self.total_length
    }

    /// The length of the arc from one vertex to another, if there is one. A binary search.
    #[inline]
    pub fn length(&self, from: Rank, to: Rank) -> Option<Length> {
        self.forward.length(from, to)
    }
}
