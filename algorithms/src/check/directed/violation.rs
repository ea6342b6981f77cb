//! What can be wrong with ordered clusters.

use crate::check::Violation;

/// Why ordered clusters were rejected. Vertices have the input's ids, and lengths its unit.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum DirectedViolation {
    #[error(transparent)]
    Rows(#[from] Violation),
    #[error("cluster {cluster} is empty, though there is a cluster {next}")]
    EmptyCluster { cluster: u32, next: u32 },
    #[error(
        "cluster {cluster} is not strongly connected: \
         no path in it leads from vertex {from} to vertex {to}"
    )]
    Disconnected { cluster: u32, from: String, to: String },
    #[error(
        "cluster {cluster} is too wide: the distance from vertex {from} to vertex {to} is \
         {distance}, more than the diameter {diameter}"
    )]
    TooWide { cluster: u32, from: String, to: String, distance: String, diameter: String },
    #[error(
        "vertices {from} and {to} are unmarked, and the distance from the one in cluster {later} \
         back to the one in cluster {earlier} is {distance}, not more than the separation {separation}"
    )]
    TooClose {
        from: String,
        to: String,
        later: u32,
        earlier: u32,
        distance: String,
        separation: String,
    },
}
