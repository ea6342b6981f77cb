//! The round loop of one shard.

mod batch;
mod calendar;
mod gate;
mod mailbag;
mod post;
mod stage;

use std::rc::Rc;

use bytes::{Buf, BufMut, Bytes};
use lowdiam_algorithms::network::Payload;
use tokio::runtime::{Builder, LocalOptions, LocalRuntime};
use tokio_util::sync::CancellationToken;

use crate::{Link, LinkError, Model, Round, RunError, Slice};
pub(crate) use post::Post;
pub(crate) use stage::{Seat, Stage};

/// No run lasts longer, so that rounds times capacities cannot overflow.
const MAX_ROUNDS: Round = 1 << 40;

/// All that a shard starts from.
pub struct Setup {
    /// Its vertices.
    pub slice: Slice,
    /// The limits to enforce.
    pub model: Model,
    /// The way to the other shards.
    pub link: Box<dyn Link>,
    /// Stops the shard at the end of a round.
    pub cancel: CancellationToken,
}

/// A thread's share of the network: its vertices' tasks and mail.
pub(crate) struct Shard {
    tasks: LocalRuntime,
    pub stage: Rc<Stage>,
    pub slice: Rc<Slice>,
    link: Box<dyn Link>,
    cancel: CancellationToken,
}

impl Shard {
    pub fn new(Setup { slice, model, link, cancel }: Setup) -> Result<Self, RunError> {
        let tasks = Builder::new_current_thread()
            .event_interval(u32::MAX) // There is no I/O or timer to look after.
            .build_local(LocalOptions::default())
            .map_err(RunError::Start)?;
        let slice = Rc::new(slice);
        let stage = Rc::new(Stage::new(Post::new(Rc::clone(&slice), model)));
        Ok(Self { tasks, stage, slice, link, cancel })
    }

    /// Runs rounds until no shard has a message under way or an alarm set. In round 0 the
    /// `starters` have their turn. A vertex's task is made by `program` at its first turn ever.
    pub fn run<F: Future<Output = ()> + 'static>(
        &mut self,
        starters: impl IntoIterator<Item = u32>,
        round_limit: Option<Round>,
        program: impl Fn(Seat) -> F,
    ) -> Result<(), RunError> {
        let round_limit = round_limit.map_or(MAX_ROUNDS, |limit| limit.min(MAX_ROUNDS));
        let mut awake = Vec::new();
        self.stage.post().begin(starters);
        loop {
            self.stage.post().take_awake(&mut awake);
            if !awake.is_empty() {
                self.tasks.block_on(self.stage.call(&awake, &program))?;
            }
            if self.cancel.is_cancelled() {
                return Err(RunError::Cancelled);
            }
            match self.swap_mail()? {
                Some(round) if round > round_limit => {
                    return Err(RunError::RoundLimit(round_limit));
                }
                Some(round) => self.stage.post().advance_to(round),
                None => break,
            }
        }
        self.stage.post().costs.control_steps += 1;
        Ok(())
    }

    /// Tells every task that no more rounds will come, and waits until all have ended.
    pub fn close(&mut self) -> Result<(), RunError> {
        self.tasks.block_on(self.stage.close())
    }

    /// A control step: what the shards' `own` values combine to.
    pub fn agree<M: Payload>(&mut self, own: M, combine: fn(M, M) -> M) -> Result<M, RunError> {
        let mut words = vec![0; M::WORDS];
        own.pack(&mut words);
        let mut batch = Vec::new();
        words.iter().for_each(|&word| batch.put_u64_le(word));
        let batch = Bytes::from(batch);
        for peer in self.peers() {
            self.link.send(peer, batch.clone())?;
        }
        let mut total = own;
        for peer in self.peers() {
            let mut batch = self.link.receive(peer)?;
            if batch.len() != size_of_val(words.as_slice()) {
                return Err(LinkError::Malformed { shard: peer }.into());
            }
            words.fill_with(|| batch.get_u64_le());
            total = combine(total, M::unpack(&words));
        }
        self.stage.post().costs.control_steps += 1;
        Ok(total)
    }

    /// Ends the round: swaps a batch with every other shard, and finds the next round in which any
    /// vertex anywhere has something to do.
    fn swap_mail(&mut self) -> Result<Option<Round>, LinkError> {
        let mut post = self.stage.post();
        let mut next = post.next_busy_round();
        for peer in self.peers() {
            self.link.send(peer, post.seal(peer, next))?;
        }
        for peer in self.peers() {
            let batch = self.link.receive(peer)?;
            let its_next = post.open(batch).map_err(|_| LinkError::Malformed { shard: peer })?;
            next = next.into_iter().chain(its_next).min();
        }
        Ok(next)
    }

    fn peers(&self) -> impl Iterator<Item = usize> + use<> {
        let own = self.slice.shard;
        (0..self.slice.placement.shards()).filter(move |&shard| shard != own)
    }
}
