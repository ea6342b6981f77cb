//! Builds a shallow binary tree over the Euler tour of each tree, on the global channel.
//!
//! The tour is the list of *stops* of a depth-first walk: an entry and an exit for every vertex.
//! Each vertex keeps just its own two, so a hub has no more to do than a leaf. A hash of its name
//! and the seed gives each stop a priority. A stop that is lower than both its neighbours in the list leaves it,
//! and introduces them to each other. What results is the treap of the list: a stop's children are
//! the last to leave on either side of it, and its parent is the lower of its last neighbours.
//!
//! That takes two local messages a vertex and two global ones a stop. The number of rounds is two
//! more than the treap's height, which is about 3 log₂ n with high probability.

use lowdiam_algorithms::network::Payload;
use lowdiam_graph::Rank;

use super::{Protocol, Turn};
use crate::{Channel, SendError};

/// The two stops of a vertex.
pub(crate) const ENTRY: usize = 0;
pub(crate) const EXIT: usize = 1;

/// The two sides of a stop.
pub(crate) const BEFORE: usize = 0;
pub(crate) const AFTER: usize = 1;

/// A vertex's entry or exit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stop(u32);

impl Stop {
    /// Beyond either end of a tour. Ranks are below 2³¹ − 1, so no vertex has this stop.
    const NONE: Self = Self(u32::MAX);

    #[inline]
    pub fn new(vertex: Rank, end: usize) -> Self {
        Self(vertex.get() << 1 | end as u32)
    }

    #[inline]
    pub fn vertex(self) -> Rank {
        Rank::new(self.0 >> 1)
    }

    /// [`ENTRY`] or [`EXIT`].
    #[inline]
    pub fn end(self) -> usize {
        self.0 as usize & 1
    }

    #[inline]
    pub fn get(self) -> Option<Self> {
        (self != Self::NONE).then_some(self)
    }
}

impl Payload for Stop {
    const WORDS: usize = 1;

    #[inline]
    fn pack(self, words: &mut [u64]) {
        words[0] = self.0.into();
    }

    #[inline]
    fn unpack(words: &[u64]) -> Self {
        Self(words[0] as u32)
    }
}

/// A stop's place in the treap.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fork {
    /// On either side.
    pub children: [Stop; 2],
    parent: Stop,
    /// The side of its parent that the stop is on.
    side: u8,
}

impl Fork {
    #[inline]
    pub fn child_count(&self) -> usize {
        self.children.iter().flat_map(|child| child.get()).count()
    }

    /// The stop's parent, and the side of it that the stop is on.
    #[inline]
    pub fn parent(&self) -> Option<(Stop, usize)> {
        self.parent.get().map(|parent| (parent, self.side.into()))
    }
}

/// What a vertex knows while the treap is built.
pub(crate) struct Tourist {
    /// `None` at a root.
    parent: Option<Rank>,
    pub forks: [Fork; 2],
    /// For each stop that has not left the list, its neighbours there.
    neighbours: [[Stop; 2]; 2],
    has_left: [bool; 2],
}

impl Tourist {
    /// A vertex that takes itself for a tree of its own, until its parent or children speak up.
    pub fn new(rank: Rank, parent: Option<Rank>) -> Self {
        let forks = [Fork { children: [Stop::NONE; 2], parent: Stop::NONE, side: 0 }; 2];
        let (entry, exit) = (Stop::new(rank, ENTRY), Stop::new(rank, EXIT));
        let neighbours = [[Stop::NONE, exit], [entry, Stop::NONE]];
        Self { parent, forks, neighbours, has_left: [false; 2] }
    }
}

/// Says that `leaver`, which was on one `side` of the stop `to`, had `beyond` on its other side.
#[derive(Clone, Copy)]
struct Farewell {
    to: Stop,
    side: usize,
    leaver: Stop,
    beyond: Stop,
}

impl Payload for Farewell {
    const WORDS: usize = 2;

    #[inline]
    fn pack(self, words: &mut [u64]) {
        words[0] = u64::from(self.to.0) << 32 | self.side as u64;
        words[1] = u64::from(self.leaver.0) << 32 | u64::from(self.beyond.0);
    }

    #[inline]
    fn unpack(words: &[u64]) -> Self {
        let (to, side) = (Stop((words[0] >> 32) as u32), words[0] as usize & 1);
        Self { to, side, leaver: Stop((words[1] >> 32) as u32), beyond: Stop(words[1] as u32) }
    }
}

pub(crate) struct BuildTreap {
    /// Goes into the hash, so that no numbering of the vertices is bad for every seed.
    pub salt: u64,
}

