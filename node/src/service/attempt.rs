//! Carries out a coordinator's instructions.

use std::time::Duration;

use lowdiam_proto::{Line, LineError, Security, Speaker};
use tokio::task::spawn_blocking;
use tokio_util::sync::CancellationToken;

use super::peers::{Mesh, Switchboard};
use super::wire::{Assignment, Instruction, Response, Usage, decode, encode};
use crate::{Host, Order, Reply, RunError, Setup};

/// A node, for as long as it is a member.
pub(super) struct Site {
    speaker: Speaker,
    switchboard: Switchboard,
    security: Security,
    patience: Duration,
    current: Option<Attempt>,
}

/// The shard that a node hosts.
struct Attempt {
    id: u64,
    job: String,
    /// Comes before the host, so that a shard that waits for a batch is let go before it is joined.
    mesh: Mesh,
    host: Host,
}

impl Site {
    pub fn new(
        speaker: Speaker,
        switchboard: Switchboard,
        security: Security,
        patience: Duration,
    ) -> Self {
        Self { speaker, switchboard, security, patience, current: None }
    }

    /// Follows instructions until the line dies.
    pub async fn follow(&mut self, line: &mut Line) -> LineError {
        loop {
            let (id, payload) = match line.receive().await {
                Ok(received) => received,
                Err(lost) => return lost,
            };
            let instruction = spawn_blocking(move || decode(&payload)).await.ok().flatten();
            let current = self.current.as_mut().filter(|attempt| attempt.id == id);
            let outcome = match (instruction, current) {
                (Some(Instruction::Start(assignment)), _) => self.start(id, *assignment).await,
                (Some(Instruction::Order(order)), Some(attempt)) => {
                    if let Order::Run(step) = &order {
                        tracing::debug!(
                            job = attempt.job,
                            phase = step.phase.name(),
                            "phase started"
                        );
                    }
                    // Every node is ready by now. Silence between nodes counts later than silence
                    // towards the coordinator, so that a dead node is gone before the next attempt.
                    attempt.mesh.call_peers(&self.security, self.patience * 3 / 2);
                    attempt.host.order(order);
                    Ok(())
                }
                (Some(Instruction::Stop), Some(_)) => {
                    self.clear().await;
                    Ok(())
                }
                (Some(_), None) => Ok(()),
                (None, _) => Err("it got a malformed instruction".to_owned()),
            };
            if let Err(cause) = outcome {
                self.speaker.send(id, encode(&Response::Failed { cause, is_echo: false }));
            }
        }
    }

    /// Drops the shard, if there is one, and waits until its memory is free.
    pub async fn clear(&mut self) {
        if let Some(Attempt { job, mesh, host, .. }) = self.current.take() {
            drop(mesh);
            spawn_blocking(move || drop(host)).await.ok();
            tracing::info!(job, "shard dropped");
        }
    }

    async fn start(&mut self, id: u64, assignment: Assignment) -> Result<(), String> {
        self.clear().await;
        let Assignment { job, shard, peers, model, consignment } = assignment;
        let shards = peers.len();
        let slice = spawn_blocking(move || consignment.unpack(shard.into(), shards)).await;
        let slice = slice.ok().flatten().ok_or("it got a malformed slice of the graph")?;
        tracing::info!(job, shard, shards, vertices = slice.ranks().len(), "shard started");

        let (mesh, link) = Mesh::new(id, shard, peers, &self.switchboard);
        let (sent, reporter) = (link.bytes_sent(), Reporter { speaker: self.speaker.clone(), id });
        let setup = Setup { slice, model, link: Box::new(link), cancel: CancellationToken::new() };
        let host = Host::spawn(setup, move |reply| reporter.report(reply, sent()));
        self.current =
            Some(Attempt { id, job, mesh, host: host.map_err(|error| error.to_string())? });
        self.speaker.send(id, encode(&Response::Ready));
        Ok(())
    }
}

impl Drop for Site {
    /// A shard's links end only when the runtime gets to them, so it must not wait for the shard.
    fn drop(&mut self) {
        if let Some(Attempt { mut host, .. }) = self.current.take() {
            host.stop();
            std::thread::spawn(move || drop(host));
        }
    }
}

/// Passes a shard's replies on, from the shard's thread.
struct Reporter {
    speaker: Speaker,
    id: u64,
}

impl Reporter {
    fn report(&self, reply: Result<Reply, RunError>, link_bytes: u64) {
        let response = match reply {
            Ok(reply) => {
                Response::Reply(reply, Usage { link_bytes, memory_bytes: resident_bytes() })
            }
            Err(error) => Response::Failed { cause: error.to_string(), is_echo: error.is_echo() },
        };
        self.speaker.send(self.id, encode(&response));
    }
}

impl Drop for Reporter {
    /// Without this the coordinator would wait for ever on a node whose shard has crashed.
    fn drop(&mut self) {
        if std::thread::panicking() {
            let cause = "its shard panicked".to_owned();
            self.speaker.send(self.id, encode(&Response::Failed { cause, is_echo: false }));
        }
    }
}

/// The resident memory of this process; 0 where there is no `/proc`.
fn resident_bytes() -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let field = status.lines().find_map(|line| line.strip_prefix("VmRSS:")?.strip_suffix("kB"));
    field
        .and_then(|kibibytes| kibibytes.trim().parse().ok())
        .map_or(0, |kibibytes: u64| kibibytes << 10)
}
