//! Internal to lowdiam, with no promise of stability: depend on the `lowdiam` crate instead.
//!
//! Each algorithm is written once, on the [`Network`](network::Network) trait, and cut into
//! [`Phase`]s that map one [`State`] to the next. A [`Plan`] puts them in order. The [`direct`]
//! engine is one implementation of the trait. [`check`] judges results and shares no code with any
//! of that. Nothing here knows of tokio, gRPC or files.

pub mod check;
mod decompose;
pub mod deterministic;
pub mod direct;
pub mod directed;
pub mod draws;
pub mod metric;
pub mod network;
mod phase;
mod plan;
mod polish;
pub mod primitives;
pub mod spanning;
mod state;

pub use decompose::constants::Constants;
pub use decompose::phase::Phase as BasicPhase;
pub use decompose::separator::{Place, Removal, Separation};
pub use phase::{Engine, Phase, Step, Summary};
pub use plan::{Algorithm, Plan};
pub use state::{Highway, State};
