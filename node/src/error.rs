//! Why a message is refused, or a run ends early.

use lowdiam_graph::Rank;

use crate::{LinkError, MAX_WORDS, Round};

/// Why the runtime refused a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SendError {
    /// The message is longer than the model allows.
    #[error("a message of {words} words is longer than the limit of {MAX_WORDS}")]
    #[non_exhaustive]
    TooLong {
        /// Its length.
        words: usize,
    },
    /// A local message needs an edge to its receiver.
    #[error("no edge leads to the vertex of rank {rank}")]
    #[non_exhaustive]
    NotANeighbour {
        /// The receiver.
        rank: usize,
    },
    /// The receiver does not exist.
    #[error("no vertex has rank {rank}")]
    #[non_exhaustive]
    NoSuchVertex {
        /// The receiver.
        rank: usize,
    },
    /// The model is CONGEST.
    #[error("the CONGEST model has no global channel")]
    NoGlobalChannel,
}

/// Why a shard stopped before its work was done.
#[derive(Debug, thiserror::Error)]
pub enum RunError {
    /// The run's token was cancelled.
    #[error("the run was cancelled")]
    Cancelled,
    /// Another shard is gone, or sent something that is no batch.
    #[error(transparent)]
    Link(#[from] LinkError),
    /// A vertex program gave up on a message that was refused.
    #[error("the vertex of rank {vertex} failed in round {round}: {cause}")]
    Refused {
        /// The sender.
        vertex: Rank,
        /// When it tried.
        round: Round,
        /// Why the message was refused.
        cause: SendError,
    },
    /// A vertex program panicked.
    #[error("the program of the vertex of rank {vertex} panicked")]
    Panicked {
        /// Whose program it was.
        vertex: Rank,
    },
    /// The vertices were still busy after the last round allowed.
    #[error("the vertices were still busy after {0} rounds")]
    RoundLimit(Round),
    /// The system would not give the shard a thread or a runtime.
    #[error("cannot start a shard: {0}")]
    Start(#[source] std::io::Error),
}

impl RunError {
    /// Whether this is only the echo of another shard's failure.
    pub fn is_echo(&self) -> bool {
        matches!(self, Self::Link(LinkError::Lost { .. }))
    }
}
