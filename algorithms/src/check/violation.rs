//! What can be wrong with a result.

use lowdiam_graph::{Graph, Length, Rank};

/// Why a result was rejected. Vertices and clusters have the input's ids, and lengths its unit.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum Violation {
    #[error("the result refers to rank {rank}, but the graph has only {vertices} vertices")]
    UnknownVertex { rank: Rank, vertices: usize },
    #[error("vertex {vertex} is missing from the result")]
    MissingVertex { vertex: String },
    #[error("vertex {vertex} is listed more than once")]
    RepeatedVertex { vertex: String },

    #[error("vertex {vertex} has parent {parent}, which is not its neighbour")]
    ParentNotNeighbour { vertex: String, parent: String },
    #[error("vertex {vertex} is on a cycle of parents")]
    ParentCycle { vertex: String },
    #[error("vertex {vertex} is its own parent, but has distance {distance} instead of 0")]
    RootNotAtZero { vertex: String, distance: String },
    #[error("vertex {vertex} has distance {distance}, but its parent {parent} gives {expected}")]
    WrongDistance { vertex: String, distance: String, parent: String, expected: String },

    #[error("cluster {cluster} does not hold its centre, which is in cluster {other}")]
    CentreElsewhere { cluster: String, other: String },
    #[error("the centre of cluster {cluster} has parent {parent} instead of itself")]
    CentreHasParent { cluster: String, parent: String },
    #[error("vertex {vertex} is its own parent, but is not the centre of its cluster {cluster}")]
    FalseCentre { vertex: String, cluster: String },
    #[error("vertex {vertex} has parent {parent}, which is outside its cluster {cluster}")]
    ParentElsewhere { vertex: String, parent: String, cluster: String },
    #[error("cluster {cluster} is disconnected: no path in it joins vertex {vertex} to the centre")]
    Disconnected { cluster: String, vertex: String },
    #[error(
        "cluster {cluster} is too wide: vertices {from} and {to} are {distance} apart inside it, \
         more than the diameter {diameter}"
    )]
    TooWide { cluster: String, from: String, to: String, distance: String, diameter: String },

    #[error("there is no source: no vertex is its own parent")]
    NoSource,
    #[error("vertex {vertex} should be the source, but is not its own parent")]
    WrongSource { vertex: String },
    #[error("vertex {vertex} is its own parent, but the source is vertex {first}")]
    SecondSource { vertex: String, first: String },
    #[error("vertex {vertex} has distance {distance}, but no parent")]
    MissingParent { vertex: String, distance: String },
    #[error("vertex {vertex} is unreachable, but has parent {parent}")]
    UnreachableWithParent { vertex: String, parent: String },
    #[error(
        "vertex {vertex} has distance {distance}, but its neighbour {neighbour} gives {shorter}"
    )]
    Shortcut { vertex: String, distance: String, neighbour: String, shorter: String },

    #[error("vertex {vertex} is in the ball of path {path}, but no vertex is on that path")]
    EmptyPath { path: u32, vertex: String },
    #[error("path {path} is not a shortest path: it breaks between vertices {from} and {to}")]
    BrokenPath { path: u32, from: String, to: String },
    #[error("path {path} has length {length}, more than four times the diameter {diameter}")]
    PathTooLong { path: u32, length: String, diameter: String },
    #[error(
        "path {path} is not a shortest path: it has length {length}, \
         but its ends {from} and {to} are {distance} apart"
    )]
    Detour { path: u32, length: String, from: String, to: String, distance: String },
    #[error("vertex {vertex} is in the ball of path {path}, but in another component")]
    BallOutOfReach { path: u32, vertex: String },
    #[error("vertex {vertex} is {distance} from path {path}, more than the ball radius {radius}")]
    BallTooWide { path: u32, vertex: String, distance: String, radius: String },
    #[error(
        "vertex {vertex} is not separated: it still has {within} of the {vertices} vertices \
         within {diameter}, more than 7/8 of them"
    )]
    NotSeparated { vertex: String, within: usize, vertices: usize, diameter: String },
}

/// What the input calls `vertex`.
pub(super) fn name(graph: &Graph, vertex: Rank) -> String {
    graph.id(vertex).to_string()
}

/// `length` in the input's unit.
pub(super) fn show(graph: &Graph, length: Length) -> String {
    graph.scale().display(length).to_string()
}
