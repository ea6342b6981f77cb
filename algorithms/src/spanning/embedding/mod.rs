//! Theorem A.3: a deterministic embedding into ℓ1.
//!
//! No axis changes along an edge by more than the edge's length. Each tells apart some of the pairs
//! of vertices at one scale, by how deep they lie in the cells of a partition.

pub(super) mod axes;
mod code;
mod distortion;
pub(super) mod islands;
mod points;
pub(super) mod tour;

pub use distortion::Distortion;
pub use points::{Embedding, OutOfRange};
