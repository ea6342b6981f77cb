//! Checks a spanning forest, or a forest with inner nodes that shortens no distance.

use lowdiam_graph::{Graph, Length, Rank};

use super::shape::Shape;
use super::spanner::check_edge;
use super::{Violation, domination};
use crate::check::dijkstra::Dijkstra;
use crate::check::rows;
use crate::check::violation::name;

/// A node of a forest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TreeRow {
    /// Its number.
    pub node: u64,
    /// The number of its parent. A root is its own.
    pub parent: u64,
    /// The length of the edge to its parent; zero at a root.
    pub length: Length,
    /// The vertex that it is, unless it is an inner node.
    pub vertex: Option<Rank>,
}

/// What a valid forest comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tree {
    /// The number of trees, and so of the graph's components.
    pub trees: usize,
    /// The number of nodes that are no vertex. A spanning forest has none.
    pub inner_nodes: usize,
}

/// Checks that `rows` are a forest with one tree for each component, and each vertex at one node.
///
/// Without inner nodes it must consist of the graph's edges, at their lengths, and that takes
/// near-linear time. With them, no two vertices may be closer in it than in the graph, and that
/// takes a few local searches for each node.
pub fn tree(graph: &Graph, rows: &[TreeRow]) -> Result<Tree, Violation> {
    let shape = Shape::new(graph, rows)?;
    let placed = shape.rows.iter().enumerate().filter_map(|(node, row)| Some((row.vertex?, node)));
    let placed = rows::exactly_once(graph, &Vec::from_iter(placed), |&(vertex, _)| vertex)?;

    let inner_nodes = shape.rows.len() - placed.len();
    if inner_nodes == 0 {
        for &(vertex, node) in &placed {
            let parent = shape.rows[shape.parents[node]].vertex.filter(|&parent| parent != vertex);
            parent.map_or(Ok(()), |to| check_edge(graph, vertex, to, shape.rows[node].length))?;
        }
    }
    check_components(graph, &shape, |vertex| shape.root_of[placed[vertex.index()].1])?;
    if inner_nodes > 0 {
        domination::check(graph, &shape)?;
    }
    Ok(Tree { trees: shape.roots().count(), inner_nodes })
}

fn check_components(
    graph: &Graph,
    shape: &Shape,
    root_of: impl Fn(Rank) -> usize,
) -> Result<(), Violation> {
    if let Some((from, to, _)) = graph.edges().find(|&(from, to, _)| root_of(from) != root_of(to)) {
        return Err(Violation::SplitComponent { from: name(graph, from), to: name(graph, to) });
    }
    let mut dijkstra = Dijkstra::new(graph);
    let mut is_reached = vec![false; graph.vertex_count()];
    let mut first_vertex = vec![None; shape.rows.len()];
    for vertex in graph.ranks() {
        if is_reached[vertex.index()] {
            continue;
        }
        if let Some(first) = first_vertex[root_of(vertex)].replace(vertex) {
            let (from, to) = (name(graph, first), name(graph, vertex));
            return Err(Violation::JoinedComponents { from, to });
        }
        dijkstra.search([vertex], |_| true).for_each(|(v, _)| is_reached[v.index()] = true);
    }
    let empty = shape.roots().find(|&root| first_vertex[root].is_none());
    empty.map_or(Ok(()), |root| Err(Violation::EmptyTree { root: shape.rows[root].node }))
}
