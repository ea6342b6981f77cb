//! How shards reach each other.

use std::sync::mpsc::{self, Receiver, Sender, TryRecvError};
use std::time::{Duration, Instant};

use bytes::Bytes;

/// One shard's connections to all the others.
///
/// Batches between two shards arrive whole and in order. A shard sends one to every other before it
/// receives any, so `send` must not wait for the receiver to call `receive`. No shard is ever more
/// than one batch ahead of another, which bounds what a link has to buffer.
pub trait Link: Send {
    /// Hands over a batch for the shard `to`.
    fn send(&mut self, to: usize, batch: Bytes) -> Result<(), LinkError>;

    /// Waits for the next batch `from` a shard.
    fn receive(&mut self, from: usize) -> Result<Bytes, LinkError>;
}

/// Why a batch did not get through.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LinkError {
    /// The other shard has stopped, or cannot be reached.
    #[error("lost shard {shard}: {cause}")]
    Lost {
        /// The other shard.
        shard: usize,
        /// What happened to it.
        cause: String,
    },
    /// The other shard sent bytes that are not the batch expected.
    #[error("shard {shard} sent a malformed batch")]
    Malformed {
        /// The other shard.
        shard: usize,
    },
}

/// How long a thread looks for a batch before it sleeps. Most waits are shorter than a wake-up.
const SPIN: Duration = Duration::from_micros(60);

/// A [`Link`] between threads of one process.
#[derive(Debug)]
pub struct ThreadLink {
    senders: Vec<Sender<Bytes>>,
    receivers: Vec<Receiver<Bytes>>,
}

impl ThreadLink {
    /// A link for each of so many `shards`.
    pub fn mesh(shards: usize) -> Vec<Self> {
        let unconnected = |_| Self { senders: Vec::new(), receivers: Vec::new() };
        let mut links: Vec<Self> = (0..shards).map(unconnected).collect();
        for from in 0..shards {
            for to in 0..shards {
                let (sender, receiver) = mpsc::channel();
                links[from].senders.push(sender);
                links[to].receivers.push(receiver);
            }
        }
        links
    }
}

impl Link for ThreadLink {
    fn send(&mut self, to: usize, batch: Bytes) -> Result<(), LinkError> {
        self.senders[to].send(batch).map_err(|_| stopped(to))
    }

    fn receive(&mut self, from: usize) -> Result<Bytes, LinkError> {
        let started = Instant::now();
        while started.elapsed() < SPIN {
            match self.receivers[from].try_recv() {
                Err(TryRecvError::Empty) => std::hint::spin_loop(),
                received => return received.map_err(|_| stopped(from)),
            }
        }
        self.receivers[from].recv().map_err(|_| stopped(from))
    }
}

fn stopped(shard: usize) -> LinkError {
    LinkError::Lost { shard, cause: "its thread has stopped".to_owned() }
}
