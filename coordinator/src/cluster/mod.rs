//! Nodes in other processes, as workers.

mod crew;
mod local;
mod members;

pub(crate) use crew::Nodes;
pub use local::LocalCluster;
pub(crate) use members::{MAX_NODES, Member, Members};
