//! Picks the next job, and decides what an attempt's end means for it.
//!
//! One job runs at a time: the oldest that has the nodes it needs. After a failed attempt a job is
//! simply in the queue again, which is also where a restarted coordinator finds it.

use std::sync::Arc;
use std::time::Duration;

use lowdiam_proto::v1;
use tokio::task::{block_in_place, spawn_blocking};
use tokio::time::{Instant, sleep, sleep_until};
use tokio_util::sync::CancellationToken;
use tonic::{Code, Status};
use tracing::Instrument;

use super::attempt::Attempt;
use super::{Core, Running};
use crate::cluster::Member;
use crate::store::{Ending, JobRecord, StoreError};

/// A job that can do with any number of nodes starts once none has joined or left for this long.
const SETTLING_TIME: Duration = Duration::from_secs(1);

/// Nor does it wait longer than this, so that a node that keeps coming and going holds up no job.
const LONGEST_SETTLING: Duration = Duration::from_secs(5);

/// The pause after a failed attempt, or after a failure of the store.
const RETRY_PAUSE: Duration = Duration::from_millis(500);

/// The most time between two searches for expired jobs.
const EXPIRY_PAUSE: Duration = Duration::from_secs(60);

/// Runs jobs until the coordinator drains.
pub(super) async fn run(core: &Arc<Core>) {
    let (mut submissions, mut members) = (core.submissions.subscribe(), core.members.watch());
    let (mut settled, mut at_the_latest) = (Instant::now(), Instant::now());
    while !core.draining.is_cancelled() {
        submissions.mark_unchanged();
        if members.has_changed().unwrap_or(false) {
            let now = Instant::now();
            if now >= settled {
                at_the_latest = now + LONGEST_SETTLING;
            }
            settled = at_the_latest.min(now + SETTLING_TIME);
        }
        let (nodes, is_settled) = (members.borrow_and_update().clone(), Instant::now() >= settled);
        let ready =
            |record: JobRecord| Some((nodes_for(&record, &nodes, is_settled)?.to_vec(), record));
        let outcome = match block_in_place(|| core.store.queue())
            .map(|queue| queue.into_iter().find_map(ready))
        {
            Ok(Some((nodes, record))) => {
                let span = tracing::info_span!(
                    "job",
                    job = record.job.id,
                    attempt = record.job.attempts + 1
                );
                try_once(core, record, nodes).instrument(span).await
            }
            Ok(None) => {
                tokio::select! {
                    _ = submissions.changed() => {}
                    _ = members.changed() => members.mark_changed(),
                    () = sleep_until(settled), if !is_settled => {}
                    () = core.draining.cancelled() => {}
                }
                Ok(())
            }
            Err(error) => Err(error),
        };
        if let Err(error) = outcome {
            tracing::error!(%error, "cannot keep track of jobs");
            sleep(RETRY_PAUSE).await;
        }
    }
}

/// The nodes that a job would run on now, unless it has to wait.
fn nodes_for<'a>(
    record: &JobRecord,
    nodes: &'a [Arc<Member>],
    is_settled: bool,
) -> Option<&'a [Arc<Member>]> {
    let wanted = record.request.nodes as usize;
    if record.request.engine() == v1::Engine::Direct {
        Some(&[])
    } else if wanted > 0 && nodes.len() >= wanted {
        Some(&nodes[..wanted])
    } else {
        let takes_any = wanted == 0 || record.job.attempts > 0;
        (takes_any && is_settled && !nodes.is_empty()).then_some(nodes)
    }
}

/// Makes one attempt at a job, and records what came of it.
async fn try_once(
    core: &Arc<Core>,
    record: JobRecord,
    nodes: Vec<Arc<Member>>,
) -> Result<(), StoreError> {
    let (id, cancel) = (record.job.id.clone(), CancellationToken::new());
    // A cancellation that comes before this finds the job in the store, and a later one finds it here.
    core.running.send_replace(Some(Running {
        id: id.clone(),
        cancel: cancel.clone(),
        ..Running::default()
    }));
    let outcome = attempt(core, record, nodes, cancel).await;
    let tidied = block_in_place(|| core.store.tidy(&id));
    core.running.send_replace(None);
    if outcome? == Next::Retry {
        core.draining.run_until_cancelled(sleep(RETRY_PAUSE)).await;
    }
    tidied
}

#[derive(PartialEq)]
enum Next {
    Retry,
    MoveOn,
}

async fn attempt(
    core: &Arc<Core>,
    record: JobRecord,
    nodes: Vec<Arc<Member>>,
    cancel: CancellationToken,
) -> Result<Next, StoreError> {
    let (id, max_attempts) = (record.job.id.clone(), core.limits.max_attempts);
    let fail = |code: Code, cause: String| {
        if block_in_place(|| core.store.end_job(&id, Ending::Failed(code, cause.clone())))? {
            tracing::warn!(cause, "job failed");
        }
        Ok(Next::MoveOn)
    };
    let give_up = |cause: &str| {
        fail(Code::Aborted, format!("{max_attempts} attempts in a row failed; the last: {cause}"))
    };
    if record.strikes >= max_attempts {
        return give_up("the coordinator did not survive it");
    }
    if !block_in_place(|| core.store.begin_attempt(&id, nodes.len() as u32))? {
        return Ok(Next::MoveOn);
    }

    tracing::info!(nodes = nodes.len(), "attempt started");
    let (mut attempt, span) =
        (Attempt::new(Arc::clone(core), record, cancel.clone()), tracing::Span::current());
    let cut_short = {
        let (strikes, furthest) = (attempt.strikes, attempt.furthest);
        move |status| (Err(status), strikes, furthest)
    };
    let work = spawn_blocking(move || {
        (span.in_scope(|| attempt.run(nodes)), attempt.strikes, attempt.furthest)
    });
    let overdue = async {
        core.draining.cancelled().await;
        sleep(core.limits.drain_timeout).await;
    };
    let (result, strikes, furthest) = tokio::select! {
        done = work => done.unwrap_or_else(|_| cut_short(Status::internal("the attempt panicked"))),
        () = overdue => {
            cancel.cancel();
            cut_short(Status::cancelled("the coordinator is stopping"))
        }
    };

    let Err(status) = result else { return Ok(Next::MoveOn) };
    let note =
        |strikes, error| block_in_place(|| core.store.note_attempt(&id, strikes, furthest, error));
    match status.code() {
        Code::Cancelled => {
            tracing::info!("attempt stopped");
            note(strikes - 1, "").map(|()| Next::MoveOn)
        }
        Code::Unavailable | Code::Internal if strikes >= max_attempts => give_up(status.message()),
        Code::Unavailable | Code::Internal => {
            tracing::warn!(cause = status.message(), "attempt failed");
            note(strikes, status.message()).map(|()| Next::Retry)
        }
        code => fail(code, status.message().to_owned()),
    }
}

/// Deletes what has expired, now and then, until the coordinator drains.
pub(super) async fn expire(core: Arc<Core>) {
    let keep = core.limits.expire_after;
    let pause = keep.map_or(EXPIRY_PAUSE, |keep| (keep / 4).clamp(RETRY_PAUSE, EXPIRY_PAUSE));
    while core.draining.run_until_cancelled(sleep(pause)).await.is_some() {
        if let Err(error) = block_in_place(|| core.store.expire(keep)) {
            tracing::error!(%error, "cannot delete what has expired");
        }
    }
}
