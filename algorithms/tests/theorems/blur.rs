//! Lemma 2: a blurred set grows by less than the radius, and seldom cuts a short edge.

use lowdiam_algorithms::direct::Direct;
use lowdiam_algorithms::draws::Draws;
use lowdiam_algorithms::network::{Vertex, Whole};
use lowdiam_algorithms::primitives::blur;
use lowdiam_graph::{Graph, Length, Rank};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::inputs::{MAX_VERTICES, config, grid, inputs, parts, units};
use crate::naive::{self, at};

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn a_set_grows_within_its_part_and_radius(
        input in inputs(),
        parts in parts(),
        set in vec(prop::bool::weighted(0.15), MAX_VERTICES),
        seed: u64,
    ) {
        let (graph, radius) = input.build();
        let part = |v: Vertex| parts[v.slot()];
        let (net, draws) = (&mut Direct::new(&graph), &mut Draws::new(seed, 0));
        let Ok(grown) = blur(net, draws, radius, part, |v| set[v.slot()]);

        let kept = |vertex| part(at(vertex)).filter(|_| grown[at(vertex)]);
        let joins = |from, to| kept(from).is_some() && kept(from) == kept(to);
        let distances = naive::distances(&graph, |v| set[v.index()], joins);
        for vertex in graph.ranks() {
            match set[vertex.index()] {
                true => prop_assert!(grown[at(vertex)]),
                false => prop_assert!(!grown[at(vertex)] || distances[vertex.index()] < radius),
            }
        }
    }
}

/// The greatest ratio, over all edges, of the chance of being cut to length / `radius`.
fn worst_cut_ratio(graph: &Graph, radius: Length) -> f64 {
    const TRIALS: u64 = 3000;
    let net = &mut Direct::new(graph);
    let mut cuts = vec![0.0; graph.edge_count()];
    for seed in 0..TRIALS {
        let Ok(set) =
            blur(net, &mut Draws::new(seed, 0), radius, Whole, |v| v.rank() == Rank::new(0));
        for (cuts, (from, to, _)) in cuts.iter_mut().zip(graph.edges()) {
            *cuts += f64::from(set[at(from)] != set[at(to)]);
        }
    }
    let share = |length: Length| length.ticks() as f64 / radius.ticks() as f64;
    let ratios = cuts.iter().zip(graph.edges()).map(|(cuts, edge)| cuts / share(edge.2));
    ratios.fold(0.0, f64::max) / TRIALS as f64
}

#[test]
fn an_edge_is_cut_in_proportion_to_its_length() {
    let path = Graph::from_edges(130, (1..130).map(|v| (v - 1, v, 1))).unwrap();
    let grid = grid(12, &[1, 2, 5, 9]);
    for (graph, radius) in [(&path, 8), (&path, 31), (&path, 128), (&grid, 20), (&grid, 50)] {
        let ratio = worst_cut_ratio(graph, units(graph, radius));
        assert!(ratio < 4.0, "{ratio} at radius {radius} in {graph:?}");
    }
}
