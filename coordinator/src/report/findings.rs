//! Figures about a result. Lengths are in the input's units.

use lowdiam_algorithms::network::Label;
use lowdiam_algorithms::{Algorithm, Constants, Removal};
use lowdiam_graph::{Decimal, Graph, Length, Rank};
use serde::{Deserialize, Serialize};

use super::Measurement;
use crate::Decompose;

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
}

/// The parameters of a decomposition, as a report shows them.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Parameters {
    /// The bound D.
    pub diameter: f64,
    /// The algorithm.
    pub algorithm: Algorithm,
    /// Its constants.
    pub constants: Constants,
    /// Whether the result was polished.
    #[serde(default)]
    pub polish: bool,
}

/// Figures about clusters.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Decomposition {
    /// What was asked.
    #[serde(flatten)]
    pub parameters: Parameters,
    /// How many clusters there are.
    pub clusters: usize,
    /// How many edges join two of them.
    pub cut_edges: usize,
    /// α: cut edges × D ÷ total edge length.
    pub quality: f64,
    /// The clusters' numbers of vertices.
    pub cluster_size: Spread,
    /// Their greatest distances from the centre.
    pub cluster_radius: Spread,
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
            Self::Distances(_) | Self::Separator(_) => None,
        }
    }
}

fn too_narrow(graph: &Graph, parameters: Parameters, cut_edges: f64) -> Option<String> {
    let edges = graph.edge_count() as f64;
    let is_long = |length: Length| graph.scale().to_f64(length) > parameters.diameter / 2.0;
    let long = || graph.edges().filter(|edge| is_long(edge.2)).count() as f64;
    let advice = "`lowdiam info` shows edge lengths and the diameter, to help choose D";
    match (cut_edges > edges / 2.0).then(long)? {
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

impl From<Decompose> for Parameters {
    fn from(Decompose { diameter, algorithm, constants, polish }: Decompose) -> Self {
        Self { diameter: diameter.to_f64(), algorithm, constants, polish }
    }
}

/// α, which is 0 when no edge is cut.
pub(crate) fn quality(graph: &Graph, diameter: f64, cut_edges: f64) -> f64 {
    let total = graph.scale().to_f64(graph.total_length());
    if cut_edges == 0.0 { 0.0 } else { cut_edges * diameter / total }
}

impl Decomposition {
    pub(crate) fn of(graph: &Graph, decompose: Decompose, labels: &[Label]) -> Self {
        let centres = labels.iter().filter(|label| label.is_root());
        let mut numbers = vec![0; labels.len()];
        let mut clusters = Vec::new();
        for (number, centre) in (0_u32..).zip(centres) {
            numbers[centre.source.index()] = number;
            clusters.push((0_u32, Length::ZERO));
        }
        for label in labels {
            let (size, radius) = &mut clusters[numbers[label.source.index()] as usize];
            (*size, *radius) = (*size + 1, label.distance.max(*radius));
        }
        let cluster = |vertex: Rank| labels[vertex.index()].source;
        let cut_edges = graph.edges().filter(|edge| cluster(edge.0) != cluster(edge.1)).count();
        Self {
            parameters: decompose.into(),
            clusters: clusters.len(),
            cut_edges,
            quality: quality(graph, decompose.diameter.to_f64(), cut_edges as f64),
            cluster_size: Spread::of(clusters.iter().map(|cluster| cluster.0), f64::from),
            cluster_radius: Spread::of(clusters.iter().map(|cluster| cluster.1), |radius| {
                graph.scale().to_f64(radius)
            }),
        }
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
    pub(crate) fn of(graph: &Graph, source: &str, labels: &[Label]) -> Self {
        let reached = || labels.iter().filter(|label| label.is_reached());
        let farthest = reached().map(|label| label.distance).max().unwrap_or_default();
        Self {
            source: source.to_owned(),
            reached: reached().count(),
            max_distance: graph.scale().to_f64(farthest),
            max_hops: reached().map(|label| label.hops).max().unwrap_or(0),
        }
    }
}

impl Separator {
    pub(crate) fn of(
        graph: &Graph,
        diameter: Decimal,
        epsilon: f64,
        tree: &[Label],
        removed: &[(Rank, Removal)],
    ) -> Self {
        let places = || removed.iter().filter_map(|(_, removal)| removal.place);
        let depth = tree.iter().filter(|label| label.is_reached()).map(|label| label.distance);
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
            graph_diameter_at_least: graph.scale().to_f64(depth.max().unwrap_or_default()),
        }
    }
}
