//! From ids and decimals, in any order, to a [`Graph`].

mod decimals;
mod keys;

use self::decimals::{DecimalKey, Decimals};
use self::keys::{Key, Keys};
use crate::{Cleanup, Decimal, Graph, Id, Rank, Scale};

/// Gathers vertices and edges, at 12 bytes an edge for all but long decimals.
///
/// ```
/// # use lowdiam_graph::GraphBuilder;
/// let mut builder = GraphBuilder::new();
/// builder.add_edge("quay", "mill", "2.5".parse()?);
/// builder.add_vertex("fort");
/// let graph = builder.build()?;
/// assert_eq!((graph.vertex_count(), graph.edge_count()), (3, 1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct GraphBuilder {
    keys: Keys,
    decimals: Decimals,
    vertices: Vec<Key>,
    edges: Vec<Record<Key>>,
    self_loops: usize,
    /// Whether an edge's reverse is its other half rather than a parallel edge.
    holds_arcs: bool,
}

/// Why there is no graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// Nothing was added.
    #[error("the graph has no vertices")]
    NoVertices,
    /// There are more than [`Graph::MAX_VERTICES`].
    #[error("the graph has more than {} vertices", Graph::MAX_VERTICES)]
    TooManyVertices,
    /// Over 2³¹ edges have lengths with many digits.
    #[error("the graph has too many edges")]
    TooManyEdges,
    /// An edge given to [`Graph::from_edges`] leaves the graph.
    #[error("an edge ends at vertex {vertex}, but ids must be below {vertices}")]
    UnknownVertex {
        /// The edge's end.
        vertex: u32,
        /// The number of vertices.
        vertices: u32,
    },
}

/// An edge as it was added.
#[derive(Clone, Copy, Debug)]
struct Record<V> {
    from: V,
    to: V,
    length: DecimalKey,
}

impl Record<Rank> {
    fn ends(&self) -> (Rank, Rank) {
        (self.from.min(self.to), self.from.max(self.to))
    }

    /// The ends in one word, which sorts faster than the pair.
    fn order(&self) -> u64 {
        let (low, high) = self.ends();
        u64::from(low.get()) << 32 | u64::from(high.get())
    }
}

impl GraphBuilder {
    /// A builder with no vertices.
    pub fn new() -> Self {
        Self::default()
    }

    /// A builder whose edges are arcs, so that the [`Cleanup`] tells of ignored directions.
    pub fn for_arcs() -> Self {
        Self { holds_arcs: true, ..Self::default() }
    }

    /// Adds a vertex, unless it is there already. Only isolated vertices need this.
    #[inline]
    pub fn add_vertex<'a>(&mut self, id: impl Into<Id<'a>>) {
        let key = self.keys.key(id.into());
        self.vertices.push(key);
    }

    /// Adds an edge and its ends.
    #[inline]
    pub fn add_edge<'a>(
        &mut self,
        from: impl Into<Id<'a>>,
        to: impl Into<Id<'a>>,
        length: Decimal,
    ) {
        let (from, to) = (self.keys.key(from.into()), self.keys.key(to.into()));
        if from == to {
            self.self_loops += 1;
            self.vertices.push(from);
        } else {
            self.edges.push(Record { from, to, length: self.decimals.key(length) });
        }
    }

    /// Builds the graph. Of parallel edges it keeps the lightest, and of a self-loop its vertex.
    pub fn build(self) -> Result<Graph, BuildError> {
        let Self { keys, decimals, vertices, edges, self_loops, holds_arcs } = self;
        if decimals.overflowed() {
            return Err(BuildError::TooManyEdges);
        }
        let ends = edges.iter().flat_map(|edge| [edge.from, edge.to]);
        let (ids, ranks) = keys.rank(vertices.iter().copied().chain(ends))?;
        drop(vertices);
        let mut edges: Vec<_> = (edges.into_iter())
            .map(move |Record { from, to, length }| Record {
                from: ranks.of(from),
                to: ranks.of(to),
                length,
            })
            .collect();
        edges.sort_unstable_by_key(Record::order);

        let mut cleanup = Cleanup { self_loops, ..Cleanup::default() };
        if holds_arcs {
            survey_arcs(&edges, &decimals, &mut cleanup);
        }
        let dropped = keep_lightest(&mut edges, &decimals);
        if !holds_arcs {
            cleanup.parallel_edges = dropped;
        }

        let scale = Scale::fitting(edges.iter().map(|edge| decimals.get(edge.length)));
        let edges = edges.iter().map(|edge| {
            let (low, high) = edge.ends();
            (low, high, scale.ceil(decimals.get(edge.length)))
        });
        Ok(Graph::assemble(ids, edges, scale, cleanup))
    }
}

/// Counts the sorted `arcs` that do not simply pair up with an equal reverse.
fn survey_arcs(arcs: &[Record<Rank>], decimals: &Decimals, cleanup: &mut Cleanup) {
    for bundle in arcs.chunk_by(|a, b| a.ends() == b.ends()) {
        let [(ups, lightest_up), (downs, lightest_down)] = [true, false].map(|upward| {
            let arcs = bundle.iter().filter(move |arc| (arc.from < arc.to) == upward);
            (arcs.clone().count(), arcs.map(|arc| decimals.get(arc.length)).min())
        });
        cleanup.parallel_edges += ups.max(downs) - 1;
        match lightest_up.zip(lightest_down) {
            Some((up, down)) => cleanup.unequal_arcs += usize::from(up != down),
            None => cleanup.one_way_arcs += 1,
        }
    }
}

/// Leaves the lightest of the sorted `edges` between each two vertices. Returns how many went.
fn keep_lightest(edges: &mut Vec<Record<Rank>>, decimals: &Decimals) -> usize {
    let before = edges.len();
    edges.dedup_by(|next, kept| {
        let parallel = next.ends() == kept.ends();
        if parallel && decimals.get(next.length) < decimals.get(kept.length) {
            kept.length = next.length;
        }
        parallel
    });
    edges.shrink_to_fit();
    before - edges.len()
}
