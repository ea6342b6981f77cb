//! Spanning trees of low stretch, and the embedding into ℓ1.

mod embeddings;
mod forgeries;
mod real_graphs;
mod trees;

use lowdiam_algorithms::Constants;
use lowdiam_algorithms::check::embedding::PointRow;
use lowdiam_algorithms::check::metric as check;
use lowdiam_algorithms::direct::Direct;
use lowdiam_algorithms::draws::Draws;
use lowdiam_algorithms::metric::Tree;
use lowdiam_algorithms::spanning::{Embedding, Phase, Plan, State};
use lowdiam_graph::Graph;
use proptest::prelude::*;

use crate::inputs::{config, inputs};

/// The checked forest of a `plan`.
fn tree(graph: &Graph, plan: Plan, seed: u64) -> Tree {
    let Ok(state) = plan.run(&mut Direct::new(graph), seed);
    let tree = state.tree(graph).unwrap();
    assert_eq!(check::tree(graph, &Vec::from_iter(tree.rows())).unwrap().inner_nodes, 0);
    tree
}

fn embed(graph: &Graph, constants: Constants, seed: u64) -> Embedding {
    let Ok(state) = Plan::embedding(graph, constants).run(&mut Direct::new(graph), seed);
    state.into_embedding(graph).unwrap()
}

fn rows(embedding: &Embedding) -> Vec<PointRow> {
    embedding.rows().map(|(vertex, coordinates)| PointRow { vertex, coordinates }).collect()
}

/// Runs a `plan` with seed 0, and lets `after` see each phase and change the state that it left.
fn trace(graph: &Graph, plan: Plan, mut after: impl FnMut(Phase, &mut State)) -> State {
    let (mut net, mut state, mut last) = (Direct::new(graph), State::default(), None);
    for number in 0.. {
        let Some(phase) = plan.next(last) else { break };
        let Ok(summary) = phase.run(&mut net, &mut Draws::new(0, number), &mut state);
        after(phase, &mut state);
        last = Some((phase, summary));
    }
    state
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn a_state_survives_being_split_and_joined_after_every_phase(input in inputs()) {
        let (graph, _) = input.build();
        let (even, odd): (Vec<_>, Vec<_>) = graph.ranks().partition(|rank| rank.get() % 2 == 0);
        let constants = Constants::Practical;
        for plan in [Plan::low_stretch_tree(&graph, constants), Plan::embedding(&graph, constants)] {
            let resumed = trace(&graph, plan, |_, state| {
                let whole = std::mem::take(state);
                for ranks in [&odd, &even] {
                    state.place(whole.select(ranks), ranks, graph.vertex_count());
                }
            });
            prop_assert_eq!(Ok(resumed), plan.run(&mut Direct::new(&graph), 0));
        }
    }

    #[test]
    fn the_state_of_another_graph_causes_no_panic(input in inputs(), other in inputs()) {
        let ((graph, _), (other, _)) = (input.build(), other.build());
        let Ok(state) = Plan::minimum_tree().run(&mut Direct::new(&other), 0);
        if let Ok(tree) = state.tree(&graph) {
            prop_assert_eq!(tree.nodes().len(), graph.vertex_count());
        }
        let Ok(state) = Plan::embedding(&other, Constants::Practical).run(&mut Direct::new(&other), 0);
        prop_assert_eq!(state.into_embedding(&graph).unwrap().rows().count(), graph.vertex_count());
    }
}
