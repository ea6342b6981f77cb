//! Every cluster is connected and has strong diameter at most D.

use lowdiam_algorithms::Plan;
use lowdiam_algorithms::check::{self, ClusterRow};
use lowdiam_algorithms::network::{Forest, Label};
use lowdiam_graph::{Graph, Length};
use proptest::prelude::*;

use crate::inputs::{config, inputs, run, variants};
use crate::naive::{self, at};

/// Judges `clusters` by the checker, and again by all distances inside each.
pub fn judge(graph: &Graph, clusters: &Forest, diameter: Length) -> Result<(), String> {
    let row = |vertex| {
        let Label { source, parent, distance, .. } = clusters[at(vertex)];
        ClusterRow { vertex, cluster: source, parent, distance }
    };
    let rows: Vec<_> = graph.ranks().map(row).collect();
    check::decomposition(graph, &rows, Some(diameter)).map_err(|fault| fault.to_string())?;

    let together = |one, other| clusters[at(one)].source == clusters[at(other)].source;
    for ClusterRow { vertex, distance, .. } in rows {
        if distance > diameter / 2 {
            return Err(format!("vertex {vertex} is more than D/2 from its centre"));
        }
        let distances = naive::distances(graph, |v| v == vertex, together);
        let is_far = |distance: Length| distance > diameter.min(graph.total_length());
        let far = graph.ranks().find(|&v| together(vertex, v) && is_far(distances[v.index()]));
        if let Some(far) = far {
            return Err(format!("vertices {vertex} and {far} are more than D apart"));
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn the_bound_holds_and_no_zero_length_is_cut(input in inputs(), seed: u64) {
        let (graph, diameter) = input.build();
        for variant @ (algorithm, constants) in variants() {
            let plan = Plan::decomposition(&graph, diameter, algorithm, constants, seed);
            let clusters = run(&graph, plan).clusters;
            prop_assert_eq!(judge(&graph, &clusters, diameter), Ok(()), "{:?}", variant);
            for (from, to, _) in graph.edges().filter(|edge| edge.2 == Length::ZERO) {
                let is_whole = clusters[at(from)].source == clusters[at(to)].source;
                prop_assert!(is_whole, "{variant:?} cuts the edge from {from} to {to}");
            }
        }
    }
}
