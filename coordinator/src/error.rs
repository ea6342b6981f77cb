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
    /// The job names a vertex that the graph does not have.
    #[error("the graph has no vertex `{0}`")]
    UnknownVertex(String),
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
    /// The workers ended with labels that are no forest of the graph.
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
        matches!(self, Self::Parameter { .. } | Self::UnknownVertex(_))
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
