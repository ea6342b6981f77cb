//! The checkers of trees and spanners. Both are exact.

mod detours;
mod domination;
mod minimum;
mod shape;
mod spanner;
mod tree;
mod violation;

pub use minimum::minimum;
pub use spanner::{Spanner, SpannerRow, spanner};
pub use tree::{Tree, TreeRow, tree};
pub use violation::Violation;
