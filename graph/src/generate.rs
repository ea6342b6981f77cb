//! Seeded graphs, the same on every platform.
//!
//! ```
//! use lowdiam_graph::generate::{Kind, generate};
//!
//! let grid = generate(&Kind::Grid { rows: 3, columns: 4 }, Some(1..=9), 0)?.graph;
//! assert_eq!((grid.vertex_count(), grid.edge_count()), (12, 17));
//! # Ok::<(), lowdiam_graph::generate::GenerateError>(())
//! ```

mod draws;
mod expander;
mod geometric;
mod regular;
mod town;

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use self::draws::Draws;
use crate::Graph;

/// These two keep a mistyped size from taking more than some ten gigabytes.
const MAX_VERTICES: u64 = 50_000_000;
const MAX_EDGES: u64 = 200_000_000;

/// A family of graphs, and a size. Ids count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case", deny_unknown_fields)]
#[non_exhaustive]
pub enum Kind {
    /// A rectangular grid, numbered row by row.
    Grid {
        /// At least 1.
        rows: u32,
        /// At least 1.
        columns: u32,
    },
    /// A path, numbered from one end.
    Path {
        /// At least 1.
        vertices: u32,
    },
    /// A cycle, numbered in order.
    Cycle {
        /// At least 3.
        vertices: u32,
    },
    /// Random points in a square, one to a hectare, joined where they are close. It need not be
    /// connected. Lengths are in metres.
    Geometric {
        /// At least 2.
        vertices: u32,
        /// The expected number of neighbours: above 0 and below `vertices`.
        mean_degree: f64,
    },
    /// A connected, planar street map with a river. Lengths are in metres.
    Town {
        /// At least 1.
        vertices: u32,
    },
    /// A union of random Hamiltonian cycles, and a matching if the degree is odd: connected, and
    /// an expander with high probability.
    Expander {
        /// More than `degree`.
        vertices: u32,
        /// At least 3. A vertex has fewer neighbours where two cycles share an edge.
        degree: u32,
    },
}

/// A generated graph.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generated {
    /// The graph.
    pub graph: Graph,
    /// Where to draw each vertex, by rank. An expander has no natural drawing.
    pub coordinates: Option<Vec<[f64; 2]>>,
}

/// Why a graph was not generated.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GenerateError {
    /// The kind needs more vertices.
    #[error("the number of vertices must be at least {0}")]
    TooFewVertices(u64),
    /// The graph would have so many vertices.
    #[error("{0} vertices are too many to generate; the limit is {MAX_VERTICES}")]
    TooManyVertices(u64),
    /// The graph would have about so many edges.
    #[error("about {0} edges are too many to generate; the limit is {MAX_EDGES}")]
    TooManyEdges(u64),
    /// An expander's degree is out of range.
    #[error("the degree must be at least 3 and below the number of vertices")]
    Degree,
    /// A geometric graph's mean degree is out of range.
    #[error("the mean degree must be above 0 and below the number of vertices")]
    MeanDegree,
    /// The range of lengths is empty.
    #[error("the least length is above the greatest")]
    NoLengths,
}

type Point = [f64; 2];

/// A graph before it has lengths. Its edges may repeat, and come in any order.
struct Sketch {
    edges: Vec<(u32, u32)>,
    points: Option<Vec<Point>>,
}

/// Generates a graph of this `kind`.
///
/// Lengths are drawn uniformly from `lengths` if it is given, which changes nothing else.
/// Otherwise they are whole metres, at least 1, for geometric graphs and towns, and 1 for the rest.
pub fn generate(
    kind: &Kind,
    lengths: Option<RangeInclusive<u64>>,
    seed: u64,
) -> Result<Generated, GenerateError> {
    let vertices = kind.checked_vertices()?;
    if lengths.as_ref().is_some_and(RangeInclusive::is_empty) {
        return Err(GenerateError::NoLengths);
    }
    let mut draws = Draws::new(seed);
    let Sketch { mut edges, points } = match *kind {
        Kind::Grid { rows, columns } => regular::grid(rows, columns),
        Kind::Path { vertices } => regular::grid(1, vertices),
        Kind::Cycle { vertices } => regular::cycle(vertices),
        Kind::Geometric { vertices, mean_degree } => {
            geometric::sketch(vertices, mean_degree, &mut draws)
        }
        Kind::Town { vertices } => town::sketch(vertices, &mut draws),
        Kind::Expander { vertices, degree } => expander::sketch(vertices, degree, &mut draws),
    };
    edges.iter_mut().for_each(|edge| *edge = (edge.0.min(edge.1), edge.0.max(edge.1)));
    edges.sort_unstable();
    edges.dedup();

    let map =
        points.as_ref().filter(|_| matches!(kind, Kind::Geometric { .. } | Kind::Town { .. }));
    let edges = edges.into_iter().map(|(low, high)| {
        let length = match (&lengths, map) {
            (Some(range), _) => draws.whole(range.clone()),
            (None, Some(map)) => {
                libm::round(distance(map[low as usize], map[high as usize])).max(1.0) as u64
            }
            (None, None) => 1,
        };
        (low, high, length)
    });
    let graph = Graph::from_edges(vertices, edges).expect("the size was checked");
    Ok(Generated { graph, coordinates: points })
}

impl Kind {
    /// The number of vertices, if all parameters are in range.
    fn checked_vertices(self) -> Result<u32, GenerateError> {
        let (vertices, least, degree) = match self {
            Self::Grid { rows, columns } => (u64::from(rows) * u64::from(columns), 1, 4.0),
            Self::Path { vertices } => (vertices.into(), 1, 2.0),
            Self::Cycle { vertices } => (vertices.into(), 3, 2.0),
            Self::Town { vertices } => (vertices.into(), 1, 3.0),
            Self::Geometric { vertices, mean_degree }
                if mean_degree > 0.0 && mean_degree < vertices.into() =>
            {
                (vertices.into(), 2, mean_degree)
            }
            Self::Geometric { .. } => return Err(GenerateError::MeanDegree),
            Self::Expander { vertices, degree } if (3..vertices).contains(&degree) => {
                (vertices.into(), 4, degree.into())
            }
            Self::Expander { .. } => return Err(GenerateError::Degree),
        };
        match (vertices as f64 * degree / 2.0) as u64 {
            _ if vertices < least => Err(GenerateError::TooFewVertices(least)),
            _ if vertices > MAX_VERTICES => Err(GenerateError::TooManyVertices(vertices)),
            edges if edges > MAX_EDGES => Err(GenerateError::TooManyEdges(edges)),
            _ => Ok(vertices as u32),
        }
    }
}

fn distance([x, y]: Point, [other_x, other_y]: Point) -> f64 {
    let (across, up) = (x - other_x, y - other_y);
    libm::sqrt(across * across + up * up)
}
