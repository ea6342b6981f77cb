//! One round in which the vertices whose value has changed tell their neighbours, who remember it.

use std::cell::RefCell;
use std::rc::Rc;

use lowdiam_algorithms::network::Payload;

use super::{Crowd, Turn};
use crate::SendError;

pub(crate) struct Bulletin<M>(pub Rc<RefCell<Board<M>>>);

/// What a shard's vertices know.
pub(crate) struct Board<M> {
    /// Their own values, by slot.
    pub own: Vec<M>,
    /// The last value that came in at each port.
    pub heard: Vec<M>,
    /// The vertices that have had a turn, some of them twice.
    pub stirred: Vec<u32>,
}

impl<M: Payload> Crowd for Bulletin<M> {
    fn turn(&self, turn: &mut Turn<'_>) -> Result<(), SendError> {
        let Board { own, heard, stirred } = &mut *self.0.borrow_mut();
        stirred.push(turn.slot);
        for message in turn.inbox() {
            heard[turn.post.port_to(turn.slot, message.sender())?] = message.read();
        }
        let (value, has_news) = (own[turn.slot as usize], turn.round() == 0);
        turn.send_to_each(|_| has_news.then_some(value))
    }
}
