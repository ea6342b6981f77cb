//! Why a command ends early, and with which exit status.

use std::io;
use std::process::ExitCode;

use lowdiam_coordinator::JobError;
use lowdiam_coordinator::server::ServerError;
use lowdiam_graph::generate::GenerateError;
use lowdiam_graph::read::ReadError;
use lowdiam_node::service::NodeError;
use lowdiam_proto::{SecurityError, TransportError};
use tonic::Code;

use crate::experiment::ExperimentError;

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("{0}")]
    Usage(String),
    #[error(transparent)]
    Read(#[from] ReadError),
    #[error(transparent)]
    Generate(#[from] GenerateError),
    #[error("{graph}: {cause}")]
    Job { graph: String, cause: JobError },
    #[error("{place}: {cause}")]
    Table { place: String, cause: String },
    #[error("{place}: the graph has no vertex `{id}`")]
    Stranger { place: String, id: String },
    #[error("{file}: {cause}")]
    Rejected { file: String, cause: Box<dyn std::error::Error + Send + Sync> },
    #[error("{file}: cannot write there: {cause}")]
    Unwritable { file: String, cause: io::Error },
    #[error("{file}: writing failed: {cause}")]
    Write { file: String, cause: io::Error },
    #[error(transparent)]
    Experiment(#[from] ExperimentError),
    #[error(transparent)]
    Server(#[from] ServerError),
    #[error(transparent)]
    Node(#[from] NodeError),
    #[error(transparent)]
    Transport(#[from] TransportError),
    #[error(transparent)]
    Security(#[from] SecurityError),
    #[error("{cause}")]
    Refused { code: Code, cause: String },
    #[error("cannot reach {url}: {cause}")]
    Unreachable { url: String, cause: String },
    #[error("cannot start a node: {0}")]
    Spawn(io::Error),
    #[error("cannot start a runtime: {0}")]
    Runtime(io::Error),
    /// Whoever read the output has seen enough, which is no error.
    #[error("the output was closed")]
    ClosedPipe,
}

impl Failure {
    /// Why writing to `file` failed, which may be a failure of what was to be written.
    pub fn of_writing(file: &str, cause: io::Error) -> Self {
        cause.downcast().unwrap_or_else(|cause| match cause.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Write { file: file.to_owned(), cause },
        })
    }

    pub fn exit_code(&self) -> ExitCode {
        let is_bad_input = match self {
            Self::Usage(_)
            | Self::Read(_)
            | Self::Generate(_)
            | Self::Table { .. }
            | Self::Unwritable { .. }
            | Self::Server(ServerError::State { .. })
            | Self::Node(NodeError::Refused(_)) => true,
            Self::Transport(cause)
            | Self::Server(ServerError::Transport(cause))
            | Self::Node(NodeError::Transport(cause)) => !matches!(cause, TransportError::Serve(_)),
            Self::Job { cause, .. } => cause.is_bad_request(),
            Self::Experiment(cause) => cause.is_bad_input(),
            Self::Refused { code, .. } => {
                matches!(code, Code::InvalidArgument | Code::NotFound | Code::Unauthenticated)
            }
            _ => false,
        };
        ExitCode::from(if is_bad_input { 2 } else { 1 })
    }
}
