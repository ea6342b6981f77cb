//! Internal to lowdiam: results as files for other programs, as pictures and as a web page.
//!
//! All starts from a result's [`Table`], so it is the same wherever the result was computed. A
//! [`TableFormat`] rewrites the table. A [`Picture`] shows it, as a map of the graph or as a
//! [`Chart`](chart::Chart), and a [`Page`] puts that beside the figures of the run.

pub mod chart;
mod clusters;
mod error;
mod layout;
mod map;
mod markup;
mod page;
mod picture;
mod scene;
mod source;
mod table;
pub mod text;
pub mod write;

#[cfg(test)]
mod tests;

pub use error::ShowError;
pub use page::Page;
pub use picture::Picture;
pub use scene::{ImageFormat, Scene};
pub use source::Source;
pub use table::Table;
pub use write::TableFormat;
