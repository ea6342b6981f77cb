//! What vertices remember between deterministic phases, and the results in it.

use lowdiam_graph::{Graph, Length, Rank};
use serde::{Deserialize, Serialize};

use crate::check::layers::LayerRow;
use crate::direct::at;
use crate::network::{Column, Forest};

/// The vertices' values between two phases: with the last phase and its summary, a checkpoint.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct State {
    /// An input of a decomposition with terminals: whether the vertex may be a centre.
    pub terminals: Column<bool>,
    /// An input of a decomposition: how far around the vertex should be in its cluster.
    pub radii: Column<Length>,
    /// The result of a decomposition. Before that, the cells of the terminals or of the centres.
    pub clusters: Forest,
    /// The centres so far, and the vertices that they cover.
    pub coverage: Forest,
    /// The clusters of each finished layer.
    pub layers: Vec<Forest>,
    /// Whether a finished layer holds the vertex or, in a cover, its ball.
    pub is_served: Column<bool>,
}

/// The vertex farthest from every terminal, where that is too far.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stranded {
    /// The vertex.
    pub vertex: Rank,
    /// The least diameter that would do; `None` if its component has no terminal.
    pub diameter: Option<Length>,
}

impl State {
    /// The slice for a shard with these `ranks`, out of a state that is stored by rank.
    pub fn select(&self, ranks: &[Rank]) -> Self {
        Self {
            terminals: self.terminals.select(ranks),
            radii: self.radii.select(ranks),
            clusters: self.clusters.select(ranks),
            coverage: self.coverage.select(ranks),
            layers: self.layers.iter().map(|layer| layer.select(ranks)).collect(),
            is_served: self.is_served.select(ranks),
        }
    }

    /// Stores a shard's `slice` at its `ranks`, in a state of `vertices` vertices.
    pub fn place(&mut self, slice: Self, ranks: &[Rank], vertices: usize) {
        let Self { terminals, radii, clusters, coverage, layers, is_served } = slice;
        self.terminals.place(terminals, ranks, vertices);
        self.radii.place(radii, ranks, vertices);
        self.clusters.place(clusters, ranks, vertices);
        self.coverage.place(coverage, ranks, vertices);
        self.is_served.place(is_served, ranks, vertices);
        self.layers.resize_with(self.layers.len().max(layers.len()), Forest::default);
        for (whole, layer) in self.layers.iter_mut().zip(layers) {
            whole.place(layer, ranks, vertices);
        }
    }

    /// The [`clusters`](Self::clusters) of a finished decomposition of this `diameter`, or the
    /// vertex that stopped it. The state must be stored by rank.
    pub fn into_clusters(self, graph: &Graph, diameter: Length) -> Result<Forest, Stranded> {
        let label = |vertex: Rank| self.clusters[at(vertex.index())];
        let farthest = graph.ranks().rev().max_by_key(|&vertex| label(vertex).distance);
        match farthest.filter(|&vertex| label(vertex).distance > diameter / 2) {
            None => Ok(self.clusters),
            Some(vertex) => {
                let diameter = label(vertex).tree().map(|_| label(vertex).distance * 2);
                Err(Stranded { vertex, diameter })
            }
        }
    }

    /// The rows of the [`layers`](Self::layers), by layer and vertex. The state must be stored by
    /// rank.
    pub fn layer_rows(&self, graph: &Graph) -> impl Iterator<Item = LayerRow> {
        let ranks = graph.ranks();
        (0..).zip(&self.layers).flat_map(move |(layer, clusters)| {
            ranks.clone().filter_map(move |vertex| {
                let label = clusters[at(vertex.index())];
                let (cluster, parent, distance) = (label.tree()?, label.parent, label.distance);
                Some(LayerRow { layer, vertex, cluster, parent, distance })
            })
        })
    }
}
