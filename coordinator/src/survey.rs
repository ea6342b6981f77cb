//! The facts about a graph that help to choose a diameter.

use lowdiam_algorithms::Plan;
use lowdiam_algorithms::direct::Direct;
use lowdiam_algorithms::network::Label;
use lowdiam_graph::{Format, Graph, Length, Rank};
use serde::Serialize;

use crate::report::Spread;
use crate::traversal::Traversal;

/// How often the estimate of the diameter goes out to a far vertex and back to a central one.
const SWEEPS: usize = 2;

/// What `lowdiam info --json` prints. Its keys are public: add to them, and never rename one.
#[derive(Clone, Debug, Serialize)]
pub struct Survey {
    /// The format of the file.
    pub format: Format,
    /// The number of vertices.
    pub vertices: usize,
    /// The number of edges.
    pub edges: usize,
    /// The sum of their lengths.
    pub total_length: f64,
    /// The number of connected components.
    pub components: usize,
    /// The number of vertices in the largest.
    pub largest_component: usize,
    /// The vertices' numbers of neighbours.
    pub degree: Spread,
    /// The edges' lengths.
    pub length: Spread,
    /// Their mean.
    pub mean_length: f64,
    /// The distance between some two vertices of the largest component.
    pub diameter_at_least: f64,
    /// Twice the greatest distance from some vertex of it.
    pub diameter_at_most: f64,
}

impl Survey {
    /// Surveys `graph`, with a few shortest-path searches.
    pub fn of(graph: &Graph, format: Format) -> Self {
        let number = |length: Length| graph.scale().to_f64(length);
        let components = components(graph);
        let &(largest_component, inside) = components.iter().max().expect("a graph has a vertex");
        let (at_least, at_most) = diameter_bounds(graph, inside);
        let total_length = number(graph.total_length());
        Self {
            format,
            vertices: graph.vertex_count(),
            edges: graph.edge_count(),
            total_length,
            components: components.len(),
            largest_component,
            degree: Spread::of(graph.ranks().map(|vertex| graph.degree(vertex)), |degree| {
                degree as f64
            }),
            length: Spread::of(graph.edges().map(|edge| edge.2), number),
            mean_length: total_length / graph.edge_count().max(1) as f64,
            diameter_at_least: number(at_least),
            diameter_at_most: number(at_most),
        }
    }
}

/// The size of each component, and a vertex in it.
fn components(graph: &Graph) -> Vec<(usize, Rank)> {
    let is_seen = &mut vec![false; graph.vertex_count()];
    let traversal = Traversal::new(graph, graph.ranks(), |_| true, is_seen);
    traversal.components().map(|component| (component.len(), component[0])).collect()
}

/// Bounds on the diameter of the component of `start`. Searches alternate between the vertex
/// farthest from the last source, and the one whose greatest distance from any source is least.
fn diameter_bounds(graph: &Graph, start: Rank) -> (Length, Length) {
    let mut engine = Direct::new(graph);
    let mut greatest = vec![Length::ZERO; graph.vertex_count()];
    let (mut at_least, mut at_most, mut source) = (Length::ZERO, Length::INFINITE, start);
    for search in 0..=3 * SWEEPS {
        let Ok(state) = Plan::distances(source).run(&mut engine);
        let labels: Vec<Label> = state.clusters.into_slots(graph.vertex_count());
        let reached = || graph.ranks().filter(|vertex| labels[vertex.index()].is_reached());
        let distance = |vertex: &Rank| labels[vertex.index()].distance;
        reached().for_each(|v| greatest[v.index()] = distance(&v).max(greatest[v.index()]));

        let farthest = reached().max_by_key(distance).unwrap_or(source);
        at_least = at_least.max(distance(&farthest));
        at_most = at_most.min(distance(&farthest) * 2);
        let central = || reached().min_by_key(|vertex| greatest[vertex.index()]).unwrap_or(source);
        source = if search % 3 == 2 { central() } else { farthest };
    }
    (at_least, at_most)
}
