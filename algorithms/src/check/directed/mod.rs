//! Checks ordered, strongly connected clusters of bounded weak diameter.

mod separation;
mod suspects;
mod violation;
mod width;

use lowdiam_graph::{Graph, Length, Rank};

pub use self::violation::DirectedViolation;
use self::width::Gauge;
use super::dijkstra::Way;
use super::rows;

/// A vertex's place in a directed decomposition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DirectedRow {
    /// The vertex.
    pub vertex: Rank,
    /// The place of its cluster in the order, from 0.
    pub cluster: u32,
    /// Whether it is exempt from the separation.
    pub marked: bool,
}

/// What a valid directed decomposition comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DirectedDecomposition {
    /// The number of clusters.
    pub clusters: usize,
    /// The number of arcs from a later cluster to an earlier one.
    pub backward_arcs: usize,
    /// The number of marked vertices.
    pub marked: usize,
    /// No cluster's weak diameter is greater. It is at most the diameter that was asked for.
    pub proven_diameter: Length,
}

/// Checks that `rows` split the vertices into strongly connected clusters, numbered without gaps;
/// that no vertex is farther than `diameter` from another of its cluster, by ways through the whole
/// graph; and that every way from an unmarked vertex to an unmarked one of an earlier cluster is
/// longer than `separation`. In a graph without arcs, every edge stands for both.
///
/// The verdict is exact. A cluster takes two searches if ways through one vertex prove its bound,
/// and is searched until its true diameter is known to be within the bound or beyond it otherwise.
pub fn decomposition(
    graph: &Graph,
    rows: &[DirectedRow],
    diameter: Option<Length>,
    separation: Option<Length>,
) -> Result<DirectedDecomposition, DirectedViolation> {
    let rows = rows::exactly_once(graph, rows, |row| row.vertex)?;
    let cluster = |vertex: Rank| rows[vertex.index()].cluster;
    let mut order: Vec<Rank> = graph.ranks().collect();
    order.sort_by_key(|&vertex| cluster(vertex));
    let clusters: Vec<_> = order.chunk_by(|&one, &other| cluster(one) == cluster(other)).collect();
    let mut numbers = (0..).zip(clusters.iter().map(|members| cluster(members[0])));
    if let Some((cluster, next)) = numbers.find(|(place, number)| place != number) {
        return Err(DirectedViolation::EmptyCluster { cluster, next });
    }

    let mut gauge = Gauge::new(graph, &rows, diameter.unwrap_or(Length::INFINITE));
    for members in clusters.iter().filter(|members| members.len() > 1) {
        gauge.check(members)?;
    }
    if let Some(separation) = separation {
        separation::check(graph, &rows, &clusters, separation)?;
    }

    let mut backward_arcs = 0;
    for tail in graph.ranks() {
        Way::Forward.each_edge(graph, tail, |arc| {
            backward_arcs += usize::from(cluster(arc.neighbour) < cluster(tail));
        });
    }
    Ok(DirectedDecomposition {
        clusters: clusters.len(),
        backward_arcs,
        marked: rows.iter().filter(|row| row.marked).count(),
        proven_diameter: gauge.proven,
    })
}
