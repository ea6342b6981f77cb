//! Figures about clusters. Lengths are in the input's units.

use lowdiam_algorithms::check::ClusterRow;
use lowdiam_algorithms::check::layers::{LayerRow, whole_balls};
use lowdiam_algorithms::network::Label;
use lowdiam_algorithms::{Constants, directed};
use lowdiam_graph::{Graph, Length, Rank};
use serde::{Deserialize, Serialize};

use super::Spread;
use crate::{Decompose, JobError, Method};

/// The parameters of a decomposition, as a report shows them.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Parameters {
    /// The bound D.
    pub diameter: f64,
    /// The algorithm.
    pub algorithm: Method,
    /// Its constants.
    pub constants: Constants,
    /// Whether the result was polished.
    #[serde(default)]
    pub polish: bool,
    /// Whether arcs kept their directions. The edges that count as cut are then backward arcs.
    #[serde(default)]
    pub directed: bool,
    /// The separation of a directed decomposition.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub separation: Option<f64>,
    /// How many terminals were given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub terminals: Option<usize>,
}

/// Figures about a decomposition.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Decomposition {
    /// What was asked.
    #[serde(flatten)]
    pub parameters: Parameters,
    /// How many clusters there are.
    pub clusters: usize,
    /// How many edges join two of them, or how many arcs run backward.
    pub cut_edges: usize,
    /// α: cut edges × D ÷ total edge length.
    pub quality: f64,
    /// The clusters' numbers of vertices.
    pub cluster_size: Spread,
    /// Their greatest distances from the centre. A directed cluster has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cluster_radius: Option<Spread>,
    /// How many vertices of a directed graph are marked.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub marked: Option<usize>,
    /// How many of the balls that were given lie in one cluster, and how many were given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub balls_kept: Option<[usize; 2]>,
}

/// Figures about layers of clusters.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Layers {
    /// The constants.
    pub constants: Constants,
    /// How many layers there are.
    pub layers: usize,
    /// How many clusters there are in all.
    pub clusters: usize,
    /// How many vertices are in some layer.
    pub clustered_vertices: usize,
    /// The clusters' numbers of vertices.
    pub cluster_size: Spread,
    /// Their greatest distances from the centre.
    pub cluster_radius: Spread,
}

impl Parameters {
    /// α, which is 0 when no edge is cut.
    pub(crate) fn quality(self, graph: &Graph, cut_edges: f64) -> f64 {
        let arcs = graph.arcs().filter(|_| self.directed);
        let total =
            graph.scale().to_f64(arcs.map_or(graph.total_length(), |arcs| arcs.total_length()));
        if cut_edges == 0.0 { 0.0 } else { cut_edges * self.diameter / total }
    }
}

impl From<&Decompose> for Parameters {
    fn from(decompose: &Decompose) -> Self {
        let Decompose { diameter, algorithm, constants, polish, separation, .. } = *decompose;
        Self {
            diameter: diameter.to_f64(),
            algorithm,
            constants,
            polish,
            directed: decompose.is_directed(),
            separation: separation.map(|separation| separation.to_f64()),
            terminals: Some(decompose.terminals.len()).filter(|&count| count > 0),
        }
    }
}

impl Decomposition {
    pub(super) fn of(
        graph: &Graph,
        decompose: &Decompose,
        labels: &[Label],
    ) -> Result<Self, JobError> {
        let shapes = shapes(graph, labels.iter().map(|label| (label.source, label.distance)));
        let cut_before = |(vertex, label): (Rank, &Label)| {
            let neighbours = graph.neighbours(vertex).map(|edge| edge.neighbour);
            let earlier = neighbours.take_while(|&neighbour| neighbour < vertex);
            earlier.filter(|neighbour| labels[neighbour.index()].source != label.source).count()
        };
        let cut_edges = graph.ranks().zip(labels).map(cut_before).sum();
        let balls = decompose.balls(graph)?;
        let kept = || {
            let row = |(vertex, &Label { source, parent, distance, .. })| ClusterRow {
                vertex,
                cluster: source,
                parent,
                distance,
            };
            whole_balls(graph, &Vec::from_iter(graph.ranks().zip(labels).map(row)), &balls)
        };
        Ok(Self {
            cluster_radius: Some(radii(graph, &shapes)),
            balls_kept: (!balls.is_empty()).then(|| [kept(), balls.len()]),
            ..Self::new(graph, decompose, &shapes, cut_edges)
        })
    }

    pub(super) fn of_ordered(
        graph: &Graph,
        decompose: &Decompose,
        found: &directed::Clustering,
    ) -> Self {
        let shapes =
            shapes(graph, found.cluster.iter().map(|&place| (Rank::new(place), Length::ZERO)));
        let figures = found.figures(graph, graph.scale().floor(decompose.diameter));
        Self {
            marked: Some(figures.marked),
            ..Self::new(graph, decompose, &shapes, figures.backward_arcs)
        }
    }

    fn new(graph: &Graph, decompose: &Decompose, shapes: &[Shape], cut_edges: usize) -> Self {
        let parameters = Parameters::from(decompose);
        Self {
            parameters,
            clusters: shapes.len(),
            cut_edges,
            quality: parameters.quality(graph, cut_edges as f64),
            cluster_size: sizes(shapes),
            cluster_radius: None,
            marked: None,
            balls_kept: None,
        }
    }
}

impl Layers {
    pub(super) fn of(graph: &Graph, constants: Constants, rows: &[LayerRow]) -> Self {
        let layers = || rows.chunk_by(|one, other| one.layer == other.layer);
        let of_layer =
            |rows: &[LayerRow]| shapes(graph, rows.iter().map(|row| (row.cluster, row.distance)));
        let shapes: Vec<Shape> = layers().flat_map(of_layer).collect();
        let mut is_clustered = vec![false; graph.vertex_count()];
        rows.iter().for_each(|row| is_clustered[row.vertex.index()] = true);
        Self {
            constants,
            layers: layers().count(),
            clusters: shapes.len(),
            clustered_vertices: is_clustered.iter().filter(|&&is_clustered| is_clustered).count(),
            cluster_size: sizes(&shapes),
            cluster_radius: radii(graph, &shapes),
        }
    }
}

/// A cluster's size and radius.
type Shape = (u32, Length);

/// The shapes of the clusters with these `members`, each a cluster and a distance.
fn shapes(graph: &Graph, members: impl Iterator<Item = (Rank, Length)>) -> Vec<Shape> {
    let (mut numbers, mut shapes) = (vec![0_u32; graph.vertex_count()], Vec::<Shape>::new());
    for (cluster, distance) in members {
        let number = &mut numbers[cluster.index()];
        if *number == 0 {
            shapes.push(Shape::default());
            *number = shapes.len() as u32;
        }
        let (size, radius) = &mut shapes[*number as usize - 1];
        (*size, *radius) = (*size + 1, distance.max(*radius));
    }
    shapes
}

fn sizes(shapes: &[Shape]) -> Spread {
    Spread::of(shapes.iter().map(|shape| shape.0), f64::from)
}

fn radii(graph: &Graph, shapes: &[Shape]) -> Spread {
    Spread::of(shapes.iter().map(|shape| shape.1), |radius| graph.scale().to_f64(radius))
}
