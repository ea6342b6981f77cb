//! The long-lived tasks that play one protocol after another.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Crowd, Protocol, Turn};
use crate::runtime::{Post, Seat, Setup, Shard};
use crate::{Message, RunError, SendError};

/// In place of the role of a vertex that has none in the protocol that is on.
const NO_ROLE: u32 = u32::MAX;

/// A shard whose tasks play protocols.
pub(crate) struct Troupe {
    pub shard: Shard,
    bill: Rc<RefCell<Bill>>,
}

/// What is on.
struct Bill {
    play: Option<Rc<RefCell<dyn Play>>>,
    crowd: Option<Box<dyn Crowd>>,
    /// Where among the play's states each vertex's is.
    roles: Vec<u32>,
    inbox: Vec<Message>,
}

/// A protocol with its vertices' states, behind one type.
trait Play {
    fn turn(&mut self, role: usize, turn: &mut Turn<'_>) -> Result<(), SendError>;
}

impl<P: Protocol> Play for (P, Vec<(u32, P::State)>) {
    fn turn(&mut self, role: usize, turn: &mut Turn<'_>) -> Result<(), SendError> {
        self.0.turn(&mut self.1[role].1, turn)
    }
}

impl Troupe {
    pub fn new(setup: Setup) -> Result<Self, RunError> {
        let roles = vec![NO_ROLE; setup.slice.ranks.len()];
        let bill =
            Rc::new(RefCell::new(Bill { play: None, crowd: None, roles, inbox: Vec::new() }));
        Ok(Self { shard: Shard::new(setup)?, bill })
    }

    /// Runs `protocol` until the network is quiet. The `cast` is the slot and first state of each
    /// vertex that takes part; any other throws its mail away. Returns their last states.
    pub fn perform<P: Protocol>(
        &mut self,
        protocol: P,
        cast: Vec<(u32, P::State)>,
    ) -> Result<Vec<(u32, P::State)>, RunError> {
        let mut starters = Vec::new();
        let mut bill = self.bill.borrow_mut();
        for (role, (slot, state)) in (0..).zip(&cast) {
            bill.roles[*slot as usize] = role;
            starters.extend(protocol.starts(state).then_some(*slot));
        }
        let play = Rc::new(RefCell::new((protocol, cast)));
        bill.play = Some(play.clone());
        drop(bill);

        let outcome = self.run(starters);

        let cast = std::mem::take(&mut play.borrow_mut().1);
        let mut bill = self.bill.borrow_mut();
        bill.play = None;
        cast.iter().for_each(|&(slot, _)| bill.roles[slot as usize] = NO_ROLE);
        outcome.map(|()| cast)
    }

    /// Runs `crowd` until the network is quiet, with a turn in round 0 for the `starters`.
    pub fn stir(&mut self, crowd: impl Crowd, starters: Vec<u32>) -> Result<(), RunError> {
        self.bill.borrow_mut().crowd = Some(Box::new(crowd));
        let outcome = self.run(starters);
        self.bill.borrow_mut().crowd = None;
        outcome
    }

    /// Not generic, so that the round loop is compiled once.
    fn run(&mut self, starters: Vec<u32>) -> Result<(), RunError> {
        self.shard.run(starters, None, |seat| act(seat, Rc::clone(&self.bill)))
    }
}

/// The life of a vertex.
async fn act(seat: Seat, bill: Rc<RefCell<Bill>>) {
    while seat.stage.next_turn(seat.slot).await {
        let outcome = bill.borrow_mut().turn(seat.slot, &mut seat.stage.post());
        if let Err(cause) = outcome {
            seat.give_up(cause);
        }
    }
}

impl Bill {
    #[inline]
    fn turn(&mut self, slot: u32, post: &mut Post) -> Result<(), SendError> {
        post.collect(slot, &mut self.inbox);
        let turn = &mut Turn { post, slot, inbox: &self.inbox };
        match (&self.play, self.roles[slot as usize]) {
            (None, _) => self.crowd.as_ref().map_or(Ok(()), |crowd| crowd.turn(turn)),
            (_, NO_ROLE) => Ok(()),
            (Some(play), role) => play.borrow_mut().turn(role as usize, turn),
        }
    }
}
