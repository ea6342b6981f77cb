//! Everything that vertices remember from one phase to the next.

use lowdiam_graph::Rank;
use serde::{Deserialize, Serialize};

use crate::decompose::separator::Separation;
use crate::network::{Column, Forest};
use crate::{deterministic, metric, spanning};

/// Declares [`State`], so that no column can be left out when it is split or joined.
macro_rules! state {
    ($($(#[$doc:meta])* $column:ident: $type:ty,)*) => {
        /// The vertices' values between two phases. They are plain data: with the driver's place in
        /// its [`Plan`](crate::Plan), they are a checkpoint. A column not in use takes no room.
        #[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
        pub struct State {
            $($(#[$doc])* pub $column: $type,)*
        }

        impl State {
            /// The slice for a shard with these `ranks`, out of a state that is stored by rank.
            pub fn select(&self, ranks: &[Rank]) -> Self {
                Self { $($column: self.$column.select(ranks),)* }
            }

            /// Stores a shard's `slice` at its `ranks`, in a state of `vertices` vertices.
            pub fn place(&mut self, slice: Self, ranks: &[Rank], vertices: usize) {
                $(self.$column.place(slice.$column, ranks, vertices);)*
            }
        }
    };
}

state! {
    /// The clusters found so far, with distances from their centres; or a search's result.
    clusters: Forest,
    /// The sampled centres, and the vertices that they cover.
    coverage: Forest,
    /// The pieces of the current level of the recursion.
    pieces: Forest,
    /// The weak separators of all levels.
    separator: Column<Separation>,
    /// The backbone cluster of each charted vertex.
    backbones: Column<Option<Rank>>,
    /// What the deterministic clusterings keep, and their inputs.
    deterministic: deterministic::State,
    /// What tree embeddings and spanners keep.
    metric: metric::State,
    /// What spanning trees and the ℓ1 embedding keep.
    spanning: spanning::State,
    /// What an engine has built for its shortcuts. No algorithm reads it.
    highways: Column<Highway>,
}

/// A vertex's place in a minimum spanning forest, which grows while searches last.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Highway {
    /// A neighbour in the forest. Every edge of it is named by at least one of its ends.
    pub parent: Option<Rank>,
    /// Whether the forest spans the components.
    pub is_complete: bool,
}
