//! Properties of the layouts, the maps and the files.

mod files;
mod layouts;
mod maps;

use lowdiam_graph::{Coordinates, Graph};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{Source, Table};

fn config() -> ProptestConfig {
    let (rng_seed, failure_persistence) = (RngSeed::Fixed(0), None);
    ProptestConfig { cases: 48, rng_seed, failure_persistence, ..ProptestConfig::default() }
}

/// Small graphs, often disconnected, with lengths from nothing to huge.
fn graphs() -> impl Strategy<Value = Graph> {
    (1..30_u32).prop_flat_map(|vertices| {
        let length = prop_oneof![0..4_u64, Just(1 << 40)];
        let edges =
            prop::collection::vec((0..vertices, 0..vertices, length), 0..6 * vertices as usize);
        edges.prop_map(move |edges| Graph::from_edges(vertices, edges).unwrap())
    })
}

fn source<'a>(graph: &'a Graph, coordinates: Option<&'a Coordinates>) -> Source<'a> {
    Source { name: "graph", graph, coordinates }
}

/// A table with spaces for tabs, and bars for line ends.
fn table(text: &str) -> Table {
    Table::parse(text.replace(' ', "\t").replace('|', "\n").as_bytes()).unwrap()
}

/// A table of each kind that is about a graph, on the ids 0 to 3.
const TABLES: [&str; 9] = [
    "vertex cluster parent distance|0 0 0 0|1 0 0 1|2 3 3 1|3 3 3 0",
    "vertex cluster marked|0 1 0|1 1 1|2 0 0|3 2 0",
    "layer vertex cluster parent distance|0 0 0 0 0|0 3 3 3 0|1 1 1 1 0|1 2 1 1 1",
    "vertex path on_path|1 0 1|2 0 0",
    "vertex distance parent|0 0 0|1 1 0|2 2 1|3 inf ",
    "vertex x0 x1|0 0 -1.5|1 1 0|2 2 0|3 3 0",
    "node parent length vertex|0 0 0 0|1 0 1 1|2 1 1 2|3 2 1 3",
    "node parent length vertex|0 4 1 0|1 4 1 1|2 5 2 2|3 5 2 3|4 5 1 |5 5 0 ",
    "source target length|0 1 1|2 3 1",
];

fn path() -> Graph {
    Graph::from_edges(4, [(0, 1, 1), (1, 2, 1), (2, 3, 1)]).unwrap()
}
