//! Spreads items from neighbour to neighbour, one an edge and round, until nobody has news.
//!
//! An item waits at its vertex and not on an edge, so that it is never sent if a better one comes
//! in the meantime.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use lowdiam_algorithms::network::Payload;
use lowdiam_graph::{Edge, Rank};

use crate::protocols::{Protocol, Turn};
use crate::{Round, SendError};

/// What a flood spreads. An item travels with the number of `hops` that it has made.
pub(super) trait Rumour: 'static {
    /// At most three words.
    type Item: Payload + Ord;
    /// What a vertex keeps of the items.
    type Memory;

    /// Keeps `item` if it is news, and tells whether it is.
    fn admit(&self, memory: &mut Self::Memory, item: Self::Item, hops: u32) -> bool;

    /// Whether an item that was news is still worth telling.
    fn holds(&self, memory: &Self::Memory, item: Self::Item, hops: u32) -> bool;

    /// The first round in which to tell it. Of several items, the one due first goes first.
    fn due(&self, item: Self::Item, hops: u32) -> Round;

    /// What `teller` says of it along `edge`.
    fn across(&self, item: Self::Item, teller: Rank, edge: Edge) -> Self::Item;
}

pub(super) struct Flood<R> {
    pub rumour: R,
    /// From this round on nothing is told.
    pub deadline: Round,
}

/// What a vertex knows in a flood.
pub(super) struct Teller<Memory, Item> {
    pub memory: Memory,
    untold: BinaryHeap<Reverse<News<Item>>>,
    /// It passes on only what has made fewer hops.
    hop_limit: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct News<Item> {
    due: Round,
    item: Item,
    hops: u32,
    /// The neighbour that it came from, which need not hear it again.
    from: Rank,
}

impl<Memory, Item: Ord> Teller<Memory, Item> {
    /// A vertex that starts to tell its `own` items at once.
    pub fn new(memory: Memory, own: impl IntoIterator<Item = Item>) -> Self {
        let news = |item| Reverse(News { due: 0, item, hops: 0, from: Rank::NONE });
        Self { memory, untold: own.into_iter().map(news).collect(), hop_limit: u32::MAX }
    }

    /// The same vertex, but it lets no item of another make more than so many `hops`.
    pub fn relaying(self, hops: u32) -> Self {
        Self { hop_limit: hops, ..self }
    }

    /// Whether it has something left to tell.
    pub fn has_news(&self) -> bool {
        !self.untold.is_empty()
    }
}

impl<R: Rumour> Flood<R> {
    /// A flood that takes as long as it needs.
    pub fn of(rumour: R) -> Self {
        Self { rumour, deadline: Round::MAX }
    }

    /// The next item to tell, once those that no longer hold are dropped.
    fn next(&self, teller: &mut Teller<R::Memory, R::Item>) -> Option<News<R::Item>> {
        loop {
            let &Reverse(news) = teller.untold.peek()?;
            if self.rumour.holds(&teller.memory, news.item, news.hops) {
                return Some(news);
            }
            teller.untold.pop();
        }
    }
}

impl<R: Rumour> Protocol for Flood<R> {
    type State = Teller<R::Memory, R::Item>;

    fn starts(&self, teller: &Self::State) -> bool {
        teller.has_news()
    }

    fn turn(&self, teller: &mut Self::State, turn: &mut Turn<'_>) -> Result<(), SendError> {
        let Self { rumour, deadline } = self;
        for message in turn.inbox() {
            let (item, hops): (R::Item, u64) = message.read();
            let (hops, from) = (hops as u32, message.origin());
            if rumour.admit(&mut teller.memory, item, hops) && hops < teller.hop_limit {
                teller.untold.push(Reverse(News { due: rumour.due(item, hops), item, hops, from }));
            }
        }
        if let Some(News { due, item, hops, from }) = self.next(teller)
            && (due..*deadline).contains(&turn.round())
        {
            teller.untold.pop();
            let (rank, hops) = (turn.rank(), u64::from(hops) + 1);
            turn.send_to_each(|edge| {
                (edge.neighbour != from).then(|| (rumour.across(item, rank, edge), hops))
            })?;
        }
        let due = self.next(teller).map(|news| news.due.max(turn.round() + 1));
        turn.set_alarm(due.filter(|due| due < deadline));
        Ok(())
    }
}
