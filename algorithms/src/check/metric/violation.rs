//! What can be wrong with a tree or a spanner.

/// Why a result was rejected. Vertices have the input's ids, and lengths its unit.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum Violation {
    #[error(transparent)]
    Vertices(#[from] crate::check::Violation),

    #[error("node {node} is listed more than once")]
    RepeatedNode { node: u64 },
    #[error("node {node} has parent {parent}, which is not listed")]
    UnknownParent { node: u64, parent: u64 },
    #[error("node {node} is on a cycle of parents")]
    ParentCycle { node: u64 },
    #[error("node {node} is its own parent, but has length {length} instead of 0")]
    RootWithLength { node: u64, length: String },
    #[error("node {node} has a length that is infinite, or too great for the graph's scale")]
    InfiniteLength { node: u64 },
    #[error("the tree of node {root} holds no vertex")]
    EmptyTree { root: u64 },
    #[error("vertices {from} and {to} are connected in the graph, but in different trees")]
    SplitComponent { from: String, to: String },
    #[error("vertices {from} and {to} are in one tree, but not connected in the graph")]
    JoinedComponents { from: String, to: String },
    #[error(
        "the tree shortens a distance: vertices {from} and {to} are {distance} apart in the graph, \
         but at most {in_tree} in the tree"
    )]
    Shortened { from: String, to: String, distance: String, in_tree: String },
    #[error("node {node} is no vertex, so this is no spanning forest")]
    InnerNode { node: u64 },
    #[error("the forest has length {length}, but a minimum one has {least}")]
    NotMinimum { length: String, least: String },

    #[error("the result joins vertices {from} and {to}, but the graph has no such edge")]
    NotAnEdge { from: String, to: String },
    #[error("the edge between vertices {from} and {to} has length {expected}, not {length}")]
    WrongLength { from: String, to: String, length: String, expected: String },
    #[error("the edge between vertices {from} and {to} is listed more than once")]
    RepeatedEdge { from: String, to: String },
    #[error("vertices {from} and {to} are neighbours, but no path in the spanner joins them")]
    Severed { from: String, to: String },
    #[error(
        "vertices {from} and {to} are {distance} apart in the spanner, \
         more than {stretch} times the length {length} of their edge"
    )]
    Overstretched { from: String, to: String, distance: String, stretch: String, length: String },
}
