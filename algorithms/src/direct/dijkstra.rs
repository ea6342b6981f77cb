//! Dijkstra's algorithm on [`Label`]s.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use lowdiam_graph::{Graph, Length, Rank};

use super::at;
use super::queue::RadixQueue;
use crate::network::{Label, Parts};

/// The buffers of a search, which is left empty for the next.
#[derive(Debug, Default)]
pub(super) struct Dijkstra {
    queue: RadixQueue,
    /// Vertices at the current distance. Zero lengths let them improve each other's labels, so
    /// then their order matters.
    ties: BinaryHeap<Reverse<(Label, Rank)>>,
    /// Whether the vertex has a label that its neighbours have not been offered.
    has_news: Vec<bool>,
}

impl Dijkstra {
    /// Offers `roots` to their vertices, and passes on every improvement.
    pub(super) fn run(
        &mut self,
        graph: &Graph,
        labels: &mut [Label],
        roots: Vec<Label>,
        parts: impl Parts,
        radius: Length,
    ) {
        self.has_news.resize(labels.len(), false);
        for root in roots {
            if labels[root.source.index()].improve(root) {
                self.has_news[root.source.index()] = true;
                self.queue.push(root.distance, root.source);
            }
        }
        let mut nearest = Vec::new();
        while self.queue.pop_nearest(&mut nearest) {
            if graph.has_zero_length() {
                self.ties.extend(nearest.iter().map(|&(_, v)| Reverse((labels[v.index()], v))));
                while let Some(Reverse((_, vertex))) = self.ties.pop() {
                    self.announce(graph, labels, vertex, parts, radius);
                }
            } else {
                for &(_, vertex) in &nearest {
                    self.announce(graph, labels, vertex, parts, radius);
                }
            }
        }
    }

    #[inline]
    fn announce(
        &mut self,
        graph: &Graph,
        labels: &mut [Label],
        vertex: Rank,
        parts: impl Parts,
        radius: Length,
    ) {
        if !std::mem::take(&mut self.has_news[vertex.index()]) {
            return;
        }
        let (label, part) = (labels[vertex.index()], parts.of(at(vertex.index())));
        for edge in graph.neighbours(vertex) {
            let (offer, next) = (label.across(vertex, edge), edge.neighbour.index());
            let before = labels[next].distance;
            if offer.distance > before.min(radius)
                || parts.of(at(next)) != part
                || !labels[next].improve(offer)
            {
                continue;
            }
            let was_queued = std::mem::replace(&mut self.has_news[next], true);
            if edge.length == Length::ZERO {
                self.ties.push(Reverse((offer, edge.neighbour)));
            } else if offer.distance < before || !was_queued {
                self.queue.push(offer.distance, edge.neighbour);
            }
        }
    }
}
