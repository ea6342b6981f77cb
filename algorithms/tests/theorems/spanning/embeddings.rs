//! Theorem A.3, and the figures of an embedding.

use lowdiam_algorithms::Constants::{self, Paper, Practical};
use lowdiam_algorithms::check::embedding as check;
use lowdiam_algorithms::direct::Direct;
use lowdiam_algorithms::spanning::{Distortion, OutOfRange, Plan};
use lowdiam_graph::{Decimal, Graph, GraphBuilder, Length, Rank};
use proptest::prelude::*;

use super::{embed, rows};
use crate::inputs::{config, grid, inputs};
use crate::naive;

/// Checks all that an embedding promises, and its figures against their definition.
fn check_promises(graph: &Graph, constants: Constants, bound: f64) -> Distortion {
    let embedding = embed(graph, constants, 0);
    let (rows, figures) = (rows(&embedding), Distortion::of(graph, &embedding));
    let checked = check::embedding(graph, &rows, Some(bound)).unwrap();
    assert_eq!(checked.dimensions, embedding.dimensions());
    for axis in 0..checked.dimensions {
        assert!(rows.iter().any(|row| row.coordinates[axis] != rows[0].coordinates[axis]));
    }
    assert!((checked.distortion.unwrap() / figures.worst - 1.0).abs() < 1e-9);
    figures
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn no_edge_is_expanded_and_no_pair_much_contracted(input in inputs()) {
        check_promises(&input.build().0, Practical, 1000.0);
    }
}

proptest! {
    #![proptest_config(config(30))]

    #[test]
    fn the_same_holds_for_the_covers_of_the_paper(input in inputs()) {
        check_promises(&input.build().0, Paper, 1e5);
    }

    #[test]
    fn embeddings_ignore_the_seed(input in inputs(), seed: u64) {
        let (graph, _) = input.build();
        prop_assert_eq!(embed(&graph, Practical, seed), embed(&graph, Practical, 0));
    }

    #[test]
    fn the_mean_is_over_connected_pairs_and_others_are_farther_apart(input in inputs()) {
        let (graph, _) = input.build();
        let embedding = embed(&graph, Practical, 0);
        let (rows, mut distortions) = (rows(&embedding), Vec::new());
        for from in &rows {
            let distances = naive::distances(&graph, |v| v == from.vertex, |_, _| true);
            for (to, distance) in rows.iter().zip(distances).filter(|pair| pair.1 > Length::ZERO) {
                let axes = from.coordinates.iter().zip(&to.coordinates);
                let gap: f64 = axes.map(|(one, other)| (one - other).abs()).sum();
                if distance == Length::INFINITE {
                    prop_assert!(gap >= graph.scale().to_f64(graph.total_length()) * 0.999_999);
                } else {
                    distortions.push(graph.scale().to_f64(distance) / gap);
                }
            }
        }
        let mean = (distortions.iter().sum::<f64>() / distortions.len() as f64).max(1.0);
        let figures = Distortion::of(&graph, &embedding);
        prop_assert!((figures.mean / mean - 1.0).abs() < 1e-6, "{figures:?}, not {mean}");
        prop_assert_eq!(figures.sample, None);
    }
}

#[test]
fn grids_and_stars_are_distorted_little() {
    check_promises(&grid(20, &[1]), Practical, 14.0);
    check_promises(&grid(20, &[0, 1, 10, 100]), Practical, 20.0);
    let star = Graph::from_edges(300, (1..300).map(|leaf| (0, leaf, 1_u64))).unwrap();
    // The code alone keeps two leaves as far apart as they are, before 54 + 8 axes are scaled.
    check_promises(&star, Practical, 62.0);
}

#[test]
fn distortion_does_not_grow_with_the_ratio_of_lengths() {
    for long in [1_000_u64, 1_000_000, 1_000_000_000_000] {
        let legs = (0..200).flat_map(|leg| [(0, 2 * leg + 1, long), (2 * leg + 1, 2 * leg + 2, 1)]);
        check_promises(&Graph::from_edges(401, legs).unwrap(), Practical, 150.0);
    }
    // Each edge of a leg is half as long as the one before.
    let legs = (1..=1000_u32)
        .map(|v| (if v % 20 == 1 { 0 } else { v - 1 }, v, 1_u64 << 20 >> ((v - 1) % 20)));
    check_promises(&Graph::from_edges(1001, legs).unwrap(), Practical, 300.0);
}

#[test]
fn a_single_vertex_needs_no_axis() {
    let embedding = embed(&Graph::from_edges(1, [(0, 0, 1_u64)]).unwrap(), Practical, 0);
    assert_eq!(Vec::from_iter(embedding.rows()), [(Rank::new(0), Vec::new())]);
    assert_eq!(embedding.point(Rank::new(1)), None);
}

#[test]
fn lengths_beyond_floats_are_refused() {
    for length in ["1e-300", "1e300"] {
        let mut builder = GraphBuilder::new();
        builder.add_edge(0_u64, 1_u64, length.parse::<Decimal>().unwrap());
        let graph = builder.build().unwrap();
        let Ok(state) = Plan::embedding(&graph, Practical).run(&mut Direct::new(&graph), 0);
        assert_eq!(state.into_embedding(&graph), Err(OutOfRange));
    }
}
