//! One round in which vertices tell all their neighbours one thing.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use lowdiam_algorithms::network::Payload;
use lowdiam_graph::Edge;

use super::{Protocol, Turn};
use crate::SendError;

pub(crate) struct Exchange<M> {
    /// What all vertices heard, each in a range of its own. It spares them an allocation each.
    pub notes: Rc<RefCell<Vec<(Edge, M)>>>,
}

pub(crate) enum Gossip<M> {
    ToSay(M),
    /// Where in the notes the vertex has put what it heard.
    Heard(Range<usize>),
}

impl<M> Gossip<M> {
    pub const SILENT: Self = Self::Heard(0..0);
}

impl<M: Payload> Protocol for Exchange<M> {
    type State = Gossip<M>;

    fn starts(&self, gossip: &Gossip<M>) -> bool {
        matches!(gossip, Gossip::ToSay(_))
    }

    fn turn(&self, gossip: &mut Gossip<M>, turn: &mut Turn<'_>) -> Result<(), SendError> {
        if let Gossip::ToSay(value) = *gossip {
            turn.send_to_each(|_| Some(value))?;
        }
        let mut notes = self.notes.borrow_mut();
        let first = notes.len();
        for message in turn.inbox() {
            notes.push((turn.edge_to(message.origin())?, message.read()));
        }
        *gossip = Gossip::Heard(first..notes.len());
        Ok(())
    }
}
