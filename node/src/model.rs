//! The model of computation: rounds, channels and messages.

use lowdiam_algorithms::network::Payload;
use lowdiam_graph::Rank;
use serde::{Deserialize, Serialize};

use crate::SendError;

/// The number of a round, from 0. What is sent in one round arrives in the next.
pub type Round = u64;

/// The most 64-bit words that a message can hold.
pub const MAX_WORDS: usize = 4;

/// More global messages a round than this are as good as unlimited.
const MAX_CAPACITY: u64 = 1 << 23;

/// Which channels vertices have. In both models an edge carries one message a round each way.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Model {
    /// Edges, and a global channel to any vertex.
    Hybrid {
        /// The c in the global channel's capacity of c·⌈log₂ n⌉ messages.
        capacity_factor: f64,
    },
    /// Edges alone.
    Congest,
}

impl Model {
    /// How many global messages each of so many `vertices` may send, and receive, in a round.
    pub fn global_capacity(self, vertices: u32) -> u64 {
        match self {
            Self::Hybrid { capacity_factor } => {
                let log_n = u64::from(vertices).next_power_of_two().ilog2();
                ((capacity_factor * f64::from(log_n)) as u64).clamp(1, MAX_CAPACITY)
            }
            Self::Congest => 0,
        }
    }
}

impl Default for Model {
    fn default() -> Self {
        Self::Hybrid { capacity_factor: 1.0 }
    }
}

/// How a message travels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Channel {
    /// Along an edge.
    Local,
    /// From any vertex to any other.
    Global,
}

/// A few words from one vertex to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Message {
    words: [u64; MAX_WORDS],
    sender: Rank,
    length: u8,
    channel: Channel,
}

impl Message {
    /// The only way to make a message, so that none is too long.
    #[inline]
    pub(crate) fn new(sender: Rank, channel: Channel, content: &[u64]) -> Result<Self, SendError> {
        let mut words = [0; MAX_WORDS];
        let too_long = SendError::TooLong { words: content.len() };
        words.get_mut(..content.len()).ok_or(too_long)?.copy_from_slice(content);
        Ok(Self { words, sender, length: content.len() as u8, channel })
    }

    /// The rank of the vertex that sent it.
    #[inline]
    pub fn sender(&self) -> usize {
        self.sender.index()
    }

    #[inline]
    pub(crate) fn origin(&self) -> Rank {
        self.sender
    }

    /// How it came.
    #[inline]
    pub fn channel(&self) -> Channel {
        self.channel
    }

    /// What it says.
    #[inline]
    pub fn words(&self) -> &[u64] {
        &self.words[..usize::from(self.length)]
    }

    /// What it says, as a value. Missing words read as zero.
    #[inline]
    pub(crate) fn read<M: Payload>(&self) -> M {
        const { assert!(M::WORDS <= MAX_WORDS, "the value does not fit in a message") };
        M::unpack(&self.words)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn capacity_is_a_multiple_of_the_logarithm_and_at_least_one() {
        let capacity = |capacity_factor, n| Model::Hybrid { capacity_factor }.global_capacity(n);
        assert_eq!([1, 2, 3, 1024, 1025].map(|n| capacity(1.0, n)), [1, 1, 2, 10, 11]);
        assert_eq!([0.01, 0.5, 3.0].map(|c| capacity(c, 1024)), [1, 5, 30]);
        assert_eq!(Model::Congest.global_capacity(1024), 0);
    }
}
