//! The chance that an edge is cut grows with its length.

use lowdiam_algorithms::Plan;

use crate::inputs::{grid, run, units, variants};
use crate::naive::at;

#[test]
fn short_edges_are_cut_less_often_than_long_ones() {
    let graph = grid(30, &[1, 10, 10]);
    let diameter = units(&graph, 200);
    for (algorithm, constants) in variants() {
        let plan = |seed| Plan::decomposition(&graph, diameter, algorithm, constants, seed);
        let results: Vec<_> = (0..8).map(|seed| run(&graph, plan(seed)).clusters).collect();
        let [short, long] = [1, 10].map(|length| {
            let edges = graph.edges().filter(|edge| edge.2 == units(&graph, length));
            let cuts = edges.clone().flat_map(|(from, to, _)| {
                results
                    .iter()
                    .filter(move |labels| labels[at(from)].source != labels[at(to)].source)
            });
            cuts.count() as f64 / (edges.count() * results.len()) as f64
        });
        assert!(short < long, "{algorithm:?}, {constants:?}: {short} against {long}");
    }
}
