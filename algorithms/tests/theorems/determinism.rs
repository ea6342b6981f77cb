//! One seed gives one answer, whatever the threads and wherever a run resumes.

use lowdiam_algorithms::direct::Direct;
use lowdiam_algorithms::{Plan, State};
use lowdiam_graph::{Graph, Length, Rank};
use proptest::collection::vec;
use proptest::prelude::*;
use rayon::ThreadPoolBuilder;

use crate::inputs::{MAX_VERTICES, config, grid, inputs, run, units, variants};

const SHARDS: u32 = 3;

fn plans(graph: &Graph, diameter: Length, seed: u64) -> impl Iterator<Item = Plan> {
    variants()
        .map(move |(algorithm, set)| Plan::decomposition(graph, diameter, algorithm, set, seed))
        .chain([Plan::separator(graph, diameter, diameter / 100, seed)])
}

fn assert_threads_agree(graph: &Graph, diameter: Length, seed: u64) {
    let pools = [1, 2, 3].map(|size| ThreadPoolBuilder::new().num_threads(size).build().unwrap());
    for plan in plans(graph, diameter, seed) {
        let [one, two, three] = pools.each_ref().map(|pool| pool.install(|| run(graph, plan)));
        assert!(one == two && one == three, "threads change the result of {plan:?}");
    }
}

/// Runs each step on a new engine, from a state that was split by `shard_of` and joined again.
fn run_with_restarts(graph: &Graph, plan: Plan, shard_of: &[u32]) -> State {
    let shard = |shard| graph.ranks().rev().filter(|v| shard_of[v.index()] == shard).collect();
    let shards: Vec<Vec<Rank>> = (0..SHARDS).map(shard).collect();
    let (mut state, mut last) = (State::default(), None);
    while let Some(step) = plan.next(last) {
        let Ok(summary) = step.run(&mut Direct::new(graph), &mut state);
        let mut joined = State::default();
        for ranks in &shards {
            joined.place(state.select(ranks), ranks, graph.vertex_count());
        }
        (state, last) = (joined, Some((step, summary)));
    }
    state
}

#[test]
fn threads_agree_on_a_graph_large_enough_to_split() {
    let graph = grid(130, &[0, 1, 2, 3, 4, 5]);
    assert_threads_agree(&graph, units(&graph, 300), 1);
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn threads_agree(input in inputs(), seed: u64) {
        let (graph, diameter) = input.build();
        assert_threads_agree(&graph, diameter, seed);
    }

    #[test]
    fn a_run_resumes_after_any_step(
        input in inputs(),
        shard_of in vec(0..SHARDS, MAX_VERTICES),
        seed: u64,
    ) {
        let (graph, diameter) = input.build();
        for plan in plans(&graph, diameter, seed) {
            let resumed = run_with_restarts(&graph, plan, &shard_of);
            prop_assert_eq!(resumed, run(&graph, plan), "{:?}", plan);
        }
    }
}
