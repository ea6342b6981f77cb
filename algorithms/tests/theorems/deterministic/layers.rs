//! Separated clusterings and covers: Theorems 1.7, 3.1, 5.5, C.2 and C.4, and Corollary 1.8.

use lowdiam_algorithms::Constants;
use lowdiam_algorithms::check::layers::{self, LayerRow, Layers};
use lowdiam_algorithms::deterministic::{Method, Phase, Plan, State};
use lowdiam_algorithms::direct::Direct;
use lowdiam_graph::{Graph, Length, Rank};
use proptest::prelude::*;

use super::{CONSTANTS, run};
use crate::inputs::{config, grid, inputs, units};
use crate::naive::at;

fn rows(graph: &Graph, plan: Plan) -> Vec<LayerRow> {
    run(graph, plan, State::default()).layer_rows(graph).collect()
}

/// Runs `plan`, in which no try may fail if it has the paper's `constants`.
fn rows_as_promised(graph: &Graph, plan: Plan, constants: Constants) -> Vec<LayerRow> {
    let (net, mut state, mut last) = (&mut Direct::new(graph), State::default(), None);
    while let Some(phase @ Phase::Layer { unserved, .. }) = plan.next(last) {
        let Ok(left) = phase.run(net, &mut state);
        assert!(left <= unserved / 2 || constants != Constants::Paper, "{phase:?} fails");
        last = Some((phase, left));
    }
    assert!(state.layers.len() <= graph.vertex_count().ilog2() as usize + 1);
    state.layer_rows(graph).collect()
}

proptest! {
    #![proptest_config(config(250))]

    #[test]
    fn clusters_are_separated(input in inputs(), all: bool) {
        let (graph, separation) = input.build();
        for constants in CONSTANTS {
            let rows = rows_as_promised(&graph, Plan::separated(&graph, separation, all, constants), constants);
            let found = layers::separated(&graph, &rows, separation, all).unwrap();
            prop_assert!(all || found.layers == 1);
        }
    }

    #[test]
    fn balls_are_covered(input in inputs()) {
        let (graph, radius) = input.build();
        for constants in CONSTANTS {
            let rows = rows_as_promised(&graph, Plan::cover(&graph, radius, constants), constants);
            prop_assert_eq!(layers::cover(&graph, &rows, radius).err(), None);
        }
    }

    #[test]
    fn a_network_decomposition_has_each_vertex_once(input in inputs()) {
        let shape = input.build().0;
        let edges = shape.edges().map(|(from, to, _)| (from.get(), to.get(), 1));
        let graph = Graph::from_edges(shape.vertex_count() as u32, edges).unwrap();
        let hop = units(&graph, 1);
        for constants in CONSTANTS {
            let rows = rows_as_promised(&graph, Plan::separated(&graph, hop, true, constants), constants);
            prop_assert_eq!(layers::separated(&graph, &rows, hop, true).err(), None);
            prop_assert_eq!(rows.len(), graph.vertex_count());
        }
    }

    /// With the paper's patience, small graphs are one weak cluster at once.
    #[test]
    fn carving_separates_however_impatient(input in inputs(), levels in 2..6_u32, patience in 1..8_u32) {
        let (graph, separation) = input.build();
        let separation = separation.min(graph.heaviest());
        // So many are said to be unserved that any layer stands.
        let phase = Phase::Layer { method: Method::Carving { separation, levels, patience }, unserved: u64::MAX };
        let mut state = State::default();
        let Ok(_) = phase.run(&mut Direct::new(&graph), &mut state);
        let rows = Vec::from_iter(state.layer_rows(&graph));
        let verdict = layers::separated(&graph, &rows, separation, false);
        prop_assert!(matches!(verdict, Ok(_) | Err(layers::LayerViolation::TooFew { .. })), "{verdict:?}");
    }
}

#[test]
fn a_grid_has_few_layers_of_small_clusters() {
    let graph = grid(60, &[1]);
    let is_good =
        |found: Layers, radius| found.layers <= 8 && found.radius <= units(&graph, radius);
    for (separation, radius) in [(1, 14), (2, 10)] {
        let separation = units(&graph, separation);
        let rows = rows(&graph, Plan::separated(&graph, separation, true, Constants::Practical));
        let found = layers::separated(&graph, &rows, separation, true).unwrap();
        assert!(is_good(found, radius), "{found:?}");
    }
    let rows = rows(&graph, Plan::cover(&graph, units(&graph, 2), Constants::Practical));
    let found = layers::cover(&graph, &rows, units(&graph, 2)).unwrap();
    assert!(is_good(found, 20), "{found:?}");
}

/// The long edge makes ticks so coarse that each short one is rounded up to twice its length.
#[test]
fn rounded_lengths_do_not_bring_clusters_closer() {
    let short = (1..40).map(|v| (v - 1, v, 50));
    let graph = Graph::from_edges(42, short.chain([(40, 41, u64::MAX)])).unwrap();
    assert!(!graph.scale().is_exact());
    assert_eq!(graph.lightest(), Some(Length::from_ticks(1)));
    for constants in CONSTANTS {
        let plan = Plan::separated(&graph, units(&graph, 100), true, constants);
        for layer in run(&graph, plan, State::default()).layers {
            let cluster = |vertex| layer[at(Rank::new(vertex))].tree();
            let mut pairs = (2..40).filter_map(|v| cluster(v - 2).zip(cluster(v)));
            assert!(pairs.all(|(one, other)| one == other));
        }
    }
}
