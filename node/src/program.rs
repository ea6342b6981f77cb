//! Vertex programs as async functions.

use std::cell::{Cell, RefCell};
use std::ops::Deref;
use std::rc::Rc;

use crate::runtime::{Seat, Setup, Shard, Stage};
use crate::{Costs, Message, Round, RunError, SendError};

/// A vertex program's hold on the network.
///
/// The program starts in round 0. Whatever it sends arrives in the next round, if the limits allow:
/// one message along each edge, and [`global_capacity`](Self::global_capacity) global messages from
/// each vertex and to each vertex. The excess waits, first come first served, and is never dropped.
#[derive(Debug)]
pub struct Vertex {
    stage: Rc<Stage>,
    slot: u32,
}

/// The other end of an edge.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Neighbour {
    /// The neighbour's rank.
    pub rank: usize,
    /// The edge's length, in the graph's own units.
    pub length: f64,
}

/// The messages that a vertex receives in one round: local ones, then global ones that had to wait,
/// then new global ones. Those that arrived together are in the order of their senders' ranks.
#[derive(Debug)]
pub struct Inbox(Vec<Message>);

thread_local! {
    /// The buffer of the last inbox, which spares the next turn an allocation.
    static SPARE: Cell<Vec<Message>> = const { Cell::new(Vec::new()) };
}

impl Drop for Inbox {
    #[inline]
    fn drop(&mut self) {
        // That fails only while the thread ends, when there is no next turn.
        let _ = SPARE.try_with(|spare| spare.set(std::mem::take(&mut self.0)));
    }
}

impl Deref for Inbox {
    type Target = [Message];

    #[inline]
    fn deref(&self) -> &[Message] {
        &self.0
    }
}

impl Vertex {
    /// The vertex's place among the sorted ids, from 0. It is its address on both channels.
    #[inline]
    pub fn rank(&self) -> usize {
        self.stage.post().rank(self.slot).index()
    }

    /// The number of vertices in the graph.
    pub fn vertex_count(&self) -> usize {
        self.stage.post().slice.facts.vertices as usize
    }

    /// How many global messages a vertex can send, and receive, in a round. In CONGEST it is 0.
    pub fn global_capacity(&self) -> usize {
        self.stage.post().global_capacity() as usize
    }

    /// The current round.
    pub fn round(&self) -> u64 {
        self.stage.post().round()
    }

    /// The vertex's neighbours, in the order of their ranks.
    pub fn neighbours(&self) -> impl ExactSizeIterator<Item = Neighbour> + use<> {
        let slice = Rc::clone(&self.stage.post().slice);
        slice.port_range(self.slot).map(move |port| {
            let edge = slice.edge(port);
            Neighbour { rank: edge.neighbour.index(), length: slice.scale.to_f64(edge.length) }
        })
    }

    /// Sends up to four `words` along the edge to the neighbour of this `rank`.
    #[inline]
    pub fn send_local(&self, rank: usize, words: &[u64]) -> Result<(), SendError> {
        let mut post = self.stage.post();
        let port = post.port_to(self.slot, rank)?;
        post.send_local(self.slot, port, words)
    }

    /// Sends up to four `words` to the vertex of any `rank`, over the global channel.
    #[inline]
    pub fn send_global(&self, rank: usize, words: &[u64]) -> Result<(), SendError> {
        self.stage.post().send_global(self.slot, rank, words)
    }

    /// Asks for a turn in `round` even without mail, or in the next round if that one is not to
    /// come. A vertex has one alarm, so this replaces any other.
    pub fn set_alarm(&self, round: u64) {
        self.stage.post().set_alarm(self.slot, Some(round));
    }

    /// Takes back the alarm.
    pub fn clear_alarm(&self) {
        self.stage.post().set_alarm(self.slot, None);
    }

    /// Ends the vertex's turn, and sleeps until a round brings mail or its alarm.
    ///
    /// It returns `None` once no message is under way and no alarm is set anywhere. The run is then
    /// over and the program should return: what it still sends goes nowhere and is not counted.
    #[inline]
    pub async fn next_round(&mut self) -> Option<Inbox> {
        self.stage.next_turn(self.slot).await.then(|| {
            let mut inbox = SPARE.take();
            self.stage.post().collect(self.slot, &mut inbox);
            Inbox(inbox)
        })
    }
}

/// Runs `program` on every vertex of a shard, from round 0 until the network is quiet. Returns what
/// each vertex returned, by slot. It blocks, and so must not be called from an async task.
pub fn run_program<T: 'static, F: Future<Output = Result<T, SendError>> + 'static>(
    setup: Setup,
    round_limit: Option<Round>,
    program: impl Fn(Vertex) -> F,
) -> Result<(Vec<T>, Costs), RunError> {
    let mut shard = Shard::new(setup)?;
    let slots = 0..shard.slice.ranks.len() as u32;
    let outputs = Rc::new(RefCell::new(slots.clone().map(|_| None).collect::<Vec<_>>()));

    shard.run(slots, round_limit, |seat: Seat| {
        let future = program(Vertex { stage: Rc::clone(&seat.stage), slot: seat.slot });
        let outputs = Rc::clone(&outputs);
        async move {
            let seat = seat;
            seat.stage.next_turn(seat.slot).await;
            seat.stage.post().collect(seat.slot, &mut Vec::new());
            match future.await {
                Ok(output) => outputs.borrow_mut()[seat.slot as usize] = Some(output),
                Err(cause) => seat.give_up(cause),
            }
            seat.stage.post().set_alarm(seat.slot, None);
        }
    })?;
    let costs = shard.stage.post().costs;
    shard.close()?;
    Ok((outputs.take().into_iter().flatten().collect(), costs))
}
