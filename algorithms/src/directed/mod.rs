//! Directed decompositions, after Haeupler, Hladík, Wang and Zhang.
//!
//! The clusters are put in an order, and only an arc from a later cluster to an earlier one counts
//! as cut. Each cluster is strongly connected. Its diameter is *weak*: measured in the whole graph.
//! The algorithms are sequential, so they are plain functions on a [`Graph`]. In a graph without
//! [arcs](Graph::arcs), every edge stands for both.

mod bfhl;
mod carving;
mod components;
mod constants;
mod heavy;
mod li;
mod narrow;
mod paths;
mod piece;
mod recursion;
mod search;

use lowdiam_graph::{Graph, Length};
use serde::{Deserialize, Serialize};

pub use self::paths::PathSample;
use self::piece::{Direction, each_arc};
use crate::Constants;

/// How a directed graph is decomposed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Algorithm {
    /// Theorem 5.1: Li's algorithm, whose balls share one radius and come in random order.
    #[default]
    Li,
    /// Theorem 4.1: that of Bringmann, Fischer, Haeupler and Latypov, in which every ball draws a
    /// radius of its own. Its bound also holds for paths and for sets of arcs.
    Bfhl,
}

/// What a directed decomposition is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Parameters {
    /// The algorithm.
    pub algorithm: Algorithm,
    /// Its constants.
    pub constants: Constants,
    /// The bound D on the distance from any vertex to any other of its cluster.
    pub diameter: Length,
    /// If given, every way from an unmarked vertex to an unmarked one of an earlier cluster is
    /// longer than this. It needs no margin for rounding, and has no effect on the clusters.
    pub separation: Option<Length>,
}

/// Clusters in order, and marks.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Clustering {
    /// By rank, the place of the vertex's cluster in the order: from 0, without gaps.
    pub cluster: Vec<u32>,
    /// By rank, whether the vertex is too near a cut to be promised the separation.
    pub marked: Vec<bool>,
}

/// What a [`Clustering`] comes to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Figures {
    /// The number of clusters.
    pub clusters: usize,
    /// The number of arcs from a later cluster to an earlier one.
    pub backward_arcs: usize,
    /// α: backward arcs × D ÷ the total length of all arcs; zero if no arc runs backward.
    pub quality: f64,
    /// The number of marked vertices.
    pub marked: usize,
}

/// Splits `graph` into ordered clusters, in near-linear time. The promises of [`Parameters`] hold
/// for every `seed`. Gives `None` soon after `should_stop`, which is asked often, says so.
///
/// ```
/// # use lowdiam_algorithms::directed::{Parameters, decompose};
/// let graph = lowdiam_graph::Graph::from_arcs(3, [(2, 0, 9), (0, 1, 1), (1, 0, 1)])?;
/// let parameters = Parameters {
///     algorithm: Default::default(),
///     constants: Default::default(),
///     diameter: graph.scale().floor(2_u64.into()),
///     separation: None,
/// };
/// let clustering = decompose(&graph, parameters, 0, &|| false).expect("nothing stops it");
/// assert_eq!(clustering.cluster, [1, 1, 0]);
/// # Ok::<(), lowdiam_graph::BuildError>(())
/// ```
pub fn decompose(
    graph: &Graph,
    parameters: Parameters,
    seed: u64,
    should_stop: &dyn Fn() -> bool,
) -> Option<Clustering> {
    let separation = parameters.separation.map(|asked| asked + graph.rounding_margin());
    // No path is longer than this, and sums of a few such lengths do not saturate.
    let clamp = |length: Length| length.min(Length::MAX_TOTAL * 2);
    let (diameter, separation) = (clamp(parameters.diameter), separation.map(clamp));
    recursion::run(graph, Parameters { diameter, separation, ..parameters }, seed, should_stop)
}

impl Clustering {
    /// The figures of this clustering of `graph`, which was asked for this `diameter`.
    pub fn figures(&self, graph: &Graph, diameter: Length) -> Figures {
        let (mut backward_arcs, mut total) = (0, Length::ZERO);
        for (tail, cluster) in graph.ranks().zip(&self.cluster) {
            each_arc(graph, tail, Direction::Out, |arc| {
                backward_arcs += usize::from(self.cluster[arc.neighbour.index()] < *cluster);
                total = total + arc.length;
            });
        }
        Figures {
            clusters: self.cluster.iter().max().map_or(0, |&last| last as usize + 1),
            backward_arcs,
            quality: backward_arcs as f64 * diameter.ticks() as f64 / total.ticks().max(1) as f64,
            marked: self.marked.iter().filter(|&&is_marked| is_marked).count(),
        }
    }
}