impl Protocol for BuildTreap {
    type State = Tourist;

    fn starts(&self, _: &Tourist) -> bool {
        true
    }

    fn turn(&self, tourist: &mut Tourist, turn: &mut Turn<'_>) -> Result<(), SendError> {
        match (turn.round(), tourist.parent) {
            (0, Some(parent)) => return turn.send_local(parent, ()),
            (0, None) => {
                turn.set_alarm(Some(1));
                return Ok(());
            }
            (1, parent) => {
                line_up_children(tourist, turn)?;
                if parent.is_some() {
                    return Ok(());
                }
            }
            _ => {
                for message in turn.inbox() {
                    match message.channel() {
                        Channel::Local => {
                            let [entry, exit] = &mut tourist.neighbours;
                            (entry[BEFORE], exit[AFTER]) = message.read();
                        }
                        Channel::Global => self.hear(tourist, message.read()),
                    }
                }
            }
        }
        // The second to leave may have waited for the first.
        let rank = turn.rank();
        [ENTRY, EXIT, ENTRY]
            .into_iter()
            .try_for_each(|end| self.leave(tourist, Stop::new(rank, end), turn))
    }
}

/// Tells each child, all of which have just spoken, which stops come before and after its own.
fn line_up_children(tourist: &mut Tourist, turn: &mut Turn<'_>) -> Result<(), SendError> {
    let children = turn.inbox();
    let stop = |child: usize, end| children.get(child).map(|hello| Stop::new(hello.origin(), end));
    let (entry, exit) = (Stop::new(turn.rank(), ENTRY), Stop::new(turn.rank(), EXIT));
    let last_exit_before = |child: usize| child.checked_sub(1).and_then(|elder| stop(elder, EXIT));
    for (child, hello) in children.iter().enumerate() {
        let around =
            (last_exit_before(child).unwrap_or(entry), stop(child + 1, ENTRY).unwrap_or(exit));
        turn.send_local(hello.origin(), around)?;
    }
    tourist.neighbours[ENTRY][AFTER] = stop(0, ENTRY).unwrap_or(exit);
    tourist.neighbours[EXIT][BEFORE] = last_exit_before(children.len()).unwrap_or(entry);
    Ok(())
}

impl BuildTreap {
    /// A salted MurmurHash3 finaliser, a bijection, so no two stops tie. Nothing outlasts `NONE`.
    #[inline]
    fn priority(&self, stop: Stop) -> u64 {
        let mut hash = (stop.0 ^ self.salt as u32).wrapping_mul(0x9e37_79b9);
        hash = (hash ^ hash >> 16).wrapping_add((self.salt >> 32) as u32).wrapping_mul(0x85eb_ca6b);
        hash = (hash ^ hash >> 13).wrapping_mul(0xc2b2_ae35);
        if stop == Stop::NONE { u64::MAX } else { u64::from(hash ^ hash >> 16) }
    }

    /// Stops leave one side in the order of their priorities. So if a backlog makes farewells
    /// overtake each other, the one from the highest stop is the latest news.
    fn hear(&self, tourist: &mut Tourist, Farewell { to, side, leaver, beyond }: Farewell) {
        let child = &mut tourist.forks[to.end()].children[side];
        if child.get().is_none_or(|child| self.priority(child) < self.priority(leaver)) {
            (*child, tourist.neighbours[to.end()][side]) = (leaver, beyond);
        }
    }

    /// Takes `stop` out of the list if it is lower than both its neighbours.
    fn leave(
        &self,
        tourist: &mut Tourist,
        stop: Stop,
        turn: &mut Turn<'_>,
    ) -> Result<(), SendError> {
        let [before, after] = tourist.neighbours[stop.end()];
        let (parent, side) = if self.priority(before) < self.priority(after) {
            (before, AFTER)
        } else {
            (after, BEFORE)
        };
        if tourist.has_left[stop.end()] || self.priority(stop) > self.priority(parent) {
            return Ok(());
        }
        tourist.has_left[stop.end()] = true;
        let fork = &mut tourist.forks[stop.end()];
        (fork.parent, fork.side) = (parent, side as u8);
        for (to, side, beyond) in [(before, AFTER, after), (after, BEFORE, before)] {
            let farewell = Farewell { to, side, leaver: stop, beyond };
            match to.get().map(Stop::vertex) {
                Some(vertex) if vertex == stop.vertex() => self.hear(tourist, farewell),
                Some(vertex) => turn.send_global(vertex, farewell)?,
                None => {}
            }
        }
        Ok(())
    }
}
