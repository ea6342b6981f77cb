//! The nodes that have joined.

use std::net::{IpAddr, SocketAddr};
use std::pin::Pin;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use bytes::Bytes;
use lowdiam_proto::internal::frame::Kind;
use lowdiam_proto::internal::membership_server::Membership;
use lowdiam_proto::internal::{Frame, Hello, VERSION, Welcome};
use lowdiam_proto::{Line, Speaker, parse_url};
use tokio::sync::mpsc::UnboundedSender;
use tokio::sync::watch;
use tokio::time::timeout;
use tokio_stream::{Stream, StreamExt};
use tokio_util::sync::CancellationToken;
use tonic::{Request, Response, Status, Streaming};

/// The most nodes in a cluster. Each pair of them keeps a stream.
pub(crate) const MAX_NODES: usize = 1024;

/// A shard's number, and its next response or why none will come.
pub(super) type Event = (usize, Result<Bytes, String>);

/// A node, for the length of one call to `Join`.
#[derive(Debug)]
pub(crate) struct Member {
    pub url: String,
    pub(super) speaker: Speaker,
    audience: Mutex<Audience>,
}

/// Who gets to hear what a node says.
#[derive(Debug)]
enum Audience {
    Nobody,
    Attempt { id: u64, shard: usize, events: UnboundedSender<Event> },
    NodeIsGone(String),
}

impl Member {
    /// From now on, sends the node's responses in attempt `id` to `events`, and drops all others.
    pub(super) fn enlist(&self, id: u64, shard: usize, events: UnboundedSender<Event>) {
        match &mut *self.audience.lock().unwrap_or_else(PoisonError::into_inner) {
            Audience::NodeIsGone(cause) => drop(events.send((shard, Err(cause.clone())))),
            audience => *audience = Audience::Attempt { id, shard, events },
        }
    }

    /// Passes on what the node says until its line dies, and returns why.
    async fn listen(&self, mut line: Line) -> String {
        loop {
            let (attempt, payload) = match line.receive().await {
                Ok(received) => received,
                Err(lost) => return lost.to_string(),
            };
            let audience = self.audience.lock().unwrap_or_else(PoisonError::into_inner);
            if let Audience::Attempt { id, shard, events } = &*audience
                && *id == attempt
            {
                events.send((*shard, Ok(payload))).ok();
            }
        }
    }

    fn mourn(&self, cause: String) {
        let mut audience = self.audience.lock().unwrap_or_else(PoisonError::into_inner);
        if let Audience::Attempt { shard, events, .. } = &*audience {
            events.send((*shard, Err(cause.clone()))).ok();
        }
        *audience = Audience::NodeIsGone(cause);
    }
}

/// The list of nodes, and the service by which they join it.
#[derive(Clone, Debug)]
pub(crate) struct Members {
    list: watch::Sender<Vec<Arc<Member>>>,
    patience: Duration,
    demands_tls: bool,
    stop: CancellationToken,
}

impl Members {
    /// A node that is silent for as long as `patience` is dropped. All are dropped at `stop`.
    pub fn new(patience: Duration, demands_tls: bool, stop: CancellationToken) -> Self {
        Self { list: watch::Sender::default(), patience, demands_tls, stop }
    }

    /// The nodes in the order in which they joined, now and as that changes.
    pub fn watch(&self) -> watch::Receiver<Vec<Arc<Member>>> {
        self.list.subscribe()
    }

    /// The URL by which others reach the node that says `hello` from the address `caller`.
    fn admit(&self, hello: Hello, caller: Option<SocketAddr>) -> Result<String, String> {
        if hello.version != VERSION {
            let version: String = hello.version.escape_debug().take(64).collect();
            return Err(format!(
                "the node is lowdiam {version} and the coordinator is lowdiam {VERSION}"
            ));
        }
        if self.list.borrow().len() >= MAX_NODES {
            return Err(format!("the cluster has {MAX_NODES} nodes already"));
        }
        let url = parse_url(&hello.url).map_err(|error| error.to_string())?;
        let scheme = url.scheme_str().unwrap_or_default();
        if self.demands_tls && scheme != "https" {
            return Err("this cluster uses TLS: give the node --tls-cert and --tls-key".to_owned());
        }
        let host = url.host().unwrap_or_default().trim_matches(['[', ']']);
        Ok(match (host.parse::<IpAddr>(), caller, url.port_u16()) {
            (Ok(host), Some(caller), Some(port)) if host.is_unspecified() => {
                format!("{scheme}://{}", SocketAddr::new(caller.ip().to_canonical(), port))
            }
            (Ok(host), Some(caller), _)
                if host.is_loopback() && !caller.ip().to_canonical().is_loopback() =>
            {
                tracing::warn!(
                    node = hello.url,
                    %caller,
                    "nodes on other machines cannot reach this one: give it --listen or --advertise"
                );
                hello.url
            }
            _ => hello.url,
        })
    }

    async fn keep(self, member: Arc<Member>, line: Line) {
        let cause = self.stop.run_until_cancelled(member.listen(line)).await;
        let cause = cause.unwrap_or_else(|| "the coordinator is stopping".to_owned());
        self.list.send_modify(|list| list.retain(|other| !Arc::ptr_eq(other, &member)));
        tracing::info!(node = member.url, cause, "node left");
        member.mourn(cause);
    }
}

#[tonic::async_trait]
impl Membership for Members {
    type JoinStream = Pin<Box<dyn Stream<Item = Result<Frame, Status>> + Send>>;

    async fn join(
        &self,
        request: Request<Streaming<Frame>>,
    ) -> Result<Response<Self::JoinStream>, Status> {
        let caller = request.remote_addr();
        let mut incoming = request.into_inner();
        let first = timeout(self.patience, incoming.message()).await;
        let first = first.map_err(|_| Status::deadline_exceeded("no hello came"))??;
        let Some(Frame { kind: Some(Kind::Hello(hello)) }) = first else {
            return Err(Status::invalid_argument("a node opens with a hello"));
        };
        let url = self.admit(hello, caller).map_err(|cause| {
            tracing::warn!(cause, "node refused");
            Status::failed_precondition(cause)
        })?;

        let welcome = Welcome { timeout_milliseconds: self.patience.as_millis() as u64 };
        let (speaker, frames) = Speaker::new(Kind::Welcome(welcome));
        let line = Line::new(incoming, speaker.clone(), self.patience);
        let member = Arc::new(Member { url, speaker, audience: Mutex::new(Audience::Nobody) });
        self.list.send_modify(|list| list.push(Arc::clone(&member)));
        tracing::info!(node = member.url, nodes = self.list.borrow().len(), "node joined");
        tokio::spawn(self.clone().keep(member, line));
        Ok(Response::new(Box::pin(frames.map(Ok))))
    }
}
