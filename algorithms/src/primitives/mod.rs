//! Building blocks that are themselves written on [`Network`](crate::network::Network).

pub(crate) mod blur;
mod components;
mod margin;
mod trees;

pub use blur::blur;
pub use components::{Member, components};
pub use margin::margin;
pub use trees::{
    Lottery, ancestor_sums, depth_first_labels, lottery, maximum, minimum, paths_to, subtree_sums,
    sum,
};
