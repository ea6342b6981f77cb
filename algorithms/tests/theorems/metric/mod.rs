//! Trees and spanners that stand in for the distances of a graph.

mod embeddings;
mod forgeries;
mod lists;
mod real_graphs;
mod spanners;
mod trees;

use lowdiam_algorithms::check::metric::SpannerRow;
use lowdiam_algorithms::direct::Direct;
use lowdiam_algorithms::metric::{Plan, State};
use lowdiam_graph::{Graph, Length, Rank};

use crate::naive;

type Edges = Vec<(Rank, Rank, Length)>;

fn run(graph: &Graph, plan: Plan, seed: u64) -> State {
    let Ok(state) = plan.run(&mut Direct::new(graph), seed);
    state
}

/// The distances between all vertices, over the edges that `joins` admits.
fn all_pairs(graph: &Graph, joins: impl Fn(Rank, Rank) -> bool) -> impl Fn(Rank, Rank) -> Length {
    let table =
        Vec::from_iter(graph.ranks().map(|from| naive::distances(graph, |v| v == from, &joins)));
    move |from, to| table[from.index()][to.index()]
}

fn pairs(graph: &Graph) -> impl Iterator<Item = (Rank, Rank)> {
    graph.ranks().flat_map(|from| graph.ranks().map(move |to| (from, to)))
}

fn spanner_rows(edges: &Edges) -> Vec<SpannerRow> {
    edges.iter().map(|&(source, target, length)| SpannerRow { source, target, length }).collect()
}
