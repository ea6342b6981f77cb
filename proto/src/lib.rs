//! Internal to lowdiam, with no promise of stability: generate a client from `lowdiam.proto` instead.
//!
//! The code that is generated from the `.proto` files, and what every connection shares: tokens,
//! TLS, chunks and heartbeats. Nothing here knows of graphs or jobs.

mod chunks;
mod line;
mod security;
mod transport;

pub use chunks::{Assembler, chunks};
pub use line::{Line, LineError, Speaker};
pub use security::{Guard, Pass, Security, SecurityError, Token, random_key, random_word};
pub use tonic_health::pb::FILE_DESCRIPTOR_SET as HEALTH_DESCRIPTORS;
pub use transport::{Connection, Listener, TransportError, connect, describe, parse_url};

/// The public API.
pub mod v1 {
    tonic::include_proto!("lowdiam.v1");

    /// Its encoded `FileDescriptorSet`, for reflection.
    pub const DESCRIPTORS: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/public.descriptors"));
}

/// The services between a coordinator and its nodes.
pub mod internal {
    tonic::include_proto!("lowdiam.internal");

    /// What all processes of a cluster, and a checkpoint, must agree on. Raise the last number with
    /// any change to what they exchange or to what a phase computes.
    pub const VERSION: &str = concat!(env!("CARGO_PKG_VERSION"), "+2");
}
