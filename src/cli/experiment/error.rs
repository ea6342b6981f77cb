//! The failures that only an experiment can have.

use std::io;
use std::path::PathBuf;

use lowdiam_algorithms::check;

use crate::text::counted;

#[derive(Debug, thiserror::Error)]
pub enum ExperimentError {
    #[error("{}: {cause}", file.display())]
    Unreadable { file: PathBuf, cause: io::Error },
    #[error("{}:{line}: {cause}", file.display())]
    Invalid { file: PathBuf, line: u64, cause: String },
    #[error("{}: another experiment is writing to this folder", .0.display())]
    Busy(PathBuf),
    #[error("{0}: the graph changed while the experiment ran; start it again")]
    GraphChanged(String),
    #[error(
        "{}: {} failed verification; delete a row to have it run again",
        table.display(),
        counted(runs, "run")
    )]
    Unverified { table: PathBuf, runs: usize },
    #[error(
        "the report disagrees with the result, which has {} and {}",
        counted(.0.clusters, "cluster"),
        counted(.0.cut_edges, "cut edge")
    )]
    Misreported(check::Decomposition),
    #[error("cannot draw the plot `{name}`: {cause}")]
    Drawing { name: String, cause: String },
}

impl ExperimentError {
    pub fn is_bad_input(&self) -> bool {
        matches!(self, Self::Unreadable { .. } | Self::Invalid { .. } | Self::Busy(_))
    }
}
