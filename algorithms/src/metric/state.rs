//! What vertices remember from one phase to the next, and the results that it holds in the end.

use lowdiam_graph::{Graph, Length, Rank};
use serde::{Deserialize, Serialize};

use super::frt::Centre;
use super::network::{Element, Lists};
use super::spanner::Member;
use super::{Tree, hierarchy};
use crate::direct::at;
use crate::network::Column;

/// The vertices' values between two phases, as plain data. What is not in use takes no room.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct State {
    /// The clusters of a spanner in the making.
    pub(super) members: Column<Option<Member>>,
    /// The edges that each vertex has put in the spanner.
    pub(super) spanner: Lists<(Rank, Length)>,
    /// The least-element lists of the skeleton's vertices.
    pub(super) head_start: Lists<Element>,
    /// The embedding.
    pub(super) centres: Lists<Centre>,
}

/// Why some data is no tree or spanner of a graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum Malformed {
    #[error("the vertex of rank {vertex} does not have one centre on each level")]
    Centres { vertex: Rank },
    #[error("no edge joins the vertices of ranks {from} and {to}")]
    NoEdge { from: Rank, to: Rank },
    #[error("the vertex of rank {vertex} is not at exactly one node")]
    Vertex { vertex: Rank },
    #[error("node {node} is listed twice, or names a node or vertex that does not exist")]
    Node { node: u64 },
    #[error("no root is above node {node}")]
    Cycle { node: u64 },
}

impl State {
    /// The slice for a shard with these `ranks`, out of a state that is stored by rank.
    pub fn select(&self, ranks: &[Rank]) -> Self {
        Self {
            members: self.members.select(ranks),
            spanner: self.spanner.select(ranks),
            head_start: self.head_start.select(ranks),
            centres: self.centres.select(ranks),
        }
    }

    /// Stores a shard's `slice` at its `ranks`, in a state of `vertices` vertices.
    pub fn place(&mut self, slice: Self, ranks: &[Rank], vertices: usize) {
        let Self { members, spanner, head_start, centres } = slice;
        self.members.place(members, ranks, vertices);
        self.spanner.place(spanner, ranks, vertices);
        self.head_start.place(head_start, ranks, vertices);
        self.centres.place(centres, ranks, vertices);
    }

    /// The tree of a finished embedding, out of a state that is stored by rank.
    pub fn tree(&self, graph: &Graph) -> Result<Tree, Malformed> {
        hierarchy::tree(graph, &self.centres)
    }

    /// The edges of a finished spanner, as [`Graph::edges`] lists them, out of a state that is
    /// stored by rank.
    pub fn spanner(&self, graph: &Graph) -> Result<Vec<(Rank, Rank, Length)>, Malformed> {
        let edge = |(from, to, _): (Rank, Rank, Length)| {
            let length = graph.length(from, to).ok_or(Malformed::NoEdge { from, to })?;
            Ok((from.min(to), from.max(to), length))
        };
        let mut edges = self.spanner_edges(graph).map(edge).collect::<Result<Vec<_>, _>>()?;
        edges.sort_unstable();
        edges.dedup();
        Ok(edges)
    }

    /// The edges that vertices have put in a spanner so far, unchecked and each from the end that
    /// chose it. In a skeleton's spanner they stand for paths.
    pub fn spanner_edges(&self, graph: &Graph) -> impl Iterator<Item = (Rank, Rank, Length)> {
        graph.ranks().flat_map(|from| {
            self.spanner[at(from.index())].iter().map(move |&(to, length)| (from, to, length))
        })
    }
}
