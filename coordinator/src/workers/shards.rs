//! Shards of actors as one engine, wherever they run.

use std::sync::Arc;

use lowdiam_algorithms::{State, Step, Summary};
use lowdiam_node::{Costs, Order, Placement, Reply, add};

use super::Workers;
use crate::JobError;

/// The way to all shards of a job.
pub(crate) trait Crew {
    /// Gives each shard its order, and waits for all replies. Both are in the order of the shards.
    fn ask(&mut self, orders: Vec<Order>) -> Result<Vec<Reply>, JobError>;
}

pub(crate) struct Shards<C> {
    pub crew: C,
    pub placement: Arc<Placement>,
}

impl<C: Crew> Shards<C> {
    fn ask(&mut self, order: impl Fn(&Placement, usize) -> Order) -> Result<Vec<Reply>, JobError> {
        let shards = 0..self.placement.shards();
        self.crew.ask(shards.map(|shard| order(&self.placement, shard)).collect())
    }

    fn join(&self, replies: Vec<Reply>) -> Result<State, JobError> {
        let mut state = State::default();
        for (shard, reply) in replies.into_iter().enumerate() {
            let Reply::State(slice) = reply else { return Err(JobError::NoReply(shard)) };
            state.place(*slice, &self.placement.ranks(shard), self.placement.vertex_count());
        }
        Ok(state)
    }
}

impl<C: Crew> Workers for Shards<C> {
    fn run(&mut self, step: Step) -> Result<(Summary, Option<Costs>), JobError> {
        let (mut agreed, mut total) = (None, Costs::default());
        for (shard, reply) in self.ask(|_, _| Order::Run(step))?.into_iter().enumerate() {
            let Reply::Ran(summary, costs) = reply else { return Err(JobError::NoReply(shard)) };
            (agreed, total) = (Some(summary), add::side_by_side(total, costs));
        }
        Ok((agreed.ok_or(JobError::NoReply(0))?, Some(total)))
    }

    fn copy_state(&mut self) -> Result<State, JobError> {
        let replies = self.ask(|_, _| Order::Copy)?;
        self.join(replies)
    }

    fn replace_state(&mut self, state: State) -> Result<State, JobError> {
        let replies = self
            .ask(|placement, shard| Order::Replace(state.select(&placement.ranks(shard)).into()))?;
        self.join(replies)
    }
}
