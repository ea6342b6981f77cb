//! A pipelined broadcast among the terminals of a tree: all items go up to the root, and then down
//! every edge that anything came up. Each way takes the tree's depth plus the number of items.

use std::marker::PhantomData;

use lowdiam_algorithms::network::Payload;
use lowdiam_graph::Rank;

use crate::SendError;
use crate::protocols::{Protocol, Turn};

/// What a vertex knows in a broadcast.
pub(super) struct Relay<M> {
    /// `None` at a root.
    parent: Option<Rank>,
    is_terminal: bool,
    /// The children that have a terminal below them, sorted.
    children: Vec<Rank>,
    /// First a terminal's own items, and in the end all.
    pub items: Vec<M>,
}

impl<M: Payload> Relay<M> {
    /// A vertex that is a terminal if it has a list of `items`, even an empty one.
    pub fn new(parent: Option<Rank>, items: Option<&[M]>) -> Self {
        let (is_terminal, items) = (items.is_some(), items.unwrap_or_default().to_vec());
        Self { parent, is_terminal, children: Vec::new(), items }
    }
}

/// The way up. A terminal without items makes itself known by an empty message.
pub(super) struct Gather<M>(PhantomData<M>);

impl<M: Payload> Gather<M> {
    pub fn new() -> Self {
        const { assert!(M::WORDS > 0, "an item would look like an empty message") };
        Self(PhantomData)
    }
}

impl<M: Payload> Protocol for Gather<M> {
    type State = Relay<M>;

    fn starts(&self, relay: &Relay<M>) -> bool {
        relay.is_terminal
    }

    fn turn(&self, relay: &mut Relay<M>, turn: &mut Turn<'_>) -> Result<(), SendError> {
        let is_known = !relay.children.is_empty() || (relay.is_terminal && turn.round() > 0);
        for message in turn.inbox() {
            if let Err(place) = relay.children.binary_search(&message.origin()) {
                relay.children.insert(place, message.origin());
            }
            relay.items.extend((!message.words().is_empty()).then(|| message.read::<M>()));
        }
        match relay.parent {
            Some(parent) if relay.items.is_empty() && !is_known => turn.send_local(parent, ()),
            Some(parent) => {
                relay.items.drain(..).try_for_each(|item| turn.send_local(parent, item))
            }
            None => Ok(()),
        }
    }
}

/// The way down, in sorted order.
pub(super) struct Scatter<M>(PhantomData<M>);

impl<M> Scatter<M> {
    pub fn new() -> Self {
        Self(PhantomData)
    }
}

impl<M: Payload + Ord> Protocol for Scatter<M> {
    type State = Relay<M>;

    fn starts(&self, relay: &Relay<M>) -> bool {
        !relay.items.is_empty()
    }

    fn turn(&self, relay: &mut Relay<M>, turn: &mut Turn<'_>) -> Result<(), SendError> {
        let item = if let Some(message) = turn.inbox().first() {
            relay.items.extend(relay.is_terminal.then(|| message.read::<M>()));
            Some(message.read())
        } else {
            // The root sends one item a round, so that copies do not pile up on its edges.
            let place = turn.round() as usize;
            if place == 0 {
                relay.items.sort_unstable();
            }
            let has_more = place + 1 < relay.items.len() && !relay.children.is_empty();
            turn.set_alarm(has_more.then_some(turn.round() + 1));
            relay.items.get(place).copied()
        };
        let Some(item) = item else { return Ok(()) };
        relay.children.iter().try_for_each(|&child| turn.send_local(child, item))
    }
}
