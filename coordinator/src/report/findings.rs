//! Figures about a result. Lengths are in the input's units.

use lowdiam_algorithms::network::Label;
use lowdiam_algorithms::{Removal, metric};
use lowdiam_graph::{Decimal, Graph, Length, Rank};
use serde::{Deserialize, Serialize};

use super::{Decomposition, Embedding, Layers, Measurement, Spanner, Tree};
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
