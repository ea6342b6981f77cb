//! Parents and distances that claim to be a forest.

use lowdiam_graph::{Graph, Length, Rank};

use super::violation::{Violation, name, show};

/// Checks that parents lead along edges to roots, and that each `distance` is the length of that
/// way. A root is its own `parent`, and a vertex without one is in no tree.
///
/// Returns the vertices of the trees, each before its parent.
pub fn leaves_first(
    graph: &Graph,
    parent: impl Fn(Rank) -> Option<Rank>,
    distance: impl Fn(Rank) -> Length,
) -> Result<Vec<Rank>, Violation> {
    let order = peel(graph, &parent)
        .map_err(|vertex| Violation::ParentCycle { vertex: name(graph, vertex) })?;

    // From the roots down, so that a wrong distance is blamed on its vertex and not on a child.
    for (vertex, parent) in order.iter().rev().filter_map(|&v| Some((v, parent(v)?))) {
        let claimed = distance(vertex);
        if parent == vertex {
            if claimed != Length::ZERO {
                let (vertex, distance) = (name(graph, vertex), show(graph, claimed));
                return Err(Violation::RootNotAtZero { vertex, distance });
            }
            continue;
        }
        let Some(length) = graph.length(vertex, parent) else {
            let (vertex, parent) = (name(graph, vertex), name(graph, parent));
            return Err(Violation::ParentNotNeighbour { vertex, parent });
        };
        let expected = distance(parent) + length;
        if claimed != expected {
            return Err(Violation::WrongDistance {
                vertex: name(graph, vertex),
                distance: show(graph, claimed),
                parent: name(graph, parent),
                expected: show(graph, expected),
            });
        }
    }
    Ok(order)
}

/// Takes off leaves until only cycles are left. Fails with a vertex on one.
fn peel(graph: &Graph, parent: impl Fn(Rank) -> Option<Rank>) -> Result<Vec<Rank>, Rank> {
    let above = |vertex| parent(vertex).filter(|&parent| parent != vertex);
    let mut children = vec![0_u32; graph.vertex_count()];
    for parent in graph.ranks().filter_map(above) {
        children[parent.index()] += 1;
    }
    let mut order: Vec<Rank> = graph.ranks().filter(|v| children[v.index()] == 0).collect();
    let mut peeled = 0;
    while let Some(&leaf) = order.get(peeled) {
        peeled += 1;
        if let Some(parent) = above(leaf) {
            children[parent.index()] -= 1;
            if children[parent.index()] == 0 {
                order.push(parent);
            }
        }
    }
    order.retain(|&vertex| parent(vertex).is_some());
    graph.ranks().find(|v| children[v.index()] > 0).map_or(Ok(order), Err)
}
