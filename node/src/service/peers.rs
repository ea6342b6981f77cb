//! The [`Link`] between nodes: one long-lived gRPC stream for each pair.

use std::collections::HashMap;
use std::pin::Pin;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use bytes::Bytes;
use lowdiam_proto::internal::Chunk;
use lowdiam_proto::internal::peer_client::PeerClient;
use lowdiam_proto::internal::peer_server::Peer;
use lowdiam_proto::{Assembler, Security, chunks, connect, describe};
use tokio::sync::mpsc::{self, Receiver, Sender};
use tokio::time::timeout;
use tokio_stream::wrappers::ReceiverStream;
use tokio_stream::{Stream, StreamExt};
use tokio_util::sync::{CancellationToken, DropGuard};
use tonic::{Request, Response, Status, Streaming};

use crate::{Link, LinkError};

/// How many chunks may wait for the stream before the shard has to.
const CHUNKS_AHEAD: usize = 4;

/// A peer is at most one batch ahead, so its stream is always read, and sending cannot deadlock.
const BATCHES_AHEAD: usize = 2;

/// How long a caller may take to say who it is.
const GREETING_PATIENCE: Duration = Duration::from_secs(10);

/// A batch, or why no more will come.
type Arrival = Result<Bytes, String>;

/// The shard's ends of the streams.
pub(super) struct GrpcLink {
    attempt: u64,
    ends: Vec<(Sender<Chunk>, Receiver<Arrival>)>,
    bytes_sent: Arc<AtomicU64>,
    stop: CancellationToken,
}

impl GrpcLink {
    /// Tells how many bytes of batches have been sent.
    pub fn bytes_sent(&self) -> impl Fn() -> u64 + Send + use<> {
        let bytes = Arc::clone(&self.bytes_sent);
        move || bytes.load(Ordering::Relaxed)
    }
}

impl Link for GrpcLink {
    fn send(&mut self, to: usize, batch: Bytes) -> Result<(), LinkError> {
        self.bytes_sent.fetch_add(batch.len() as u64, Ordering::Relaxed);
        for chunk in chunks(self.attempt, batch) {
            // If the stream is gone, `receive` tells why.
            self.ends[to].0.try_send(chunk).unwrap_or_else(|full| {
                let room = self.stop.run_until_cancelled(self.ends[to].0.send(full.into_inner()));
                drop(pollster::block_on(room));
            });
        }
        Ok(())
    }

    fn receive(&mut self, from: usize) -> Result<Bytes, LinkError> {
        let arrival = self.ends[from].1.blocking_recv();
        let arrival = arrival.unwrap_or_else(|| Err("the attempt is over".to_owned()));
        arrival.map_err(|cause| LinkError::Lost { shard: from, cause })
    }
}

/// The network's end of one pair's stream.
struct Socket {
    attempt: u64,
    outgoing: Receiver<Chunk>,
    inlet: Inlet,
}

/// Takes one peer's batches to the shard.
struct Inlet {
    arrivals: Sender<Arrival>,
    url: String,
    stop: CancellationToken,
}

impl Inlet {
    /// Runs until the attempt is over. No stream ends before that, so any end is a failure.
    async fn pump(
        self,
        attempt: u64,
        stream: impl Future<Output = Result<Streaming<Chunk>, Status>>,
    ) {
        let batches = async {
            let (mut stream, mut assembler) = (stream.await?, Assembler::default());
            while let Some(chunk) = stream.message().await? {
                if let Some(batch) =
                    (chunk.attempt == attempt).then(|| assembler.add(chunk)).flatten()
                {
                    self.arrivals.send(Ok(batch)).await.ok();
                }
            }
            Err(Status::unavailable("the stream was closed"))
        };
        let pump = async {
            let Err::<std::convert::Infallible, _>(status) = batches.await;
            self.arrivals.send(Err(format!("{}: {}", self.url, describe(&status)))).await.ok();
        };
        self.stop.run_until_cancelled(pump).await;
    }
}

/// The streams of one attempt. Dropping it ends them.
pub(super) struct Mesh {
    shard: u16,
    /// The lower shards, until they have been called.
    to_call: Vec<Socket>,
    switchboard: Switchboard,
    _stop: DropGuard,
}

impl Mesh {
    /// Gets ready for calls from the higher shards.
    pub fn new(
        attempt: u64,
        shard: u16,
        urls: Vec<String>,
        switchboard: &Switchboard,
    ) -> (Self, GrpcLink) {
        let stop = CancellationToken::new();
        let (mut ends, mut to_call) = (Vec::new(), Vec::new());
        for (peer, url) in (0..=u16::MAX).zip(urls) {
            let (sender, outgoing) = mpsc::channel(CHUNKS_AHEAD);
            let (arrivals, receiver) = mpsc::channel(BATCHES_AHEAD);
            ends.push((sender, receiver));
            let socket =
                Socket { attempt, outgoing, inlet: Inlet { arrivals, url, stop: stop.clone() } };
            if peer < shard {
                to_call.push(socket);
            } else if peer > shard {
                switchboard.expected().insert((attempt, peer), socket);
            }
        }
        let link = GrpcLink { attempt, ends, bytes_sent: Arc::default(), stop: stop.clone() };
        (Self { shard, to_call, switchboard: switchboard.clone(), _stop: stop.drop_guard() }, link)
    }

    /// Calls the lower shards, unless that has been done.
    pub fn call_peers(&mut self, security: &Security, patience: Duration) {
        for Socket { attempt, outgoing, inlet } in self.to_call.drain(..) {
            let greeting =
                Chunk { attempt, data: self.shard.to_le_bytes().to_vec().into(), last: true };
            let chunks = tokio_stream::once(greeting).chain(ReceiverStream::new(outgoing));
            let connection = connect(&inlet.url, security, patience);
            tokio::spawn(inlet.pump(attempt, async move {
                let connection =
                    connection.map_err(|error| Status::unavailable(error.to_string()))?;
                Ok(PeerClient::new(connection).exchange(chunks).await?.into_inner())
            }));
        }
    }
}

impl Drop for Mesh {
    fn drop(&mut self) {
        self.switchboard.expected().clear();
    }
}

/// Answers the calls of other nodes.
#[derive(Clone, Default)]
pub(super) struct Switchboard(Arc<Mutex<HashMap<(u64, u16), Socket>>>);

impl Switchboard {
    /// The calls that are yet to come, by attempt and shard.
    fn expected(&self) -> MutexGuard<'_, HashMap<(u64, u16), Socket>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[tonic::async_trait]
impl Peer for Switchboard {
    type ExchangeStream = Pin<Box<dyn Stream<Item = Result<Chunk, Status>> + Send>>;

    async fn exchange(
        &self,
        request: Request<Streaming<Chunk>>,
    ) -> Result<Response<Self::ExchangeStream>, Status> {
        let mut incoming = request.into_inner();
        let greeting = timeout(GREETING_PATIENCE, incoming.message()).await;
        let greeting = greeting.map_err(|_| Status::deadline_exceeded("no greeting came"))??;
        let caller = greeting.and_then(|Chunk { attempt, data, .. }| {
            Some((attempt, u16::from_le_bytes(data.as_ref().try_into().ok()?)))
        });
        let socket = caller.and_then(|caller| self.expected().remove(&caller));
        let Socket { attempt, outgoing, inlet } = socket
            .ok_or_else(|| Status::failed_precondition("this node is not in that attempt"))?;
        tokio::spawn(inlet.pump(attempt, async { Ok(incoming) }));
        Ok(Response::new(Box::pin(ReceiverStream::new(outgoing).map(Ok))))
    }
}
