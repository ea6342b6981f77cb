//! Shortest paths between two vertices, for whoever holds a whole graph and a result.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::iter;

use lowdiam_graph::{Graph, Length, Rank};

/// Room for any number of searches from both ends, each of which costs only what it touches.
#[derive(Debug)]
pub struct Router<'g> {
    graph: &'g Graph,
    sides: [Side; 2],
}

/// The search from one end.
#[derive(Clone, Debug)]
struct Side {
    /// Each vertex's distance and parent.
    labels: Vec<(Length, Rank)>,
    touched: Vec<Rank>,
    queue: BinaryHeap<Reverse<(Length, Rank)>>,
    scanned_edges: usize,
}

const UNSEEN: (Length, Rank) = (Length::INFINITE, Rank::NONE);

impl Side {
    fn restart(&mut self, end: Rank) {
        self.touched.drain(..).for_each(|vertex| self.labels[vertex.index()] = UNSEEN);
        self.queue.clear();
        self.scanned_edges = 0;
        self.offer(end, Length::ZERO, end);
    }

    fn distance(&self, vertex: Rank) -> Length {
        self.labels[vertex.index()].0
    }

    fn offer(&mut self, vertex: Rank, distance: Length, parent: Rank) {
        if distance < self.distance(vertex) {
            self.labels[vertex.index()] = (distance, parent);
            self.touched.push(vertex);
            self.queue.push(Reverse((distance, vertex)));
        }
    }

    fn way_back(&self, from: Rank) -> impl Iterator<Item = Rank> {
        iter::successors(Some(from), |&v| Some(self.labels[v.index()].1).filter(|&up| up != v))
    }
}

impl<'g> Router<'g> {
    /// A router for `graph`.
    pub fn new(graph: &'g Graph) -> Self {
        let labels = vec![UNSEEN; graph.vertex_count()];
        let side = Side { labels, touched: Vec::new(), queue: BinaryHeap::new(), scanned_edges: 0 };
        Self { graph, sides: [side.clone(), side] }
    }

    /// The vertices of a shortest path, its ends included, if there is one.
    pub(super) fn path(&mut self, from: Rank, to: Rank) -> Option<Vec<Rank>> {
        let (_, middle) = self.meet(from, to)?;
        let mut path = Vec::from_iter(self.sides[0].way_back(middle));
        path.reverse();
        path.extend(self.sides[1].way_back(middle).skip(1));
        Some(path)
    }

    /// The length of a shortest path, and how many edges were scanned to find it.
    pub(super) fn distance(&mut self, from: Rank, to: Rank) -> (Length, usize) {
        let (distance, _) = self.meet(from, to).unwrap_or(UNSEEN);
        (distance, self.sides.iter().map(|side| side.scanned_edges).sum())
    }

    /// The length of a shortest path, and a vertex on it that both sides have reached.
    fn meet(&mut self, from: Rank, to: Rank) -> Option<(Length, Rank)> {
        let Self { graph, sides: [forward, backward] } = self;
        if from.max(to).index() >= graph.vertex_count() {
            return None;
        }
        forward.restart(from);
        backward.restart(to);
        let mut best = if from == to { (Length::ZERO, from) } else { UNSEEN };
        while let (Some(&Reverse(one)), Some(&Reverse(other))) =
            (forward.queue.peek(), backward.queue.peek())
            && one.0 + other.0 < best.0
        {
            // The side that will have done less goes on, which puts off scanning a hub.
            let work = |side: &Side, next: Rank| side.scanned_edges + graph.degree(next);
            let (side, opposite, (distance, vertex)) =
                match work(forward, one.1) <= work(backward, other.1) {
                    true => (&mut *forward, &*backward, one),
                    false => (&mut *backward, &*forward, other),
                };
            side.queue.pop();
            if distance > side.distance(vertex) {
                continue;
            }
            side.scanned_edges += graph.degree(vertex);
            for edge in graph.neighbours(vertex) {
                side.offer(edge.neighbour, distance + edge.length, vertex);
                let through = side.distance(edge.neighbour) + opposite.distance(edge.neighbour);
                if through < best.0 {
                    best = (through, edge.neighbour);
                }
            }
        }
        (best != UNSEEN).then_some(best)
    }
}
