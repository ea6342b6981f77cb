//! One attempt at a job, on a fixed set of nodes. If one of them fails, the attempt does.

use std::sync::Arc;
use std::time::Duration;

use lowdiam_graph::Graph;
use lowdiam_node::service::{Assignment, Instruction, Response, Usage, decode, encode};
use lowdiam_node::{Consignment, Model, Order, Placement, Reply};
use lowdiam_proto::random_word;
use tokio::runtime::Handle;
use tokio::sync::mpsc::{self, UnboundedReceiver};
use tokio::time::timeout;
use tokio_util::sync::CancellationToken;

use super::Member;
use super::members::Event;
use crate::report::ClusterUsage;
use crate::workers::{Crew, Shards};
use crate::{JobError, placement};

/// How long to wait for the first cause, after a node has reported only that it lost another.
const ECHO_PATIENCE: Duration = Duration::from_millis(300);

/// The nodes of an attempt. Its calls block, inside a tokio runtime but not in one of its tasks.
pub(crate) struct Nodes {
    attempt: u64,
    members: Vec<Arc<Member>>,
    events: UnboundedReceiver<Event>,
    cancel: CancellationToken,
    usage: Vec<Usage>,
}

impl Nodes {
    /// Sends each of `members` its shard of `graph`, and waits until all are ready.
    pub fn start(
        job: &str,
        graph: &Graph,
        model: Model,
        members: Vec<Arc<Member>>,
        cancel: &CancellationToken,
    ) -> Result<Shards<Self>, JobError> {
        if members.is_empty() {
            return Err(JobError::NoReply(0));
        }
        let (attempt, (sender, events)) = (random_word()?, mpsc::unbounded_channel());
        let usage = vec![Usage::default(); members.len()];
        let mut crew = Self { attempt, members, events, cancel: cancel.clone(), usage };

        let owners = placement::owners(graph, crew.members.len() as u16);
        let peers: Vec<String> = crew.members.iter().map(|member| member.url.clone()).collect();
        for (shard, member) in (0..).zip(&crew.members) {
            let consignment = Consignment::of(graph, &owners, shard);
            let assignment =
                Assignment { job: job.to_owned(), shard, peers: peers.clone(), model, consignment };
            member.enlist(attempt, shard.into(), sender.clone());
            member.speaker.send(attempt, encode(&Instruction::Start(Box::new(assignment))));
        }
        crew.gather()?;
        Ok(Shards { placement: Arc::new(Placement::new(&owners, peers.len())), crew })
    }

    /// What the attempt has used so far.
    pub fn usage(&self, attempts: u32) -> ClusterUsage {
        ClusterUsage {
            nodes: self.members.len(),
            attempts,
            link_bytes: self
                .usage
                .iter()
                .fold(0, |sum, usage| sum.saturating_add(usage.link_bytes)),
            node_memory_bytes: self.usage.iter().map(|usage| usage.memory_bytes).max().unwrap_or(0),
        }
    }

    /// One response from each node, unless any fails.
    fn gather(&mut self) -> Result<Vec<Response>, JobError> {
        let mut responses: Vec<Option<Response>> = self.members.iter().map(|_| None).collect();
        let mut echo = None;
        while echo.is_some() || responses.iter().any(Option::is_none) {
            let patience = if echo.is_some() { ECHO_PATIENCE } else { Duration::MAX };
            let next = self
                .cancel
                .run_until_cancelled(async { timeout(patience, self.events.recv()).await });
            let Ok(Some((shard, heard))) =
                Handle::current().block_on(next).ok_or(JobError::Cancelled)?
            else {
                break;
            };
            let failure = |cause| JobError::Node { url: self.members[shard].url.clone(), cause };
            match decode(&heard.map_err(failure)?) {
                Some(Response::Failed { cause, is_echo: true }) => {
                    echo = echo.or(Some(failure(cause)))
                }
                Some(Response::Failed { cause, .. }) => return Err(failure(cause)),
                Some(response) => responses[shard] = Some(response),
                None => return Err(failure("it sent a malformed response".to_owned())),
            }
        }
        let all =
            responses.into_iter().enumerate().map(|(shard, r)| r.ok_or(JobError::NoReply(shard)));
        echo.map_or_else(|| all.collect(), Err)
    }
}

impl Crew for Nodes {
    fn ask(&mut self, orders: Vec<Order>) -> Result<Vec<Reply>, JobError> {
        for (member, order) in self.members.iter().zip(orders) {
            member.speaker.send(self.attempt, encode(&Instruction::Order(order)));
        }
        let responses = self.gather()?.into_iter().zip(&mut self.usage).enumerate();
        let replies = responses.map(|(shard, (response, usage))| {
            let Response::Reply(reply, now) = response else {
                return Err(JobError::NoReply(shard));
            };
            *usage = Usage { memory_bytes: usage.memory_bytes.max(now.memory_bytes), ..now };
            Ok(reply)
        });
        replies.collect()
    }
}

impl Drop for Nodes {
    fn drop(&mut self) {
        for member in &self.members {
            member.speaker.send(self.attempt, encode(&Instruction::Stop));
        }
    }
}
