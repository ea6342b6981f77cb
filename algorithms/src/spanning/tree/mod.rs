//! Spanning trees of low stretch.
//!
//! What counts is the sum, over all edges, of importance times stretch. That is the paper's
//! objective for μ = importance / length.

pub(super) mod contest;
mod level;
pub(super) mod merging;
mod star;
mod weights;

pub use star::{Cuts, Star};
