//! From ids and decimals, in any order, to a [`Graph`].

mod decimals;
mod importances;
mod keys;
mod records;

use self::decimals::{DecimalKey, Decimals};
use self::keys::{Key, Keys};
use self::records::Record;
use crate::graph::{Adjacency, Summary};
use crate::{Arcs, Cleanup, Decimal, Graph, Id, Rank, Scale};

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
    edges: Vec<Record>,
    /// Those of the first edges, up to the last that was given one.
    importances: Option<Vec<DecimalKey>>,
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

impl GraphBuilder {
    /// A builder with no vertices.
    pub fn new() -> Self {
        Self::default()
    }

    /// A builder whose edges are arcs, whose directions [`GraphBuilder::build_directed`] keeps and
    /// [`GraphBuilder::build`] tells of in the [`Cleanup`].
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
            self.edges.push(Record { from, to, value: self.decimals.key(length) });
        }
    }

    /// Adds an edge with its [importance](Graph::importances). That of any other edge is then 1.
    pub fn add_edge_with_importance<'a>(
        &mut self,
        from: impl Into<Id<'a>>,
        to: impl Into<Id<'a>>,
        length: Decimal,
        importance: Decimal,
    ) {
        let before = self.edges.len();
        self.add_edge(from, to, length);
        let importances = self.importances.get_or_insert_default();
        importances.resize(before, self.decimals.key(Decimal::ONE));
        importances.resize(self.edges.len(), self.decimals.key(importance));
    }

    /// Whether what [`GraphBuilder::add_edge`] adds is an arc.
    pub(crate) fn holds_arcs(&self) -> bool {
        self.holds_arcs
    }

    /// Adds an arc or an edge of a file that may mix them. From the first arc on, an edge is held as
    /// two arcs. Either all that is added has an importance, or nothing.
    #[inline]
    pub(crate) fn add_link(
        &mut self,
        [from, to]: [Id<'_>; 2],
        length: Decimal,
        importance: Option<Decimal>,
        is_arc: bool,
    ) {
        if is_arc && !self.holds_arcs {
            self.holds_arcs = true;
            let count = self.edges.len();
            self.edges.extend_from_within(..);
            self.edges[count..]
                .iter_mut()
                .for_each(|edge| (edge.from, edge.to) = (edge.to, edge.from));
            self.importances.iter_mut().for_each(|values| values.extend_from_within(..));
        }
        let is_held_twice = self.holds_arcs && !is_arc && from != to;
        for (from, to) in [(from, to), (to, from)].into_iter().take(1 + usize::from(is_held_twice))
        {
            match importance {
                Some(importance) => self.add_edge_with_importance(from, to, length, importance),
                None => self.add_edge(from, to, length),
            }
        }
    }

    /// Adds all that `other` was given, which has no importances.
    pub(crate) fn append(&mut self, other: Self) {
        let (key, value) = (self.keys.append(&other.keys), self.decimals.append(&other.decimals));
        self.vertices.extend(other.vertices.into_iter().map(&key));
        self.edges.extend(other.edges.iter().map(|edge| Record {
            from: key(edge.from),
            to: key(edge.to),
            value: value(edge.value),
        }));
        self.self_loops += other.self_loops;
    }

    /// Builds the graph. Of parallel edges it keeps the lightest, and of a self-loop its vertex.
    pub fn build(self) -> Result<Graph, BuildError> {
        self.finish(false)
    }

    /// Builds the graph and its [`Arcs`]. Unless the builder is [for arcs](Self::for_arcs), an
    /// edge gives one each way. Of parallel arcs it keeps the lightest.
    pub fn build_directed(self) -> Result<Graph, BuildError> {
        self.finish(true)
    }

    fn finish(self, directed: bool) -> Result<Graph, BuildError> {
        let Self { keys, mut decimals, vertices, mut edges, importances, self_loops, holds_arcs } =
            self;
        if decimals.overflowed() {
            return Err(BuildError::TooManyEdges);
        }
        let ends = edges.iter().flat_map(|edge| [edge.from, edge.to]);
        let (ids, ranks) = keys.rank(vertices.iter().copied().chain(ends))?;
        for edge in &mut edges {
            (edge.from, edge.to) = (ranks.of(edge.from).get(), ranks.of(edge.to).get());
        }
        drop((vertices, ranks));
        let importances = importances.map(|mut values| {
            values.resize(edges.len(), decimals.key(Decimal::ONE));
            edges.iter().zip(values).map(|(&edge, value)| Record { value, ..edge }).collect()
        });
        records::sort(&mut edges, ids.len());

        let mut cleanup = Cleanup { self_loops, ..Cleanup::default() };
        let arcs = directed.then(|| lightest_arcs(&edges, &decimals, holds_arcs));
        let added = edges.len();
        if holds_arcs && !directed {
            survey_arcs(&edges, &decimals, &mut cleanup);
        }
        keep_lightest(&mut edges, &decimals);
        match (&arcs, holds_arcs) {
            (_, false) => cleanup.parallel_edges = added - edges.len(),
            (Some(arcs), true) => cleanup.parallel_arcs = added - arcs.len(),
            (None, true) => {}
        }

        let fit = match &arcs {
            Some(arcs) => Scale::fitting(arcs.iter().map(|arc| arc.2)),
            None => Scale::fitting(edges.iter().map(|edge| decimals.get(edge.value))),
        };
        let arcs = arcs.map(|arcs| {
            let arcs =
                arcs.into_iter().map(|(tail, head, length)| (tail, head, fit.grains(length)));
            Arcs::new(ids.len(), &arcs.collect::<Vec<_>>(), fit.grain)
        });
        let edges = edges.iter().map(|edge| {
            (Rank::new(edge.from), Rank::new(edge.to), fit.grains(decimals.get(edge.value)))
        });
        let summary = Summary::of(fit.grain, edges.clone().map(|edge| edge.2));
        let mut adjacency = Adjacency::new(ids.len(), edges, true, &summary);
        adjacency.importances =
            importances.map(|records| importances::lay_out(records, &decimals, &adjacency));
        Ok(Graph { adjacency, summary, arcs, ids, scale: fit.scale, cleanup })
    }
}

