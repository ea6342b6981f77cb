//! The deterministic clusterings: the same on every engine, and local in CONGEST.

use lowdiam_algorithms::Constants;
use lowdiam_algorithms::deterministic::{Census, Groves, Method, Phase, Plan, State};
use lowdiam_algorithms::direct::Direct;
use lowdiam_algorithms::network::Vertex;
use lowdiam_graph::generate::{Kind, generate};
use lowdiam_graph::{Graph, Rank};
use lowdiam_node::{Actors, Costs, Model, Placement, add};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::inputs::{MAX_VERTICES, config, inputs, path, units};
use crate::shards::{HYBRID, on_threads, one_shard, run, setups};

/// Runs `plan` phase by phase, with the state gathered by rank in between, as for a checkpoint.
fn on_actors(
    graph: &Graph,
    model: Model,
    placement: impl Fn() -> Placement,
    plan: Plan,
    mut state: State,
) -> (State, Costs) {
    let (mut last, mut costs) = (None, Costs::default());
    while let Some(phase) = plan.next(last) {
        let shares = on_threads(setups(graph, model, placement()), |setup| {
            let ranks = setup.slice.ranks().to_vec();
            let (mut actors, mut slice) = (Actors::new(setup).unwrap(), state.select(&ranks));
            (phase.run(&mut actors, &mut slice).unwrap(), slice, ranks, actors.take_costs())
        });
        let (summary, mut spent) = (shares[0].0, Costs::default());
        state = State::default();
        for (its_summary, slice, ranks, share) in shares {
            assert_eq!(its_summary, summary);
            state.place(slice, &ranks, graph.vertex_count());
            spent = add::side_by_side(spent, share);
        }
        (last, costs) = (Some((phase, summary)), add::in_turn(costs, spent));
    }
    (state, costs)
}

fn compare(graph: &Graph, placement: impl Fn(u16) -> Placement, plan: Plan, inputs: &State) {
    let Ok(expected) = plan.run(&mut Direct::new(graph), inputs.clone());
    for model in [HYBRID, Model::Congest] {
        let costs = [1, 2].map(|shards| {
            let (state, costs) =
                on_actors(graph, model, || placement(shards), plan, inputs.clone());
            assert_eq!(state, expected, "{plan:?} in {model:?}");
            costs
        });
        assert_eq!(costs[0], costs[1], "{plan:?} in {model:?}");
    }
}

fn grid(rows: u32, columns: u32) -> Graph {
    generate(&Kind::Grid { rows, columns }, None, 0).unwrap().graph
}

proptest! {
    #![proptest_config(config(10))]

    #[test]
    fn engines_agree(
        input in inputs(),
        distance in 1..4_u64,
        radii in vec(0..3_u64, MAX_VERTICES),
        has_terminals: bool,
    ) {
        let graph = input.graph();
        let state = State {
            terminals: graph.ranks().map(|v| v.get() % 3 != 1).collect(),
            radii: graph.ranks().map(|v| units(&graph, radii[v.index()])).collect(),
            ..State::default()
        };
        let distance = units(&graph, distance);
        for plan in [
            Plan::decomposition(&graph, distance * 16, Constants::Practical, has_terminals),
            Plan::separated(&graph, distance, true, Constants::Practical),
            Plan::separated(&graph, distance, true, Constants::Paper),
            Plan::cover(&graph, distance, Constants::Practical),
        ] {
            compare(&graph, |shards| input.placement(shards), plan, &state);
        }
    }
}

#[test]
fn engines_agree_on_a_grid() {
    let graph = grid(5, 24);
    let stripes = |shards: u16| {
        Placement::new(&Vec::from_iter((0..120).map(|v| v / 7 % shards)), shards.into())
    };
    let hop = units(&graph, 1);
    for plan in [
        Plan::decomposition(&graph, hop * 16, Constants::Practical, false),
        Plan::separated(&graph, hop, true, Constants::Practical),
        Plan::separated(&graph, hop, true, Constants::Paper),
    ] {
        compare(&graph, stripes, plan, &State::default());
    }
}

/// A path sixteen times as long has ranks of four more bits, and that is all that shows.
#[test]
fn a_network_decomposition_takes_rounds_that_do_not_grow_with_the_diameter() {
    let rounds = [1 << 9, 1 << 13].map(|vertices| {
        let graph = path(vertices, |_| 1);
        let plan = Plan::separated(&graph, units(&graph, 1), true, Constants::Practical);
        assert!(matches!(plan.next(None), Some(Phase::Layer { method: Method::Bands { .. }, .. })));
        on_actors(&graph, Model::Congest, || one_shard(&graph), plan, State::default()).1.rounds
    });
    assert!(rounds[1] <= 2 * rounds[0] && rounds[1] < 1 << 10, "{rounds:?}");
}

#[test]
fn counts_are_pipelined_along_trees_that_overlap() {
    const VERTICES: u32 = 100;
    const BINS: usize = 60;
    let graph = path(VERTICES, |_| 1);
    // The even vertices are the first one's cluster and the odd ones the second's.
    let cluster = |v: Vertex| Some(Rank::new(v.rank().get() % 2));
    let (verdicts, costs) = run(&graph, Model::Congest, one_shard(&graph), |net| {
        let mut grove = Default::default();
        for founder in [0, 1] {
            let before = |v: Vertex| v.rank().get().checked_sub(1).filter(|&up| up >= founder);
            net.graft(&mut grove, &|v| Some((Rank::new(founder), Rank::new(before(v)?))))?;
        }
        let census = Census {
            is_called: &|v| v.rank().get() < 2,
            cluster: &cluster,
            bins: BINS,
            count: &|v, bins| bins[v.rank().index() % BINS] += v.rank().get(),
            verdict: &|totals| (1..).zip(totals).map(|(place, total)| place * total).sum(),
        };
        net.census(&mut grove, census)
    });
    for (vertex, verdicts) in (0..).zip(verdicts) {
        let members = (vertex % 2..VERTICES).step_by(2);
        let expected = members.map(|member| (member % BINS as u32 + 1) * member).sum();
        assert_eq!(verdicts.joined, Some(expected));
        assert_eq!(verdicts.founded, (vertex < 2).then_some(expected));
    }
    // Three times along the path, and a round for each batch of either tree.
    assert!(costs.rounds <= 3 * u64::from(VERTICES) + 2 * BINS as u64 / 6 + 2, "{costs:?}");
}
