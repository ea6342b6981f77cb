//! The graph that every algorithm runs on.

mod adjacency;
mod arcs;
mod one_way;

use std::fmt;

pub(crate) use self::adjacency::{Adjacency, Summary};
pub use self::arcs::Arcs;
use crate::id::Ids;
use crate::{BuildError, Cleanup, GraphBuilder, Id, Length, Rank, Scale};

/// An immutable, simple, undirected graph with at least one vertex. It may also know the
/// [`Arcs`] that its edges came from.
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
    pub(crate) adjacency: Adjacency,
    pub(crate) summary: Summary,
    pub(crate) arcs: Option<Arcs>,
    pub(crate) ids: Ids,
    pub(crate) scale: Scale,
    pub(crate) cleanup: Cleanup,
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
        numbered(GraphBuilder::new(), vertices, edges)?.build()
    }

    /// The directed graph on the ids `0..vertices` with these `(tail, head, length)` arcs.
    pub fn from_arcs(
        vertices: u32,
        arcs: impl IntoIterator<Item = (u32, u32, u64)>,
    ) -> Result<Self, BuildError> {
        numbered(GraphBuilder::for_arcs(), vertices, arcs)?.build_directed()
    }

    /// The number of vertices.
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.adjacency.vertex_count()
    }

    /// The number of undirected edges.
    #[inline]
    pub fn edge_count(&self) -> usize {
        self.adjacency.arc_count() / 2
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
        self.adjacency.places(vertex).len()
    }

    /// The edges at `vertex`, by the rank of their other end.
    #[inline]
    pub fn neighbours(&self, vertex: Rank) -> impl ExactSizeIterator<Item = Edge> + Clone {
        self.adjacency.leaving(vertex)
    }

    /// How dear each edge at `vertex` is to cut, in the order of [`Graph::neighbours`], if the
    /// input said. They are in proportion to the input's, and zero only where that is.
    #[inline]
    pub fn importances(&self, vertex: Rank) -> Option<&[u32]> {
        Some(&self.adjacency.importances.as_ref()?[self.adjacency.places(vertex)])
    }

    /// Whether at most one edge in `edges_per_crossing` has its ends on different `side`s. It judges
    /// by one vertex in `sample_step`, which is best a prime, so as to fall in step with no pattern.
    pub fn has_few_crossings(
        &self,
        edges_per_crossing: usize,
        sample_step: usize,
        side: impl Fn(Rank) -> usize,
    ) -> bool {
        let (mut edges, mut crossings) = (0, 0);
        for vertex in self.ranks().step_by(sample_step) {
            let own = side(vertex);
            edges += self.degree(vertex);
            crossings += self.neighbours(vertex).filter(|edge| side(edge.neighbour) != own).count();
        }
        crossings * edges_per_crossing <= edges
    }

    /// The arcs, if directions were kept. An edge is then as long as the lighter of its arcs.
    #[inline]
    pub fn arcs(&self) -> Option<&Arcs> {
        self.arcs.as_ref()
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
        self.adjacency.length(from, to)
    }

    /// The sum of all lengths: at most [`Length::MAX_TOTAL`].
    pub fn total_length(&self) -> Length {
        self.summary.total()
    }

    /// The lightest length above zero, if there is one.
    pub fn lightest(&self) -> Option<Length> {
        self.summary.lightest()
    }

    /// The heaviest length; zero if there are no edges.
    pub fn heaviest(&self) -> Length {
        self.summary.heaviest()
    }

    /// Whether some edge has length zero.
    pub fn has_zero_length(&self) -> bool {
        self.summary.has_zero()
    }

    /// The most by which rounding has lengthened any path: a tick for each edge, or nothing if the
    /// lengths are exact.
    pub fn rounding_margin(&self) -> Length {
        Length::from_ticks(if self.scale.is_exact() { 0 } else { self.vertex_count() as u64 })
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

    /// Whether the ids are names rather than numbers.
    pub(crate) fn has_names(&self) -> bool {
        matches!(self.ids, Ids::Names(_))
    }

    /// What was dropped from the input.
    pub fn cleanup(&self) -> Cleanup {
        self.cleanup
    }
}

/// Adds the ids `0..vertices`, and `edges` between them.
fn numbered(
    mut builder: GraphBuilder,
    vertices: u32,
    edges: impl IntoIterator<Item = (u32, u32, u64)>,
) -> Result<GraphBuilder, BuildError> {
    if vertices as usize > Graph::MAX_VERTICES {
        return Err(BuildError::TooManyVertices);
    }
    (0..u64::from(vertices)).for_each(|vertex| builder.add_vertex(vertex));
    for (from, to, length) in edges {
        if from.max(to) >= vertices {
            return Err(BuildError::UnknownVertex { vertex: from.max(to), vertices });
        }
        builder.add_edge(u64::from(from), u64::from(to), length.into());
    }
    Ok(builder)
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
