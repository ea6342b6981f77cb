//! What holds for every seed: strong connectivity, the diameter and the separation.

use std::cell::Cell;

use lowdiam_algorithms::Constants;
use lowdiam_algorithms::directed::{Parameters, decompose};
use lowdiam_graph::Graph;
use proptest::prelude::*;

use super::inputs::{Digraph, cycle, digraphs, hourglass, spans, torus};
use super::{both, run, variants, verify};
use crate::inputs::{config, grid};

/// Judges every variant by all distances and by the checker.
#[track_caller]
fn assert_kept(input: &Digraph, diameter: u64, separation: u64, seed: u64) {
    let graph = input.build();
    for parameters in variants(&graph, diameter, Some(separation)) {
        let clustering = run(&graph, parameters, seed);
        assert_eq!(input.judge(&clustering, diameter, Some(separation)), Ok(()), "{parameters:?}");
        let checked = verify(&graph, &clustering, parameters).unwrap();
        let figures = clustering.figures(&graph, parameters.diameter);
        assert_eq!(
            (figures.clusters, figures.backward_arcs, figures.marked),
            (checked.clusters, checked.backward_arcs, checked.marked)
        );

        let plain = run(&graph, Parameters { separation: None, ..parameters }, seed);
        assert_eq!(plain.cluster, clustering.cluster, "the separation moved a cut");
        assert!(!plain.marked.contains(&true));
        // With no marks, this says that no way of length zero leads back.
        assert_eq!(input.judge(&plain, diameter, Some(0)), Ok(()), "{parameters:?}");
    }
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn the_promises_hold(input in digraphs(28), wide in spans(30), apart in spans(4), seed: u64) {
        assert_kept(&input, input.span(wide), input.span(apart), seed);
    }

    #[test]
    fn an_acyclic_graph_loses_no_arc(mut input in digraphs(28), wide in spans(30), seed: u64) {
        // Neither the order of the ranks nor its reverse will do.
        input.arcs.retain(|&(tail, head, _)| tail * 11 % 29 < head * 11 % 29);
        let graph = input.build();
        for parameters in variants(&graph, input.span(wide), Some(u64::MAX)) {
            let figures = run(&graph, parameters, seed).figures(&graph, parameters.diameter);
            prop_assert_eq!(figures.clusters, graph.vertex_count());
            prop_assert_eq!((figures.backward_arcs, figures.marked, figures.quality), (0, 0, 0.0));
        }
    }

    #[test]
    fn beyond_the_total_length_nothing_is_cut(input in digraphs(28), seed: u64) {
        let graph = input.build();
        let total = graph.arcs().unwrap().total_length();
        for (parameters, times) in variants(&graph, 0, Some(1)).into_iter().zip([1, u64::MAX, 2, 1]) {
            let parameters = Parameters { diameter: total * times, ..parameters };
            let checked = verify(&graph, &run(&graph, parameters, seed), parameters).unwrap();
            prop_assert_eq!((checked.backward_arcs, checked.marked), (0, 0));
        }
    }
}

#[test]
fn heavy_vertices_may_be_near_or_far_apart() {
    // Every twelfth vertex hangs back, so that the graph cannot stay whole.
    let length = |tail: u32| if tail > 4 && tail.is_multiple_of(12) { 500 } else { 1 };
    for (neck, seed) in [0, 1, 5, 10, 30, 60].into_iter().flat_map(|it| [(it, 0), (it, 1), (it, 2)])
    {
        let arcs = hourglass(48, 3)
            .into_iter()
            .map(|(tail, head)| (tail, head, if tail < 3 { neck } else { length(tail) }));
        assert_kept(&Digraph { vertices: 48, arcs: arcs.collect() }, 100, 2, seed);
    }
}

#[test]
fn the_separation_holds_for_lengths_that_were_rounded_up() {
    // The long arc makes a tick worth a hundred of the others.
    let mut input = cycle(40);
    input.arcs.push((0, 20, u64::MAX));
    assert!(!input.build().scale().is_exact());
    (0..8).for_each(|seed| assert_kept(&input, 2000, 30, seed));
}

#[test]
fn edges_stand_for_both_arcs() {
    let edges = grid(12, &[0, 1, 2, 7]);
    let typed = |length| edges.scale().to_f64(length) as u64;
    let arcs = edges.edges().map(|(low, high, length)| (low.get(), high.get(), typed(length)));
    let arcs = Graph::from_arcs(144, arcs.flat_map(|arc| [arc, (arc.1, arc.0, arc.2)])).unwrap();
    for parameters in variants(&edges, 12, Some(1)) {
        let clustering = run(&edges, parameters, 1);
        assert_eq!(clustering, run(&arcs, parameters, 1));
        let checked = verify(&edges, &clustering, parameters).unwrap();
        assert_eq!(verify(&arcs, &clustering, parameters), Ok(checked));
    }
}

#[test]
fn a_long_cycle_needs_no_deep_stack() {
    let graph = cycle(20_000).build();
    let work = move || {
        for (diameter, clusters) in [(1000, 20_000), (20_000, 1)] {
            for parameters in both(&graph, Constants::Practical, diameter, Some(5)) {
                let checked = verify(&graph, &run(&graph, parameters, 0), parameters).unwrap();
                assert_eq!(checked.clusters, clusters);
            }
        }
    };
    std::thread::Builder::new().stack_size(1 << 17).spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_run_stops_when_told_and_asks_within_a_piece() {
    // This graph stays whole, so all questions but the first come from searches.
    let graph = torus(120);
    for parameters in both(&graph, Constants::Practical, 500, None) {
        for last in [1, 2, 5] {
            let asked = Cell::new(0);
            let should_stop = || asked.replace(asked.get() + 1) + 1 == last;
            assert_eq!(decompose(&graph, parameters, 0, &should_stop), None);
            assert_eq!(asked.get(), last);
        }
    }
}

#[test]
fn one_seed_gives_one_answer() {
    let graph = grid(30, &[1, 2, 3, 5, 8]);
    let digest = |parameters| {
        let clustering = run(&graph, parameters, 7);
        let words = clustering.cluster.into_iter().zip(clustering.marked);
        words.fold(0_u32, |sum, (cluster, mark)| {
            sum.wrapping_mul(31) ^ (2 * cluster + u32::from(mark))
        })
    };
    let digests: Vec<_> = variants(&graph, 70, Some(2)).into_iter().map(digest).collect();
    assert_eq!(digests, [55014156, 2461799293, 1457584127, 3498487054]);
}
