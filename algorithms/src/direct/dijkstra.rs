//! Dijkstra's algorithm on [`Label`]s, over one stretch of the ranks.
//!
//! It takes a bucket of nearly equal distances at a time, in any order. Whatever that improves in
//! the same bucket is then done in exact order. So a vertex is scanned twice at most, and once if no
//! edge is shorter than a bucket is wide.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use lowdiam_graph::{Graph, Length, Rank};

use super::at;
use super::queue::BucketQueue;
use crate::network::{Label, Parts};

/// A label for a vertex, whose part has been checked.
pub(super) type Offer = (Rank, Label);

/// The buffers of a search, which are left empty for the next.
#[derive(Debug)]
pub(super) struct Dijkstra {
    queue: BucketQueue,
    nearest: Vec<u32>,
    overtaken: BinaryHeap<Reverse<(Label, u32)>>,
    /// The offers to vertices outside the stretch.
    pub exports: Vec<Offer>,
}

/// The vertices that one thread has to itself.
pub(super) struct Stretch<'a> {
    /// The rank of the first.
    pub first: usize,
    pub labels: &'a mut [Label],
    /// Whether the vertex has a label that its neighbours have not been offered.
    pub has_news: &'a mut [bool],
}

impl Dijkstra {
    pub fn new(graph: &Graph) -> Self {
        let mean = graph.total_length() / graph.edge_count().max(1) as u64;
        let queue = BucketQueue::new(graph.lightest().unwrap_or_default().max(mean / 4));
        Self { queue, nearest: Vec::new(), overtaken: BinaryHeap::new(), exports: Vec::new() }
    }

    /// Makes an offer before the search runs, if it is to a vertex of the `stretch`.
    #[inline]
    pub fn offer(&mut self, stretch: &mut Stretch<'_>, (vertex, label): Offer) {
        let index = vertex.index().wrapping_sub(stretch.first);
        if stretch.labels.get_mut(index).is_some_and(|own| own.improve(label)) {
            stretch.has_news[index] = true;
            self.queue.push(self.queue.bucket(label.distance), index as u32);
        }
    }

    /// Passes on every improvement.
    pub fn run(
        &mut self,
        graph: &Graph,
        stretch: &mut Stretch<'_>,
        parts: impl Parts,
        radius: Length,
    ) {
        let mut nearest = std::mem::take(&mut self.nearest);
        while let Some(bucket) = self.queue.pop(&mut nearest) {
            let mut in_any_order = nearest.iter().copied();
            while let Some(index) =
                in_any_order.next().or_else(|| self.overtaken.pop().map(|next| next.0.1))
            {
                if std::mem::take(&mut stretch.has_news[index as usize]) {
                    self.announce(graph, stretch, index as usize, bucket, parts, radius);
                }
            }
        }
        self.nearest = nearest;
    }

    #[inline]
    fn announce(
        &mut self,
        graph: &Graph,
        Stretch { first, labels, has_news }: &mut Stretch<'_>,
        index: usize,
        current: u64,
        parts: impl Parts,
        radius: Length,
    ) {
        let vertex = at(*first + index);
        let (label, part) = (labels[index], parts.of(vertex));
        for edge in graph.neighbours(vertex.rank()) {
            let offer = label.across(vertex.rank(), edge);
            let next = edge.neighbour.index().wrapping_sub(*first);
            let before = labels.get(next).map_or(Length::INFINITE, |label| label.distance);
            if offer.distance > before.min(radius) || parts.of(at(edge.neighbour.index())) != part {
                continue;
            }
            let Some(its_label) = labels.get_mut(next) else {
                self.exports.push((edge.neighbour, offer));
                continue;
            };
            if its_label.improve(offer) {
                let was_queued = std::mem::replace(&mut has_news[next], true);
                let bucket = self.queue.bucket(offer.distance);
                if bucket == current {
                    self.overtaken.push(Reverse((offer, next as u32)));
                } else if !was_queued || bucket != self.queue.bucket(before) {
                    self.queue.push(bucket, next as u32);
                }
            }
        }
    }
}
