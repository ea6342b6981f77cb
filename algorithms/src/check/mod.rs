//! The checkers behind `lowdiam verify`.
//!
//! They share no code with the algorithms or the engines, and trust nothing about their rows: these
//! may come in any order and hold any values. The first fault found comes back as a [`Violation`].

mod decomposition;
mod dijkstra;
pub mod directed;
mod distances;
pub mod embedding;
mod forest;
pub mod layers;
pub mod metric;
mod rows;
mod separation;
mod separator;
#[cfg(test)]
mod tests;
mod violation;
mod width;

pub use decomposition::{ClusterRow, Decomposition, decomposition};
pub use distances::{DistanceRow, Distances, distances};
pub use separator::{Separator, SeparatorRow, separator};
pub use violation::Violation;
