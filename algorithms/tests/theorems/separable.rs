//! Theorem 3 runs the paper's steps, and Lemma 5's clusters keep their pseudo-diameter.

use lowdiam_algorithms::direct::Direct;
use lowdiam_algorithms::{Algorithm, BasicPhase, Constants, Phase, Plan, State};
use lowdiam_graph::{Graph, Length};
use proptest::prelude::*;

use crate::inputs::{config, grid, inputs, units};
use crate::naive::{self, at};

/// Runs `separable`, checks the backbone clusters as they appear, and returns the phases' names.
fn run_checked(graph: &Graph, diameter: Length, constants: Constants, seed: u64) -> Vec<&str> {
    let plan = Plan::decomposition(graph, diameter, Algorithm::Separable, constants, seed);
    let (mut net, mut state, mut last) = (Direct::new(graph), State::default(), None);
    let (mut names, mut ball_radius) = (Vec::new(), Length::ZERO);
    while let Some(step) = plan.next(last) {
        let Ok(summary) = step.run(&mut net, &mut state);
        match step.phase {
            Phase::Basic(BasicPhase::WeakSeparator { separator, .. }) => {
                ball_radius = separator.ball_radius
            }
            Phase::Basic(BasicPhase::Backbone(growth)) => {
                let pseudo_diameter = ball_radius + growth.ball.range + growth.blur;
                assert!(pseudo_diameter <= diameter / 2);
                assert_near_paths(graph, &state, pseudo_diameter);
            }
            _ => {}
        }
        names.push(step.phase.name());
        last = Some((step, summary));
    }
    names
}

/// Every vertex of a backbone cluster is within `bound` of one of its paths, inside the cluster.
fn assert_near_paths(graph: &Graph, state: &State, bound: Length) {
    let backbone = |vertex| state.backbones[at(vertex)];
    let is_on_path = |v| state.separator[at(v)].removal.is_some_and(|its| its.place.is_some());
    let distances = naive::distances(graph, is_on_path, |from, to| backbone(from) == backbone(to));
    for vertex in graph.ranks().filter(|&vertex| backbone(vertex).is_some()) {
        let distance = distances[vertex.index()];
        assert!(distance <= bound, "vertex {vertex} is {distance:?} from a path, over {bound:?}");
    }
}

#[test]
fn a_grid_goes_through_all_four_phases() {
    let graph = grid(40, &[1]);
    for constants in [Constants::Practical, Constants::Paper] {
        let mut names = run_checked(&graph, units(&graph, 24), constants, 1);
        names.dedup();
        assert_eq!(names[..3], ["divide", "weak separator", "backbone"], "{constants:?}");
        assert_eq!(names.last(), Some(&"refinement"), "{constants:?}");
        assert!(!names.contains(&"clustering"), "{constants:?} gave up on a piece");
    }
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn backbone_clusters_keep_their_pseudo_diameter(input in inputs(), seed: u64) {
        let (graph, diameter) = input.build();
        for constants in [Constants::Practical, Constants::Paper] {
            run_checked(&graph, diameter, constants, seed);
        }
    }
}
