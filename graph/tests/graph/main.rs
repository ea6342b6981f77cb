//! Tests of the crate through its public interface.

mod building;
mod formats;
mod generating;
mod numbers;
mod reading;
mod real_files;
mod refusing;
mod streams;
mod tables;
mod writing;

use std::io::Write;
use std::path::{Path, PathBuf};

use flate2::{Compression, write::GzEncoder};
use lowdiam_graph::Graph;
use proptest::test_runner::{Config, RngSeed};

/// The same cases on every run, and no files left behind.
fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// Each edge as `from-to:length`, then each isolated vertex.
fn spell(graph: &Graph) -> String {
    let edges = graph.edges().map(|(low, high, length)| {
        format!("{}-{}:{}", graph.id(low), graph.id(high), graph.scale().display(length))
    });
    let isolated = graph.ranks().filter(|&vertex| graph.degree(vertex) == 0);
    edges.chain(isolated.map(|vertex| graph.id(vertex).to_string())).collect::<Vec<_>>().join(" ")
}

/// Each arc as `tail>head:length`.
fn spell_arcs(graph: &Graph) -> String {
    let arcs = graph.ranks().flat_map(|tail| {
        graph.arcs().unwrap().leaving(tail).map(move |arc| {
            format!(
                "{}>{}:{}",
                graph.id(tail),
                graph.id(arc.neighbour),
                graph.scale().display(arc.length)
            )
        })
    });
    arcs.collect::<Vec<_>>().join(" ")
}

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data").join(name)
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}
