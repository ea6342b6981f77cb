//! A coordinator for one run, with no public API and nothing on disk.

use std::net::Ipv4Addr;
use std::time::{Duration, Instant};

use lowdiam_graph::Graph;
use lowdiam_proto::internal::membership_server::{MembershipServer, SERVICE_NAME};
use lowdiam_proto::{Listener, Security, Token, random_key};
use tokio::runtime::Runtime;
use tokio::time::timeout;
use tokio_util::sync::CancellationToken;
use tonic::service::Routes;

use super::{Members, Nodes};
use crate::server::{Limits, ServerError};
use crate::{Job, JobError, Outcome, Progress, drive};

/// Lets nodes on this machine join, and runs jobs on them. Its calls block.
pub struct LocalCluster {
    runtime: Runtime,
    members: Members,
    /// Where nodes join.
    pub url: String,
    /// The secret that they need for it, which keeps the machine's other users out.
    pub token: String,
}

impl LocalCluster {
    /// Listens on a free port of the loopback interface.
    pub fn listen() -> Result<Self, ServerError> {
        let runtime = Runtime::new().map_err(ServerError::Runtime)?;
        let token = random_key()?;
        let security = Security { token: Some(Token::new(&token)?), ..Security::default() };
        let listener =
            runtime.block_on(Listener::bind((Ipv4Addr::LOCALHOST, 0).into(), &security))?;
        let (url, never) = (listener.url(), CancellationToken::new());
        let members = Members::new(Limits::default().node_timeout, false, never.clone());
        let routes =
            Routes::new(MembershipServer::with_interceptor(members.clone(), security.guard()));
        runtime.spawn(listener.serve(routes, SERVICE_NAME, never));
        Ok(Self { runtime, members, url, token })
    }

    /// Whether so many `nodes` have joined, or do within `patience`.
    pub fn has(&self, nodes: usize, patience: Duration) -> bool {
        let mut members = self.members.watch();
        let enough =
            async { timeout(patience, members.wait_for(|list| list.len() >= nodes)).await.is_ok() };
        self.runtime.block_on(enough)
    }

    /// Like [`run`](crate::run), on the nodes. If one is lost, it starts over on the others.
    pub fn run(
        &self,
        graph: &Graph,
        job: &Job,
        mut watch: impl FnMut(&Progress, &str),
    ) -> Result<Outcome, JobError> {
        let (network, never) = (job.prepare(graph)?, CancellationToken::new());
        let (_inside, started) = (self.runtime.enter(), Instant::now());
        let mut members = self.members.watch().borrow().clone();
        for attempt in 1.. {
            let count = members.len();
            let result = Nodes::start("local", &network, job.model, members, &never);
            let result = result.and_then(|mut shards| {
                let mut outcome = drive(
                    graph,
                    job,
                    &mut shards,
                    Progress::default(),
                    &never,
                    |progress, phase, _| {
                        watch(progress, phase);
                        Ok(())
                    },
                )?;
                outcome.report.cluster = Some(shards.crew.usage(attempt));
                outcome.report.seconds.compute = started.elapsed().as_secs_f64();
                Ok(outcome)
            });
            members = self.members.watch().borrow().clone();
            match result {
                Err(error) if (1..count).contains(&members.len()) => {
                    tracing::warn!(%error, nodes = members.len(), "starting over on the nodes that remain");
                }
                result => return result,
            }
        }
        unreachable!("each attempt has fewer nodes than the last")
    }
}
