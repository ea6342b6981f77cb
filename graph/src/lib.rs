//! Internal to lowdiam: graphs, lengths, file formats and generators.
//!
//! A [`GraphBuilder`] takes ids and [`Decimal`] lengths as the user typed them. The [`Graph`] it
//! builds knows vertices by [`Rank`] and lengths as whole ticks on a [`Scale`], and depends on
//! the edges alone, never on their order.

mod builder;
mod cleanup;
mod coordinates;
mod decimal;
mod format;
pub mod generate;
mod graph;
mod id;
mod length;
mod rank;
pub mod read;
mod scale;
pub mod write;

pub use builder::{BuildError, GraphBuilder};
pub use cleanup::Cleanup;
pub use coordinates::Coordinates;
pub use decimal::{Decimal, DecimalError};
pub use format::{Format, UnknownFormat};
pub use graph::{Arcs, Edge, Graph};
pub use id::Id;
pub use length::Length;
pub use rank::Rank;
pub use scale::Scale;
