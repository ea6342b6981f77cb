//! Theorem 5.1 and Corollary 5.4.

use lowdiam_algorithms::deterministic::{Ball, cluster, padded_partition};
use lowdiam_algorithms::direct::Direct;
use lowdiam_algorithms::network::{Network, Search, Vertex};
use lowdiam_graph::{Graph, Rank};
use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;

use super::{blur_constant, weights};
use crate::inputs::{MAX_VERTICES, config, inputs, parts, units};
use crate::naive::{self, at};

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn clusters_stay_near_their_centres_and_split_little(
        input in inputs(),
        parts in parts(),
        delays in vec(weighted(0.4, 0..3_u64), MAX_VERTICES),
        weights in weights(),
    ) {
        let (graph, radius) = input.build();
        let part = |v: Vertex| parts[v.slot()];
        let delay = |v: Vertex| delays[v.slot()].map(|times| graph.heaviest() * times);
        let (cells, Ok(clusters)) = weights.with_stakes(&graph, |net, stakes| {
            let Ok(cells) = net.search(Search::delayed(delay).within(part));
            (cells.clone(), cluster(net, stakes, |_| radius, part, cells))
        });

        let centre = |v| clusters[at(v)].tree();
        let joins = |from, to| centre(from) == centre(to);
        let inner = naive::distances(&graph, |v| centre(v) == Some(v), joins);
        let bits = u64::from(graph.vertex_count().next_power_of_two().ilog2());
        for vertex in graph.ranks() {
            let (before, after) = (cells[at(vertex)], clusters[at(vertex)]);
            prop_assert_eq!(before.is_reached(), after.is_reached());
            if let Some(centre) = after.tree().map(at) {
                prop_assert_eq!(part(centre), part(at(vertex)));
                prop_assert_eq!(Some(after.distance), delay(centre).map(|delay| delay + inner[vertex.index()]));
                prop_assert!(after.distance <= before.distance + radius * (2 * bits * bits));
            }
        }
        let [(split, load), (more_split, more_load)] = [0, 1].map(|name| {
            weights.split_and_load(&graph, |v| part(at(v)) == Some(Rank::new(name)), centre)
        });
        let per_bit = 2.0 * blur_constant(&graph) * (load + more_load) as f64 / radius.ticks().max(1) as f64;
        prop_assert!((split + more_split) as f64 <= bits as f64 * per_bit);
    }
}

#[test]
fn most_balls_on_a_long_path_are_padded() {
    let graph = Graph::from_edges(4096, (1..4096).map(|v| (v - 1, v, 1))).unwrap();
    let ball = Ball { radius: units(&graph, 2), weight: 1 };
    let Ok(clusters) = padded_partition(&mut Direct::new(&graph), units(&graph, 64), |_| ball);
    let labels = clusters.into_slots(4096);
    let whole = labels.windows(5).filter(|ball| ball[0].source == ball[4].source).count();
    assert!(whole > 4096 * 9 / 10, "{whole}");
    assert!(labels.iter().all(|label| label.distance < units(&graph, 256)));
}
