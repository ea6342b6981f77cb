//! Theorems B.5 and B.6, and the contest that follows them.

use lowdiam_algorithms::Constants::{Paper, Practical};
use lowdiam_algorithms::check::metric::{TreeRow, minimum};
use lowdiam_algorithms::direct::Direct;
use lowdiam_algorithms::draws::Draws;
use lowdiam_algorithms::metric::{Stretch, Tree};
use lowdiam_algorithms::spanning::{Cuts, Phase, Plan, Star, State};
use lowdiam_graph::{Graph, GraphBuilder, Length, Rank};
use proptest::collection::vec;
use proptest::prelude::*;

use super::{trace, tree};
use crate::inputs::{config, grid, inputs};
use crate::naive;

/// The sum of importance times stretch.
fn score(graph: &Graph, tree: &Tree) -> f64 {
    let arcs = graph.ranks().flat_map(|from| graph.neighbours(from).map(move |edge| (from, edge)));
    let stretches = arcs.filter(|(_, edge)| edge.length > Length::ZERO).map(|(from, edge)| {
        let distance = tree.distance(from, edge.neighbour).unwrap();
        f64::from(edge.importance) * distance.ticks() as f64 / edge.length.ticks() as f64
    });
    stretches.sum::<f64>() / 2.0
}

fn with_importances(graph: &Graph, mut importance: impl FnMut(Rank, Rank) -> u64) -> Graph {
    let mut builder = GraphBuilder::new();
    graph.ranks().for_each(|vertex| builder.add_vertex(u64::from(vertex.get())));
    for (from, to, length) in graph.edges() {
        let (ends, length) = ([from, to].map(|end| u64::from(end.get())), length.ticks());
        builder.add_edge_with_importance(
            ends[0],
            ends[1],
            length.into(),
            importance(from, to).into(),
        );
    }
    builder.build().unwrap()
}

/// The forest of the decompositions by `star` alone, and their number of levels.
fn stars(graph: &Graph, star: Star, seed: u64) -> (Tree, u32) {
    let (mut net, mut state) = (Direct::new(graph), State::default());
    let mut run = |phase: Phase, number| {
        let Ok(summary) = phase.run(&mut net, &mut Draws::new(seed, number), &mut state);
        summary
    };
    run(Phase::Components, 0);
    run(Phase::Paths, 0);
    let levels = (0..).find(|&level| run(Phase::Star(star), level) == 0).unwrap();
    (state.tree(graph).unwrap(), levels)
}

fn star_of(graph: &Graph, plan: Plan) -> Star {
    match plan.next(Some((Phase::Paths, 0))) {
        Some(Phase::Star(star)) => star,
        other => panic!("{other:?} follows the search of {} vertices", graph.vertex_count()),
    }
}

/// The practical radii, with wide blurs wherever an edge is cut.
fn always_blurring(graph: &Graph) -> Star {
    let star = star_of(graph, Plan::deterministic_tree(graph, Practical));
    Star { cuts: Cuts::Deterministic { allowance: 0, blur: star.cone_room / 8.0 }, ..star }
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn the_contest_keeps_the_best_of_its_entrants(
        input in inputs(),
        importances in prop_oneof![Just(vec![1]), vec(0..50_u64, 1..30)],
    ) {
        let mut importances = importances.into_iter().cycle();
        let graph = with_importances(&input.build().0, |_, _| importances.next().unwrap());
        for plan in [Plan::low_stretch_tree, Plan::deterministic_tree] {
            let plan = plan(&graph, Practical);
            let best = tree(&graph, plan, 0);
            prop_assert!(Stretch::of_tree(&graph, &best).worst.is_finite());

            // The merges, run again from a state that has seen no contest.
            let mut merged = State::default();
            trace(&graph, plan, |phase, _| {
                if let Phase::Merge { .. } = phase {
                    let Ok(_) = phase.run(&mut Direct::new(&graph), &mut Draws::new(0, 0), &mut merged);
                }
            });
            let mut entrants = vec![tree(&graph, Plan::minimum_tree(), 0), merged.tree(&graph).unwrap()];
            let star = star_of(&graph, plan);
            if let Cuts::Deterministic { .. } = star.cuts {
                entrants.push(stars(&graph, star, 0).0);
            }
            for entrant in entrants {
                prop_assert!(score(&graph, &best) <= score(&graph, &entrant) * (1.0 + 1e-12) + 1e-5);
            }
        }
    }

    #[test]
    fn deterministic_trees_ignore_the_seed(input in inputs(), seed: u64) {
        let (graph, _) = input.build();
        for constants in [Practical, Paper] {
            let plan = Plan::deterministic_tree(&graph, constants);
            prop_assert_eq!(tree(&graph, plan, seed), tree(&graph, plan, 0));
        }
    }

    #[test]
    fn only_a_forest_of_least_length_passes_as_minimum(input in inputs()) {
        let (graph, _) = input.build();
        let [least, other] = [Plan::minimum_tree(), Plan::low_stretch_tree(&graph, Paper)]
            .map(|plan| Vec::from_iter(tree(&graph, plan, 0).rows()));
        let length = |rows: &[TreeRow]| rows.iter().map(|row| row.length).sum::<Length>();
        prop_assert_eq!(minimum(&graph, &least), Ok(()));
        prop_assert_eq!(minimum(&graph, &other).is_ok(), length(&other) == length(&least));
    }

    /// Definition B.4, through what follows from it in Theorem B.6.
    #[test]
    fn radii_shrink_and_ways_to_the_root_stay_short(input in inputs(), seed: u64) {
        let (graph, _) = input.build();
        let plans = [Plan::low_stretch_tree, Plan::deterministic_tree];
        for plan in [Practical, Paper].into_iter().flat_map(|set| plans.map(|plan| plan(&graph, set))) {
            let star = star_of(&graph, plan);
            let (tree, levels) = stars(&graph, star, seed);
            prop_assert!(Stretch::of_tree(&graph, &tree).worst.is_finite());

            let is_root = |v: Rank| tree.nodes()[v.index()].parent == v.get();
            let shortest = naive::distances(&graph, is_root, |_, _| true);
            let radius = shortest.iter().max().unwrap().ticks().max(1) as f64;
            let shrinking = (star.ball + star.ball_room).max(1.0 - star.ball + star.cone_room);
            prop_assert!(f64::from(levels) <= 1.0 + radius.ln() / -shrinking.ln());
            let growth = (1.0 + (star.ball_room + star.cone_room) / star.ball).powi(levels as i32);
            for (vertex, shortest) in graph.ranks().zip(shortest) {
                let depth = graph.ranks().filter(|&v| is_root(v)).find_map(|v| tree.distance(v, vertex));
                prop_assert!(depth.unwrap().ticks() as f64 <= growth * shortest.ticks() as f64);
            }
        }
    }

    #[test]
    fn blurred_stars_give_a_spanning_forest(input in inputs()) {
        let (graph, _) = input.build();
        let (tree, _) = stars(&graph, always_blurring(&graph), 0);
        prop_assert!(Stretch::of_tree(&graph, &tree).worst.is_finite());
    }
}

