//! One Dijkstra search by petgraph, on its usual graph type.

use std::time::Instant;

use lowdiam_graph::Graph;
use petgraph::algo::dijkstra;
use petgraph::graph::UnGraph;

use super::{Distance, Fingerprint, Outcome, whole};
use crate::inputs::SOURCE;

pub fn run(graph: Graph) -> Outcome {
    let edges =
        graph.edges().map(|(one, other, length)| (one.get(), other.get(), whole(&graph, length)));
    let theirs = UnGraph::<(), Distance>::from_edges(edges);
    drop(graph);

    let started = Instant::now();
    let distances = dijkstra(&theirs, SOURCE.get().into(), None, |edge| *edge.weight());
    let seconds = started.elapsed().as_secs_f64();

    let reached = distances.into_iter().map(|(vertex, distance)| (vertex.index(), distance));
    Outcome { seconds, distances: Fingerprint::of(reached), ..Outcome::default() }
}
