//! Why a result cannot be written or drawn.

use std::io;

/// Why a result cannot be written or drawn.
#[derive(Debug, thiserror::Error)]
pub enum ShowError {
    /// The format needs the graph, and there is none.
    #[error("this needs the graph as well as the result; name its file with --graph")]
    NoGraph,
    /// The result gives no vertex one cluster.
    #[error("a METIS partition has one cluster for each vertex, so it only fits `decompose`")]
    NoPartition,
    /// The result is not about vertices or edges.
    #[error("this result is a table of figures, not a graph; write TSV, CSV or JSON")]
    NoNetwork,
    /// The vertices have no place on the globe.
    #[error("GeoJSON needs longitudes and latitudes, from the graph's file or from --coordinates")]
    NotGeographic,
    /// XML has no way to write a character of this id.
    #[error("XML cannot hold a character of the id {0:?}; write TSV, CSV or JSON")]
    Unspeakable(String),
    /// The result names this vertex, which the graph lacks.
    #[error("the result is not of this graph, which has no vertex `{0}`")]
    Stranger(String),
    /// The table is not one that this version writes.
    #[error("cannot read the result: {0}")]
    Malformed(String),
    /// The plotting or the image library failed.
    #[error("cannot draw the picture: {0}")]
    Drawing(String),
    /// Writing failed.
    #[error(transparent)]
    Io(#[from] io::Error),
}