/// Definition B.3. Any one tree stretches some edge of the cycle 199 times.
#[test]
fn no_edge_of_a_cycle_is_stretched_much_on_average() {
    let graph = Graph::from_edges(200, (0..200).map(|v| (v, (v + 1) % 200, 1_u64))).unwrap();
    let star = star_of(&graph, Plan::low_stretch_tree(&graph, Practical));
    let trees = Vec::from_iter((0..100).map(|seed| stars(&graph, star, seed).0));
    for (from, to, length) in graph.edges() {
        let total: Length = trees.iter().map(|tree| tree.distance(from, to).unwrap()).sum();
        assert!(total <= length * 100 * 30, "{from} to {to}: {total:?}");
    }
}

/// The minimum spanning tree, which is a comb, gives 32.5.
#[test]
fn every_way_to_cut_beats_the_minimum_spanning_tree_on_a_grid() {
    let graph = grid(64, &[1]);
    let mean = |tree: &Tree| Stretch::of_tree(&graph, tree).mean;
    for plan in [Plan::low_stretch_tree, Plan::deterministic_tree] {
        let plan = plan(&graph, Practical);
        let (alone, _) = stars(&graph, star_of(&graph, plan), 0);
        assert!(mean(&alone) <= 11.0, "{}", mean(&alone));
        assert!(mean(&tree(&graph, plan, 0)) <= 7.0);
    }
    let (blurred, _) = stars(&graph, always_blurring(&graph), 0);
    assert!(mean(&blurred) <= 25.0, "{}", mean(&blurred));
}

#[test]
fn uneven_lengths_are_stretched_less_than_by_the_minimum_spanning_tree() {
    let graph = grid(48, &[1, 3, 10, 30, 100]);
    let mean = |plan| Stretch::of_tree(&graph, &tree(&graph, plan, 0)).mean;
    assert!(mean(Plan::low_stretch_tree(&graph, Practical)) < 0.8 * mean(Plan::minimum_tree()));
}

#[test]
fn a_tiny_edge_elsewhere_changes_nothing() {
    let plain = grid(24, &[1, 3, 10, 30, 100]);
    let with_edge = |length: u64| {
        let edges = plain.edges().map(|(from, to, l)| (from.get(), to.get(), l.ticks() << 20));
        let graph = Graph::from_edges(578, edges.chain([(576, 577, length)])).unwrap();
        Stretch::of_tree(&graph, &tree(&graph, Plan::deterministic_tree(&graph, Practical), 0)).mean
    };
    assert_eq!(with_edge(1), with_edge(1 << 40));
}

#[test]
fn important_edges_are_stretched_less() {
    let plain = grid(24, &[1]);
    let weighted = with_importances(&plain, |from, to| match (from.get() * 5 + to.get()) % 7 {
        0 => 1000,
        _ => 1,
    });
    let blind = with_importances(&plain, |_, _| 1);
    for plan in [Plan::low_stretch_tree, Plan::deterministic_tree] {
        let score = |graph| score(&weighted, &tree(graph, plan(graph, Practical), 0));
        assert!(score(&weighted) < 0.5 * score(&blind));
    }
}

/// Each fragment of this path prefers the next, so only one pair forms in a round.
#[test]
fn merging_takes_few_rounds_even_where_favourites_form_a_chain() {
    let graph = Graph::from_edges(1024, (1..1024).map(|v| (v - 1, v, 1 + u64::from(v).pow(5))));
    let (graph, mut rounds) = (graph.unwrap(), 0);
    trace(&graph, Plan::deterministic_tree(&graph, Practical), |phase, _| {
        rounds += u32::from(matches!(phase, Phase::Merge { .. }));
    });
    assert!((13..=33).contains(&rounds), "{rounds}");
}
