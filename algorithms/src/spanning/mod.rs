//! Low-stretch spanning trees and an embedding into ℓ1, after appendices B and A of Rozhoň, Elkin,
//! Grunau and Haeupler: *Deterministic Low-Diameter Decompositions for Weighted Graphs and
//! Distributed and Parallel Applications*.
//!
//! A [`Plan`] orders the [`Phase`]s, which leave a [`State`] to read the result from.

mod constants;
mod embedding;
mod phase;
mod plan;
mod state;
mod tree;

pub use embedding::{Distortion, Embedding, OutOfRange};
pub use phase::{Entrant, Phase};
pub use plan::Plan;
pub use state::State;
pub use tree::{Cuts, Star};
