//! Bellman-Ford on timely: a vertex whose distance fell in a round offers it to all neighbours.
//!
//! Each worker keeps its arcs in flat arrays, and touches only the vertices that have mail.

use anyhow::Result;
use lowdiam_graph::Graph;

use super::dataflow::{self, Message, STRIPE, Shard};
use super::{Distance, Fingerprint, Outcome, Seat, whole};
use crate::inputs::SOURCE;

const UNREACHED: Distance = Distance::MAX;

/// One worker's search. Its arrays go by rank, and have no arcs for the vertices of others.
struct Search {
    /// The arcs of vertex `v` are `offsets[v]..offsets[v + 1]`.
    offsets: Vec<u32>,
    arcs: Vec<(u32, Distance)>,
    distances: Vec<Distance>,
    /// The vertices whose distance fell in this round, as a list and as flags.
    improved: Vec<u32>,
    is_improved: Vec<bool>,
}

pub fn run(graph: Graph, seat: &Seat) -> Result<Outcome> {
    dataflow::run(seat, move |worker, workers| Search::new(&graph, worker, workers))
}

impl Search {
    fn new(graph: &Graph, worker: u32, workers: u32) -> Self {
        let is_own = |rank: u32| rank / STRIPE % workers == worker;
        let (mut offsets, mut arcs) = (vec![0], Vec::new());
        for vertex in graph.ranks() {
            if is_own(vertex.get()) {
                let edges = graph.neighbours(vertex);
                arcs.extend(edges.map(|edge| (edge.neighbour.get(), whole(graph, edge.length))));
            }
            offsets.push(arcs.len() as u32);
        }
        let mut search = Self {
            offsets,
            arcs,
            distances: vec![UNREACHED; graph.vertex_count()],
            improved: Vec::new(),
            is_improved: vec![false; graph.vertex_count()],
        };
        if is_own(SOURCE.get()) {
            search.receive((SOURCE.get(), 0));
        }
        search
    }
}

impl Shard for Search {
    #[inline]
    fn receive(&mut self, (rank, offer): Message) {
        let vertex = rank as usize;
        if offer < self.distances[vertex] {
            self.distances[vertex] = offer;
            if !std::mem::replace(&mut self.is_improved[vertex], true) {
                self.improved.push(rank);
            }
        }
    }

    fn send(&mut self, mut post: impl FnMut(Message)) {
        for vertex in self.improved.drain(..).map(|rank| rank as usize) {
            self.is_improved[vertex] = false;
            let distance = self.distances[vertex];
            let arcs = self.offsets[vertex] as usize..self.offsets[vertex + 1] as usize;
            for &(neighbour, length) in &self.arcs[arcs] {
                post((neighbour, distance + length));
            }
        }
    }

    fn distances(&self) -> Fingerprint {
        let all = self.distances.iter().copied().enumerate();
        Fingerprint::of(all.filter(|&(_, distance)| distance != UNREACHED))
    }
}
