//! Forged results, written as text, and comparisons with brute force.

mod decomposition;
mod distances;
mod layers;
mod separator;

use std::error::Error;
use std::fmt::Debug;

use lowdiam_graph::{Graph, GraphBuilder, Length, Rank};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::Violation;

fn config() -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1);
    ProptestConfig { cases: 2000, rng_seed, failure_persistence: None, ..Default::default() }
}

/// Splits `text` into records at commas, and those into `N` words.
fn records<const N: usize>(text: &str) -> impl Iterator<Item = [&str; N]> {
    text.split_terminator(',').map(|record| {
        record.split_whitespace().collect::<Vec<_>>().try_into().expect("a whole record")
    })
}

/// The graph with these `from to length` edges.
fn graph(edges: &str) -> Graph {
    let mut builder = GraphBuilder::new();
    for [from, to, length] in records(edges) {
        builder.add_edge(from, to, length.parse().unwrap());
    }
    builder.build().unwrap()
}

/// A square grid of unit lengths, numbered row by row.
fn grid(side: u32) -> Graph {
    let across = (0..side * side).filter(|v| v % side > 0).map(|v| (v - 1, v, 1));
    let down = (side..side * side).map(|v| (v - side, v, 1));
    Graph::from_edges(side * side, across.chain(down)).unwrap()
}

/// The vertex called `id`, or else a rank that no graph has.
fn rank(graph: &Graph, id: &str) -> Rank {
    graph.rank_of(id).unwrap_or(Rank::NONE)
}

fn length(graph: &Graph, value: impl ToString) -> Length {
    match value.to_string().as_str() {
        "inf" => Length::INFINITE,
        text => graph.scale().floor(text.parse().unwrap()),
    }
}

#[track_caller]
fn assert_rejected(verdict: Result<impl Debug, impl Error>, words: &str) {
    let message = verdict.expect_err("a forgery passed").to_string();
    assert!(message.contains(words), "{message:?} does not say {words:?}");
}

/// Graphs of up to `vertices` vertices, with lengths from `lightest` to 4.
fn graphs(vertices: u32, lightest: u64) -> impl Strategy<Value = Graph> {
    (1..=vertices).prop_flat_map(move |n| {
        vec((0..n, 0..n, lightest..=4), 0..=3 * n as usize)
            .prop_map(move |edges| Graph::from_edges(n, edges).unwrap())
    })
}

/// Floyd and Warshall's distances over the edges that `weigh` gives a length.
fn all_pairs(
    graph: &Graph,
    weigh: impl Fn(Rank, Rank, Length) -> Option<Length>,
) -> impl Fn(Rank, Rank) -> Length {
    let n = graph.vertex_count();
    let mut table = vec![Length::INFINITE; n * n];
    (0..n).for_each(|v| table[v * n + v] = Length::ZERO);
    for (from, to, length) in graph.edges() {
        let length = weigh(from, to, length).unwrap_or(Length::INFINITE);
        table[from.index() * n + to.index()] = length;
        table[to.index() * n + from.index()] = length;
    }
    for via in 0..n {
        for (from, to) in (0..n * n).map(|pair| (pair / n, pair % n)) {
            let detour = table[from * n + via] + table[via * n + to];
            table[from * n + to] = table[from * n + to].min(detour);
        }
    }
    move |from, to| table[from.index() * n + to.index()]
}

/// Depth-first trees, which make poor proofs, over the edges that `joins` admits.
/// Gives each vertex's root, parent and distance.
fn deep_forest(graph: &Graph, joins: impl Fn(Rank, Rank) -> bool) -> Vec<(Rank, Rank, Length)> {
    let mut places = vec![None; graph.vertex_count()];
    for root in graph.ranks() {
        let mut stack = vec![(root, root, Length::ZERO)];
        while let Some((vertex, parent, distance)) = stack.pop() {
            if places[vertex.index()].is_none() {
                places[vertex.index()] = Some((root, parent, distance));
                let edges = graph.neighbours(vertex).filter(|edge| joins(vertex, edge.neighbour));
                stack.extend(edges.map(|edge| (edge.neighbour, vertex, distance + edge.length)));
            }
        }
    }
    places.into_iter().flatten().collect()
}
