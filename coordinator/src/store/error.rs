//! Why the state directory fails.

use std::io::{self, ErrorKind};

use rusqlite::ErrorCode;

/// Why something could not be stored or read back.
#[derive(Debug, thiserror::Error)]
pub enum StoreError {
    /// There is no room.
    #[error("the coordinator's disk is full")]
    Full,
    /// Two coordinators cannot share a directory.
    #[error("another coordinator is using it")]
    InUse,
    /// A later release wrote it.
    #[error("it has format version {found}, and this release reads up to {known}")]
    TooNew {
        /// The version stored.
        found: u32,
        /// The latest that can be read.
        known: u32,
    },
    /// A file does not match its checksum, or a record makes no sense.
    #[error("a stored {0} is damaged")]
    Damaged(&'static str),
    /// The file system failed.
    #[error("the coordinator's disk failed: {0}")]
    Io(#[source] io::Error),
    /// SQLite failed.
    #[error("the coordinator's database failed: {0}")]
    Database(#[source] rusqlite::Error),
}

impl From<io::Error> for StoreError {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
                Self::Full
            }
            _ => Self::Io(error),
        }
    }
}

impl From<rusqlite::Error> for StoreError {
    fn from(error: rusqlite::Error) -> Self {
        match error.sqlite_error_code() {
            Some(ErrorCode::DiskFull) => Self::Full,
            _ => Self::Database(error),
        }
    }
}
