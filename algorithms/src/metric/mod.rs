//! Trees and spanners that stand in for a graph's distances.
//!
//! The tree embeddings are those of Ghaffari and Lenzen, *Near-Optimal Distributed Tree Embedding*,
//! and the spanner is Baswana and Sen's. A [`Plan`] orders their [`Phase`]s, which run on a
//! [`ListNetwork`](network::ListNetwork) and leave a [`State`] to read the result from. [`Tree`] and
//! [`Stretch`] serve every kind of tree.

mod direct;
mod frt;
mod hierarchy;
pub mod network;
mod phase;
mod plan;
mod router;
mod skeleton;
mod spanner;
mod state;
mod stretch;
mod tree;

pub use phase::Phase;
pub use plan::{DEFAULT_EPSILON, Plan};
pub use router::Router;
pub use skeleton::Skeleton;
pub use spanner::{Host, Iteration};
pub use state::{Malformed, State};
pub use stretch::Stretch;
pub use tree::{Node, Tree};
