//! The three things that are spread by a flood.

use lowdiam_algorithms::metric::network::{Element, Front, LeastElements, Offer, Order};
use lowdiam_algorithms::network::Facts;
use lowdiam_graph::{Edge, Length, Rank};

use super::flood::Rumour;
use crate::Round;

/// The most rounds that each hop of an element lets it be held back.
const ROUNDS_PER_HOP: Round = 8;

/// The speed of the elements, as a share of the mean length. It is that of a search, and for the
/// same reason: a wave that outruns the shortest paths paces nothing.
const SPEED: f64 = 0.42;

/// Least-element lists, after Khan, Kuhn, Malkhi, Pandurangan and Talwar.
///
/// They are paced by distance, as a search is. So a vertex mostly hears of near centres before far
/// ones, and tells few elements that it must take back.
pub(super) struct Elements {
    order: Order,
    /// How far the wave travels in a round.
    speed: Length,
}

impl Elements {
    pub fn new(order: Order, mean_length: Length, facts: Facts) -> Self {
        Self {
            order,
            speed: mean_length.times(SPEED).max(facts.lightest).max(Length::from_ticks(1)),
        }
    }
}

impl Rumour for Elements {
    type Item = Element;
    type Memory = LeastElements;

    fn admit(&self, list: &mut LeastElements, element: Element, _: u32) -> bool {
        list.admit(self.order, element)
    }

    fn holds(&self, list: &LeastElements, element: Element, _: u32) -> bool {
        list.holds(element)
    }

    fn due(&self, element: Element, hops: u32) -> Round {
        (element.distance.ticks() / self.speed.ticks()).min(ROUNDS_PER_HOP * Round::from(hops))
    }

    fn across(&self, element: Element, _: Rank, edge: Edge) -> Element {
        element.across(edge.length)
    }
}

/// The offers of clusters, within a limit on hops.
///
/// Offers of fewer hops go first. So this is never behind a Bellman-Ford whose iterations are each
/// long enough for the longest list, and nobody has to know how long that is.
pub(super) struct Offers;

impl Rumour for Offers {
    type Item = Offer;
    type Memory = Front;

    fn admit(&self, front: &mut Front, offer: Offer, hops: u32) -> bool {
        front.admit(offer, hops)
    }

    fn holds(&self, front: &Front, offer: Offer, hops: u32) -> bool {
        front.holds(offer, hops)
    }

    fn due(&self, _: Offer, hops: u32) -> Round {
        hops.into()
    }

    fn across(&self, offer: Offer, _: Rank, edge: Edge) -> Offer {
        offer.across(edge.length)
    }
}

/// The least random id. Nothing holds it up, so it first reaches a vertex over the fewest hops.
pub(super) struct Roots;

impl Rumour for Roots {
    /// A root's id, and the neighbour that leads to it.
    type Item = (u64, Rank);
    /// The best of those, and its hops.
    type Memory = (Self::Item, u32);

    fn admit(&self, best: &mut Self::Memory, item: Self::Item, hops: u32) -> bool {
        let key = |((id, parent), hops): Self::Memory| (id, hops, parent);
        let is_news = key((item, hops)) < key(*best);
        if is_news {
            *best = (item, hops);
        }
        is_news
    }

    fn holds(&self, best: &Self::Memory, item: Self::Item, hops: u32) -> bool {
        *best == (item, hops)
    }

    fn due(&self, _: Self::Item, _: u32) -> Round {
        0
    }

    fn across(&self, (id, _): Self::Item, teller: Rank, _: Edge) -> Self::Item {
        (id, teller)
    }
}
