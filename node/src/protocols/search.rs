//! Shortest paths by Bellman-Ford, paced by distance.
//!
//! Left alone, Bellman-Ford races ahead on paths of few but long edges, and then corrects itself
//! over and over. So a vertex holds its label back until the round in which a wave of steady speed
//! would reach it. It never waits beyond a round in proportion to its hops, so a search whose paths
//! have at most h edges takes at most 8h + O(log n) rounds, whatever the lengths.

use lowdiam_algorithms::network::{Facts, Label};
use lowdiam_graph::{Length, Rank};

use super::{Protocol, Turn};
use crate::{Message, Round, SendError};

/// The most rounds that each hop of a label lets it be held back. Where this limit is reached,
/// pacing stops working, so it is generous.
pub(super) const ROUNDS_PER_HOP: Round = 8;

/// The wave's speed, as a share of the way from the lightest length to the mean. A wave that
/// outruns the shortest paths paces nothing, and on a grid of random lengths their edges average
/// 0.46 of the mean. On roads, where they average more, a search takes about two rounds a hop.
pub(super) const SPEED: f64 = 0.42;

/// Sources with delays start within this many times log₂ n rounds.
const START_ROUNDS_PER_BIT: Round = 4;

#[derive(Clone, Copy)]
pub(crate) struct BellmanFord {
    pub radius: Length,
    /// From this round on, vertices keep their news to themselves.
    pub pause: Round,
    /// How far the wave travels in a round.
    speed: Length,
    /// The round by which every source has started.
    last_start: Round,
}

/// What a vertex knows in a search.
pub(crate) struct Searcher {
    pub label: Label,
    pub part: Rank,
    /// Whether the neighbours have yet to hear of the label.
    pub has_news: bool,
}

/// A label as its distance, its source and hops in one word, and the part that it is meant for.
type Offer = (Length, u64, Rank);

impl BellmanFord {
    pub fn new(
        radius: Length,
        mean_length: Length,
        Facts { vertices, lightest, .. }: Facts,
    ) -> Self {
        let last_start = START_ROUNDS_PER_BIT * Round::from(vertices.max(1).ilog2());
        let speed = lightest + (mean_length - lightest).times(SPEED);
        Self { radius, pause: Round::MAX, speed: speed.max(Length::from_ticks(1)), last_start }
    }

    /// The round until which `label` is held back.
    pub fn due(&self, label: Label) -> Round {
        let latest = self.last_start + ROUNDS_PER_HOP * Round::from(label.hops);
        latest.min(label.distance.ticks() / self.speed.ticks())
    }
}

impl Protocol for BellmanFord {
    type State = Searcher;

    fn starts(&self, searcher: &Searcher) -> bool {
        searcher.has_news
    }

    fn turn(&self, searcher: &mut Searcher, turn: &mut Turn<'_>) -> Result<(), SendError> {
        turn.inbox().iter().for_each(|message| searcher.hear(message));
        if !searcher.has_news {
            return Ok(());
        }
        let due = self.due(searcher.label).max(turn.round());
        turn.set_alarm((turn.round() < due && due < self.pause).then_some(due));
        if due == turn.round() && due < self.pause {
            searcher.announce(self.radius, turn)?;
        }
        Ok(())
    }
}

impl Searcher {
    #[inline]
    pub fn hear(&mut self, message: &Message) {
        let (distance, route, part): Offer = message.read();
        if part == self.part {
            self.has_news |= self.label.improve(label(distance, route, message.origin()));
        }
    }

    #[inline]
    pub fn announce(&mut self, radius: Length, turn: &mut Turn<'_>) -> Result<(), SendError> {
        self.has_news = false;
        let (label, part, rank) = (self.label, self.part, turn.rank());
        turn.send_to_each(|edge| -> Option<Offer> {
            let offer = label.across(rank, edge);
            (edge.neighbour != label.parent && offer.distance <= radius)
                .then(|| (offer.distance, route(offer.source, offer.hops), part))
        })
    }
}

/// A rank and a number of hops, in one word.
#[inline]
pub(super) fn route(rank: Rank, hops: u32) -> u64 {
    u64::from(rank.get()) << 32 | u64::from(hops)
}

/// The label whose source and hops are in `route`.
#[inline]
pub(super) fn label(distance: Length, route: u64, parent: Rank) -> Label {
    Label { distance, source: Rank::new((route >> 32) as u32), hops: route as u32, parent }
}
