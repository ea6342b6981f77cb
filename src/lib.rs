//! Splits a weighted graph into connected clusters with a hard bound on diameter, cutting few edges.
//!
//! ```
//! let mut ring = lowdiam::GraphBuilder::new();
//! for stop in 0..100 {
//!     ring.add_edge(stop, (stop + 1) % 100, 2.5)?;
//! }
//! let ring = ring.build()?;
//!
//! let zones = lowdiam::decompose(&ring, 50.0, &lowdiam::Options::new().seed(7))?;
//! assert!(zones.members().all(|member| member.distance <= 25.0));
//! assert_eq!(zones.cut_edges(), zones.cluster_count());
//! # Ok::<(), lowdiam::Error>(())
//! ```
//!
//! By default every vertex is a tokio task in the HYBRID model: each round it may send one message
//! along each edge, and send and receive O(log n) messages over a global channel. [`simulate`] runs
//! a vertex program of your own under those limits, and counts its rounds.
//!
//! A vertex has an *id*, which is its number or name in the input, and a *rank*, which is its place
//! among the sorted ids. All calls block, and do their work on threads of their own.
//!
//! This crate is the whole stable interface. The `lowdiam-*` crates beneath it are internal.

mod decomposition;
mod error;
mod graph;
mod options;
mod simulation;
mod tree;

pub use decomposition::{Decomposition, Member, decompose};
pub use error::Error;
pub use graph::{Graph, GraphBuilder, ReadOptions};
pub use lowdiam_algorithms::{Algorithm, Constants};
pub use lowdiam_coordinator::{Engine, TreeAlgorithm};
pub use lowdiam_node::{Channel, Costs, Inbox, Message, Neighbour, SendError, Vertex};
pub use options::{Model, Options};
pub use simulation::{Simulation, simulate};
pub use tree::{Tree, TreeNode, tree};
