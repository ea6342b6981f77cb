//! The state directory: SQLite for what is small, and files beside it for what is not.
//!
//! A file is committed before the row that names it, and removed after. So a crash can leave a file
//! without a row, which the next start removes, but never a row without its file. File names are
//! made of ids that the store drew itself and has found in its tables.

mod checkpoints;
mod error;
mod graphs;
mod jobs;
mod sealed;

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, SystemTime};

use rusqlite::Connection;

pub use error::StoreError;
pub(crate) use graphs::NewGraph;
pub(crate) use jobs::{Admission, Ending, JobRecord};
pub(crate) use sealed::{Content, Draft};

const FORMAT_VERSION: u32 = 1;

const GRAPHS: &str = "graphs";
const RESULTS: &str = "results";
const CHECKPOINTS: &str = "checkpoints";

/// An open state directory. Its calls block.
pub(crate) struct Store {
    folder: PathBuf,
    database: Mutex<Connection>,
    _lock: File,
}

/// What became of a request to delete something.
pub(crate) enum Deletion {
    Done,
    NotFound,
    InUse,
}

/// A stretch of a list, newest first.
#[derive(Clone, Copy)]
pub(crate) struct Page {
    /// Only rows with a lower number.
    pub before: i64,
    pub size: u32,
}

impl Store {
    /// Opens `folder` for this process alone, and sets it up if it is new.
    pub fn open(folder: &Path) -> Result<Self, StoreError> {
        fs::create_dir_all(folder)?;
        let lock = File::create(folder.join("lock"))?;
        lock.try_lock().map_err(|error| match error {
            TryLockError::WouldBlock => StoreError::InUse,
            TryLockError::Error(error) => error.into(),
        })?;

        let mut database = Connection::open(folder.join("lowdiam.sqlite"))?;
        let found: u32 = database.pragma_query_value(None, "user_version", |row| row.get(0))?;
        if found > FORMAT_VERSION {
            return Err(StoreError::TooNew { found, known: FORMAT_VERSION });
        }
        // A journal that stays allocated lets a job be marked as failed even on a full disk.
        database.pragma_update(None, "journal_mode", "PERSIST")?;
        database.pragma_update(None, "synchronous", "FULL")?;
        if found == 0 {
            let setup = database.transaction()?;
            setup.execute_batch(include_str!("schema.sql"))?;
            setup.pragma_update(None, "user_version", FORMAT_VERSION)?;
            setup.commit()?;
        }

        let store = Self { folder: folder.to_owned(), database: Mutex::new(database), _lock: lock };
        store.remove_strays(GRAPHS, "SELECT 1 FROM graphs WHERE id = ?")?;
        store.remove_strays(RESULTS, "SELECT 1 FROM jobs WHERE id = ? AND report IS NOT NULL")?;
        store.remove_strays(CHECKPOINTS, "SELECT 1 FROM jobs WHERE id = ? AND finished IS NULL")?;
        Ok(store)
    }

    /// Deletes the jobs that ended longer ago than `keep`, and the graphs that nothing needs.
    pub fn expire(&self, keep: Option<Duration>) -> Result<(), StoreError> {
        let cutoff = keep.map_or(0, |keep| {
            now().saturating_sub_unsigned(keep.as_millis().try_into().unwrap_or(u64::MAX))
        });
        self.delete_all(RESULTS, "DELETE FROM jobs WHERE finished < ? RETURNING id", cutoff)?;
        self.expire_graphs(cutoff)
    }

    /// Runs a statement that deletes rows and returns their ids, and removes their files.
    fn delete_all(
        &self,
        kind: &str,
        statement: &str,
        argument: impl rusqlite::ToSql,
    ) -> Result<usize, StoreError> {
        let database = self.database();
        let mut statement = database.prepare(statement)?;
        let ids: Vec<String> =
            statement.query_map([argument], |row| row.get(0))?.collect::<Result<_, _>>()?;
        ids.iter().for_each(|id| self.remove(kind, id));
        Ok(ids.len())
    }

    /// Removes the files of ours in one folder for which `query` finds no row.
    fn remove_strays(&self, kind: &str, query: &str) -> Result<(), StoreError> {
        fs::create_dir_all(self.folder.join(kind))?;
        let database = self.database();
        let mut query = database.prepare(query)?;
        for entry in fs::read_dir(self.folder.join(kind))? {
            let name = entry?.file_name().to_string_lossy().into_owned();
            let id = name.split('.').next().unwrap_or_default();
            let is_id = id.len() == 16 && id.bytes().all(|byte| byte.is_ascii_hexdigit());
            if name.starts_with("draft-") || (is_id && !query.exists([id])?) {
                self.remove(kind, &name);
            }
        }
        Ok(())
    }

    fn database(&self) -> MutexGuard<'_, Connection> {
        self.database.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn path(&self, kind: &str, name: &str) -> PathBuf {
        self.folder.join(kind).join(name)
    }

    /// Removes a file if it is there. One that stays is tried again at the next start.
    fn remove(&self, kind: &str, name: &str) {
        fs::remove_file(self.path(kind, name)).ok();
    }
}

/// Sixteen hexadecimal digits that nobody can guess.
fn new_id(database: &Connection) -> Result<String, StoreError> {
    Ok(database.query_row("SELECT lower(hex(randomblob(8)))", [], |row| row.get(0))?)
}

/// Milliseconds since 1970.
fn now() -> i64 {
    SystemTime::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_millis() as i64)
}
