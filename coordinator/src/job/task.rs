//! The commands, with their parameters. A field has the name of its flag.

use lowdiam_algorithms::{Algorithm, Constants, directed};
use lowdiam_graph::{Decimal, Graph, Length};
use serde::{Deserialize, Serialize};

use super::Engine;

/// What to compute.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Task {
    /// Clusters of bounded diameter.
    Decompose(Decompose),
    /// Shortest paths.
    Distances {
        /// The id of the vertex that they start from.
        source: String,
        /// Whether they follow arcs.
        #[serde(skip)]
        directed: bool,
    },
    /// A weak path separator.
    Separator {
        /// The D of Definition 5.
        diameter: Decimal,
        /// The radius of the ball around a path, as a share of D.
        epsilon: f64,
    },
    /// Statistics of a decomposition, over the job's seed and those after it.
    Measure {
        /// The decomposition.
        decompose: Decompose,
        /// How many seeds to try.
        trials: u32,
        /// The radius of the balls that should stay whole, or the length of the paths.
        radius: Option<Decimal>,
    },
    /// Clusters that are far apart.
    Separate {
        /// They are more than this apart.
        separation: Decimal,
        /// Whether layers follow until each vertex is in one.
        all: bool,
        /// The constants.
        constants: Constants,
    },
    /// Layers of clusters that hold every ball.
    Cover {
        /// The radius of the balls.
        radius: Decimal,
        /// The constants.
        constants: Constants,
    },
    /// A tree for each component.
    Tree {
        /// Which kind.
        algorithm: TreeAlgorithm,
        /// Its constants.
        constants: Constants,
        /// The ε of a skeleton.
        epsilon: Option<f64>,
    },
    /// Coordinates whose ℓ1 distances follow the graph's.
    Embed {
        /// The constants.
        constants: Constants,
    },
    /// A sparse subgraph.
    Spanner {
        /// The most by which it may lengthen a distance.
        stretch: Decimal,
    },
}

/// The parameters of a decomposition.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Decompose {
    /// The bound on each cluster's diameter.
    pub diameter: Decimal,
    /// The algorithm.
    pub algorithm: Method,
    /// Its constants.
    pub constants: Constants,
    /// Whether to lower the cut afterwards, by merging clusters and moving borders.
    pub polish: bool,
    /// The ids of the vertices that may be centres. If there are none, all may.
    pub terminals: Vec<String>,
    /// Vertices by id, each with the radius around it that should stay in its cluster.
    pub radii: Vec<(String, Decimal)>,
    /// How far unmarked vertices of a directed cluster are from those of an earlier one.
    pub separation: Option<Decimal>,
}

/// An algorithm for either kind of decomposition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Method {
    /// For clusters of bounded strong diameter.
    Undirected(Algorithm),
    /// For ordered, strongly connected clusters of bounded weak diameter.
    Directed(directed::Algorithm),
}

/// A way to find a tree whose distances stand for a graph's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum TreeAlgorithm {
    /// A spanning tree of low mean stretch: the best of random star decompositions and two heuristics.
    #[default]
    LowStretch,
    /// The same without random numbers.
    Deterministic,
    /// The embedding of Fakcharoenphol, Rao and Talwar: a tree with inner nodes.
    Frt,
    /// The same by way of a sampled skeleton, after Ghaffari and Lenzen.
    SkeletonFrt,
    /// A spanning tree of minimum length.
    Mst,
}

impl Decompose {
    /// A decomposition with no further input, and no polish.
    pub fn new(diameter: Decimal, algorithm: Method, constants: Constants) -> Self {
        let (terminals, radii) = Default::default();
        Self { diameter, algorithm, constants, polish: false, terminals, radii, separation: None }
    }

    /// Whether it heeds the directions of arcs.
    pub fn is_directed(&self) -> bool {
        matches!(self.algorithm, Method::Directed(_))
    }
}

impl TreeAlgorithm {
    pub(crate) fn has_inner_nodes(self) -> bool {
        matches!(self, Self::Frt | Self::SkeletonFrt)
    }
}

impl Task {
    /// A separator's ε, unless one is given.
    pub const DEFAULT_EPSILON: f64 = 0.01;

    /// The radius εD of a separator's balls. The product is rounded to 14 digits, which undoes the
    /// error of binary fractions: 0.29 of 100 is 29, not just under it.
    pub fn ball_radius(graph: &Graph, diameter: Decimal, epsilon: f64) -> Length {
        let product = Decimal::parse_bound(&format!("{:.13e}", diameter.to_f64() * epsilon));
        product.map_or(Length::ZERO, |radius| graph.scale().floor(radius))
    }

    /// The decomposition that this computes or measures.
    pub fn decomposition(&self) -> Option<&Decompose> {
        match self {
            Self::Decompose(decompose) | Self::Measure { decompose, .. } => Some(decompose),
            _ => None,
        }
    }

    /// Whether its graph must be read with directions.
    pub fn is_directed(&self) -> bool {
        matches!(self, Self::Distances { directed: true, .. })
            || self.decomposition().is_some_and(Decompose::is_directed)
    }

    /// The engine for a user who names none.
    pub fn default_engine(&self) -> Engine {
        match self.decomposition().is_some_and(Decompose::is_directed) {
            true => Engine::Direct,
            false => Engine::Actors,
        }
    }
}
