//! Polishing keeps the hard bound, and never cuts more than it was given.

use lowdiam_algorithms::network::Forest;
use lowdiam_algorithms::{Algorithm, Constants, Plan};
use lowdiam_graph::{Graph, Length};
use proptest::prelude::*;

use crate::hard_bound::judge;
use crate::inputs::{config, grid, inputs, run, units};
use crate::naive::at;

/// The lengths of the edges between clusters.
fn cut(graph: &Graph, clusters: &Forest) -> Vec<Length> {
    let is_cut = |one, other| clusters[at(one)].source != clusters[at(other)].source;
    graph.edges().filter(|edge| is_cut(edge.0, edge.1)).map(|edge| edge.2).collect()
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn the_bound_holds_and_the_cut_does_not_grow(input in inputs(), seed: u64) {
        let (graph, diameter) = input.build();
        for algorithm in [Algorithm::Sampled, Algorithm::General] {
            let plan = Plan::decomposition(&graph, diameter, algorithm, Constants::Practical, seed);
            let (given, polished) = (run(&graph, plan).clusters, run(&graph, plan.polished()).clusters);
            prop_assert_eq!(judge(&graph, &polished, diameter), Ok(()));
            prop_assert!(cut(&graph, &polished).len() <= cut(&graph, &given).len());
            prop_assert!(!cut(&graph, &polished).contains(&Length::ZERO));
        }
    }
}

#[test]
fn a_weighted_grid_loses_a_fifth_of_its_cut() {
    let graph = grid(40, &[1, 2, 3, 8]);
    let diameter = units(&graph, 40);
    for seed in 0..3 {
        let plan =
            Plan::decomposition(&graph, diameter, Algorithm::Sampled, Constants::Practical, seed);
        let (given, polished) = (run(&graph, plan).clusters, run(&graph, plan.polished()).clusters);
        assert_eq!(judge(&graph, &polished, diameter), Ok(()));
        assert!(5 * cut(&graph, &polished).len() <= 4 * cut(&graph, &given).len());
    }
}
