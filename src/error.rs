//! What can go wrong in the library.

use lowdiam_coordinator::JobError;
use lowdiam_graph::read::ReadError;
use lowdiam_node::{RunError, SendError};

/// Why a call gave no result.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file cannot be read as a graph.
    #[error("{file}{}: {cause}", line.map(|line| format!(":{line}")).unwrap_or_default())]
    #[non_exhaustive]
    Read {
        /// The file's path.
        file: String,
        /// The line at fault, from 1, unless the file would not open.
        line: Option<u64>,
        /// What is wrong.
        cause: String,
    },
    /// An argument is out of range.
    #[error("{cause}")]
    #[non_exhaustive]
    Invalid {
        /// Which, and why.
        cause: String,
    },
    /// A vertex program returned the refusal of one of its messages.
    #[error("the vertex of rank {rank} failed in round {round}: {cause}")]
    #[non_exhaustive]
    Refused {
        /// The vertex.
        rank: usize,
        /// When it gave up.
        round: u64,
        /// Why the message was refused.
        cause: SendError,
    },
    /// A vertex program panicked.
    #[error("the program of the vertex of rank {rank} panicked")]
    #[non_exhaustive]
    Panicked {
        /// The vertex.
        rank: usize,
    },
    /// A vertex program was still busy at the [round limit](crate::Options::round_limit).
    #[error("the vertices were still busy after {rounds} rounds")]
    #[non_exhaustive]
    RoundLimit {
        /// The limit.
        rounds: u64,
    },
    /// The engine failed, for want of threads for example.
    #[error("{cause}")]
    #[non_exhaustive]
    Engine {
        /// What happened.
        cause: String,
    },
}

// These are not `From`, which would make the inner crates' errors part of the interface.
impl Error {
    pub(crate) fn invalid(cause: impl ToString) -> Self {
        Self::Invalid { cause: cause.to_string() }
    }

    pub(crate) fn of_reading(ReadError { file, line, cause, .. }: ReadError) -> Self {
        Self::Read { file, line, cause: cause.to_string() }
    }

    pub(crate) fn of_job(error: JobError) -> Self {
        match error {
            JobError::Shard(RunError::Refused { vertex, round, cause }) => {
                Self::Refused { rank: vertex.index(), round, cause }
            }
            JobError::Shard(RunError::Panicked { vertex }) => {
                Self::Panicked { rank: vertex.index() }
            }
            JobError::Shard(RunError::RoundLimit(rounds)) => Self::RoundLimit { rounds },
            error if error.is_bad_request() => Self::invalid(error),
            error => Self::Engine { cause: error.to_string() },
        }
    }
}
