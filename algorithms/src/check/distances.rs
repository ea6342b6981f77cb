//! Checks a shortest-path tree.

use lowdiam_graph::{Arcs, Graph, Length, Rank};

use super::dijkstra::Way;
use super::violation::{Violation, name, show};
use super::{forest, rows};

/// A vertex's place in a shortest-path tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DistanceRow {
    /// The vertex.
    pub vertex: Rank,
    /// Its distance from the source; [`Length::INFINITE`] if it is unreachable.
    pub distance: Length,
    /// The next vertex on its way to the source, if there is a way. The source is its own parent.
    pub parent: Option<Rank>,
}

/// What a valid shortest-path tree comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Distances {
    /// The root of the tree.
    pub source: Rank,
    /// The number of vertices in it, the source included.
    pub reached: usize,
}

/// Checks that `rows` hold the exact distances from one vertex, which must be `source` if that is
/// given, and a tree of shortest paths. It follows the graph's arcs if it has them, each from a
/// parent to its child. It takes near-linear time.
pub fn distances(
    graph: &Graph,
    rows: &[DistanceRow],
    source: Option<Rank>,
) -> Result<Distances, Violation> {
    let rows = rows::exactly_once(graph, rows, |row| row.vertex)?;
    rows.iter().try_for_each(|row| check_parent(graph, row))?;
    let source = only_root(graph, &rows, source)?;
    let distance = |vertex: Rank| rows[vertex.index()].distance;
    let reached = match graph.arcs() {
        None => forest::leaves_first(graph, |v| rows[v.index()].parent, distance)?.len(),
        Some(arcs) => check_arcs(graph, arcs, &rows, source)?,
    };

    for neighbour in graph.ranks() {
        let mut shortcut = None;
        Way::Forward.each_edge(graph, neighbour, |edge| {
            let offer = distance(neighbour) + edge.length;
            if offer < distance(edge.neighbour) {
                shortcut.get_or_insert((edge.neighbour, offer));
            }
        });
        if let Some((vertex, offer)) = shortcut {
            return Err(Violation::Shortcut {
                vertex: name(graph, vertex),
                distance: show(graph, distance(vertex)),
                neighbour: name(graph, neighbour),
                shorter: show(graph, offer),
            });
        }
    }
    Ok(Distances { source, reached })
}

/// Checks that arcs lead from the `source` to every vertex with a parent, and give it its distance.
/// Returns the number of those vertices.
fn check_arcs(
    graph: &Graph,
    arcs: &Arcs,
    rows: &[DistanceRow],
    source: Rank,
) -> Result<usize, Violation> {
    let parent = |vertex: Rank| rows[vertex.index()].parent;
    let distance = |vertex: Rank| rows[vertex.index()].distance;
    if distance(source) != Length::ZERO {
        let (vertex, distance) = (name(graph, source), show(graph, distance(source)));
        return Err(Violation::RootNotAtZero { vertex, distance });
    }
    let mut is_reached = vec![false; rows.len()];
    is_reached[source.index()] = true;
    // Each climb ends at a vertex that is known to be reached, and is checked on the way down.
    let mut is_climbed = is_reached.clone();
    for start in graph.ranks() {
        let (mut climb, mut vertex) = (Vec::new(), start);
        while let Some(above) = parent(vertex).filter(|_| !is_reached[vertex.index()]) {
            if std::mem::replace(&mut is_climbed[vertex.index()], true) {
                return Err(Violation::ParentCycle { vertex: name(graph, vertex) });
            }
            climb.push((vertex, above));
            vertex = above;
        }
        for (vertex, parent) in climb.into_iter().rev() {
            let expected =
                distance(parent) + arcs.length(parent, vertex).unwrap_or(Length::INFINITE);
            if distance(vertex) != expected {
                return Err(Violation::WrongDistance {
                    vertex: name(graph, vertex),
                    distance: show(graph, distance(vertex)),
                    parent: name(graph, parent),
                    expected: show(graph, expected),
                });
            }
            is_reached[vertex.index()] = true;
        }
    }
    Ok(is_reached.into_iter().filter(|&is_reached| is_reached).count())
}

/// Checks that a vertex has a parent just if it has a distance.
fn check_parent(graph: &Graph, row: &DistanceRow) -> Result<(), Violation> {
    row.parent.map_or(Ok(()), |parent| rows::known(graph, parent))?;
    match (row.distance, row.parent) {
        (Length::INFINITE, Some(parent)) => Err(Violation::UnreachableWithParent {
            vertex: name(graph, row.vertex),
            parent: name(graph, parent),
        }),
        (Length::INFINITE, None) | (_, Some(_)) => Ok(()),
        (distance, None) => Err(Violation::MissingParent {
            vertex: name(graph, row.vertex),
            distance: show(graph, distance),
        }),
    }
}

fn only_root(graph: &Graph, rows: &[DistanceRow], wanted: Option<Rank>) -> Result<Rank, Violation> {
    let is_root = |vertex: &Rank| rows[vertex.index()].parent == Some(*vertex);
    let source = wanted.or_else(|| graph.ranks().find(is_root)).ok_or(Violation::NoSource)?;
    rows::known(graph, source)?;
    if !is_root(&source) {
        return Err(Violation::WrongSource { vertex: name(graph, source) });
    }
    graph.ranks().filter(is_root).find(|&root| root != source).map_or(Ok(source), |root| {
        Err(Violation::SecondSource { vertex: name(graph, root), first: name(graph, source) })
    })
}
