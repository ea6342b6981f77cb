//! Checks layers of clusters: that they are far apart, or that they cover every ball.

mod borders;
mod layer;
mod violation;

use lowdiam_graph::{Graph, Length, Rank};

use super::ClusterRow;
use super::violation::{name, show};
use layer::Layer;
pub use violation::LayerViolation;

/// A vertex's place in one layer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LayerRow {
    /// The layer, from 0.
    pub layer: u32,
    /// The vertex.
    pub vertex: Rank,
    /// The centre of its cluster.
    pub cluster: Rank,
    /// The next vertex on its way to the centre. A centre is its own parent.
    pub parent: Rank,
    /// The length of that way.
    pub distance: Length,
}

/// What valid layers come to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Layers {
    /// The number of layers.
    pub layers: usize,
    /// The number of clusters in all of them.
    pub clusters: usize,
    /// The number of vertices that are in some layer.
    pub clustered: usize,
    /// No vertex is farther from its centre, inside their cluster.
    pub radius: Length,
}

/// Checks that each layer of `rows` has connected clusters, with true distances along a spanning
/// tree of each, that are more than `separation` apart in the whole graph. The first layer must hold
/// half of the vertices or, if they are to `hold_all`, each vertex must be in some layer.
///
/// It takes near-linear time for each layer.
pub fn separated(
    graph: &Graph,
    rows: &[LayerRow],
    separation: Length,
    hold_all: bool,
) -> Result<Layers, LayerViolation> {
    let (layers, is_clustered) =
        each_layer(graph, rows, |layer| borders::check_separation(graph, layer, separation))?;
    let (held, vertices) = (rows.iter().filter(|row| row.layer == 0).count(), graph.vertex_count());
    match graph.ranks().find(|vertex| !is_clustered[vertex.index()]) {
        Some(vertex) if hold_all => Err(LayerViolation::InNoLayer { vertex: name(graph, vertex) }),
        _ if !hold_all && 2 * held < vertices => Err(LayerViolation::TooFew { held, vertices }),
        _ => Ok(layers),
    }
}

/// Checks that each layer of `rows` has connected clusters, with true distances along a spanning
/// tree of each, and that all within `radius` of any vertex lies in one cluster.
///
/// It takes near-linear time for each layer.
pub fn cover(graph: &Graph, rows: &[LayerRow], radius: Length) -> Result<Layers, LayerViolation> {
    let mut is_covered = vec![false; graph.vertex_count()];
    let (layers, _) = each_layer(graph, rows, |layer| {
        let depths = borders::depths(graph, |vertex| layer.cluster(vertex));
        for (is_covered, depth) in is_covered.iter_mut().zip(depths) {
            *is_covered |= depth.is_some_and(|depth| holds(depth, radius));
        }
        Ok(())
    })?;
    graph.ranks().find(|vertex| !is_covered[vertex.index()]).map_or(Ok(layers), |vertex| {
        Err(LayerViolation::BallSplit { vertex: name(graph, vertex), radius: show(graph, radius) })
    })
}

/// How many of the `balls`, each a vertex and a radius, lie whole in a cluster. The `rows` are those
/// of a valid decomposition.
pub fn whole_balls(graph: &Graph, rows: &[ClusterRow], balls: &[(Rank, Length)]) -> usize {
    let mut clusters = vec![None; graph.vertex_count()];
    rows.iter().for_each(|row| clusters[row.vertex.index()] = Some(row.cluster));
    let depths = borders::depths(graph, |vertex| clusters[vertex.index()]);
    let is_whole = |&&(vertex, radius): &&(Rank, Length)| {
        depths[vertex.index()].is_some_and(|depth| holds(depth, radius))
    };
    balls.iter().filter(is_whole).count()
}

/// Whether a vertex at this `depth` in its cluster has its ball in it.
fn holds(depth: Length, radius: Length) -> bool {
    depth > radius || depth == Length::INFINITE
}

/// Checks the trees of each layer, and then does the caller's `check`. Also tells which vertices are
/// in some layer.
fn each_layer(
    graph: &Graph,
    rows: &[LayerRow],
    mut check: impl FnMut(&Layer) -> Result<(), LayerViolation>,
) -> Result<(Layers, Vec<bool>), LayerViolation> {
    let mut rows = rows.to_vec();
    rows.sort_by_key(|row| row.layer);
    let (mut found, mut is_clustered) = (Layers::default(), vec![false; graph.vertex_count()]);
    for (number, rows) in (0..).zip(rows.chunk_by(|one, other| one.layer == other.layer)) {
        if rows[0].layer != number {
            return Err(LayerViolation::EmptyLayer { layer: number, next: rows[0].layer });
        }
        check(&Layer::new(graph, number, rows)?)?;
        found.layers += 1;
        for row in rows {
            found.clusters += usize::from(row.vertex == row.cluster);
            found.radius = found.radius.max(row.distance);
            is_clustered[row.vertex.index()] = true;
        }
    }
    found.clustered = is_clustered.iter().filter(|&&is_clustered| is_clustered).count();
    Ok((found, is_clustered))
}
