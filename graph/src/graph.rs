//! The graph that every algorithm runs on.

mod lengths;

use std::fmt;
use std::ops::Range;

use self::lengths::Lengths;
use crate::id::Ids;
use crate::{BuildError, Cleanup, GraphBuilder, Id, Length, Rank, Scale};

/// An immutable, simple, undirected graph with at least one vertex.
///
/// It takes 16 bytes a vertex with numeric ids, and 8 bytes an edge if all lengths are equal,
/// else 16 or, where they need over 32 bits, 24. Methods panic on a rank that is not in the graph.
///
/// ```
/// # use lowdiam_graph::{Graph, Rank};
/// let graph = Graph::from_edges(3, [(0, 1, 5), (1, 2, 7)])?;
/// assert_eq!(graph.degree(Rank::new(1)), 2);
/// assert_eq!(graph.scale().display(graph.total_length()).to_string(), "12");
/// # Ok::<(), lowdiam_graph::BuildError>(())
/// ```
#[derive(Clone)]
pub struct Graph {
    /// The arcs of vertex `v` are `offsets[v]..offsets[v + 1]`.
    offsets: Box<[usize]>,
    /// Where each arc leads.
    heads: Box<[Rank]>,
    lengths: Lengths,
    summary: lengths::Summary,
    ids: Ids,
    scale: Scale,
    cleanup: Cleanup,
}

/// An edge, as one of its ends sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Edge {
    /// The other end.
    pub neighbour: Rank,
    /// The edge's length.
    pub length: Length,
    /// How dear the edge is to cut; 1 in a graph that does not say.
    pub importance: u32,
}

impl Graph {
    /// The most vertices that a graph may have.
    pub const MAX_VERTICES: usize = (1 << 31) - 1;

    /// The graph on the ids `0..vertices` with these `(id, id, length)` edges.
    pub fn from_edges(
        vertices: u32,
        edges: impl IntoIterator<Item = (u32, u32, u64)>,
    ) -> Result<Self, BuildError> {
        if vertices as usize > Self::MAX_VERTICES {
            return Err(BuildError::TooManyVertices);
        }
        let mut builder = GraphBuilder::new();
        (0..u64::from(vertices)).for_each(|vertex| builder.add_vertex(vertex));
        for (from, to, length) in edges {
            if from.max(to) >= vertices {
                return Err(BuildError::UnknownVertex { vertex: from.max(to), vertices });
            }
            builder.add_edge(u64::from(from), u64::from(to), length.into());
        }
        builder.build()
    }

    /// Lays out `edges`, which come as [`Graph::edges`] gives them.
    pub(crate) fn assemble(
        ids: Ids,
        edges: impl DoubleEndedIterator<Item = (Rank, Rank, Length)> + Clone,
        scale: Scale,
        cleanup: Cleanup,
    ) -> Self {
        let mut offsets = vec![0; ids.len() + 1].into_boxed_slice();
        let mut summary = lengths::Summary::default();
        for (low, high, length) in edges.clone() {
            offsets[low.index()] += 1;
            offsets[high.index()] += 1;
            summary.add(length);
        }
        let mut arcs = 0;
        for offset in &mut offsets {
            arcs += *offset;
            *offset = arcs;
        }

        // Filling from the back sorts each adjacency and moves its offset to its start.
        let mut heads = vec![Rank::NONE; arcs].into_boxed_slice();
        let mut lengths = Lengths::narrowest(&summary, arcs);
        for (low, high, length) in edges.rev() {
            for (tail, head) in [(low, high), (high, low)] {
                let arc = &mut offsets[tail.index()];
                *arc -= 1;
                heads[*arc] = head;
                lengths.set(*arc, length);
            }
        }
        Self { offsets, heads, lengths, summary, ids, scale, cleanup }
    }

    /// The number of vertices.
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.offsets.len() - 1
    }

    /// The number of undirected edges.
    #[inline]
    pub fn edge_count(&self) -> usize {
        self.heads.len() / 2
    }

    /// Every vertex, in order.
    #[inline]
    pub fn ranks(
        &self,
    ) -> impl ExactSizeIterator<Item = Rank> + DoubleEndedIterator + Clone + use<> {
        (0..self.vertex_count() as u32).map(Rank::new)
    }

    /// The number of edges at `vertex`.
    #[inline]
    pub fn degree(&self, vertex: Rank) -> usize {
        self.arcs(vertex).len()
    }

    /// The edges at `vertex`, by the rank of their other end.
    #[inline]
    pub fn neighbours(&self, vertex: Rank) -> impl ExactSizeIterator<Item = Edge> + Clone {
        let arcs = self.arcs(vertex);
        (self.heads[arcs.clone()].iter().zip(arcs)).map(|(&neighbour, arc)| Edge {
            neighbour,
            length: self.lengths.get(arc),
            importance: 1,
        })
    }

    /// Every edge once, its lower rank first, in sorted order.
    pub fn edges(&self) -> impl Iterator<Item = (Rank, Rank, Length)> + Clone {
        self.ranks().flat_map(move |low| {
            self.neighbours(low)
                .filter(move |edge| edge.neighbour > low)
                .map(move |edge| (low, edge.neighbour, edge.length))
        })
    }

    /// The length of the edge between two vertices, if there is one. A binary search.
    #[inline]
    pub fn length(&self, from: Rank, to: Rank) -> Option<Length> {
        let arcs = self.arcs(from);
        let place = self.heads[arcs.clone()].binary_search(&to).ok()?;
        Some(self.lengths.get(arcs.start + place))
    }

    /// The sum of all lengths: at most [`Length::MAX_TOTAL`].
    pub fn total_length(&self) -> Length {
        self.summary.total
    }

    /// The lightest length above zero, if there is one.
    pub fn lightest(&self) -> Option<Length> {
        self.summary.lightest
    }

    /// The heaviest length; zero if there are no edges.
    pub fn heaviest(&self) -> Length {
        self.summary.heaviest
    }

    /// Whether some edge has length zero.
    pub fn has_zero_length(&self) -> bool {
        self.summary.has_zero
    }

    /// Converts between this graph's lengths and the input's unit.
    #[inline]
    pub fn scale(&self) -> Scale {
        self.scale
    }

    /// What the input calls `vertex`.
    #[inline]
    pub fn id(&self, vertex: Rank) -> Id<'_> {
        self.ids.get(vertex)
    }

    /// The vertex whose id prints as `id`. A binary search.
    pub fn rank_of(&self, id: &str) -> Option<Rank> {
        self.ids.rank_of(id)
    }

    /// What was dropped from the input.
    pub fn cleanup(&self) -> Cleanup {
        self.cleanup
    }

    #[inline]
    fn arcs(&self, vertex: Rank) -> Range<usize> {
        self.offsets[vertex.index()]..self.offsets[vertex.index() + 1]
    }
}

impl fmt::Debug for Graph {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        (formatter.debug_struct("Graph"))
            .field("vertices", &self.vertex_count())
            .field("edges", &self.edge_count())
            .field("scale", &self.scale)
            .finish_non_exhaustive()
    }
}