/// The lightest arc each way between each two vertices of the sorted `edges`.
fn lightest_arcs(
    edges: &[Record],
    decimals: &Decimals,
    are_arcs: bool,
) -> Vec<(Rank, Rank, Decimal)> {
    let mut arcs = Vec::new();
    for bundle in records::bundles(edges) {
        let (low, high) = bundle[0].ends();
        let mut lightest =
            records::directions(bundle).map(|keys| keys.map(|key| decimals.get(key)).min());
        if !are_arcs {
            lightest = [lightest.into_iter().flatten().min(); 2];
        }
        arcs.extend(lightest[0].map(|length| (low, high, length)));
        arcs.extend(lightest[1].map(|length| (high, low, length)));
    }
    arcs
}

/// Counts the sorted `arcs` that do not simply pair up with an equal reverse.
fn survey_arcs(arcs: &[Record], decimals: &Decimals, cleanup: &mut Cleanup) {
    for bundle in records::bundles(arcs) {
        let [(ups, lightest_up), (downs, lightest_down)] = records::directions(bundle)
            .map(|keys| (keys.clone().count(), keys.map(|key| decimals.get(key)).min()));
        cleanup.parallel_edges += ups.max(downs) - 1;
        match lightest_up.zip(lightest_down) {
            Some((up, down)) => cleanup.unequal_arcs += usize::from(up != down),
            None => cleanup.one_way_arcs += 1,
        }
    }
}

/// Leaves the lightest of the sorted `edges` between each two vertices.
fn keep_lightest(edges: &mut Vec<Record>, decimals: &Decimals) {
    edges.dedup_by(|next, kept| {
        let parallel = next.order() == kept.order();
        if parallel && decimals.get(next.value) < decimals.get(kept.value) {
            kept.value = next.value;
        }
        parallel
    });
    edges.shrink_to_fit();
}
