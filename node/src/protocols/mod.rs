//! The vertex programs behind the `Network` primitives.
//!
//! A run makes hundreds of primitive calls, and spawning a task costs more than most turns. So each
//! vertex has one task for good, which loops over its turns and plays whichever [`Protocol`] is on.

pub(crate) mod bulletin;
pub(crate) mod convergecast;
mod deterministic;
pub(crate) mod election;
pub(crate) mod exchange;
mod metric;
pub(crate) mod overlay;
pub(crate) mod search;
pub(crate) mod shortcuts;
pub(crate) mod sweep;
pub(crate) mod tour;
mod troupe;

use lowdiam_algorithms::network::Payload;
use lowdiam_graph::{Edge, Rank};

use crate::runtime::Post;
use crate::{MAX_WORDS, Message, Round, SendError};
pub(crate) use troupe::Troupe;

/// A vertex program, as what a vertex does in one turn. `self` holds what all vertices know.
pub(crate) trait Protocol: 'static {
    /// What one vertex knows.
    type State;

    /// Whether the vertex has a turn in round 0.
    fn starts(&self, state: &Self::State) -> bool;

    /// Reads the vertex's mail, and answers it.
    fn turn(&self, state: &mut Self::State, turn: &mut Turn<'_>) -> Result<(), SendError>;
}

/// A protocol that every vertex takes part in, and that keeps their states itself. So it costs
/// nothing for those that have no turn.
pub(crate) trait Crowd: 'static {
    /// Reads the vertex's mail, and answers it.
    fn turn(&self, turn: &mut Turn<'_>) -> Result<(), SendError>;
}

/// One vertex's access to the network in one round.
pub(crate) struct Turn<'a> {
    post: &'a mut Post,
    slot: u32,
    inbox: &'a [Message],
}

impl<'a> Turn<'a> {
    #[inline]
    pub fn rank(&self) -> Rank {
        self.post.rank(self.slot)
    }

    #[inline]
    pub fn round(&self) -> Round {
        self.post.round()
    }

    /// This round's mail: local first, and by sender.
    #[inline]
    pub fn inbox(&self) -> &'a [Message] {
        self.inbox
    }

    /// The edge to a neighbour.
    #[inline]
    pub fn edge_to(&self, neighbour: Rank) -> Result<Edge, SendError> {
        Ok(self.post.edge(self.post.port_to(self.slot, neighbour.index())?))
    }

    /// Sends along each edge what `content` has for it.
    #[inline]
    pub fn send_to_each<M: Payload>(
        &mut self,
        content: impl Fn(Edge) -> Option<M>,
    ) -> Result<(), SendError> {
        for port in self.post.ports(self.slot) {
            if let Some(value) = content(self.post.edge(port)) {
                self.post.send_local(self.slot, port, &pack(value)[..M::WORDS])?;
            }
        }
        Ok(())
    }

    #[inline]
    pub fn send_local<M: Payload>(&mut self, neighbour: Rank, value: M) -> Result<(), SendError> {
        let port = self.post.port_to(self.slot, neighbour.index())?;
        self.post.send_local(self.slot, port, &pack(value)[..M::WORDS])
    }

    #[inline]
    pub fn send_global<M: Payload>(&mut self, to: Rank, value: M) -> Result<(), SendError> {
        self.post.send_global(self.slot, to.index(), &pack(value)[..M::WORDS])
    }

    /// Sends along the edge to a neighbour, and to any other vertex over the global channel.
    #[inline]
    pub fn send<M: Payload>(&mut self, to: Rank, value: M) -> Result<(), SendError> {
        self.send_local(to, value).or_else(|_| self.send_global(to, value))
    }

    #[inline]
    pub fn set_alarm(&mut self, round: Option<Round>) {
        self.post.set_alarm(self.slot, round);
    }
}

#[inline]
fn pack<M: Payload>(value: M) -> [u64; MAX_WORDS] {
    const { assert!(M::WORDS <= MAX_WORDS, "the value does not fit in a message") };
    let mut words = [0; MAX_WORDS];
    value.pack(&mut words);
    words
}
