//! Figures about a result. Lengths are in the input's units.

use lowdiam_algorithms::network::Label;
use lowdiam_algorithms::{Constants, Removal, metric};
use lowdiam_graph::{Decimal, Graph, Length, Rank};
use serde::{Deserialize, Serialize};

use super::{Decomposition, Embedding, Layers, Measurement, Parameters, Spanner, Tree};
use crate::{Answer, JobError, Task};

/// A command's parameters, and figures about its result.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(tag = "command", rename_all = "lowercase")]
pub enum Findings {
    /// Of `decompose`.
    Decompose(Decomposition),
    /// Of `distances`.
    Distances(Distances),
    /// Of `separator`.
    Separator(Separator),
    /// Of `measure`.
    Measure(Measurement),
    /// Of `separate`.
    Separate {
        /// The distance that clusters of one layer are more than apart.
        separation: f64,
        /// Whether every vertex was to be in a layer.
        all: bool,
        /// The clusters.
        #[serde(flatten)]
        found: Layers,
    },
    /// Of `cover`.
    Cover {
        /// The radius of the balls.
        radius: f64,
        /// The clusters.
        #[serde(flatten)]
        found: Layers,
    },
    /// Of `tree`.
    Tree(Tree),
    /// Of `embed`.
    Embed(Embedding),
    /// Of `spanner`.
    Spanner(Spanner),
}

/// The least, middle and greatest of some numbers.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[expect(missing_docs, reason = "the names say it all")]
pub struct Spread {
    pub min: f64,
    pub median: f64,
    pub max: f64,
}

/// Figures about shortest paths.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Distances {
    /// The id of the source.
    pub source: String,
    /// Whether paths follow arcs.
    #[serde(default)]
    pub directed: bool,
    /// How many vertices it reaches, itself included.
    pub reached: usize,
    /// The greatest finite distance.
    pub max_distance: f64,
    /// The most edges on a path.
    pub max_hops: u32,
}

/// Figures about a separator.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Separator {
    /// The distance D.
    pub diameter: f64,
    /// The radius of a ball, as a share of D.
    pub epsilon: f64,
    /// How many paths it has.
    pub paths: u32,
    /// How many vertices are on them.
    pub path_vertices: usize,
    /// How many are on them or in their balls.
    pub removed_vertices: usize,
    /// The length of the longest path.
    pub max_path_length: f64,
    /// A distance that occurs in the separated component.
    pub graph_diameter_at_least: f64,
}

impl Findings {
    pub(crate) fn of(graph: &Graph, task: &Task, answer: &Answer) -> Result<Self, JobError> {
        Ok(match (task, answer) {
            (Task::Decompose(decompose), Answer::Clusters(labels)) => {
                Self::Decompose(Decomposition::of(graph, decompose, labels)?)
            }
            (Task::Decompose(decompose), Answer::Ordered(found)) => {
                Self::Decompose(Decomposition::of_ordered(graph, decompose, found))
            }
            (Task::Distances { source, directed }, Answer::Distances(labels)) => {
                Self::Distances(Distances::of(graph, source, *directed, labels))
            }
            (&Task::Separator { diameter, epsilon }, Answer::Separator(removed, depth)) => {
                Self::Separator(Separator::of(graph, diameter, epsilon, *depth, removed))
            }
            (_, Answer::Measurement(found)) => Self::Measure((**found).clone()),
            (&Task::Separate { separation, all, constants }, Answer::Layers(rows)) => {
                let found = Layers::of(graph, constants, rows);
                Self::Separate { separation: separation.to_f64(), all, found }
            }
            (&Task::Cover { radius, constants }, Answer::Layers(rows)) => {
                Self::Cover { radius: radius.to_f64(), found: Layers::of(graph, constants, rows) }
            }
            (&Task::Tree { algorithm, constants, epsilon }, Answer::Tree(tree)) => {
                Self::Tree(Tree::of(graph, algorithm, constants, epsilon, tree))
            }
            (&Task::Embed { constants }, Answer::Embedding(embedding)) => {
                Self::Embed(Embedding::of(graph, constants, embedding))
            }
            (&Task::Spanner { stretch }, Answer::Spanner(edges)) => {
                let found =
                    metric::Stretch::of_spanner(graph, edges).or(Err(JobError::Malformed))?.into();
                Self::Spanner(Spanner { stretch: stretch.to_f64(), kept_edges: edges.len(), found })
            }
            _ => return Err(JobError::Malformed),
        })
    }

