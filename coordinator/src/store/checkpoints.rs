//! The latest two checkpoints of each job.
//!
//! A checkpoint only saves time: the job gives the same result without it. So one that is damaged,
//! or that another version wrote, is passed over.

use std::fs;
use std::io::{BufRead, ErrorKind, Read, Write};

use lowdiam_algorithms::State;
use lowdiam_node::service::{decode, encode};
use lowdiam_proto::internal::VERSION;

use super::{CHECKPOINTS, Draft, JobRecord, Store, StoreError, sealed};
use crate::Progress;

/// A job's files, newest first.
fn names(id: &str) -> [String; 2] {
    ["latest", "previous"].map(|age| format!("{id}.{age}"))
}

impl Store {
    /// Writes a line with the version, a line with `progress` as JSON, and then `state`.
    pub fn save_checkpoint(
        &self,
        record: &JobRecord,
        progress: &Progress,
        state: &State,
    ) -> Result<(), StoreError> {
        let mut draft = Draft::new(&self.folder.join(CHECKPOINTS))?;
        writeln!(draft, "{VERSION}")?;
        serde_json::to_writer(&mut draft, progress).map_err(std::io::Error::from)?;
        writeln!(draft)?;
        draft.write_all(&encode(state))?;
        let finished = draft.finish()?;

        let [latest, previous] = names(&record.job.id).map(|name| self.path(CHECKPOINTS, &name));
        fs::rename(&latest, previous).ok();
        finished.commit(&latest)
    }

    /// The newest checkpoint that can be used, if any.
    pub fn load_checkpoint(&self, record: &JobRecord) -> Option<(Progress, State)> {
        names(&record.job.id).iter().find_map(|name| match self.read_checkpoint(name) {
            Ok(checkpoint) => checkpoint,
            Err(StoreError::Io(error)) if error.kind() == ErrorKind::NotFound => None,
            Err(error) => {
                tracing::warn!(file = name, %error, "checkpoint passed over");
                self.remove(CHECKPOINTS, name);
                None
            }
        })
    }

    fn read_checkpoint(&self, name: &str) -> Result<Option<(Progress, State)>, StoreError> {
        let mut content = sealed::open(&self.path(CHECKPOINTS, name), "checkpoint", 0)?;
        let (mut version, mut progress, mut state) = (String::new(), String::new(), Vec::new());
        content.read_line(&mut version)?;
        if version.trim_end() != VERSION {
            return Ok(None);
        }
        content.read_line(&mut progress)?;
        content.read_to_end(&mut state)?;
        let checkpoint = serde_json::from_str(&progress).ok().zip(decode(&state));
        checkpoint.ok_or(StoreError::Damaged("checkpoint")).map(Some)
    }

    pub(super) fn remove_checkpoints(&self, id: &str) {
        names(id).iter().for_each(|name| self.remove(CHECKPOINTS, name));
    }
}
