//! What a coordinator puts up with.

use std::time::Duration;

/// Limits and intervals. Each has a flag of `lowdiam coordinator`.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// The most bytes in an upload, before unpacking and after.
    pub max_upload_bytes: u64,
    /// The most uploads under way at once.
    pub max_uploads: u32,
    /// The most jobs that have not ended.
    pub max_queue: u32,
    /// A job fails after so many attempts in a row that got no further.
    pub max_attempts: u32,
    /// How long a client may leave a stream unwritten or unread.
    pub idle_timeout: Duration,
    /// How long a node may be silent.
    pub node_timeout: Duration,
    /// The least time between two checkpoints of a job.
    pub checkpoint_interval: Duration,
    /// How long the running job has to reach a checkpoint when the coordinator is told to stop.
    pub drain_timeout: Duration,
    /// How long ended jobs are kept, if not for ever.
    pub expire_after: Option<Duration>,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            max_upload_bytes: 4 << 30,
            max_uploads: 64,
            max_queue: 1000,
            max_attempts: 5,
            idle_timeout: Duration::from_secs(60),
            node_timeout: Duration::from_secs(10),
            checkpoint_interval: Duration::from_secs(10),
            // With the time for last words, this ends before Docker's ten seconds do.
            drain_timeout: Duration::from_secs(5),
            expire_after: None,
        }
    }
}
