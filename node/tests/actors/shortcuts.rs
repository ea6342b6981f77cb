//! Shortcuts change no label, and save rounds on long graphs.

use lowdiam_algorithms::direct::Direct;
use lowdiam_algorithms::draws::Draws;
use lowdiam_algorithms::network::{Column, Forest, Network, Search, Vertex};
use lowdiam_algorithms::{Algorithm, Constants, Plan, State};
use lowdiam_graph::{Graph, Length, Rank};
use lowdiam_node::{Costs, Model, Placement};
use proptest::prelude::*;

use crate::inputs::{config, units};
use crate::shards::{HYBRID, NARROW, one_shard, run};

/// A number below `bound` for each index.
fn dice(seed: u64, bound: u64) -> impl Fn(u32) -> u64 + Copy + Sync {
    let draw = Draws::new(seed, 0).step();
    move |index| draw.word(Rank::new(index)) % bound
}

fn strip(width: u32, rows: u32, length: impl Fn(u32) -> u64) -> Graph {
    let vertices = width * rows;
    let across = (0..vertices).filter(|v| v % width > 0).map(|v| (v - 1, v));
    let ends = across.chain((width..vertices).map(|v| (v - width, v)));
    Graph::from_edges(vertices, ends.zip(0..).map(|((a, b), index)| (a, b, length(index)))).unwrap()
}

/// A long graph with chords, dead ends, gaps, zero lengths and hubs.
fn tangle(vertices: u32, seed: u64, lengths: u64) -> Graph {
    let (back, length) = (dice(seed, 4), dice(!seed, lengths));
    let near = |v: u32, index| (v.saturating_sub(1 + back(index) as u32 / 2), v, length(index));
    let spine = (1..vertices).filter(|&v| dice(seed, 400)(v) > 0).map(|v| near(v, v));
    let chords = (1..vertices).step_by(3).map(|v| near(v, v + vertices));
    let leaves = (0..60).map(|leaf| (leaf / 30 * vertices / 2, vertices + leaf, length(leaf)));
    Graph::from_edges(vertices + 60, spine.chain(chords).chain(leaves)).unwrap()
}

/// The costs of `plan` without shortcuts and with them.
fn costs(graph: &Graph, plan: Plan) -> [Costs; 2] {
    let Ok(expected) = plan.run(&mut Direct::new(graph));
    let expected = expected.clusters.into_slots(graph.vertex_count());
    [false, true].map(|shortcuts| {
        let (labels, costs) = run(graph, HYBRID, one_shard(graph), |net| {
            let (mut state, mut last) = (State::default(), None);
            while let Some(step) = plan.with_shortcuts(shortcuts).next(last) {
                last = Some((step, net.run(step, &mut state)?));
            }
            Ok(state.clusters)
        });
        assert!(labels == expected);
        assert!(costs.peak_global_backlog <= HYBRID.global_capacity(graph.vertex_count() as u32));
        costs
    })
}

#[test]
fn a_strip_and_a_cycle_take_a_fraction_of_the_rounds() {
    let cycle = Graph::from_edges(3000, (0..3000).map(|v| (v, (v + 1) % 3000, 1))).unwrap();
    for graph in [strip(2, 2000, |index| 1 + dice(1, 100)(index)), cycle] {
        let [plain, short] = costs(&graph, Plan::distances(Rank::new(0)));
        assert!(3 * short.rounds <= plain.rounds, "{short:?} against {plain:?}");
    }
}

#[test]
fn a_grid_takes_few_rounds_more() {
    for graph in [strip(50, 50, |_| 1), strip(50, 50, |index| 1 + dice(2, 100)(index))] {
        let [plain, short] = costs(&graph, Plan::distances(Rank::new(0)));
        assert!(short.global_messages > 0 && 2 * short.rounds <= 3 * plain.rounds, "{short:?}");
    }
}

#[test]
fn every_decomposition_keeps_its_labels() {
    let graph = tangle(500, 3, 9);
    for algorithm in [Algorithm::Sampled, Algorithm::General] {
        let plan =
            Plan::decomposition(&graph, units(&graph, 900), algorithm, Constants::Practical, 1);
        let [plain, short] = costs(&graph, plan);
        assert!(short.global_messages > plain.global_messages);
    }
}

proptest! {
    #![proptest_config(config(8))]

    #[test]
    fn searches_agree_on_any_shards(
        seed: u64,
        lengths in prop_oneof![Just(2), Just(100)],
        radius in prop_oneof![Just(None), (100..9000_u64).prop_map(Some)],
        part_size in 250..900_u32,
    ) {
        let graph = tangle(700, seed, lengths);
        let radius = radius.map_or(Length::INFINITE, |radius| units(&graph, radius));
        let parts = |v: Vertex| (v.rank().get() != 650).then(|| Rank::new(v.rank().get() / part_size));
        let batch = |number: u64| {
            let (graph, seed) = (&graph, seed.wrapping_add(number));
            let is_source = move |rank: u32| rank == number as u32 || dice(seed, 500)(rank) == 0;
            let delay = move |v: Vertex| {
                is_source(v.rank().get()).then(|| units(graph, dice(!seed, 50)(v.rank().get())))
            };
            Search::delayed(delay).within(parts).up_to(radius)
        };
        let mut expected = Forest::default();
        (0..2).for_each(|number| Direct::new(&graph).extend(&mut expected, batch(number)).unwrap());
        let expected = expected.into_slots(graph.vertex_count());

        for (model, shard_counts) in [(HYBRID, &[1, 3][..]), (NARROW, &[1]), (Model::Congest, &[1])] {
            let costs = Vec::from_iter(shard_counts.iter().map(|&shards| {
                let owners = Vec::from_iter(graph.ranks().map(|v| (v.get() / 7 % shards) as u16));
                let (labels, costs) = run(&graph, model, Placement::new(&owners, shards as usize), |net| {
                    net.take_shortcuts(Column::default());
                    let mut forest = Forest::default();
                    (0..2).try_for_each(|number| net.extend(&mut forest, batch(number)))?;
                    Ok(forest)
                });
                assert!(labels == expected, "{model:?} on {shards} shards");
                costs
            }));
            prop_assert!(costs.iter().all(|&its| its == costs[0]), "{:?}", costs);
        }
    }
}
