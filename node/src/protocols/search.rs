//! Shortest paths by Bellman-Ford, paced by distance.
//!
//! Left alone, Bellman-Ford races ahead on paths of few but long edges, and then corrects itself
//! over and over. So a vertex holds its label back until the round in which a wave of steady speed
//! would reach it. It never waits beyond a round in proportion to its hops, so a search whose paths
//! have at most h edges takes at most 8h + O(log n) rounds, whatever the lengths.

use lowdiam_algorithms::network::{Facts, Label};
use lowdiam_graph::{Length, Rank};

use super::{Protocol, Turn};
use crate::{Round, SendError};

/// The most rounds that each hop of a label lets it be held back. Where this limit is reached,
/// pacing stops working, so it is generous.
const ROUNDS_PER_HOP: Round = 8;

/// The wave's speed, as a share of the way from the lightest length to the mean. A wave that
/// outruns the shortest paths paces nothing, and on a grid of random lengths their edges average
/// 0.46 of the mean. On roads, where they average more, a search takes about two rounds a hop.
const SPEED: f64 = 0.42;

/// Sources with delays start within this many times log₂ n rounds.
const START_ROUNDS_PER_BIT: Round = 4;

pub(crate) struct BellmanFord {
    radius: Length,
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
        Self { radius, speed: speed.max(Length::from_ticks(1)), last_start }
    }

    fn due(&self, label: Label) -> Round {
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
        for message in turn.inbox() {
            let (distance, route, part): Offer = message.read();
            if part == searcher.part {
                let (source, hops) = (Rank::new((route >> 32) as u32), route as u32);
                let offer = Label { distance, source, hops, parent: message.origin() };
                searcher.has_news |= searcher.label.improve(offer);
            }
        }
        let Searcher { label, part, has_news: true } = *searcher else { return Ok(()) };
        let due = self.due(label);
        if turn.round() < due {
            turn.set_alarm(Some(due));
            return Ok(());
        }
        turn.set_alarm(None);
        searcher.has_news = false;
        let rank = turn.rank();
        turn.send_to_each(|edge| -> Option<Offer> {
            let Label { distance, source, hops, .. } = label.across(rank, edge);
            let route = u64::from(source.get()) << 32 | u64::from(hops);
            (edge.neighbour != label.parent && distance <= self.radius)
                .then_some((distance, route, part))
        })
    }
}
