//! The checkers' own shortest-path search.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::iter;

use lowdiam_graph::{Edge, Graph, Length, Rank};

/// The length of a path, and then its number of edges.
type Cost = (Length, u32);

const UNSEEN: Cost = (Length::INFINITE, u32::MAX);

/// How a graph's edges may be crossed. Those of a graph without arcs always go both ways.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    /// Whatever their direction.
    Either,
    /// From tail to head.
    Forward,
    /// From head to tail.
    Backward,
}

impl Way {
    /// Visits the edges that lead on from `vertex`.
    pub fn each_edge(self, graph: &Graph, vertex: Rank, visit: impl FnMut(Edge)) {
        match (self, graph.arcs()) {
            (Self::Forward, Some(arcs)) => arcs.leaving(vertex).for_each(visit),
            (Self::Backward, Some(arcs)) => arcs.entering(vertex).for_each(visit),
            (Self::Either, _) | (_, None) => graph.neighbours(vertex).for_each(visit),
        }
    }
}

/// Room for any number of searches, each of which costs only what it touches.
pub struct Dijkstra<'g> {
    graph: &'g Graph,
    way: Way,
    costs: Vec<Cost>,
    touched: Vec<Rank>,
    queue: BinaryHeap<Reverse<(Cost, Rank)>>,
}

impl<'g> Dijkstra<'g> {
    pub fn new(graph: &'g Graph) -> Self {
        Self::going(graph, Way::Either)
    }

    pub fn going(graph: &'g Graph, way: Way) -> Self {
        let costs = vec![UNSEEN; graph.vertex_count()];
        Self { graph, way, costs, touched: Vec::new(), queue: BinaryHeap::new() }
    }

    /// Lazily lists the vertices that `sources` reach through those `inside`, with their distances.
    /// The nearest come first, and of those the ones with the fewest hops.
    pub fn search(
        &mut self,
        sources: impl IntoIterator<Item = Rank>,
        inside: impl Fn(Rank) -> bool,
    ) -> impl Iterator<Item = (Rank, Length)> {
        for vertex in self.touched.drain(..) {
            self.costs[vertex.index()] = UNSEEN;
        }
        self.add_sources(sources, inside)
    }

    /// Adds `sources` to those of the last search, and lists only the vertices that they bring
    /// nearer. The list is right up to the distance to which the earlier lists were read.
    pub fn add_sources(
        &mut self,
        sources: impl IntoIterator<Item = Rank>,
        inside: impl Fn(Rank) -> bool,
    ) -> impl Iterator<Item = (Rank, Length)> {
        self.queue.clear();
        for source in sources {
            self.offer(source, (Length::ZERO, 0));
        }
        // A vertex's edges wait for the next call, so a caller that stops at a hub is spared them.
        let mut last: Option<(Cost, Rank)> = None;
        iter::from_fn(move || {
            if let Some(((distance, hops), vertex)) = last {
                self.way.each_edge(self.graph, vertex, |Edge { neighbour, length, .. }| {
                    if inside(neighbour) {
                        self.offer(neighbour, (distance + length, hops + 1));
                    }
                });
            }
            last = self.nearest();
            last.map(|((distance, _), vertex)| (vertex, distance))
        })
    }

    /// The distance of a vertex that the last search listed; infinite for one it cannot reach.
    pub fn distance(&self, vertex: Rank) -> Length {
        self.costs[vertex.index()].0
    }

    fn nearest(&mut self) -> Option<(Cost, Rank)> {
        iter::from_fn(|| self.queue.pop())
            .map(|Reverse(entry)| entry)
            .find(|&(cost, vertex)| cost == self.costs[vertex.index()])
    }

    fn offer(&mut self, vertex: Rank, cost: Cost) {
        let best = &mut self.costs[vertex.index()];
        if cost < *best {
            if *best == UNSEEN {
                self.touched.push(vertex);
            }
            *best = cost;
            self.queue.push(Reverse((cost, vertex)));
        }
    }
}
