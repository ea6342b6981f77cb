//! Why a command ends early, and with which exit status.

use std::io;
use std::process::ExitCode;

use lowdiam_algorithms::check::Violation;
use lowdiam_coordinator::JobError;
use lowdiam_graph::generate::GenerateError;
use lowdiam_graph::read::ReadError;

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
    Rejected { file: String, cause: Box<Violation> },
    #[error("{file}: cannot write there: {cause}")]
    Unwritable { file: String, cause: io::Error },
    #[error("{file}: writing failed: {cause}")]
    Write { file: String, cause: io::Error },
    /// Whoever read the output has seen enough, which is no error.
    #[error("the output was closed")]
    ClosedPipe,
}

impl Failure {
    pub fn exit_code(&self) -> ExitCode {
        let is_bad_input = match self {
            Self::Usage(_)
            | Self::Read(_)
            | Self::Generate(_)
            | Self::Table { .. }
            | Self::Unwritable { .. } => true,
            Self::Job { cause, .. } => cause.is_bad_request(),
            Self::Stranger { .. }
            | Self::Rejected { .. }
            | Self::Write { .. }
            | Self::ClosedPipe => false,
        };
        ExitCode::from(if is_bad_input { 2 } else { 1 })
    }
}
