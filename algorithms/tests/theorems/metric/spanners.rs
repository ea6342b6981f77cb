//! Spanners keep their stretch for every seed, and are sparse in expectation.

use lowdiam_algorithms::check::metric as check;
use lowdiam_algorithms::metric::{Plan, Stretch};
use lowdiam_graph::generate::{Kind, generate};
use lowdiam_graph::{Graph, Length};
use proptest::collection::vec;
use proptest::prelude::*;

use super::{Edges, all_pairs, run, spanner_rows};
use crate::inputs::{config, inputs};

fn spanner(graph: &Graph, stretch: u64, seed: u64) -> Edges {
    run(graph, Plan::spanner(graph, stretch.into()), seed).spanner(graph).unwrap()
}

/// For each edge that is not `kept`, its detour and its length.
fn detours(graph: &Graph, kept: &Edges) -> Vec<(Length, Length)> {
    let distance = all_pairs(graph, |a, b| kept.iter().any(|edge| (edge.0, edge.1) == (a, b)));
    let dropped = graph.edges().filter(|edge| !kept.contains(edge));
    dropped.map(|(from, to, length)| (distance(from, to), length)).collect()
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn every_edge_keeps_the_stretch(input in inputs(), stretch in 1..9_u64, seed: u64) {
        let (graph, _) = input.build();
        let kept = spanner(&graph, stretch, seed);
        for (detour, length) in detours(&graph, &kept) {
            prop_assert!(detour <= length * stretch, "{:?} for {:?}", detour, length);
        }
        let verdict = check::spanner(&graph, &spanner_rows(&kept), Some(stretch.into()));
        prop_assert_eq!(verdict?.edges, kept.len());
    }

    #[test]
    fn checker_and_figures_agree_with_brute_force(
        input in inputs(),
        keeps in vec(prop::bool::weighted(0.85), 200),
        tenths in 5..60_u64,
    ) {
        let (graph, _) = input.build();
        let kept = Vec::from_iter(graph.edges().zip(keeps).filter(|it| it.1).map(|it| it.0));
        let (detours, rows) = (detours(&graph, &kept), spanner_rows(&kept));
        let is_joined = detours.iter().all(|&(detour, _)| detour < Length::INFINITE);
        let times = |length: Length, factor: u64| u128::from(length.ticks()) * u128::from(factor);
        let is_short = detours.iter().all(|&(detour, edge)| times(detour, 10) <= times(edge, tenths));
        let stretch = format!("{tenths}e-1").parse().ok();
        prop_assert_eq!(check::spanner(&graph, &rows, None).is_ok(), is_joined);
        prop_assert_eq!(check::spanner(&graph, &rows, stretch).is_ok(), is_joined && is_short);

        let ratios = detours.iter().map(|&pair| match pair {
            (Length::INFINITE, _) => f64::INFINITY,
            (Length::ZERO, Length::ZERO) => 1.0,
            (detour, length) => detour.ticks() as f64 / length.ticks() as f64,
        });
        let figures = Stretch::of_spanner(&graph, &kept).unwrap();
        prop_assert_eq!((figures.worst, figures.sample), (ratios.clone().fold(1.0, f64::max), None));
        if graph.edge_count() > 0 {
            let mean = (ratios.sum::<f64>() + kept.len() as f64) / graph.edge_count() as f64;
            prop_assert!(figures.mean == mean || (figures.mean / mean - 1.0).abs() < 1e-9);
        }
    }
}

#[test]
fn a_spanner_of_a_dense_graph_is_sparse_and_keeps_the_stretch() {
    let kind = Kind::Expander { vertices: 200, degree: 80 };
    for lengths in [None, Some(1..=1000)] {
        let graph = generate(&kind, lengths, 0).unwrap().graph;
        for iterations in [2, 3, 4] {
            let stretch = 2 * iterations - 1;
            let spanners = [0, 1, 2, 3].map(|seed| spanner(&graph, stretch, seed));
            check::spanner(&graph, &spanner_rows(&spanners[0]), Some(stretch.into())).unwrap();
            let mean = spanners.iter().map(Vec::len).sum::<usize>() as f64 / 4.0;
            let bound = iterations as f64 * libm::pow(200.0, 1.0 + 1.0 / iterations as f64);
            assert!(mean <= bound, "{mean} edges at stretch {stretch}");
        }
    }
}
