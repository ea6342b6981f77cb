//! The things that are spread by a flood.

use lowdiam_algorithms::metric::network::{Element, Front, LeastElements, Offer, Order};
use lowdiam_graph::{Edge, Rank};

use super::flood::Rumour;
use super::pace::Pace;
use crate::Round;

/// Least-element lists, after Khan, Kuhn, Malkhi, Pandurangan and Talwar.
pub(super) struct Elements {
    pub order: Order,
    pub pace: Pace,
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
        self.pace.due(element.distance, hops)
    }

    fn across(&self, element: Element, _: Rank, edge: Edge) -> Element {
        element.across(edge.length)
    }
}

/// The offers of clusters.
pub(super) enum Offers {
    /// Hops do not count, so a vertex keeps one offer of each cluster.
    Paced(Pace),
    /// Offers of fewer hops go first. This is never behind a Bellman-Ford whose iterations are each
    /// long enough for the longest list, and nobody has to know how long that is.
    ByHops,
}

impl Offers {
    fn counted(&self, hops: u32) -> u32 {
        if matches!(self, Self::ByHops) { hops } else { 0 }
    }
}

impl Rumour for Offers {
    type Item = Offer;
    type Memory = Front;

    fn admit(&self, front: &mut Front, offer: Offer, hops: u32) -> bool {
        front.admit(offer, self.counted(hops))
    }

    fn holds(&self, front: &Front, offer: Offer, hops: u32) -> bool {
        front.holds(offer, self.counted(hops))
    }

    fn due(&self, offer: Offer, hops: u32) -> Round {
        match self {
            Self::Paced(pace) => pace.due(offer.length, hops),
            Self::ByHops => hops.into(),
        }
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
