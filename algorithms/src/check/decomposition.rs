//! Checks a split into connected clusters of bounded strong diameter.

use lowdiam_graph::{Graph, Length, Rank};

use super::dijkstra::Dijkstra;
use super::violation::{Violation, name};
use super::{forest, rows, width};

/// A vertex's place in a decomposition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ClusterRow {
    /// The vertex.
    pub vertex: Rank,
    /// The centre of its cluster.
    pub cluster: Rank,
    /// The next vertex on its way to the centre. A centre is its own parent.
    pub parent: Rank,
    /// The length of that way.
    pub distance: Length,
}

/// What a valid decomposition comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decomposition {
    /// The number of clusters.
    pub clusters: usize,
    /// The number of edges between clusters.
    pub cut_edges: usize,
    /// No cluster's strong diameter is greater. It is at most the diameter that was asked for.
    pub proven_diameter: Length,
}

/// Checks that `rows` split the vertices into clusters, give a spanning tree of each with true
/// distances along it, and that no cluster has a strong diameter above `diameter`.
///
/// It takes near-linear time if the trees themselves are narrow enough. A cluster whose tree is not
/// gets searched until its true diameter is known to be within the bound or beyond it.
pub fn decomposition(
    graph: &Graph,
    rows: &[ClusterRow],
    diameter: Option<Length>,
) -> Result<Decomposition, Violation> {
    let rows = rows::exactly_once(graph, rows, |row| row.vertex)?;
    check_centres(graph, &rows)?;
    // No tree spans a disconnected cluster, so that is the cause to report if there is one.
    let order = check_trees(graph, &rows).or_else(|fault| {
        check_connected(graph, &rows)?;
        Err(fault)
    })?;

    let cluster = |vertex: Rank| rows[vertex.index()].cluster;
    let tree_diameters = tree_diameters(&rows, &order);
    let bound = diameter.unwrap_or(Length::INFINITE);
    let mut dijkstra = None;
    let mut proven_diameter = Length::ZERO;
    for centre in centres(&rows) {
        let mut proven = tree_diameters[centre.index()];
        if proven > bound {
            let dijkstra = dijkstra.get_or_insert_with(|| Dijkstra::new(graph));
            proven = width::at_most(graph, dijkstra, centre, |v| cluster(v) == centre, bound)?;
        }
        proven_diameter = proven_diameter.max(proven);
    }
    Ok(Decomposition {
        clusters: centres(&rows).count(),
        cut_edges: graph.edges().filter(|&(from, to, _)| cluster(from) != cluster(to)).count(),
        proven_diameter,
    })
}

fn centres(rows: &[ClusterRow]) -> impl Iterator<Item = Rank> {
    rows.iter().filter(|row| row.vertex == row.cluster).map(|row| row.vertex)
}

fn check_centres(graph: &Graph, rows: &[ClusterRow]) -> Result<(), Violation> {
    for row in rows {
        rows::known(graph, row.cluster)?;
        rows::known(graph, row.parent)?;
    }
    for row in rows {
        let other = rows[row.cluster.index()].cluster;
        if other != row.cluster {
            let (cluster, other) = (name(graph, row.cluster), name(graph, other));
            return Err(Violation::CentreElsewhere { cluster, other });
        }
    }
    Ok(())
}

/// Returns the vertices, each before its parent.
fn check_trees(graph: &Graph, rows: &[ClusterRow]) -> Result<Vec<Rank>, Violation> {
    let name = |vertex| name(graph, vertex);
    for &ClusterRow { vertex, cluster, parent, .. } in rows {
        if vertex == cluster && parent != vertex {
            return Err(Violation::CentreHasParent {
                cluster: name(cluster),
                parent: name(parent),
            });
        }
        if vertex != cluster && parent == vertex {
            return Err(Violation::FalseCentre { vertex: name(vertex), cluster: name(cluster) });
        }
        if rows[parent.index()].cluster != cluster {
            let [vertex, parent, cluster] = [vertex, parent, cluster].map(name);
            return Err(Violation::ParentElsewhere { vertex, parent, cluster });
        }
    }
    forest::leaves_first(graph, |v| Some(rows[v.index()].parent), |v| rows[v.index()].distance)
}

fn check_connected(graph: &Graph, rows: &[ClusterRow]) -> Result<(), Violation> {
    let mut dijkstra = Dijkstra::new(graph);
    let mut is_joined = vec![false; rows.len()];
    for centre in centres(rows) {
        for (vertex, _) in dijkstra.search([centre], |v| rows[v.index()].cluster == centre) {
            is_joined[vertex.index()] = true;
        }
    }
    rows.iter().find(|row| !is_joined[row.vertex.index()]).map_or(Ok(()), |row| {
        let (cluster, vertex) = (name(graph, row.cluster), name(graph, row.vertex));
        Err(Violation::Disconnected { cluster, vertex })
    })
}

/// The longest path in each cluster's tree, at the centre's rank.
fn tree_diameters(rows: &[ClusterRow], leaves_first: &[Rank]) -> Vec<Length> {
    let mut heights = vec![Length::ZERO; rows.len()];
    let mut diameters = vec![Length::ZERO; rows.len()];
    for row in leaves_first.iter().map(|v| rows[v.index()]).filter(|row| row.parent != row.vertex) {
        let (parent, cluster) = (row.parent.index(), row.cluster.index());
        let branch = heights[row.vertex.index()] + (row.distance - rows[parent].distance);
        diameters[cluster] = diameters[cluster].max(heights[parent] + branch);
        heights[parent] = heights[parent].max(branch);
    }
    diameters
}
