//! What vertices remember between these phases, and the results in it.

use lowdiam_graph::{Graph, Rank};
use serde::{Deserialize, Serialize};

use super::embedding::axes::Bundle;
use super::embedding::tour::Stop;
use super::embedding::{Embedding, OutOfRange};
use super::tree::contest::Best;
use crate::direct::at;
use crate::metric::{Malformed, Tree};
use crate::network::{Column, Forest};

/// The vertices' values between two phases: with the last phase and its summary, a checkpoint.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct State {
    /// The least rank in the vertex's component.
    pub(super) leaders: Column<Rank>,
    /// The forest that is being built.
    pub(super) parents: Column<Rank>,
    /// The parts that the star decomposition has yet to split.
    pub(super) parts: Forest,
    /// The best of the forests that have entered the contest.
    pub(super) best: Column<Option<Best>>,
    /// The tour that the centres of an embedding's partitions are taken from.
    pub(super) stops: Column<Stop>,
    /// How many partitions of the current cover have split the vertex's ball.
    pub(super) splits: Column<u32>,
    /// The axes so far.
    pub(super) bundles: Vec<Bundle>,
}

impl State {
    /// The slice for a shard with these `ranks`, out of a state that is stored by rank.
    pub fn select(&self, ranks: &[Rank]) -> Self {
        Self {
            leaders: self.leaders.select(ranks),
            parents: self.parents.select(ranks),
            parts: self.parts.select(ranks),
            best: self.best.select(ranks),
            stops: self.stops.select(ranks),
            splits: self.splits.select(ranks),
            bundles: self.bundles.iter().map(|bundle| bundle.select(ranks)).collect(),
        }
    }

    /// Stores a shard's `slice` at its `ranks`, in a state of `vertices` vertices.
    pub fn place(&mut self, slice: Self, ranks: &[Rank], vertices: usize) {
        let Self { leaders, parents, parts, best, stops, splits, bundles } = slice;
        self.leaders.place(leaders, ranks, vertices);
        self.parents.place(parents, ranks, vertices);
        self.parts.place(parts, ranks, vertices);
        self.best.place(best, ranks, vertices);
        self.stops.place(stops, ranks, vertices);
        self.splits.place(splits, ranks, vertices);
        self.bundles.resize_with(self.bundles.len().max(bundles.len()), Bundle::default);
        for (whole, bundle) in self.bundles.iter_mut().zip(bundles) {
            whole.place(bundle, ranks, vertices);
        }
    }

    /// The spanning forest of a finished plan for a tree. The state must be stored by rank.
    pub fn tree(&self, graph: &Graph) -> Result<Tree, Malformed> {
        Tree::spanning(graph, |rank| {
            let v = at(rank.index());
            self.best[v].map_or(self.parents[v], |best| best.parent)
        })
    }

    /// The result of a finished plan for an embedding. The state must be stored by rank.
    pub fn into_embedding(self, graph: &Graph) -> Result<Embedding, OutOfRange> {
        Embedding::new(graph, self.bundles, self.leaders)
    }
}
