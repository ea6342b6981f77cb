//! Internal to lowdiam: graphs, lengths, file formats and generators.

mod length;
mod rank;

pub use length::Length;
pub use rank::Rank;
