//! The calls that answer with a stream.

use std::io::Read;
use std::sync::Arc;
use std::time::Duration;

use lowdiam_proto::v1::get_result_response::Part;
use lowdiam_proto::v1::{self, JobState};
use tokio::sync::mpsc::{self, Sender};
use tokio::task::block_in_place;
use tokio::time::sleep;
use tokio_stream::wrappers::ReceiverStream;
use tonic::Status;

use super::{Core, convert};
use crate::store::{Content, StoreError};

/// How many messages may wait for a client. One more place is kept for an error.
const MESSAGES_AHEAD: usize = 2;

const TABLE_BYTES_PER_MESSAGE: u64 = 1 << 18;
const PHASES_PER_MESSAGE: usize = 10_000;

/// The least time between two looks at a job, so that quick phases share a message.
const WATCH_PAUSE: Duration = Duration::from_millis(20);

pub(super) type Outflow<T> = ReceiverStream<Result<T, Status>>;

/// The sending end of a stream.
struct Tap<T> {
    sender: Sender<Result<T, Status>>,
    patience: Duration,
}

impl<T> Tap<T> {
    async fn send(&self, message: T) -> Result<(), Status> {
        let stalled = format!("the stream went unread for {:?} (--idle-timeout)", self.patience);
        let sent = self.sender.send_timeout(Ok(message), self.patience).await;
        sent.map_err(|_| Status::deadline_exceeded(stalled))
    }
}

/// A stream that `fill` feeds, until it is done, the client leaves or the coordinator stops.
fn outflow<T: Send + 'static, F>(core: &Core, fill: impl FnOnce(Tap<T>) -> F) -> Outflow<T>
where
    F: Future<Output = Result<(), Status>> + Send + 'static,
{
    let (sender, receiver) = mpsc::channel(MESSAGES_AHEAD + 1);
    let last_word = sender.clone().try_reserve_owned().ok();
    let filling = fill(Tap { sender: sender.clone(), patience: core.limits.idle_timeout });
    let closing = core.closing.clone();
    tokio::spawn(async move {
        let outcome = tokio::select! {
            outcome = filling => outcome,
            () = sender.closed() => Ok(()),
            () = closing.cancelled() => Err(Status::unavailable("the coordinator is stopping")),
        };
        if let (Err(status), Some(last_word)) = (outcome, last_word) {
            tracing::info!(cause = status.message(), "stream dropped");
            last_word.send(Err(status));
        }
    });
    receiver.into()
}

/// News of the job with this `id`, until it ends.
pub(super) fn watch(core: Arc<Core>, id: String) -> Outflow<v1::WatchJobResponse> {
    outflow(&Arc::clone(&core), |tap| async move {
        let mut changes = core.running.subscribe();
        let (mut told, mut told_phases) = (None, Vec::new());
        loop {
            let (job, phases) = core.describe(core.find(&id)?);
            let mut kept = phases.iter().zip(&told_phases).take_while(|(a, b)| a == b).count();
            let mut is_news = told.as_ref() != Some(&job) || phases != told_phases;
            while is_news {
                let more: Vec<_> =
                    phases[kept..].iter().take(PHASES_PER_MESSAGE).map(convert::phase).collect();
                let (phases_kept, mut job) = (kept as u32, job.clone());
                kept += more.len();
                is_news = kept < phases.len();
                if is_news {
                    job.set_state(JobState::Running); // Only the last message has a final state.
                }
                tap.send(v1::WatchJobResponse { job: Some(job), phases_kept, phases: more })
                    .await?;
            }
            if job.finished_unix_ms != 0 {
                return Ok(());
            }
            (told, told_phases) = (Some(job), phases);
            sleep(WATCH_PAUSE).await;
            changes.changed().await.ok();
        }
    })
}

/// A `table` in pieces, and then its report.
pub(super) fn result(
    core: &Core,
    mut table: Content,
    report_json: String,
) -> Outflow<v1::GetResultResponse> {
    outflow(core, |tap| async move {
        loop {
            let mut bytes = Vec::new();
            let read = block_in_place(|| {
                table.by_ref().take(TABLE_BYTES_PER_MESSAGE).read_to_end(&mut bytes)
            });
            if read.map_err(StoreError::from)? == 0 {
                break;
            }
            tap.send(v1::GetResultResponse { part: Some(Part::TableBytes(bytes.into())) }).await?;
        }
        tap.send(v1::GetResultResponse { part: Some(Part::End(v1::ResultEnd { report_json })) })
            .await
    })
}
