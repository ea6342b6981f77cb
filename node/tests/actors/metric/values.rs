//! Actors give the direct engine's lists, at costs that neither model nor placement changes.

use std::convert::Infallible;
use std::fmt::Debug;

use lowdiam_algorithms::direct::Direct;
use lowdiam_algorithms::draws::Draws;
use lowdiam_algorithms::metric::network::{Element, ListNetwork, Lists, Offer, Order};
use lowdiam_algorithms::metric::{Plan, State};
use lowdiam_algorithms::network::{Network, Vertex};
use lowdiam_graph::generate::{Kind, generate};
use lowdiam_graph::{Length, Rank};
use lowdiam_node::{Actors, Model, Placement, RunError};
use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;

use super::{run, run_plan};
use crate::inputs::{Input, MAX_VERTICES, config, inputs, units};
use crate::shards::{HYBRID, one_shard};

const VENUES: [(Model, u16); 3] = [(Model::Congest, 1), (Model::Congest, 3), (HYBRID, 2)];

fn compare<T: Debug + PartialEq + Send>(
    input: &Input,
    on_direct: impl Fn(&mut Direct<'_>) -> Result<Lists<T>, Infallible>,
    on_actors: impl Fn(&mut Actors) -> Result<Lists<T>, RunError> + Sync,
) {
    let graph = input.graph();
    let Ok(expected) = on_direct(&mut Direct::new(&graph));
    let costs = VENUES.map(|(model, shards)| {
        let (shares, costs) = run(&graph, model, input.placement(shards), |net, _| on_actors(net));
        for (ranks, lists) in shares {
            for (slot, rank) in ranks.into_iter().enumerate() {
                let (here, there) = (Vertex::new(slot, rank), Vertex::new(rank.index(), rank));
                assert_eq!(lists[here], expected[there], "{rank}: {model:?} on {shards} shards");
            }
        }
        costs
    });
    assert_eq!(costs, [costs[0]; 3]);
}

/// Compares the engines on a script. A closure cannot be generic, so it is written out for each.
macro_rules! check {
    ($input:expr, $script:expr) => {
        compare(&$input, $script, $script)
    };
}

proptest! {
    #![proptest_config(config(64))]

    #[test]
    fn least_elements_agree(
        input in inputs(),
        known in vec(vec((0..8_u32, 0..4_u64, 0..9_u64), 0..3), MAX_VERTICES),
        seed: u64,
    ) {
        let graph = input.graph();
        let element = |&(centre, distance, walk): &(u32, u64, u64)| Element {
            distance: units(&graph, distance).min(Length::MAX_TOTAL),
            walk: units(&graph, walk),
            centre: Rank::new(centre),
        };
        let start = |v: Vertex| {
            known[v.rank().index()].iter().map(element).chain([Element::own(v.rank())]).collect()
        };
        check!(input, |net| net.least_elements(Order::new(seed), &net.lists(start)));
    }

    #[test]
    fn nearby_clusters_agree(
        input in inputs(),
        terminals in vec(weighted(0.4, weighted(0.9, (0..8_u32, 0..3_u64))), MAX_VERTICES),
        marked in 0..3_u32,
        hops in prop_oneof![3 => 0..6_u32, 1 => Just(200)],
    ) {
        let graph = input.graph();
        let offer = |v: Vertex| {
            let (cluster, depth) = terminals[v.rank().index()]??;
            let (reach, is_marked) = (units(&graph, depth).min(Length::MAX_TOTAL), cluster < marked);
            let (cluster, member) = (Rank::new(cluster), v.rank());
            Some(Offer { reach, cluster, member, length: Length::ZERO, is_marked })
        };
        let is_terminal = |v: Vertex| terminals[v.rank().index()].is_some();
        check!(input, |net| net.nearby_clusters(hops, &net.local(is_terminal), &net.local(offer)));
    }

    #[test]
    fn broadcasts_and_their_trees_agree(
        input in inputs(),
        terminals in vec(weighted(0.3, vec(0..9_u64, 0..3)), MAX_VERTICES),
        seed: u64,
    ) {
        let items = |v: Vertex| terminals[v.rank().index()].clone();
        check!(input, |net| {
            let parents = net.breadth_first(Order::new(seed))?;
            let is_terminal = net.local(|v| items(v).is_some());
            let own = net.lists(|v| items(v).unwrap_or_default());
            let heard = net.broadcast(&parents, &is_terminal, &own, |_, all| all.to_vec())?;
            Ok(net.lists(|v| vec![(parents[v], heard[v].to_vec())]))
        });
    }

    #[test]
    fn whole_plans_agree(input in inputs(), seed: u64) {
        let graph = input.graph();
        let spanner = Plan::spanner(&graph, 5.into());
        for plan in [Plan::frt(seed), Plan::skeleton_frt(&graph, 0.5, seed), spanner] {
            let Ok(expected) = plan.run(&mut Direct::new(&graph), seed);
            let costs = VENUES.map(|(model, shards)| {
                let (state, costs) = run_plan(&graph, model, input.placement(shards), plan, seed);
                assert_eq!(state.tree(&graph), expected.tree(&graph));
                assert_eq!(state.spanner(&graph), expected.spanner(&graph));
                costs
            });
            prop_assert_eq!(costs, [costs[0]; 3]);
        }
    }
}

#[test]
fn a_run_resumes_from_any_phase_on_other_shards() {
    let graph = generate(&Kind::Grid { rows: 20, columns: 20 }, Some(0..=20), 0).unwrap().graph;
    let plan = Plan::skeleton_frt(&graph, 0.34, 3);
    let (mut state, mut last) = (State::default(), None);
    for number in 0.. {
        let Some(phase) = plan.next(last) else { break };
        let shards = 1 + number as usize % 3;
        let owners = Vec::from_iter(graph.ranks().map(|v| (v.index() % shards) as u16));
        let (shares, _) = run(&graph, HYBRID, Placement::new(&owners, shards), |net, ranks| {
            let mut slice = state.select(ranks);
            let remaining = phase.run(net, &mut Draws::new(3, number), &mut slice)?;
            Ok((slice, remaining))
        });
        state = State::default();
        for (ranks, (slice, remaining)) in shares {
            let bytes = postcard::to_stdvec(&slice).unwrap();
            state.place(postcard::from_bytes(&bytes).unwrap(), &ranks, graph.vertex_count());
            last = Some((phase, remaining));
        }
    }
    let Ok(expected) = plan.run(&mut Direct::new(&graph), 3);
    assert_eq!(state.tree(&graph).unwrap(), expected.tree(&graph).unwrap());
    assert_eq!(run_plan(&graph, HYBRID, one_shard(&graph), plan, 3).0, expected);
}
