//! Shards of actors on threads of this process.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};

use lowdiam_graph::Graph;
use lowdiam_node::{Host, Model, Order, Placement, Reply, RunError, Setup, Slice, ThreadLink};
use tokio_util::sync::CancellationToken;

use super::shards::{Crew, Shards};
use super::{Workers, checked};
use crate::{JobError, placement};

/// Cuts `graph` into a shard for each of so many `threads`, linked to each other.
pub(crate) fn setups(
    graph: &Graph,
    model: Model,
    threads: usize,
    cancel: &CancellationToken,
) -> Result<(Arc<Placement>, Vec<Setup>), JobError> {
    let owners = placement::owners_among_threads(graph, checked(threads)?);
    let placement = Arc::new(Placement::new(&owners, threads));
    let setup = |(shard, link)| Setup {
        slice: Slice::of(graph, Arc::clone(&placement), shard),
        model,
        link: Box::new(link),
        cancel: cancel.clone(),
    };
    let setups = ThreadLink::mesh(threads).into_iter().enumerate().map(setup).collect();
    Ok((placement, setups))
}

/// Starts the actor engine on so many `threads`.
pub(crate) fn spawn(
    graph: &Graph,
    model: Model,
    threads: usize,
    cancel: &CancellationToken,
) -> Result<impl Workers + use<>, JobError> {
    let (placement, setups) = setups(graph, model, threads, cancel)?;
    let mut crew = Threads(Vec::new());
    for setup in setups {
        let (sender, replies) = mpsc::channel();
        crew.0.push((Host::spawn(setup, move |reply| drop(sender.send(reply)))?, replies));
    }
    Ok(Shards { crew, placement })
}

struct Threads(Vec<(Host, Receiver<Result<Reply, RunError>>)>);

impl Crew for Threads {
    fn ask(&mut self, orders: Vec<Order>) -> Result<Vec<Reply>, JobError> {
        self.0.iter().zip(orders).for_each(|((host, _), order)| host.order(order));
        let (mut replies, mut errors) = (Vec::new(), Vec::new());
        for (shard, (_, receiver)) in self.0.iter().enumerate() {
            match receiver.recv() {
                Ok(Ok(reply)) => replies.push(reply),
                Ok(Err(error)) => errors.push(error.into()),
                Err(_) => errors.push(JobError::NoReply(shard)),
            }
        }
        JobError::root_cause(errors).map_or(Ok(replies), Err)
    }
}

impl Drop for Threads {
    fn drop(&mut self) {
        self.0.iter_mut().for_each(|(host, _)| host.stop());
    }
}
