//! A search gives each vertex the least label on offer.

use lowdiam_algorithms::Plan;
use lowdiam_algorithms::check::{self, DistanceRow};
use lowdiam_algorithms::direct::Direct;
use lowdiam_algorithms::network::{Forest, Network, Search, Vertex};
use lowdiam_graph::{Graph, Length, Rank};
use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;

use crate::inputs::{MAX_VERTICES, Span, config, inputs, parts, run, spans};
use crate::naive::{self, at};

/// A delay for some of the ranks.
fn sources() -> impl Strategy<Value = Vec<Option<Span>>> {
    vec(weighted(0.2, prop_oneof![Just(Span::Ticks(0)), spans()]), MAX_VERTICES)
}

fn delays(graph: &Graph, sources: &[Option<Span>]) -> Vec<Option<Length>> {
    let delay = |span: Span| span.on(graph).min(Length::MAX_TOTAL);
    sources.iter().map(|source| source.map(delay)).collect()
}

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn a_search_finds_the_fixed_point(input in inputs(), sources in sources(), parts in parts()) {
        let (graph, radius) = input.build();
        let delays = delays(&graph, &sources);
        let search = Search::delayed(|v: Vertex| delays[v.slot()]).up_to(radius);
        let Ok(forest) = Direct::new(&graph).search(search.within(|v: Vertex| parts[v.slot()]));
        let expected = naive::labels(&graph, &delays, &parts, radius, |_, _, length| length);
        prop_assert_eq!(forest.into_slots(graph.vertex_count()), expected);
    }

    #[test]
    fn extending_equals_one_search_from_all_sources(
        input in inputs(),
        batches in vec(sources(), 2..5),
        parts in parts(),
    ) {
        let (graph, radius) = input.build();
        let batches: Vec<_> = batches.iter().map(|batch| delays(&graph, batch)).collect();
        let part = |v: Vertex| parts[v.slot()];
        let (mut net, mut extended) = (Direct::new(&graph), Forest::default());
        for batch in &batches {
            let search = Search::delayed(|v: Vertex| batch[v.slot()]);
            let Ok(()) = net.extend(&mut extended, search.within(part).up_to(radius));
        }
        let earliest = |v: Vertex| batches.iter().filter_map(|batch| batch[v.slot()]).min();
        let Ok(at_once) = net.search(Search::delayed(earliest).within(part).up_to(radius));
        prop_assert_eq!(extended, at_once);
    }

    #[test]
    fn distances_pass_the_checker(input in inputs(), source: u32) {
        let (graph, _) = input.build();
        let source = Rank::new(source % graph.vertex_count() as u32);
        let tree = run(&graph, Plan::distances(source)).clusters;
        let row = |vertex| {
            let label = tree[at(vertex)];
            DistanceRow { vertex, distance: label.distance, parent: label.tree_parent() }
        };
        check::distances(&graph, &Vec::from_iter(graph.ranks().map(row)), Some(source))?;
    }
}
