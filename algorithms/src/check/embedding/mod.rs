//! Checks an embedding into ℓ1.

mod violation;

use lowdiam_graph::{Graph, Length, Rank};

use super::dijkstra::Dijkstra;
use super::rows;
use super::violation::{name, show};
pub use violation::EmbeddingViolation;

/// Rounding may change a distance between points by this share of it.
const RELATIVE_ERROR: f64 = 1e-9;

/// And by this share of the points' own size, as floats that large have no finer steps. But by no more
/// than this share of the graph's total length.
const RESOLUTION: f64 = 16.0 * f64::EPSILON;

/// A vertex's point.
#[derive(Clone, Debug, PartialEq)]
pub struct PointRow {
    /// The vertex.
    pub vertex: Rank,
    /// Its coordinates, in the input's unit.
    pub coordinates: Vec<f64>,
}

/// What a valid embedding comes to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Embedding {
    /// The number of axes.
    pub dimensions: usize,
    /// The greatest distortion of two vertices of one component, if a bound was checked.
    pub distortion: Option<f64>,
}

/// Checks that, up to rounding, no edge is longer between its points than in the graph and one is
/// as long, and that only vertices at distance zero share a point. That takes near-linear time.
///
/// With a bound on `distortion`, no two vertices of a component may be more than so many times as
/// far apart as their points. That takes a search from every vertex.
pub fn embedding(
    graph: &Graph,
    rows: &[PointRow],
    distortion: Option<f64>,
) -> Result<Embedding, EmbeddingViolation> {
    let rows = rows::exactly_once(graph, &Vec::from_iter(rows), |row| row.vertex)
        .map_err(|violation| EmbeddingViolation::Rows(Box::new(violation)))?;
    let dimensions = rows.first().map_or(0, |row| row.coordinates.len());
    rows.iter().try_for_each(|row| check_shape(graph, row, dimensions))?;

    let points = Points { graph, rows };
    points.check_edges()?;
    points.check_apart()?;
    let distortion = distortion.map(|bound| points.distortion(bound)).transpose()?;
    Ok(Embedding { dimensions, distortion })
}

fn check_shape(graph: &Graph, row: &PointRow, expected: usize) -> Result<(), EmbeddingViolation> {
    let (vertex, found) = (|| name(graph, row.vertex), row.coordinates.len());
    if found != expected {
        return Err(EmbeddingViolation::Ragged { vertex: vertex(), found, expected });
    }
    let odd = row.coordinates.iter().find(|value| !value.is_finite());
    odd.map_or(Ok(()), |&value| Err(EmbeddingViolation::NotFinite { vertex: vertex(), value }))
}

/// Rows of one shape, by rank.
struct Points<'a> {
    graph: &'a Graph,
    rows: Vec<&'a PointRow>,
}

impl Points<'_> {
    fn point(&self, vertex: Rank) -> &[f64] {
        &self.rows[vertex.index()].coordinates
    }

    fn gap(&self, from: Rank, to: Rank) -> f64 {
        self.point(from).iter().zip(self.point(to)).map(|(one, other)| (one - other).abs()).sum()
    }

    fn check_edges(&self) -> Result<(), EmbeddingViolation> {
        let (graph, scale) = (self.graph, self.graph.scale());
        let total = scale.to_f64(graph.total_length());
        let size = |vertex| self.point(vertex).iter().map(|value| value.abs()).sum::<f64>();
        let (mut share, mut has_tight) = (0.0_f64, false);
        for (from, to, length) in graph.edges() {
            let (gap, limit) = (self.gap(from, to), scale.to_f64(length));
            let resolution = RESOLUTION * total.min(size(from).max(size(to)));
            let error = if limit > 0.0 { RELATIVE_ERROR * limit + resolution } else { 0.0 };
            if gap > limit + error {
                let (from, to, length) = (name(graph, from), name(graph, to), show(graph, length));
                return Err(EmbeddingViolation::Expanded { from, to, length, gap });
            }
            if gap > 0.0 {
                (share, has_tight) = (share.max(gap / limit), has_tight || gap >= limit - error);
            }
        }
        // If the ends of all edges coincide, what matters is whether they may.
        if has_tight || share == 0.0 { Ok(()) } else { Err(EmbeddingViolation::Slack { share }) }
    }

    fn check_apart(&self) -> Result<(), EmbeddingViolation> {
        let (graph, mut dijkstra) = (self.graph, Dijkstra::new(self.graph));
        let mut order = Vec::from_iter(graph.ranks());
        order.sort_by(|&one, &other| {
            self.point(one).partial_cmp(self.point(other)).expect("coordinates are finite")
        });
        let crowds = order.chunk_by(|&one, &other| self.point(one) == self.point(other));
        for crowd in crowds.filter(|crowd| crowd.len() > 1) {
            let near = dijkstra.search([crowd[0]], |_| true);
            near.take_while(|&(_, distance)| distance == Length::ZERO).for_each(drop);
            if let Some(&far) = crowd.iter().find(|&&v| dijkstra.distance(v) > Length::ZERO) {
                let (from, to) = (name(graph, crowd[0]), name(graph, far));
                return Err(EmbeddingViolation::Collapsed { from, to });
            }
        }
        Ok(())
    }

    fn distortion(&self, bound: f64) -> Result<f64, EmbeddingViolation> {
        let (graph, mut dijkstra, mut worst) = (self.graph, Dijkstra::new(self.graph), 1.0_f64);
        let tick = graph.scale().to_f64(Length::from_ticks(1));
        for from in graph.ranks() {
            let is_new = |&(to, distance): &(Rank, Length)| from < to && distance > Length::ZERO;
            for (to, distance) in dijkstra.search([from], |_| true).filter(is_new) {
                let gap = self.gap(from, to);
                worst = worst.max(distance.ticks() as f64 * tick / gap);
                if worst > bound * (1.0 + RELATIVE_ERROR) || bound.is_nan() {
                    let (from, to) = (name(graph, from), name(graph, to));
                    let distance = show(graph, distance);
                    return Err(EmbeddingViolation::Distorted { from, to, distance, gap, bound });
                }
            }
        }
        Ok(worst)
    }
}
