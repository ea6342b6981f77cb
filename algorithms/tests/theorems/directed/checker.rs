//! The checker agrees with the definition, and names what it finds.

use lowdiam_algorithms::Constants;
use lowdiam_algorithms::check::directed::decomposition;
use lowdiam_algorithms::directed::Clustering;
use lowdiam_graph::Graph;
use proptest::collection::vec;
use proptest::prelude::*;

use super::inputs::{cycle, digraphs, spans};
use super::{both, rows, run};
use crate::inputs::{config, units};

proptest! {
    #![proptest_config(config(2500))]

    /// Clusters that were made for one diameter are tried at another, some with a vertex moved.
    #[test]
    fn the_verdict_is_that_of_all_distances(
        input in digraphs(14),
        (made, wide, apart) in (spans(40), spans(20), spans(10)),
        marked in vec(prop::bool::weighted(0.6), 14),
        (moved, place) in (0..60_usize, 0..4_u32),
    ) {
        let graph = input.build();
        if !graph.scale().is_exact() {
            return Ok(());
        }
        let mut clustering = run(&graph, both(&graph, Constants::Practical, input.span(made), None)[1], 0);
        clustering.marked = marked[..graph.vertex_count()].to_vec();
        if let Some(cluster) = clustering.cluster.get_mut(moved) {
            *cluster = place;
        }
        let rows = rows(&graph, &clustering);
        for (wide, apart) in [(input.span(wide), None), (u64::MAX, Some(input.span(apart)))] {
            let (diameter, separation) = (units(&graph, wide), apart.map(|it| units(&graph, it)));
            let verdict = decomposition(&graph, &rows, Some(diameter), separation);
            prop_assert_eq!(verdict.is_ok(), input.judge(&clustering, wide, apart).is_ok());
            if let Ok(checked) = verdict {
                let proven = graph.scale().display(checked.proven_diameter).to_string();
                prop_assert!(checked.proven_diameter <= diameter);
                prop_assert_eq!(input.judge(&clustering, proven.parse().unwrap(), None), Ok(()));
            }
        }
    }
}

#[test]
fn forgeries_are_named() {
    // Inside their cluster 1 is 9 from 0, but the way through 2 is only 3 long.
    let arcs = [(0, 1, 1), (1, 0, 9), (1, 2, 1), (2, 0, 2), (2, 3, 1)];
    let graph = Graph::from_arcs(4, arcs).unwrap();
    let rows = |cluster: [u32; 4]| {
        rows(
            &graph,
            &Clustering { cluster: cluster.into(), marked: vec![true, false, false, false] },
        )
    };
    let verdict = |rows: &[_], diameter, separation| {
        let [diameter, separation] = [diameter, separation].map(|it| Some(units(&graph, it)));
        decomposition(&graph, rows, diameter, separation).map_err(|fault| fault.to_string())
    };
    let honest = rows([0, 0, 1, 2]);
    let checked = verdict(&honest, 3, 2).unwrap();
    assert_eq!((checked.clusters, checked.backward_arcs, checked.marked), (3, 1, 1));

    for (verdict, words) in [
        (verdict(&honest[1..], 3, 2), "vertex 0 is missing"),
        (verdict(&[&honest[..], &honest[3..]].concat(), 3, 2), "vertex 3 is listed more than once"),
        (verdict(&rows([0, 0, 1, u32::MAX]), 3, 2), "cluster 2 is empty"),
        (verdict(&rows([0, 0, 1, 1]), 3, 2), "no path in it leads from vertex 3 to vertex 2"),
        (verdict(&honest, 2, 2), "from vertex 1 to vertex 0 is 3, more than the diameter 2"),
        (verdict(&honest, 3, 3), "vertices 2 and 1 are unmarked"),
    ] {
        let message = verdict.expect_err("a forgery passed");
        assert!(message.contains(words), "{message:?} does not say {words:?}");
    }
}

#[test]
fn a_long_cycle_is_judged_at_its_exact_diameter() {
    let graph = cycle(50_000).build();
    let rows = rows(&graph, &Clustering { cluster: vec![0; 50_000], marked: vec![false; 50_000] });
    let passes =
        |diameter| decomposition(&graph, &rows, Some(units(&graph, diameter)), None).is_ok();
    assert!(passes(49_999) && !passes(49_998));
}
