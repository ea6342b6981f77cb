//! What can be wrong with an embedding.

use crate::check::Violation;

/// Why an embedding was rejected. Vertices have the input's ids, and lengths its unit.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum EmbeddingViolation {
    #[error(transparent)]
    Rows(Box<Violation>),
    #[error("vertex {vertex} has {found} coordinates instead of {expected}")]
    Ragged { vertex: String, found: usize, expected: usize },
    #[error("vertex {vertex} has the coordinate {value}, which is not a finite number")]
    NotFinite { vertex: String, value: f64 },

    #[error(
        "the edge between vertices {from} and {to} has length {length}, \
         but their points are {gap} apart"
    )]
    Expanded { from: String, to: String, length: String, gap: f64 },
    #[error("no edge is tight: the points of each are at most {share} times its length apart")]
    Slack { share: f64 },
    #[error("vertices {from} and {to} have the same point, but are not at distance 0")]
    Collapsed { from: String, to: String },
    #[error(
        "vertices {from} and {to} are {distance} apart, but their points only {gap}: \
         the distortion is more than {bound}"
    )]
    Distorted { from: String, to: String, distance: String, gap: f64, bound: f64 },
}
