//! Directed decompositions.

mod chances;
mod checker;
mod inputs;
mod promises;
mod real_files;

use lowdiam_algorithms::Constants;
use lowdiam_algorithms::check::directed::{
    self as check, DirectedDecomposition, DirectedRow, DirectedViolation,
};
use lowdiam_algorithms::directed::{self, Algorithm, Clustering, Parameters};
use lowdiam_graph::Graph;

use crate::inputs::units;

/// Both algorithms with these `constants`, for distances in the input's units.
fn both(
    graph: &Graph,
    constants: Constants,
    diameter: u64,
    separation: Option<u64>,
) -> [Parameters; 2] {
    let (diameter, separation) = (units(graph, diameter), separation.map(|it| units(graph, it)));
    [Algorithm::Li, Algorithm::Bfhl].map(|algorithm| Parameters {
        algorithm,
        constants,
        diameter,
        separation,
    })
}

/// Both algorithms with each set of constants.
fn variants(graph: &Graph, diameter: u64, separation: Option<u64>) -> Vec<Parameters> {
    [Constants::Practical, Constants::Paper]
        .map(|it| both(graph, it, diameter, separation))
        .concat()
}

fn run(graph: &Graph, parameters: Parameters, seed: u64) -> Clustering {
    directed::decompose(graph, parameters, seed, &|| false).expect("nothing stops it")
}

fn rows(graph: &Graph, Clustering { cluster, marked }: &Clustering) -> Vec<DirectedRow> {
    let row = |(vertex, (&cluster, &marked))| DirectedRow { vertex, cluster, marked };
    graph.ranks().zip(cluster.iter().zip(marked)).map(row).collect()
}

fn verify(
    graph: &Graph,
    clustering: &Clustering,
    Parameters { diameter, separation, .. }: Parameters,
) -> Result<DirectedDecomposition, DirectedViolation> {
    check::decomposition(graph, &rows(graph, clustering), Some(diameter), separation)
}
