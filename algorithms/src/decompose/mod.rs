//! Low-diameter decompositions, after Dou, Götte, Hillebrandt, Scheideler and Werthmann:
//! *Distributed and Parallel Low-Diameter Decompositions for Arbitrary and Restricted Graphs*.
//!
//! Every cluster leaves its algorithm as a tree of one search with radius R = D/2. That alone makes
//! the bound hard, whatever the draws and constants were, and even if searches are approximate.

pub(crate) mod backbone;
pub(crate) mod constants;
pub(crate) mod general;
pub(crate) mod padded;
pub(crate) mod phase;
pub(crate) mod plan;
pub(crate) mod refinement;
pub(crate) mod sampled;
pub(crate) mod separator;
pub(crate) mod whole;
