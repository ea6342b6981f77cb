//! Distances between clusters, and from a vertex to the outside of its cluster.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use lowdiam_graph::{Graph, Length, Rank};

use super::LayerViolation;
use super::layer::Layer;
use crate::check::violation::{name, show};

/// A distance, and the vertex that it is from.
type Way = (Length, Rank);

/// Checks that the clusters of a `layer` are more than `separation` apart.
///
/// Give each vertex to its nearest clustered one. A shortest path between two clusters has an edge
/// whose ends went to different clusters, and the way through that edge is no longer.
pub fn check_separation(
    graph: &Graph,
    layer: &Layer,
    separation: Length,
) -> Result<(), LayerViolation> {
    let members = graph.ranks().filter(|&vertex| layer.cluster(vertex).is_some());
    let nearest = nearest(graph, members.map(|member| (member, (Length::ZERO, member))));
    // A member stands for itself, even at no distance from another.
    let way = |v: Rank| layer.cluster(v).map(|_| (Length::ZERO, v)).or(nearest[v.index()]);
    let crossings = graph.edges().filter_map(|(one, other, length)| {
        let ((before, from), (after, to)) = way(one).zip(way(other))?;
        (layer.cluster(from) != layer.cluster(to)).then(|| (before + length + after, from, to))
    });
    match crossings.min().filter(|&(distance, ..)| distance <= separation) {
        None => Ok(()),
        Some((distance, from, to)) => Err(LayerViolation::TooClose {
            layer: layer.number,
            from: name(graph, from.min(to)),
            to: name(graph, from.max(to)),
            distance: show(graph, distance),
            separation: show(graph, separation),
        }),
    }
}

/// For each vertex in a `cluster`, its distance to the nearest vertex outside it; infinite if there
/// is no path to one. A way that passes through other clusters is never the shorter.
pub fn depths(graph: &Graph, cluster: impl Fn(Rank) -> Option<Rank>) -> Vec<Option<Length>> {
    let exits = graph.ranks().filter_map(|vertex| {
        let exits =
            graph.neighbours(vertex).filter(|edge| cluster(edge.neighbour) != cluster(vertex));
        Some((vertex, exits.map(|edge| (edge.length, edge.neighbour)).min()?))
    });
    let ways = graph.ranks().zip(nearest(graph, exits));
    ways.map(|(v, way)| cluster(v).map(|_| way.map_or(Length::INFINITE, |way| way.0))).collect()
}

/// The least way to each vertex, where some `start` with one.
fn nearest(graph: &Graph, starts: impl Iterator<Item = (Rank, Way)>) -> Vec<Option<Way>> {
    let mut queue: BinaryHeap<_> = starts.map(|(vertex, way)| Reverse((way, vertex))).collect();
    let mut ways = vec![None; graph.vertex_count()];
    while let Some(Reverse(((distance, origin), vertex))) = queue.pop() {
        if ways[vertex.index()].is_none() {
            ways[vertex.index()] = Some((distance, origin));
            let onward =
                graph.neighbours(vertex).filter(|edge| ways[edge.neighbour.index()].is_none());
            queue.extend(
                onward.map(|edge| Reverse(((distance + edge.length, origin), edge.neighbour))),
            );
        }
    }
    ways
}
