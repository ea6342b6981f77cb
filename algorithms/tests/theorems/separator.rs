//! Theorem 6: the separator satisfies Definition 5, and is small on a grid.

use lowdiam_algorithms::check::{self, Separator, SeparatorRow, Violation};
use lowdiam_algorithms::{Plan, Removal};
use lowdiam_graph::{Graph, Length};
use proptest::prelude::*;

use crate::inputs::{config, grid, inputs, run, units};
use crate::naive::at;

fn checked_separator(
    graph: &Graph,
    diameter: Length,
    epsilon: f64,
    seed: u64,
) -> Result<Separator, Violation> {
    let ball_radius = diameter.times(epsilon);
    let separator = run(graph, Plan::separator(graph, diameter, ball_radius, seed)).separator;
    let row = |vertex| {
        let Removal { path, place } = separator[at(vertex)].removal?;
        Some(SeparatorRow { vertex, path, on_path: place.is_some() })
    };
    let rows: Vec<_> = graph.ranks().filter_map(row).collect();
    check::separator(graph, &rows, diameter, Some(ball_radius))
}

proptest! {
    #![proptest_config(config(2000))]

    #[test]
    fn definition_5_holds(
        input in inputs(),
        epsilon in prop_oneof![Just(0.0), 0.0..0.5],
        seed: u64,
    ) {
        let (graph, diameter) = input.build();
        checked_separator(&graph, diameter, epsilon, seed)?;
    }
}

#[test]
fn definition_5_holds_at_every_scale_of_a_grid() {
    let graph = grid(40, &[0, 1, 2, 3, 4]);
    for diameter in (1..100).step_by(3) {
        let verdict = checked_separator(&graph, units(&graph, diameter), 0.02, diameter);
        assert!(verdict.is_ok(), "{verdict:?} at D = {diameter}");
    }
}

#[test]
fn a_grid_loses_at_most_35_percent() {
    let graph = grid(60, &[1]);
    for seed in 0..20 {
        let found = checked_separator(&graph, units(&graph, 118), 0.01, seed).unwrap();
        assert!(100 * found.removed <= 35 * graph.vertex_count(), "{found:?} with seed {seed}");
    }
}
