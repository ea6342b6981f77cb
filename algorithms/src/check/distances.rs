//! Checks a shortest-path tree.

use lowdiam_graph::{Graph, Length, Rank};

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
/// given, and a tree of shortest paths. It takes near-linear time.
pub fn distances(
    graph: &Graph,
    rows: &[DistanceRow],
    source: Option<Rank>,
) -> Result<Distances, Violation> {
    let rows = rows::exactly_once(graph, rows, |row| row.vertex)?;
    rows.iter().try_for_each(|row| check_parent(graph, row))?;
    let source = only_root(graph, &rows, source)?;
    let distance = |vertex: Rank| rows[vertex.index()].distance;
    let tree = forest::leaves_first(graph, |v| rows[v.index()].parent, distance)?;

    for neighbour in graph.ranks() {
        for edge in graph.neighbours(neighbour) {
            let (claimed, offer) = (distance(edge.neighbour), distance(neighbour) + edge.length);
            if offer < claimed {
                return Err(Violation::Shortcut {
                    vertex: name(graph, edge.neighbour),
                    distance: show(graph, claimed),
                    neighbour: name(graph, neighbour),
                    shorter: show(graph, offer),
                });
            }
        }
    }
    Ok(Distances { source, reached: tree.len() })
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
