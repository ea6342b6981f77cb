//! Tree embeddings shorten no distance, map back to paths, and stretch little in expectation.

use lowdiam_algorithms::check::metric as check;
use lowdiam_algorithms::direct::Direct;
use lowdiam_algorithms::draws::Draws;
use lowdiam_algorithms::metric::network::Order;
use lowdiam_algorithms::metric::{Malformed, Phase, Plan, Router, State, Tree};
use lowdiam_graph::generate::{Kind, generate};
use lowdiam_graph::{Graph, Length, Rank};
use proptest::prelude::*;

use super::{all_pairs, pairs, run};
use crate::inputs::{config, grid, inputs};

fn both(graph: &Graph, epsilon: f64, seed: u64) -> [Tree; 2] {
    [Plan::frt(seed), Plan::skeleton_frt(graph, epsilon, seed)]
        .map(|plan| run(graph, plan, seed).tree(graph).unwrap())
}

fn assert_maps_to_paths(graph: &Graph, tree: &Tree) {
    let mut router = Router::new(graph);
    for (number, node) in (0..).zip(tree.nodes()) {
        let path = tree.path(&mut router, number).unwrap();
        assert_eq!(path.first().copied(), node.centre);
        assert_eq!(path.last().copied(), tree.nodes()[node.parent as usize].centre);
        let length: Option<Length> = path.windows(2).map(|hop| graph.length(hop[0], hop[1])).sum();
        assert!(length.unwrap() <= node.length, "{path:?} for {node:?}");
    }
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn no_distance_is_shortened(input in inputs(), epsilon in 0.0..1.0, seed: u64) {
        let (graph, _) = input.build();
        let distance = all_pairs(&graph, |_, _| true);
        for tree in both(&graph, epsilon, seed) {
            for (from, to) in pairs(&graph) {
                match (distance(from, to), tree.distance(from, to)) {
                    (Length::INFINITE, in_tree) => prop_assert_eq!(in_tree, None),
                    (Length::ZERO, in_tree) => prop_assert_eq!(in_tree, Some(Length::ZERO)),
                    (true_one, in_tree) => prop_assert!(
                        (Some(true_one)..Some(Length::INFINITE)).contains(&in_tree)
                    ),
                }
            }
            let verdict = check::tree(&graph, &Vec::from_iter(tree.rows()));
            prop_assert!(verdict?.inner_nodes < graph.vertex_count());
            assert_maps_to_paths(&graph, &tree);
        }
    }
}

#[test]
fn trees_of_a_graph_with_a_real_skeleton_are_sound() {
    let graph = grid(24, &[0, 1, 2, 5, 40]);
    for (seed, epsilon) in (0..).zip([1.0, 0.5, 0.25, 0.0, f64::NAN]) {
        for tree in both(&graph, epsilon, seed) {
            assert_eq!(check::tree(&graph, &Vec::from_iter(tree.rows())).unwrap().trees, 1);
            assert_maps_to_paths(&graph, &tree);
        }
    }
}

/// Corollary 4.5, where the virtual graph has the distances of the graph itself.
#[test]
fn a_skeleton_with_exact_distances_changes_nothing() {
    let graph = grid(16, &[0, 1, 2, 5, 40]);
    for seed in 0..4 {
        let [plain, skeleton] = both(&graph, 1.0, seed);
        assert_eq!(plain, skeleton);
    }
}

/// On a cycle every tree stretches some edge by about n, so only chance can keep all of them short.
#[test]
fn each_edge_is_stretched_by_log_n_in_expectation() {
    let (vertices, seeds) = (128, 200);
    let graph = generate(&Kind::Cycle { vertices }, None, 0).unwrap().graph;
    let mut totals = vec![[Length::ZERO; 2]; graph.edge_count()];
    for seed in 0..seeds {
        for (kind, tree) in both(&graph, 0.5, seed).iter().enumerate() {
            for ((from, to, _), total) in graph.edges().zip(&mut totals) {
                total[kind] = total[kind] + tree.distance(from, to).unwrap();
            }
        }
    }
    // The skeleton's spanner has stretch 3, which the theorem allows its tree as well.
    for (kind, factor) in [(0, 4), (1, 12)] {
        let worst = totals.iter().map(|total| total[kind]).max().unwrap();
        let stretch = worst.ticks() / (graph.heaviest() * seeds).ticks();
        assert!(stretch <= factor * u64::from(vertices.ilog2()), "{stretch}");
    }
}

/// Lemma 4.3: the spanner serves its vertices so well that no path in the graph does better.
#[test]
fn the_skeletons_spanner_has_its_stretch() {
    let graph = grid(30, &[1, 2, 5, 40]);
    for (seed, epsilon) in (0..).zip([1.0, 0.5, 0.5, 0.34, 0.34, 0.25]) {
        let plan = Plan::skeleton_frt(&graph, epsilon, seed);
        let (mut state, mut last, mut number) = (State::default(), None, 0);
        let stretch = loop {
            let phase = plan.next(last).unwrap();
            if let Phase::Broadcast { stretch, .. } = phase {
                break u64::from(stretch);
            }
            let draws = &mut Draws::new(seed, number);
            let Ok(remaining) = phase.run(&mut Direct::new(&graph), draws, &mut state);
            (last, number) = (Some((phase, remaining)), number + 1);
        };
        assert_eq!(stretch as f64, 2.0 * (1.0 / epsilon).ceil() - 1.0);

        let edges = state.spanner_edges(&graph).map(|(a, b, l)| (a.get(), b.get(), l.ticks()));
        let spanner = Graph::from_edges(900, edges).unwrap();
        let skeleton =
            Vec::from_iter(graph.ranks().filter(|&v| Order::new(seed).is_early(v, 1.0 / 30.0)));
        for &from in &skeleton {
            let [near, far] =
                [&graph, &spanner].map(|g| crate::naive::distances(g, |v| v == from, |_, _| true));
            for to in skeleton.iter().map(|to| to.index()) {
                let allowed = [1, stretch]
                    .map(|times| spanner.scale().floor((near[to] * times).ticks().into()));
                assert!((allowed[0]..=allowed[1]).contains(&far[to]), "{from} to {to}");
            }
        }
    }
}

#[test]
fn the_state_of_another_run_is_refused() {
    let (small, large) = (grid(3, &[1]), grid(5, &[1]));
    let missing = |rank| Err(Malformed::Centres { vertex: Rank::new(rank) });
    assert_eq!(State::default().tree(&small), missing(0));
    assert_eq!(run(&small, Plan::frt(0), 0).tree(&large), missing(9));
    assert!(matches!(
        run(&grid(20, &[1]), Plan::frt(0), 0).tree(&small),
        Err(Malformed::Centres { .. })
    ));
    let spanner = run(&large, Plan::spanner(&large, 1.into()), 0);
    assert!(matches!(spanner.spanner(&small), Err(Malformed::NoEdge { .. })));
}
