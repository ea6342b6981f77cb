//! Internal to lowdiam, with no promise of stability: depend on the `lowdiam` crate instead.
//!
//! Every vertex is a tokio task. A shard is one thread that hosts a [`Slice`] of them, owns their
//! mailboxes, enforces the [`Model`] and counts the [`Costs`]. Shards swap one batch a round over a
//! [`Link`]. On top of that, [`Actors`] carries out the `Network` primitives as vertex programs,
//! and [`run_program`] runs a user's own. The [`service`] hosts a shard for a coordinator in
//! another process. Nothing here knows of file formats or jobs.

mod actors;
mod costs;
mod error;
mod host;
mod layout;
mod link;
mod model;
mod program;
mod protocols;
mod runtime;
pub mod service;

pub use actors::Actors;
pub use costs::{Costs, add};
pub use error::{RunError, SendError};
pub use host::{Host, Order, Reply};
pub use layout::{Consignment, Placement, Slice};
pub use link::{Link, LinkError, ThreadLink};
pub use model::{Channel, MAX_WORDS, Message, Model, Round};
pub use program::{Inbox, Neighbour, Vertex, run_program};
pub use runtime::Setup;