    /// What a user may not expect of this result.
    pub(crate) fn warning(&self, graph: &Graph) -> Option<String> {
        match self {
            Self::Decompose(found) => too_narrow(graph, found.parameters, found.cut_edges as f64),
            Self::Measure(found) => too_narrow(graph, found.parameters, found.cut_edges),
            Self::Separator(Separator { paths: 0, .. }) => Some(
                "the separator is empty, as no ball of radius D holds 7/8 of the vertices. \
                 Choose D near the graph's diameter, which `lowdiam info` estimates"
                    .to_owned(),
            ),
            Self::Separator(found) if found.graph_diameter_at_least > found.diameter => {
                Some(format!(
                    "the graph's diameter is at least {}, more than D. The separator is valid, but \
                 may be needlessly large, and need not disconnect the graph",
                    found.graph_diameter_at_least
                ))
            }
            _ => None,
        }
    }
}

fn too_narrow(graph: &Graph, parameters: Parameters, cut_edges: f64) -> Option<String> {
    let edges = graph.edge_count() as f64;
    let is_long = |length: Length| graph.scale().to_f64(length) > parameters.diameter / 2.0;
    let long = || graph.edges().filter(|edge| is_long(edge.2)).count() as f64;
    let advice = "`lowdiam info` shows edge lengths and the diameter, to help choose D";
    match (cut_edges > edges / 2.0 && !parameters.directed).then(long)? {
        long if long > edges / 2.0 => Some(format!(
            "D is so small that most edges must be cut: {:.0}% are longer than D/2, the radius of \
             a cluster. {advice}",
            100.0 * long / edges
        )),
        _ if parameters.constants == Constants::Paper => Some(
            "most edges were cut. The paper's constants need a far larger D than the practical ones"
                .to_owned(),
        ),
        _ => Some(format!("most edges were cut, as D is small for this graph. {advice}")),
    }
}

impl Spread {
    /// The spread of `values`, each shown as a `number`. Of two middle ones it takes the lower.
    pub fn of<T: Copy + Default + Ord>(
        values: impl Iterator<Item = T>,
        number: impl Fn(T) -> f64,
    ) -> Self {
        let mut values: Vec<T> = values.collect();
        let last = values.len().saturating_sub(1);
        values.resize(last + 1, T::default());
        let mut at = |index: usize| number(*values.select_nth_unstable(index).1);
        Self { min: at(0), median: at(last / 2), max: at(last) }
    }
}

impl Distances {
    fn of(graph: &Graph, source: &str, directed: bool, labels: &[Label]) -> Self {
        let reached = || labels.iter().filter(|label| label.is_reached());
        let farthest = reached().map(|label| label.distance).max().unwrap_or_default();
        Self {
            source: source.to_owned(),
            directed,
            reached: reached().count(),
            max_distance: graph.scale().to_f64(farthest),
            max_hops: reached().map(|label| label.hops).max().unwrap_or(0),
        }
    }
}

impl Separator {
    fn of(
        graph: &Graph,
        diameter: Decimal,
        epsilon: f64,
        depth: Length,
        removed: &[(Rank, Removal)],
    ) -> Self {
        let places = || removed.iter().filter_map(|(_, removal)| removal.place);
        let longest = places().map(|place| place.along).max().unwrap_or_default();
        Self {
            diameter: diameter.to_f64(),
            epsilon,
            paths: removed
                .iter()
                .map(|(_, removal)| removal.path.saturating_add(1))
                .max()
                .unwrap_or(0),
            path_vertices: places().count(),
            removed_vertices: removed.len(),
            max_path_length: graph.scale().to_f64(longest),
            graph_diameter_at_least: graph.scale().to_f64(depth),
        }
    }
}
