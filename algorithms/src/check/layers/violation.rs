//! What can be wrong with layers of clusters.

use crate::check::Violation;

/// Why layers were rejected. Vertices and clusters have the input's ids, and lengths its unit.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum LayerViolation {
    #[error("layer {layer} is empty, though there is a layer {next}")]
    EmptyLayer { layer: u32, next: u32 },
    #[error("in layer {layer}, {cause}")]
    Trees { layer: u32, cause: Box<Violation> },
    #[error(
        "in layer {layer}, vertex {vertex} refers to vertex {other}, which is not in that layer"
    )]
    LeadsOutside { layer: u32, vertex: String, other: String },

    #[error(
        "in layer {layer}, vertices {from} and {to} are in different clusters but {distance} apart, \
         not more than the separation {separation}"
    )]
    TooClose { layer: u32, from: String, to: String, distance: String, separation: String },
    #[error("the first layer holds {held} of the {vertices} vertices, less than half")]
    TooFew { held: usize, vertices: usize },
    #[error("vertex {vertex} is in no layer")]
    InNoLayer { vertex: String },

    #[error("no cluster holds all that is within {radius} of vertex {vertex}")]
    BallSplit { vertex: String, radius: String },
}
