//! What travels between a coordinator and a node, as the payloads of their line.

use bytes::Bytes;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::{Consignment, Model, Order, Reply};

/// From the coordinator. Each but `Stop` gets one [`Response`].
#[derive(Debug, Serialize, Deserialize)]
pub enum Instruction {
    /// Host a shard, in place of any other. No order comes until every node is ready.
    Start(Box<Assignment>),
    /// For that shard.
    Order(Order),
    /// Drop it.
    Stop,
}

/// A node's share of one attempt at a job.
#[derive(Debug, Serialize, Deserialize)]
pub struct Assignment {
    /// The job's id, for logs.
    pub job: String,
    /// The node's place in `peers`.
    pub shard: u16,
    /// The URL of every shard's node.
    pub peers: Vec<String>,
    /// The limits to enforce.
    pub model: Model,
    /// The shard's vertices.
    pub consignment: Consignment,
}

/// From a node.
#[derive(Debug, Serialize, Deserialize)]
pub enum Response {
    /// The shard is set up, and other nodes may call.
    Ready,
    /// The shard's answer to an order.
    Reply(Reply, Usage),
    /// The shard has ended.
    Failed {
        /// Why.
        cause: String,
        /// Whether it only lost another shard, which may know more.
        is_echo: bool,
    },
}

/// What a node has used of its machine.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Usage {
    /// The bytes of the batches that it has sent in this attempt.
    pub link_bytes: u64,
    /// Its resident memory now, where the system tells.
    pub memory_bytes: u64,
}

/// A payload.
pub fn encode(value: &impl Serialize) -> Bytes {
    postcard::to_stdvec(value).expect("plain data can be written to a vector").into()
}

/// What [`encode`] was given, unless the payload is malformed.
pub fn decode<T: DeserializeOwned>(payload: &[u8]) -> Option<T> {
    postcard::from_bytes(payload).ok()
}
