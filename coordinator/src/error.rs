//! Why a job is refused, or fails.

use lowdiam_node::RunError;

/// Why a job gave no result.
#[derive(Debug, thiserror::Error)]
pub enum JobError {
    /// A parameter is out of range.
    #[error("{name} must be {requirement}")]
    Parameter {
        /// Which one.
        name: &'static str,
        /// What it has to be.
        requirement: &'static str,
    },
    /// Two parameters do not go together.
    #[error("{0}")]
    Conflict(&'static str),
    /// No cluster around a terminal can hold some vertex.
    #[error(
        "vertex `{vertex}` is too far from every terminal for this diameter; {diameter} would do"
    )]
    TooFar {
        /// The id of the farthest.
        vertex: String,
        /// Twice its distance from the nearest.
        diameter: String,
    },
    /// A component has no terminal.
    #[error("no terminal is connected to vertex `{0}`, so no diameter would do")]
    NoTerminal(String),
    /// An embedding's coordinates do not fit floats.
    #[error(transparent)]
    Coordinates(#[from] lowdiam_algorithms::spanning::OutOfRange),
    /// The job names a vertex that the graph does not have: in which list, if any, and its id.
    #[error("{0}the graph has no vertex `{1}`")]
    UnknownVertex(&'static str, String),
    /// The job was cancelled.
    #[error("the job was cancelled")]
    Cancelled,
    /// A shard of the actor engine failed.
    #[error(transparent)]
    Shard(RunError),
    /// A shard ended without a word, or answered out of turn.
    #[error("shard {0} did not answer its order")]
    NoReply(usize),
    /// A node was lost, or its shard failed.
    #[error("node {url} failed: {cause}")]
    Node {
        /// The node.
        url: String,
        /// What happened.
        cause: String,
    },
    /// The workers ended with a state that is no result for the graph.
    #[error("the shards returned a malformed result")]
    Malformed,
    /// There was no id for an attempt.
    #[error(transparent)]
    Security(#[from] lowdiam_proto::SecurityError),
    /// The direct engine could not start its threads.
    #[error("cannot start threads: {0}")]
    Threads(#[from] rayon::ThreadPoolBuildError),
}

impl JobError {
    /// Whether the fault is in what was asked, so that trying again is no use.
    pub fn is_bad_request(&self) -> bool {
        matches!(
            self,
            Self::Parameter { .. }
                | Self::Conflict(_)
                | Self::Coordinates(_)
                | Self::TooFar { .. }
                | Self::NoTerminal(_)
                | Self::UnknownVertex(..)
        )
    }

    /// The most telling of the failures of several shards. When one stops, the others lose it.
    pub(crate) fn root_cause(errors: impl IntoIterator<Item = Self>) -> Option<Self> {
        errors.into_iter().min_by_key(|error| matches!(error, Self::Shard(e) if e.is_echo()))
    }
}

impl From<RunError> for JobError {
    fn from(error: RunError) -> Self {
        match error {
            RunError::Cancelled => Self::Cancelled,
            error => Self::Shard(error),
        }
    }
}

/// Refuses a parameter unless it `is_met`.
pub(crate) fn require(
    is_met: bool,
    name: &'static str,
    requirement: &'static str,
) -> Result<(), JobError> {
    is_met.then_some(()).ok_or(JobError::Parameter { name, requirement })
}
