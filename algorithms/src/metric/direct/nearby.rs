//! Spreads the offers of clusters, within a limit on hops.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use lowdiam_graph::{Graph, Length, Rank};

use crate::direct::at;
use crate::metric::network::{Front, Lists, Offer};
use crate::network::Column;

pub(super) struct Spread<'a> {
    pub graph: &'a Graph,
    pub hops: u32,
    pub is_terminal: &'a Column<bool>,
    /// The terminals that make an offer, with it.
    pub own: Vec<(Rank, Offer)>,
}

/// An offer, and the number of edges that it has crossed.
type Label = (Offer, u32);

/// The best offer of one group at each vertex.
struct Labels {
    best: Vec<Option<Label>>,
    reached: Vec<Rank>,
    /// How near the nearest marked cluster is, once that is known. Others must be nearer.
    marked_reach: Vec<Length>,
}

impl Labels {
    fn improve(&mut self, vertex: Rank, new: Label) -> bool {
        let best = &mut self.best[vertex.index()];
        let is_better =
            new.0.reach < self.marked_reach[vertex.index()] && best.is_none_or(|old| new < old);
        if is_better && best.replace(new).is_none() {
            self.reached.push(vertex);
        }
        is_better
    }
}

impl Spread<'_> {
    fn is_terminal(&self, vertex: Rank) -> bool {
        self.is_terminal[at(vertex.index())]
    }

    /// Searches from all marked clusters, and then from each other one. That ignores the limit on
    /// hops, which seldom binds, and gives `None` if it does.
    pub fn by_distance(&self) -> Option<Lists<Offer>> {
        let mut own = self.own.clone();
        own.sort_by_key(|(_, offer)| offer.group());
        let mut lists = vec![Vec::new(); self.graph.vertex_count()];
        let (best, marked_reach) = (vec![None; lists.len()], vec![Length::INFINITE; lists.len()]);
        let mut labels = Labels { best, reached: Vec::new(), marked_reach };
        for group in own.chunk_by(|one, other| one.1.group() == other.1.group()) {
            self.search(group, &mut labels);
            for vertex in labels.reached.drain(..) {
                let Some((offer, hops)) = labels.best[vertex.index()].take() else { continue };
                if offer.is_marked {
                    labels.marked_reach[vertex.index()] = offer.reach;
                }
                if self.is_terminal(vertex) {
                    lists[vertex.index()].push((hops <= self.hops).then_some(offer)?);
                }
            }
        }
        Some(lists.into_iter().collect())
    }

    fn search(&self, sources: &[(Rank, Offer)], labels: &mut Labels) {
        let mut queue = BinaryHeap::new();
        for &(vertex, offer) in sources {
            labels.improve(vertex, (offer, 0));
            queue.push(Reverse(((offer, 0), vertex)));
        }
        while let Some(Reverse(((offer, hops), vertex))) = queue.pop() {
            // A terminal's own offer goes out even if the terminal knows a better one.
            if hops > 0 && labels.best[vertex.index()] != Some((offer, hops)) {
                continue;
            }
            for edge in self.graph.neighbours(vertex) {
                let label = (offer.across(edge.length), hops + 1);
                if labels.improve(edge.neighbour, label) && !self.is_terminal(edge.neighbour) {
                    queue.push(Reverse((label, edge.neighbour)));
                }
            }
        }
    }

    /// Bellman-Ford, a hop at a time. Offers of fewer hops have then all been passed on, so the
    /// fronts need not count hops.
    pub fn by_hops(&self) -> Lists<Offer> {
        let mut fronts = vec![Front::default(); self.graph.vertex_count()];
        let mut news = self.own.clone();
        for &(vertex, own) in &news {
            fronts[vertex.index()].admit(own, 0);
        }
        for _ in 0..self.hops {
            for (vertex, offer) in std::mem::take(&mut news) {
                for edge in self.graph.neighbours(vertex) {
                    let (next, offer) = (edge.neighbour, offer.across(edge.length));
                    if fronts[next.index()].admit(offer, 0) && !self.is_terminal(next) {
                        news.push((next, offer));
                    }
                }
            }
            news.retain(|&(vertex, offer)| fronts[vertex.index()].holds(offer, 0));
        }
        let best = |v: Rank| self.is_terminal(v).then(|| fronts[v.index()].best());
        self.graph.ranks().map(|v| best(v).unwrap_or_default()).collect()
    }
}
