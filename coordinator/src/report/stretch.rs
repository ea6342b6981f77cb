//! Figures about what stands in for a graph's distances: trees, spanners and embeddings.

use lowdiam_algorithms::{Constants, metric, spanning};
use lowdiam_graph::Graph;
use serde::{Deserialize, Serialize};

use crate::TreeAlgorithm;

/// By how much the ends of the graph's edges are farther apart than they were.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Stretch {
    /// The mean factor, over all edges. That of an edge of length zero counts as 1.
    pub mean_stretch: f64,
    /// The greatest.
    pub max_stretch: f64,
    /// How many edges these come from, if not from all.
    pub sampled_edges: Option<usize>,
}

/// Figures about a forest.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Tree {
    /// The algorithm.
    pub algorithm: TreeAlgorithm,
    /// Its constants.
    pub constants: Constants,
    /// The ε of a skeleton.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub epsilon: Option<f64>,
    /// How many trees there are: one for each component.
    pub trees: usize,
    /// How many nodes are no vertex.
    pub inner_nodes: usize,
    /// The stretch.
    #[serde(flatten)]
    pub stretch: Stretch,
    /// Its mean with each edge counting by its importance, if the graph has importances.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weighted_mean_stretch: Option<f64>,
}

/// Figures about a spanner.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Spanner {
    /// The bound that was asked for.
    pub stretch: f64,
    /// How many edges it keeps.
    pub kept_edges: usize,
    /// The stretch that it has.
    #[serde(flatten)]
    pub found: Stretch,
}

/// Figures about an ℓ1 embedding, which expands no distance.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Embedding {
    /// The constants.
    pub constants: Constants,
    /// How many axes it has.
    pub dimensions: usize,
    /// The mean factor by which it shortens a distance.
    pub mean_distortion: f64,
    /// The greatest.
    pub distortion: f64,
    /// How many vertices' pairs these come from, if not from all.
    pub sampled_vertices: Option<usize>,
}

impl From<metric::Stretch> for Stretch {
    fn from(metric::Stretch { mean, worst, sample }: metric::Stretch) -> Self {
        Self { mean_stretch: mean, max_stretch: worst, sampled_edges: sample }
    }
}

impl Tree {
    pub(super) fn of(
        graph: &Graph,
        algorithm: TreeAlgorithm,
        constants: Constants,
        epsilon: Option<f64>,
        tree: &metric::Tree,
    ) -> Self {
        let has_skeleton = algorithm == TreeAlgorithm::SkeletonFrt;
        Self {
            algorithm,
            constants,
            epsilon: epsilon.or(has_skeleton.then_some(metric::DEFAULT_EPSILON)),
            trees: tree.rows().filter(|row| row.node == row.parent).count(),
            inner_nodes: tree.nodes().len() - graph.vertex_count(),
            stretch: metric::Stretch::of_tree(graph, tree).into(),
            weighted_mean_stretch: metric::Stretch::weighted_mean(graph, tree),
        }
    }
}

impl Embedding {
    pub(super) fn of(graph: &Graph, constants: Constants, embedding: &spanning::Embedding) -> Self {
        let found = spanning::Distortion::of(graph, embedding);
        Self {
            constants,
            dimensions: embedding.dimensions(),
            mean_distortion: found.mean,
            distortion: found.worst,
            sampled_vertices: found.sample,
        }
    }
}
